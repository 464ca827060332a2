#include "gc_log.h"

static const char *kind_of(const gc_pause *pause) {
    const uint64_t *spent = pause->phase_cycles;
    uint64_t young = spent[GC_PHASE_NURSERY_MARK] + spent[GC_PHASE_NURSERY_COPY];
    uint64_t old = spent[GC_PHASE_MARK] + spent[GC_PHASE_COPY] + spent[GC_PHASE_SWEEP] +
                   spent[GC_PHASE_COMPACT] + spent[GC_PHASE_COUNT];
    if (pause->ended_cycle && (pause->state == GC_STATE_NORMAL || !pause_is_ordinary(pause))) {
        return "Full";
    }
    if (young > 0) {
        return old > 0 ? "Mixed" : "Young";
    }
    return "Increment";
}

static void print_pause(const simulation_plan *plan, size_t number, const gc_pause *pause) {
    double mhz = plan->spec->machine.mhz;
    FILE *stream = plan->gc_log;
    progress_clear();
    (void)fprintf(stream, "[%.6fs][gc] GC(%zu) Pause %s (%s)%s%s %uK->%uK(%uK) %.3fms %s cycles",
                  cycles_in_ms((double)pause->start, mhz) / 1000, number, kind_of(pause),
                  gc_cause_name(pause->cause), pause->forced ? " (forced finish)" : "",
                  pause->exhausted ? " (no room)" : "", pause->used_before / 1024,
                  pause->used_after / 1024, (unsigned)(plan->spec->program.heap.bytes / 1024),
                  cycles_in_ms((double)pause->cycles, mhz), with_commas(pause->cycles).text);
    const char *separator = ":";
    for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        if (pause->phase_cycles[phase] > 0) {
            (void)fprintf(stream, "%s %s %s", separator, gc_phase_name(phase),
                          with_commas(pause->phase_cycles[phase]).text);
            separator = ",";
        }
    }
    (void)fputc('\n', stream);
}

void print_gc_log(const simulation_plan *plan, pause_log *log, size_t count) {
    for (; plan->gc_log != NULL && log->printed < count; log->printed++) {
        print_pause(plan, log->printed + 1, &log->pauses[log->printed]);
    }
}
