/* Runs one program on one engine, under its checkers. */
#ifndef COSIM_RUN_SIMULATION_H
#define COSIM_RUN_SIMULATION_H

#include "plan.h"

#ifdef __cplusplus
extern "C" {
#endif

void simulate(const simulation_plan *plan, outcome *result);

#ifdef __cplusplus
}
#endif

#endif
