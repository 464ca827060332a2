/* What `run --gdb` shares with `debug`. */
#ifndef COSIM_COMMANDS_DEBUG_H
#define COSIM_COMMANDS_DEBUG_H

#include "cosim/options/options.h"
#include "cosim/run/plan.h"

/* As simulate does on the model, but it first waits for GDB on the port that --gdb names. */
void simulate_under_gdb(const options *given, const simulation_plan *plan, outcome *result);

#endif
