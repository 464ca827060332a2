/* Runs a failure of the RTL again, to say more about it than a checker could at the time. */
#ifndef COSIM_RUN_DIAGNOSIS_H
#define COSIM_RUN_DIAGNOSIS_H

#include "plan.h"

/* Advises --untimed only if the run then passes the place where it failed. If a wrong value comes
 * from a write that no retirement reported, puts a finding at that instruction first. */
void diagnose(const simulation_plan *plan, outcome *failed);

#endif
