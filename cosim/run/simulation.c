#include "simulation.h"

#include <stdlib.h>

#include "checker_set.h"
#include "checkpoint.h"
#include "gc_log.h"
#include "machines.h"
#include "run.h"
#include "segments.h"

/* The model is so much faster than the RTL that it can tell early how long the run will be. Returns
 * the process that finds out. */
static int forecast_length(const run *whole) {
    static const uint64_t horizon = 10000000000;
    int child = fork_child();
    if (child == 0) {
        simulation_plan plan = {whole->plan->spec, whole->plan->program, .is_side_run = true};
        outcome *result = allocate(sizeof *result);
        run *ahead = run_open(&plan, whole->model, result);
        uint64_t first = result->counters.cycles;
        run_until(ahead, (milestone){first + horizon, JEM_NEVER});
        progress_expect_cycles(ahead->ended ? result->counters.cycles - first : 0);
        _Exit(EXIT_SUCCESS);
    }
    return child;
}

void simulate(const simulation_plan *plan, outcome *result) {
    const machine_spec *machine = &plan->spec->machine;
    bool on_rtl = machine->engine != USE_MODEL;
    checkpoint from = first_checkpoint(plan->spec, plan->program);
    run *self = run_open(plan, from.model, result);
    result->pauses.state = from.state;
    result->heap_is_unknown = from.heap_is_unknown;
    if (on_rtl && self->api == NULL) {
        self->api = load_rtl(machine);
    }
    cache_log_open(&result->caches, self->model);
    result->caches.is_kept &= machine->engine != USE_RTL && !plan->spec->checks.untimed;
    add_program_checkers(self);
    progress_begin(0);
    int forecaster = on_rtl && progress_is_shown() ? forecast_length(self) : 0;
    double start = seconds_now();
    if (on_rtl && plan->segment_jobs > 1) {
        run_in_segments(self, &from.trap, plan->segment_jobs);
    } else {
        if (on_rtl) {
            run_attach_rtl(self, &from.trap);
        }
        run_until(self, END_OF_RUN);
    }
    result->host_seconds = seconds_now() - start;
    if (forecaster != 0) {
        stop_child(forecaster);
    }
    progress_begin(0);
    cache_log_enter(&result->caches, self->model,
                    result->pauses.inside ? result->pauses.phase : PROGRAM_ACCOUNT);
    pause_log_stop(&result->pauses, &result->counters);
    print_gc_log(plan, &result->pauses, result->pauses.count);
    if (plan->line_counts != NULL && !self->api->write_coverage(self->rtl, plan->line_counts)) {
        die("%s: cannot write the RTL's line counts", plan->line_counts);
    }
    run_close(self);
}
