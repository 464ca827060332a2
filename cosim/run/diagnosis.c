#include "diagnosis.h"

#include <stdlib.h>
#include <string.h>

#include "blame.h"
#include "cosim/support/units.h"
#include "simulation.h"

/* How far past the failure the untimed run has to get. */
enum { UNTIMED_TRIAL_CYCLES = 300000 };

static bool may_be_timing(const outcome *failed) {
    for (size_t i = 0; i < failed->finding_count; i++) {
        if (!failed->findings[i].timing_only) {
            return false;
        }
    }
    return true;
}

static void try_untimed(const simulation_plan *plan, finding *first) {
    run_spec spec = *plan->spec;
    spec.checks.untimed = true;
    spec.checks.max_cycles = first->cycle + UNTIMED_TRIAL_CYCLES;
    outcome *tried = allocate(sizeof *tried);
    simulate(&(simulation_plan){&spec, plan->program, plan->rtl, .is_side_run = true}, tried);
    size_t length = strlen(first->message);
    char *rest = first->message + length;
    size_t room = sizeof first->message - length;
    first->timing_only = tried->status != STATUS_BUG_FOUND;
    if (first->timing_only) {
        (void)snprintf(rest, room,
                       "\nIf the timing was changed on purpose, check the rest with --untimed.");
    } else {
        const finding *other = &tried->findings[0];
        (void)snprintf(rest, room,
                       "\nIt is more than timing. With any timing allowed, %s finds "
                       "in cycle %s:\n%.*s",
                       other->checker, with_commas(other->cycle).text,
                       (int)strcspn(other->message, "\n"), other->message);
    }
    outcome_free(tried);
    free(tried);
}

void diagnose(const simulation_plan *plan, outcome *failed) {
    if (failed->status != STATUS_BUG_FOUND || !failed->rtl_at_fault) {
        return;
    }
    finding *first = &failed->findings[0];
    if (may_be_timing(failed)) {
        try_untimed(plan, first);
    } else {
        first->timing_only = false;
    }
    if (!first->timing_only && plan->spec->machine.engine == USE_COSIM) {
        blame_stray_write(plan, failed);
    }
}
