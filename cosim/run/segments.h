/* Checks one long run on several cores. */
#ifndef COSIM_RUN_SEGMENTS_H
#define COSIM_RUN_SEGMENTS_H

#include "run_state.h"

/* Runs to the end, with the RTL checking segments in `jobs` processes. */
void run_in_segments(run *self, const jem_retirement *trap, unsigned jobs);

#endif
