/* What the caches did for the program, and in each phase of the collector. */
#ifndef COSIM_RUN_CACHE_LOG_H
#define COSIM_RUN_CACHE_LOG_H

#include <jem/caches.h>

#include "cosim/support/json.h"
#include "gc/api/phases.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The accounts are the phases, and then all that lies outside pauses. */
enum { PROGRAM_ACCOUNT = GC_PHASE_LIMIT, CACHE_ACCOUNTS };

typedef struct cache_account {
    uint64_t cycles;
    uint64_t retired;
    jem_cache_counters counted;
} cache_account;

typedef struct cache_log {
    /* The counts are the model's, so there are none unless it keeps the time of a cached run. */
    bool is_kept;
    cache_account total; /* from reset, as of the last entry */
    cache_account accounts[CACHE_ACCOUNTS];
} cache_log;

void cache_log_open(cache_log *log, const jem_model *model);
/* Gives what has happened since the last entry to one account. */
void cache_log_enter(cache_log *log, const jem_model *model, size_t account);

const char *cache_account_name(size_t account);
/* The totals, and under "accounts" those that have cycles. */
json_t *cache_log_to_json(const cache_log *log);
void print_cache_summary(FILE *stream, const cache_log *log);

#ifdef __cplusplus
}
#endif

#endif
