#include "cases.h"

#include <stdlib.h>

static int costliest_first(const void *a, const void *b, void *context) {
    const regress_case *cases = context;
    size_t i = *(const size_t *)a;
    size_t j = *(const size_t *)b;
    if (cases[i].cost != cases[j].cost) {
        return cases[i].cost > cases[j].cost ? -1 : 1;
    }
    return (i > j) - (i < j);
}

size_t *cases_by_cost(const case_list *cases) {
    size_t *order = allocate(cases->count * sizeof *order);
    for (size_t i = 0; i < cases->count; i++) {
        order[i] = i;
    }
    qsort_r(order, cases->count, sizeof *order, costliest_first, cases->items);
    return order;
}

/* Deals as cards, turning round at each end, so that no shard is always served first. */
void deal_shards(case_list *cases, uint64_t shard_count) {
    size_t *order = cases_by_cost(cases);
    for (size_t i = 0; i < cases->count; i++) {
        uint64_t seat = i % shard_count;
        bool backwards = i / shard_count % 2 == 1;
        cases->items[order[i]].shard = backwards ? shard_count - seat : seat + 1;
    }
    free(order);
}
