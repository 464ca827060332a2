#include "utilization.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/support/support.h"

static void forget_before(utilization_meter *self, uint64_t moment) {
    busy_stretch *items = self->stretches;
    for (; self->first < self->count && items[self->first].end <= moment; self->first++) {
        self->busy -= items[self->first].end - items[self->first].start;
    }
    if (self->first > self->count / 2) {
        self->count -= self->first;
        memmove(items, items + self->first, self->count * sizeof *items);
        self->first = 0;
    }
}

/* Any window can slide, without gaining a cycle for the program, until it ends with a busy stretch
 * or starts with the run. So only those need trying. */
void meter_add(utilization_meter *self, uint64_t start, uint64_t end) {
    uint64_t window_start = end > self->window ? end - self->window : 0;
    forget_before(self, window_start);
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 64;
        self->stretches = reallocate(self->stretches, self->capacity, sizeof *self->stretches);
    }
    self->stretches[self->count++] = (busy_stretch){start, end};
    self->busy += end - start;
    uint64_t first_start = self->stretches[self->first].start;
    uint64_t busy = self->busy - (first_start < window_start ? window_start - first_start : 0);
    if (busy > self->most_busy) {
        self->most_busy = busy;
        self->worst_end = end;
    }
}

worst_window meter_finish(utilization_meter *self, uint64_t run_cycles) {
    uint64_t window = self->window < run_cycles ? self->window : run_cycles;
    free(self->stretches);
    return (worst_window){
        .utilization = window > 0 ? (double)(window - self->most_busy) / (double)window : 1,
        .start = self->worst_end > window ? self->worst_end - window : 0,
    };
}

worst_window minimum_utilization(const pause_log *log, uint64_t run_cycles, uint64_t window) {
    utilization_meter meter = {.window = window};
    for (size_t i = 0; i < log->count; i++) {
        meter_add(&meter, log->pauses[i].start, log->pauses[i].start + log->pauses[i].cycles);
    }
    return meter_finish(&meter, run_cycles);
}
