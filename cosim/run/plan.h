/* One simulation: the run, and what its caller wants of it. */
#ifndef COSIM_RUN_PLAN_H
#define COSIM_RUN_PLAN_H

#include <jem/profile.h>

#include "outcome.h"
#include "run_spec.h"

/* Follows the model at its full speed, where a recorder would slow it to every retirement. */
typedef struct model_follower {
    jem_profiler profiler;
    /* Called wherever the model stops, as at an event, before the host acts on `last`. */
    void (*stop)(void *context, const jem_model *model, const jem_retirement *last);
} model_follower;

typedef struct simulation_plan {
    const run_spec *spec;
    const struct program *program; /* the spec's, loaded */
    const engine_api *rtl;         /* in place of the one that the spec names, or NULL */
    FILE *guest_out;               /* NULL to discard */
    FILE *guest_err;
    FILE *gc_log; /* takes a line for each pause, or NULL */
    /* Further checkers or recorders. They stay the caller's. */
    const checker *extra;
    size_t extra_count;
    const model_follower *follower; /* of a run on the model with no checker, or NULL */
    /* Go on after a finding, for as long as any checker has found nothing. */
    bool keep_going;
    const char *line_counts; /* the file for those of an RTL_COVERAGE build, or NULL */
    unsigned segment_jobs;   /* if above 1, that many processes check the run in segments */
    bool is_side_run;        /* its cycles are no part of the progress that is shown */
    bool unchecked;          /* run the RTL with no checker at all, to measure its speed */
} simulation_plan;

#endif
