/* What a simulation under way consists of, for the parts of the run loop. */
#ifndef COSIM_RUN_RUN_STATE_H
#define COSIM_RUN_RUN_STATE_H

#include "htif.h"
#include "plan.h"

typedef struct run {
    const simulation_plan *plan;
    outcome *result;
    jem_config config;
    jem_model *model;
    const engine_api *api;
    engine *rtl; /* NULL while the model runs alone */
    checker checkers[MOST_CHECKERS];
    bool owned[MOST_CHECKERS];
    bool silenced[MOST_CHECKERS]; /* it has made its finding */
    size_t checker_count;
    size_t program_checker_count; /* they come first, and the rest watch the RTL */
    htif host;
    uint64_t cycle_limit;
    uint64_t barrier_since; /* when the trap 0 now being handled retired, or JEM_NEVER */
    bool ended;
    batch seen;
} run;

#endif
