/* Minimum mutator utilization: the least share of any window of a run that the program gets. */
#ifndef COSIM_RUN_UTILIZATION_H
#define COSIM_RUN_UTILIZATION_H

#include "cosim/checkers/pause_log.h"
#include "cosim/support/units.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The window that summaries and limits use, unless the user names another. */
static const duration USUAL_WINDOW = {0.01, true};

typedef struct busy_stretch {
    uint64_t start;
    uint64_t end;
} busy_stretch;

/* Is told, in the order of time, when the collector is busy. It keeps only the latest window. Start
 * it as all zeros but for `window`. */
typedef struct utilization_meter {
    uint64_t window;
    busy_stretch *stretches;
    size_t count;
    size_t capacity;
    size_t first;  /* the earliest that reaches into the latest window */
    uint64_t busy; /* the cycles of that one and those after it */
    uint64_t most_busy;
    uint64_t worst_end; /* of the window that had those */
} utilization_meter;

typedef struct worst_window {
    double utilization; /* from 0 to 1 */
    uint64_t start;
} worst_window;

void meter_add(utilization_meter *self, uint64_t start, uint64_t end);
/* Frees the meter. A window longer than the run is taken as the whole run. */
worst_window meter_finish(utilization_meter *self, uint64_t run_cycles);

/* The same where only pauses count as busy. */
worst_window minimum_utilization(const pause_log *log, uint64_t run_cycles, uint64_t window);

#ifdef __cplusplus
}
#endif

#endif
