#include "case_plan.h"

#include <string.h>

#include "cosim/inputs/builds/collectors.h"

enum { MOST_CASES = 2000 };

static bool is_same_case(const case_plan *self, const run_spec *a, const run_spec *b) {
    const heap_spec *one = &a->program.heap;
    const heap_spec *other = &b->program.heap;
    if (strcmp(a->program.name, b->program.name) != 0 ||
        a->machine.memory.is_cached != b->machine.memory.is_cached) {
        return false;
    }
    return !self->has_heap || (strcmp(one->gc, other->gc) == 0 && one->bytes == other->bytes &&
                               (one->window_bytes == other->window_bytes ||
                                find_collector(a->machine.firmware, one->gc)->least_windows == 0));
}

/* Loading it once here compiles it, and reports what is wrong with it, before any case starts. */
static bool has_heap(const run_spec *run) {
    program loaded = program_load(&run->program, &run->machine);
    require_an_end(&loaded, run->program.name, run->checks.max_cycles);
    bool java = is_java_image(loaded.image);
    program_free(&loaded);
    return java;
}

void plan_case(case_plan *self, const run_spec *wanted) {
    require_workable_heap(&wanted->program.heap, &wanted->machine);
    if (self->count == 0 ||
        strcmp(self->runs[self->count - 1].program.name, wanted->program.name) != 0) {
        self->has_heap = has_heap(wanted);
    }
    for (size_t i = 0; i < self->count; i++) {
        if (is_same_case(self, &self->runs[i], wanted)) {
            return;
        }
    }
    if (self->count == MOST_CASES) {
        die("that is more than %d cases; shorten the lists", MOST_CASES);
    }
    self->runs = reallocate(self->runs, self->count + 1, sizeof *self->runs);
    self->runs[self->count++] = *wanted;
}
