/* A recorder that gives every cycle of a run to one account, finds where the longest pauses spent
 * theirs, and measures the live size as pauses end. */
#ifndef COSIM_CAMPAIGNS_PAUSES_PROFILER_H
#define COSIM_CAMPAIGNS_PAUSES_PROFILER_H

#include "cosim/run/simulation.h"

/* Outside pauses. Inside them, the phases are the accounts. X(NAME, key) */
#define ACCOUNTS(X)                                                                                \
    X(BYTECODES, "bytecodes")                                                                      \
    X(RUNTIME, "runtime")                                                                          \
    X(ALLOCATION, "allocation")                                                                    \
    X(BARRIER, "barrier")

#define ACCOUNT_ENUMERATOR(name, key) ACCOUNT_##name,
typedef enum account { ACCOUNTS(ACCOUNT_ENUMERATOR) ACCOUNT_LIMIT } account;

enum { HOTTEST_FUNCTIONS = 8 };

typedef struct function_cycles {
    const char *name; /* lasts as long as the image */
    uint64_t cycles;
} function_cycles;

typedef struct pause_profile {
    size_t number; /* from 1; 0 if there was no such pause */
    function_cycles hottest[HOTTEST_FUNCTIONS];
    size_t hottest_count;
} pause_profile;

typedef struct profile {
    uint64_t accounts[ACCOUNT_LIMIT];
    /* Over the usual window, with allocation and barrier traps counted as the collector's too. */
    double strict_utilization;
    pause_profile longest;
    pause_profile longest_ordinary;
} profile;

const char *account_name(account which);

/* `log` is that of the outcome which the run will fill in. The profiler reads it as the run goes,
 * and sets its live sizes. */
checker profiler_create(const jem_config *config, const program *loaded, double mhz,
                        pause_log *log);
/* The same recorder, for a plan to have in its place. */
model_follower profiler_on_model(const checker *recorder);
/* Call it once the run has ended. */
profile profiler_result(const checker *recorder);

#endif
