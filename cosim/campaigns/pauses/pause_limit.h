/* --max-pause and --min-utilization. */
#ifndef COSIM_CAMPAIGNS_PAUSES_PAUSE_LIMIT_H
#define COSIM_CAMPAIGNS_PAUSES_PAUSE_LIMIT_H

#include "cosim/run/plan.h"

/* Fails a run that has passed, if any of its pauses was too long, or they came too thickly. */
void apply_pause_limit(const run_spec *spec, outcome *result);

#endif
