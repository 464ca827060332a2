/* Writes a GTKWave save file from a layout. */
#ifndef WAVES_LAYOUT_H
#define WAVES_LAYOUT_H

#include <stdio.h>

#include "activity.h"
#include "rows.h"
#include "signals.h"

#define MARKERS(X)                                                                                 \
    X(STORE, "store")                                                                              \
    X(TRAP, "trap")                                                                                \
    X(HANDLER, "handler")                                                                          \
    X(RETJ, "retj")                                                                                \
    X(MISMATCH, "mismatch")                                                                        \
    X(PAUSE, "pause")                                                                              \
    X(RESUME, "resume")
#define MARKER_ENUMERATOR(name, text) MARKER_##name,
typedef enum wave_marker { MARKERS(MARKER_ENUMERATOR) MARKER_COUNT } wave_marker;

/* All times are cycles. */
typedef struct wave_view {
    const char *stem; /* of the capture's files, which lie in one folder */
    double mhz;
    uint64_t from;
    uint64_t to;
    uint64_t cursor;
    uint64_t markers[MARKER_COUNT]; /* JEM_NEVER for none */
    /* If these hold anything the view is of a pause, and shows them in place of the rows. */
    activities phases;
    activities functions;
} wave_view;

/* Leaves out the rows whose signals the capture lacks, as edited RTL may, and warns of them. */
void write_layout(FILE *out, const wave_rows *rows, const wave_view *view,
                  const signal_names *signals);

#endif
