/* The cases of the regression. */
#ifndef COSIM_CAMPAIGNS_REGRESS_CASES_H
#define COSIM_CAMPAIGNS_REGRESS_CASES_H

#include "cosim/run/run_spec.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Which cases to run. */
typedef struct suite_spec {
    /* What every case starts from. Its seed is the first, and a cycle limit replaces the cases'. */
    run_spec base;
    uint64_t seeds;
    const char *only;        /* patterns of names, with commas between them, or NULL */
    bool full;               /* every workload runs under every collector */
    bool only_base_gc;       /* every workload runs under the base's collector alone */
    bool forces_wait_states; /* the base's replace the cases' own */
} suite_spec;

typedef struct regress_case {
    char *name;            /* unique, and fit to be a folder's */
    run_spec run;          /* it has a cycle limit */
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

/* The whole campaign, the same every time: directed cases, random ones, then workloads. */
case_list regression_cases(const suite_spec *suite);
/* Those of them that need no firmware. */
case_list stimulus_cases(const suite_spec *suite);
/* The caches of the stimuli's cached cases: so small that nearly everything gets evicted. */
memory_spec small_caches(void);
bool is_workload_case(const regress_case *planned);
/* Gives the shards the same number of cases, to within one, and about the same cost. */
void deal_shards(case_list *cases, uint64_t shard_count);
/* The indexes of the cases, costliest first. */
size_t *cases_by_cost(const case_list *cases);

#ifdef __cplusplus
}
#endif

#endif
