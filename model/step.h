#ifndef MODEL_STEP_H
#define MODEL_STEP_H

#include <jem/model.h>

/* jem_trace, which also tells whether the last retirement is an event. */
size_t jem_step(jem_model *model, jem_retirement *out, size_t capacity, bool *is_event);

#endif
