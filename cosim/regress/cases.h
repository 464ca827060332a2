/* The cases of the regression. */
#ifndef COSIM_REGRESS_CASES_H
#define COSIM_REGRESS_CASES_H

#include "cosim/options/options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct regress_case {
    char *name;            /* unique, and fit to be a folder's */
    options run;           /* as for `jemsim run`, with a cycle limit */
    char *expected_output; /* the path of what OpenJDK prints, or NULL */
    bool needs_whole_cycle;
    uint32_t cost; /* rough millions of cycles, to balance shards */
} regress_case;

typedef struct case_list {
    regress_case *items;
    size_t count;
} case_list;

/* The whole campaign, the same every time: directed cases, random ones, then workloads. Each
 * inherits --rtl, --fault and --untimed. It heeds --seed, --seeds and --only, and not --shard. */
case_list regression_cases(const options *given);

#ifdef __cplusplus
}
#endif

#endif
