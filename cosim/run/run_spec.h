/* All that decides the result of one run. A copy is a value: it shares its strings, which last as
 * long as the process. */
#ifndef COSIM_RUN_RUN_SPEC_H
#define COSIM_RUN_RUN_SPEC_H

#include "cosim/inputs/program/program.h"
#include "cosim/support/units.h"

typedef struct utilization_limit {
    double percent;  /* 0 for no limit */
    duration window; /* if not given, the usual one */
} utilization_limit;

/* What to check, besides what the engine always does, and when to stop. */
typedef struct check_spec {
    bool oracle;
    bool untimed;
    uint64_t max_cycles; /* 0 for no limit */
    duration max_pause;
    utilization_limit min_utilization;
} check_spec;

typedef struct run_spec {
    program_spec program;
    machine_spec machine;
    check_spec checks;
    const char *checkpoint; /* the file to start from, or NULL for reset */
    const char *layout;     /* of its waveforms, or NULL for the product's own */
} run_spec;

/* Gives the shell line that repeats a run. Only the commands know how to spell one. */
typedef char *run_speller(const run_spec *run);

#endif
