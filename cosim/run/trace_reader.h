/* Reads the text that testbench/export/jem_probe.sv writes, a line at a time and in constant
 * memory. docs/reference/simulators.md describes the format. */
#ifndef COSIM_RUN_TRACE_READER_H
#define COSIM_RUN_TRACE_READER_H

#include "cosim/support/support.h"
#include "testbench/engine.h"

enum { TRACE_LINE_BYTES = 512 };

typedef enum record_kind {
    RECORD_BOOT,
    RECORD_LINES,
    RECORD_FETCH,
    RECORD_TRANSFER,
    RECORD_RETIREMENT,
    /* Those from here on have a `text`. */
    RECORD_UNKNOWN_VALUE,
    RECORD_BUS_ERROR,
    RECORD_HANG,
    RECORD_DAMAGED,
    RECORD_END,
} record_kind;

typedef struct trace_record {
    record_kind kind;
    uint64_t cycle;
    uint32_t boot_address;
    uint32_t lines;        /* as bits of mip */
    bus_transfer transfer; /* a fetch too; digits of its data that are X or Z count as 0 */
    jem_retirement retirement;
    char text[TRACE_LINE_BYTES];
} trace_record;

typedef struct trace_reader {
    FILE *stream;
    uint64_t line_number; /* of the last record */
} trace_reader;

void trace_read(trace_reader *self, trace_record *out);

#endif
