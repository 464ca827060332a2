/* Runs the regression's cases in order against a core or a firmware that may be wrong, to learn
 * which checkers notice and how soon. It knows nothing of what is wrong. */
#ifndef COSIM_CAMPAIGNS_REGRESS_DETECTION_H
#define COSIM_CAMPAIGNS_REGRESS_DETECTION_H

#include "cases.h"
#include "cosim/run/simulation.h"

typedef struct detection {
    char checker[24];
    uint64_t cycles; /* over all the cases so far */
    size_t case_index;
    char headline[200];
} detection;

/* It holds no pointer, so that a worker can hand it back through shared memory. */
typedef struct detection_log {
    detection detections[MOST_CHECKERS]; /* each checker's first, the earliest first */
    size_t count;
    uint64_t cycles; /* of the cases that have run */
    char symptom[8]; /* "guest" or "limit" if a case ended so, which is no detection; or else "" */
} detection_log;

typedef struct detection_plan {
    const case_list *cases;
    const char *fault;     /* or NULL */
    const engine_api *rtl; /* already built, with the fault if that is in the RTL */
    memory_spec memory;    /* what it was built with; cases that need another are left out */
    bool with_stimuli;
    bool with_workloads;
    /* After the first detection, the other checkers get this many more cycles of stimuli. */
    uint64_t patience;
} detection_plan;

void detect(const detection_plan *plan, detection_log *result);
/* NULL if that checker found nothing. */
const detection *detection_by(const detection_log *result, const char *checker_name);

#endif
