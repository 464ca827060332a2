#ifndef MODEL_STEP_H
#define MODEL_STEP_H

#include "model/ports.h"

/* jem_trace, which also tells whether the last retirement is an event. */
size_t jem_step(core *cpu, memory *mem, jem_retirement *out, size_t capacity, bool *is_event);
/* One retirement in any mode. Returns whether it is an event. */
bool jem_step_in_mode(core *cpu, memory *mem, const step_mode *mode, jem_retirement *out);

#endif
