/* Writes a GTKWave save file from the rows of core.layout. */
#ifndef WAVES_LAYOUT_H
#define WAVES_LAYOUT_H

#include <stdio.h>

#include "annotations.h"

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

/* The filters that turn numbers into words. Each is the file STEM.NAME. */
#define FILTER_INSTRUCTIONS "instructions"
#define FILTER_TRAPS "traps"

/* All times are cycles. */
typedef struct wave_view {
    const char *stem; /* of the capture's files, which lie in one folder */
    double mhz;
    uint64_t from;
    uint64_t to;
    uint64_t cursor;
    uint64_t markers[MARKER_COUNT]; /* JEM_NEVER for none */
} wave_view;

/* Consumes `rows`. Leaves out those whose signals the capture lacks, as edited RTL may. */
void write_layout(FILE *out, char *rows, const wave_view *view, const annotations *capture);

#endif
