#include "pause_limit.h"

void apply_pause_limit(const run_spec *spec, outcome *result) {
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
