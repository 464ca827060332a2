/* Turns options into the typed inputs of the layers below, and refuses those that contradict. */
#ifndef COSIM_COMMANDS_SPECS_H
#define COSIM_COMMANDS_SPECS_H

#include "cosim/campaigns/regress/cases.h"
#include "cosim/options/options.h"

/* The run of one program, whose further sources are the other operands. A saved case or a
 * checkpoint brings settings of its own. */
run_spec run_spec_from(const options *given);
suite_spec suite_spec_from(const options *given);
/* Loads the program, and dies if the run could not end or would not try what was asked for. */
program load_run(const run_spec *run);

#endif
