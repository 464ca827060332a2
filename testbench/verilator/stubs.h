/* Puts architectural state into a core and takes it out, by feeding it short programs over the
 * instruction port. That works on any RTL that keeps to docs/reference/cpu.md, whatever is inside.
 * The devices' part of a jem_state is the caller's. Both must run under guard_run. */
#ifndef TESTBENCH_VERILATOR_STUBS_H
#define TESTBENCH_VERILATOR_STUBS_H

#include "core.h"

/* Resets the core, and leaves it about to fetch from state->pc with an empty pipeline. */
void stub_restore(core *cpu, core_outputs *outputs, const jem_state *state);
/* `trap` is the core's last retirement. */
void stub_read_state(core *cpu, core_outputs *outputs, const jem_retirement *trap,
                     jem_state *state);

#endif
