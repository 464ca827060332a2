/* Figures over a run's pauses, which are in the order of time. All are in cycles. */
#ifndef COSIM_CAMPAIGNS_PAUSES_STATISTICS_H
#define COSIM_CAMPAIGNS_PAUSES_STATISTICS_H

#include "cosim/checkers/pause_log.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pause_percentiles {
    double median; /* of an even number, the mean of the middle two */
    uint64_t p99;  /* the shortest pause that 99% of all do not exceed */
} pause_percentiles;

/* Zeros if there are no pauses. */
pause_percentiles find_percentiles(const pause_log *log);

#ifdef __cplusplus
}
#endif

#endif
