/* Which runs `jemsim pauses` makes. */
#ifndef COSIM_CAMPAIGNS_PAUSES_CASE_PLAN_H
#define COSIM_CAMPAIGNS_PAUSES_CASE_PLAN_H

#include "cosim/options/options.h"

typedef struct case_plan {
    options *runs; /* as for `jemsim run`; those of one program lie together */
    size_t count;
} case_plan;

/* Programs by heaps by collectors by windows. Dies on any that could not run. */
case_plan plan_cases(const options *given);

#endif
