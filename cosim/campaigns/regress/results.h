/* The results of a campaign or of one shard, as JSON: the plan's keys, and under "cases" each
 * case's plan entry joined with its run's result. */
#ifndef COSIM_CAMPAIGNS_REGRESS_RESULTS_H
#define COSIM_CAMPAIGNS_REGRESS_RESULTS_H

#include "campaign.h"

/* The status of a case that has no result. Its "reason" says why. */
#define NOT_RUN "not-run"

/* results.c */

/* From the folder of a campaign: all of its cases, or if `shard_index` is not 0, that shard's. */
json_t *collect_results(const char *folder, const json_t *plan, uint64_t shard_index);
/* From --json files and --out folders of the same campaign: all of its cases. */
json_t *merge_results(const string_list *paths);
bool case_has_status(const json_t *entry, const char *status);
/* Prints the table, writes --json and --junit, and returns the exit status. */
exit_status publish_results(const options *given, json_t *results);

/* table.c */

void print_results(FILE *stream, const json_t *results);

/* junit.c */

void write_junit(const char *path, const json_t *results);

#endif
