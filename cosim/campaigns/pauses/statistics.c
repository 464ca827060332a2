#include "statistics.h"

#include <stdlib.h>

#include "cosim/support/support.h"

static int by_length(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

pause_percentiles find_percentiles(const pause_log *log) {
    size_t count = log->count;
    if (count == 0) {
        return (pause_percentiles){0};
    }
    uint64_t *lengths = allocate(count * sizeof *lengths);
    for (size_t i = 0; i < count; i++) {
        lengths[i] = log->pauses[i].cycles;
    }
    qsort(lengths, count, sizeof *lengths, by_length);
    uint64_t middle_two = lengths[(count - 1) / 2] + lengths[count / 2];
    pause_percentiles result = {(double)middle_two / 2, lengths[(99 * count + 99) / 100 - 1]};
    free(lengths);
    return result;
}
