/* Which runs `jemsim pauses` makes. */
#ifndef COSIM_CAMPAIGNS_PAUSES_CASE_PLAN_H
#define COSIM_CAMPAIGNS_PAUSES_CASE_PLAN_H

#include "cosim/run/run_spec.h"

typedef struct case_plan {
    run_spec *runs; /* those of one program lie together */
    size_t count;
    bool has_heap; /* the latest program is in Java */
} case_plan;

/* Adds the case unless it is there already. Dies if it could not run. */
void plan_case(case_plan *self, const run_spec *wanted);

#endif
