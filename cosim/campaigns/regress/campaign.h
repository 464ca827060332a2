/* A regression and its results on disk, below OUT/regress. Shards may share that folder.
 *
 *   plan.json            the campaign: its identity, its cases and their shards
 *   started/ID-I-of-N    left by each shard as it begins
 *   results/CASE.json    written as each case ends
 *   failures/CASE/       a report, the command that reproduces it, and waveforms
 *   earlier-failures/    those of the last other campaign that had any
 */
#ifndef COSIM_CAMPAIGNS_REGRESS_CAMPAIGN_H
#define COSIM_CAMPAIGNS_REGRESS_CAMPAIGN_H

#include "cases.h"
#include "cosim/support/json.h"

enum { REGRESS_SCHEMA = 1, MOST_SHARDS = 100000 };

typedef struct campaign {
    const suite_spec *suite;
    case_list cases;
    /* {schema, campaign, build, shards, plan: [{name, shard, program, gc, variant}]}. `campaign`
     * stands for the cases, the RTL and the firmware; `build` for this jemsim. */
    json_t *plan;
    char *out; /* these two are known once it has entered its folder */
    char *folder;
} campaign;

campaign campaign_plan(const suite_spec *suite, uint64_t shard_count);
/* Takes a folder for one shard, or with an index of 0 for the submitter of all of them. That is
 * below `out`, unless some other campaign or this very shard is running there. */
void campaign_enter(campaign *self, const char *out, uint64_t shard_index);

char *campaign_failure_folder(const campaign *self, const char *name);
void campaign_save_result(const campaign *self, const char *name, json_t *result);
/* Removes the case's result and its failure's folder. */
void campaign_forget_case(const campaign *self, const char *name);
/* The case's result in `folder` if it belongs to this plan, else NULL. */
json_t *load_result(const char *folder, const json_t *plan, const char *name);
bool shard_started(const char *folder, const json_t *plan, uint64_t shard_index);

#endif
