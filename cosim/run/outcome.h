/* How a run went. */
#ifndef COSIM_RUN_OUTCOME_H
#define COSIM_RUN_OUTCOME_H

#include "cache_log.h"
#include "cosim/checkers/checker.h"
#include "cosim/checkers/pause_log.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_CHECKERS = 12, RECENT_RETIREMENTS = 12 };

typedef struct outcome {
    exit_status status;
    uint32_t guest_status;
    bool rtl_at_fault;    /* and not only the firmware that it ran */
    bool heap_is_unknown; /* as its checkpoint had it */
    jem_counters counters;
    double host_seconds;
    pause_log pauses;
    cache_log caches;
    /* At most one for each checker, the earliest first. A guest that failed or a limit that was
     * reached has one too, from "guest" or "limit". */
    finding findings[MOST_CHECKERS];
    size_t finding_count;
    uint64_t hidden_for; /* the retirements from the first finding to where the run showed it */
    /* Those up to the first finding, oldest first. The model at full speed records none. */
    jem_retirement recent[RECENT_RETIREMENTS];
    size_t recent_count;
} outcome;

/* The checker's name in a finding that goes before the others, at the instruction to blame. */
#define STRAY_WRITE "stray-write"

/* The first finding that the run itself made. */
const finding *first_objection(const outcome *failed);
/* Keeps the findings in the order of their cycles. A bug outranks any other status. */
void outcome_add_finding(outcome *result, const char *checker_name, exit_status status,
                         finding *what);
void outcome_free(outcome *result);

#ifdef __cplusplus
}
#endif

#endif
