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

/* Counts the paused cycles before a moment that only moves forward. */
typedef struct cursor {
    const pause_log *log;
    size_t next;     /* the first pause that has not ended */
    uint64_t passed; /* the cycles of those before it */
} cursor;

static uint64_t paused_before(cursor *self, uint64_t moment) {
    for (; self->next < self->log->count; self->next++) {
        const gc_pause *pause = &self->log->pauses[self->next];
        if (pause->start + pause->cycles > moment) {
            return self->passed + (moment > pause->start ? moment - pause->start : 0);
        }
        self->passed += pause->cycles;
    }
    return self->passed;
}

/* Any window can slide, without gaining a cycle for the program, until it starts with a pause or
 * ends with the run. So only those need trying. */
double minimum_utilization(const pause_log *log, uint64_t run_cycles, uint64_t window) {
    window = window < run_cycles ? window : run_cycles;
    uint64_t last_start = run_cycles - window;
    cursor front = {.log = log};
    cursor back = {.log = log};
    uint64_t worst = 0;
    for (size_t i = 0; i < log->count; i++) {
        uint64_t start = log->pauses[i].start < last_start ? log->pauses[i].start : last_start;
        uint64_t paused = paused_before(&front, start + window) - paused_before(&back, start);
        worst = paused > worst ? paused : worst;
    }
    return window > 0 ? (double)(window - worst) / (double)window : 1;
}
