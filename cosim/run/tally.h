/* Counts what retires, for the engines that keep no counters. */
#ifndef COSIM_RUN_TALLY_H
#define COSIM_RUN_TALLY_H

#include "run_state.h"

/* Adds the first `count` retirements of the batch to the counters and the recent ones. */
void tally(run *self, size_t count);

#endif
