/* Which checkers a run calls for. */
#ifndef COSIM_RUN_CHECKER_SET_H
#define COSIM_RUN_CHECKER_SET_H

#include "run_state.h"

void add_program_checkers(run *self);
void add_rtl_checkers(run *self, const jem_state *resume);

#endif
