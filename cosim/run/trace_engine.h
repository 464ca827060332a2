/* An engine that simulates nothing, but replays the trace of another simulator. */
#ifndef COSIM_RUN_TRACE_ENGINE_H
#define COSIM_RUN_TRACE_ENGINE_H

#include <stdio.h>

#include "testbench/engine.h"

typedef struct trace_source {
    FILE *stream;
    const char *name; /* for messages */
} trace_source;

/* The next engine that this interface creates reads `source`, which must outlast it. It starts from
 * reset only. */
const engine_api *trace_engine(const trace_source *source);
/* Reads on for a moment, so that a simulator on a pipe does not die of its last few lines. */
void trace_let_writer_finish(const trace_source *source);

#endif
