/* What a waveform shows besides the RTL: the model's expectations and the program's whereabouts. */
#ifndef WAVES_ANNOTATIONS_H
#define WAVES_ANNOTATIONS_H

#include "cosim/run/htif.h"
#include "testbench/engine.h"

typedef struct annotations annotations;

typedef struct whereabouts {
    const char *source;
    const char *phase;
    uint64_t phase_bit; /* these two as in activity.h */
    uint64_t function_bit;
} whereabouts;

/* Takes over `model`, which must stand where the RTL does. */
annotations *annotations_create(jem_model *model, htif host, bool untimed);
void annotations_destroy(annotations *self);

trace_request annotations_request(annotations *self, const char *path, double mhz);
/* Call this for each retirement of the RTL, traced or not. */
void annotations_follow(annotations *self, const jem_retirement *retired);
/* These show from the next cycle on. */
void annotations_set_place(annotations *self, const whereabouts *place);
void annotations_set_mismatch(annotations *self);

#endif
