/* A simulation under way, for those that drive one step by step. */
#ifndef COSIM_RUN_RUN_H
#define COSIM_RUN_RUN_H

#include "run_state.h"

/* A point in the run: just after a retirement. */
typedef struct milestone {
    uint64_t cycle;
    uint64_t retired;
} milestone;

#define END_OF_RUN ((milestone){JEM_NEVER, JEM_NEVER})

/* Starts where `model` stands, on the model alone and with no checkers. Takes over the model. */
run *run_open(const simulation_plan *plan, jem_model *model, outcome *result);
/* From here on the RTL runs, under its checkers. `trap` is the retirement that the model has just
 * made, or zero at reset. */
void run_attach_rtl(run *self, const jem_retirement *trap);
void run_until(run *self, milestone goal);
/* Does the host's part after a retirement: serves its event, or ends the run. */
void run_serve(run *self, const jem_retirement *last);
void run_close(run *self);

#endif
