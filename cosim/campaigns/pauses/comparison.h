/* Measures all the cases of `jemsim pauses`, and keeps each on disk as it finishes. */
#ifndef COSIM_CAMPAIGNS_PAUSES_COMPARISON_H
#define COSIM_CAMPAIGNS_PAUSES_COMPARISON_H

#include "case_plan.h"
#include "measurement.h"

typedef struct comparison_plan {
    case_plan cases;
    const char *folder; /* for the finished cases */
    bool resume;        /* those that it already has are not measured again */
    unsigned jobs;
    run_speller *spell_run;
} comparison_plan;

/* Gives a measurement for each case. Dies if one could not run. */
measurement *measure_all(const comparison_plan *plan);

#endif
