#include "pause_limit.h"

#include <math.h>

#include "cosim/run/utilization.h"

static void check_longest_pause(const run_spec *spec, outcome *result) {
    const pause_log *log = &result->pauses;
    uint64_t limit = duration_in_cycles(spec->checks.max_pause, spec->machine.mhz);
    if (spec->checks.max_pause.amount == 0 || result->status != STATUS_PASSED ||
        log->max_cycles <= limit) {
        return;
    }
    size_t over = 0;
    size_t longest = 0;
    for (size_t i = 0; i < log->count; i++) {
        over += log->pauses[i].cycles > limit;
        longest = log->pauses[i].cycles > log->pauses[longest].cycles ? i : longest;
    }
    const gc_pause *pause = &log->pauses[longest];
    finding *what = &result->findings[result->finding_count++];
    (void)found(what, &(jem_retirement){.cycle = pause->start},
                "%s of %s pauses exceeded --max-pause (%s cycles); the longest, number %zu (%s), "
                "took %s cycles (%.3f ms)",
                with_commas(over).text, with_commas(log->count).text, with_commas(limit).text,
                longest + 1, gc_cause_name(pause->cause), with_commas(pause->cycles).text,
                cycles_in_ms((double)pause->cycles, spec->machine.mhz));
    what->checker = "max-pause";
    result->status = STATUS_LIMIT;
}

static void check_utilization(const run_spec *spec, outcome *result) {
    const utilization_limit *limit = &spec->checks.min_utilization;
    if (limit->percent == 0 || result->status != STATUS_PASSED) {
        return;
    }
    double mhz = spec->machine.mhz;
    uint64_t window =
        duration_in_cycles(limit->window.amount != 0 ? limit->window : USUAL_WINDOW, mhz);
    worst_window worst = minimum_utilization(&result->pauses, result->counters.cycles, window);
    if (worst.utilization >= limit->percent / 100) {
        return;
    }
    finding *what = &result->findings[result->finding_count++];
    /* Rounded down, so that the figure never seems to meet the limit. */
    (void)found(what, &(jem_retirement){.cycle = worst.start},
                "pauses left the program only %.1f%% of the %g ms from cycle %s, which is below "
                "--min-utilization (%g%%)",
                floor(1000 * worst.utilization) / 10, cycles_in_ms((double)window, mhz),
                with_commas(worst.start).text, limit->percent);
    what->checker = "min-utilization";
    result->status = STATUS_LIMIT;
}

void apply_pause_limit(const run_spec *spec, outcome *result) {
    check_longest_pause(spec, result);
    check_utilization(spec, result);
}
