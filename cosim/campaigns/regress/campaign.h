/* A regression and its results on disk, below OUT/regress. Shards may share that folder.
 *
 *   plan.json            the campaign: its identity, its cases and their shards
 *   started/ID-I-of-N    left by each shard as it begins
 *   results/CASE.json    written as each case ends
 *   failures/CASE/       a report, the command that reproduces it, and waveforms
 */
#ifndef COSIM_CAMPAIGNS_REGRESS_CAMPAIGN_H
#define COSIM_CAMPAIGNS_REGRESS_CAMPAIGN_H

#include <stdatomic.h>

#include "cases.h"
#include "cosim/support/json.h"

enum { REGRESS_SCHEMA = 1 };

typedef struct shrink_tally {
    atomic_uint directed;
    atomic_uint random;
} shrink_tally;

typedef struct campaign {
    const options *given;
    case_list cases;
    char *folder;
    /* {schema, campaign, build, shards, plan: [{name, shard, program, gc, variant}]}. `campaign`
     * stands for the cases and the RTL; `build` for this jemsim and its firmware. */
    json_t *plan;
    shrink_tally *shrunk; /* shared by the workers */
} campaign;

/* campaign.c */

campaign campaign_open(const options *given, uint64_t shard_count);
void campaign_save_plan(const campaign *self);
void campaign_mark_started(const campaign *self, uint64_t shard_index);
void campaign_save_result(const campaign *self, const char *name, json_t *result);
void campaign_forget_result(const campaign *self, const char *name);
/* The case's result in `folder` if it belongs to this plan, else NULL. */
json_t *load_result(const char *folder, const json_t *plan, const char *name);
bool shard_started(const char *folder, const json_t *plan, uint64_t shard_index);

/* run_case.c */

/* Runs a case, and saves its result and, if it failed, its folder. */
void run_case(const campaign *self, const regress_case *chosen);

/* slurm.c */

/* Submits the shards that lack a result, and waits for them. */
void run_on_slurm(const campaign *self);

#endif
