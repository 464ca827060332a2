/* A simulation under way, for those that drive one step by step. */
#ifndef COSIM_RUN_RUN_H
#define COSIM_RUN_RUN_H

#include "checkpoint.h"
#include "simulation.h"

typedef struct run {
    const simulation_plan *plan;
    outcome *result;
    jem_config config;
    jem_model *model;
    const engine_api *api;
    engine *rtl; /* NULL while the model runs alone */
    checker checkers[MOST_CHECKERS];
    bool owned[MOST_CHECKERS];
    bool silenced[MOST_CHECKERS]; /* it has made its finding */
    size_t checker_count;
    size_t program_checker_count; /* they come first, and the rest watch the RTL */
    uint64_t cycle_limit;
    uint64_t barrier_since; /* when the trap 0 now being handled retired, or JEM_NEVER */
    bool ended;
    batch seen;
} run;

/* A point in the run: just after a retirement. */
typedef struct milestone {
    uint64_t cycle;
    uint64_t retired;
} milestone;

#define END_OF_RUN ((milestone){JEM_NEVER, JEM_NEVER})

/* simulation.c */

/* Starts where `model` stands, on the model alone and with no checkers. Takes over the model. */
run *run_open(const simulation_plan *plan, jem_model *model, outcome *result);
/* From here on the RTL runs, under its checkers. `trap` is the retirement that the model has just
 * made, or zero at reset. */
void run_attach_rtl(run *self, const jem_retirement *trap);
void run_until(run *self, milestone goal);
void run_close(run *self);
void run_add_finding(run *self, const char *checker_name, exit_status status, finding *what);

/* guest_events.c */

bool is_event(const jem_config *config, const jem_retirement *retirement);
bool ends_guest(const jem_config *config, const jem_retirement *retirement);
void handle_event(run *self, const jem_retirement *event);
/* Whether a bare program has trapped with no handler. It could only go on trapping for ever. */
bool is_stray_trap(const program *loaded, const jem_retirement *retirement);
void end_at_stray_trap(run *self, const jem_retirement *trap);

/* tally.c */

/* Adds the first `count` retirements of the batch to the counters and the recent ones. */
void tally(run *self, size_t count);

/* segments.c */

/* Runs to the end, with the RTL checking segments in `jobs` processes. */
void run_in_segments(run *self, const jem_retirement *trap, unsigned jobs);

/* checker_set.c: which checkers the options call for. */

void add_program_checkers(run *self);
void add_rtl_checkers(run *self, const jem_state *resume);

#endif
