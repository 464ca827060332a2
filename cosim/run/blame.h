#ifndef COSIM_RUN_BLAME_H
#define COSIM_RUN_BLAME_H

#include "plan.h"

/* Looks for a register, a CSR or a deep operand that was wrong before the failing instruction, and
 * for the instruction that made it so. If it finds both, that becomes the first finding. */
void blame_stray_write(const simulation_plan *plan, outcome *failed);

#endif
