/* The results of a campaign or of one shard, as JSON: the plan's keys, and under "cases" each
 * case's plan entry joined with its run's result. */
#ifndef COSIM_CAMPAIGNS_REGRESS_RESULTS_H
#define COSIM_CAMPAIGNS_REGRESS_RESULTS_H

#include "campaign.h"

/* The status of a case that has no result. Its "reason" says why. */
#define NOT_RUN "not-run"

/* From the folder of a campaign: all of its cases. */
json_t *collect_results(const char *folder, const json_t *plan);
/* From the results of one shard's cases, by name. `why` completes "shard 1/2 ..." for the others.
 */
json_t *shard_results(const json_t *plan, uint64_t shard_index, const json_t *by_name,
                      const char *why);
/* From --json files and --out folders of the same campaign: all of its cases. */
json_t *merge_results(const string_list *paths);
bool case_has_status(const json_t *entry, const char *status);
/* Adds the totals, and returns the exit status. */
exit_status sum_up_results(json_t *results);

#endif
