/* The cases of the regression. */
#ifndef COSIM_CAMPAIGNS_REGRESS_CASES_H
#define COSIM_CAMPAIGNS_REGRESS_CASES_H

#include "cosim/options/options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct regress_case {
    char *name;            /* unique, and fit to be a folder's */
    options run;           /* as for `jemsim run`, with a cycle limit */
    char *expected_output; /* the path of what OpenJDK prints, or NULL */
    bool needs_whole_cycle;
    const char *variant; /* what sets it apart from its program's plain case, or "" */
    uint32_t cost;       /* rough millions of cycles */
    uint64_t shard;      /* from 1 */
} regress_case;

typedef struct case_list {
    regress_case *items;
    size_t count;
} case_list;

/* The whole campaign, the same every time: directed cases, random ones, then workloads. Each
 * inherits --engine, --rtl, --fault and --untimed. It heeds --seed, --seeds and --only. */
case_list regression_cases(const options *given);
/* Those of them that need no firmware. */
case_list stimulus_cases(const options *given);
/* Gives the shards the same number of cases, to within one, and about the same cost. */
void deal_shards(case_list *cases, uint64_t shard_count);
/* The indexes of the cases, costliest first. */
size_t *cases_by_cost(const case_list *cases);

#ifdef __cplusplus
}
#endif

#endif
