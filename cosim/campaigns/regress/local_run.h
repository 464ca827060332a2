/* Runs one shard of a campaign on this machine. */
#ifndef COSIM_CAMPAIGNS_REGRESS_LOCAL_RUN_H
#define COSIM_CAMPAIGNS_REGRESS_LOCAL_RUN_H

#include "run_case.h"

typedef struct local_plan {
    case_runner runner;
    uint64_t shard_index;
    unsigned jobs;
    bool resume; /* keep the results that the campaign's folder has */
} local_plan;

typedef struct local_results {
    json_t *by_name;
    const char *why_unfinished; /* completes "shard 1/2 ..." for the cases that have no result */
    bool had_bad_input;         /* a case could not run, and has said why */
} local_results;

local_results run_locally(const local_plan *plan);

#endif
