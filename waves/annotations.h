/* What a waveform shows besides the RTL: the model's expectations and the program's whereabouts. */
#ifndef WAVES_ANNOTATIONS_H
#define WAVES_ANNOTATIONS_H

#include "testbench/engine.h"

typedef struct annotations annotations;

/* Takes over `model`, which must stand where the RTL does. Returns NULL if memory runs out. */
annotations *annotations_create(jem_model *model, bool untimed);
void annotations_destroy(annotations *self);

trace_request annotations_request(annotations *self, const char *path, double mhz);
/* Call this for each retirement of the RTL, traced or not. */
void annotations_follow(annotations *self, const jem_retirement *retired);
/* These show from the next cycle on. */
void annotations_set_place(annotations *self, const char *source, const char *phase);
void annotations_set_mismatch(annotations *self);

/* Once the engine is destroyed: whether its file has this signal, such as "model.pc[31:0]". */
bool annotations_has_signal(const annotations *self, const char *name);

#endif
