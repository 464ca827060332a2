#include "report.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/support/json.h"
#include "testbench/retirement_text.h"
#include "utilization.h"

const char *status_name(exit_status status) {
    static const char *const names[] = {
        [STATUS_PASSED] = "passed",       [STATUS_GUEST_FAILED] = "guest-failed",
        [STATUS_BAD_INPUT] = "bad-input", [STATUS_BUG_FOUND] = "bug-found",
        [STATUS_LIMIT] = "limit-reached",
    };
    return names[status];
}

static double milliseconds(const run_spec *spec, uint64_t cycles) {
    return cycles_in_ms((double)cycles, spec->machine.mhz);
}

/* Counts the pauses that a collector took beyond its share of the time, if they have indeed cost
 * the program the utilization that was to be held. Gives the worst window too. */
static size_t count_behind(const run_spec *spec, const outcome *result, worst_window *worst) {
    const pause_log *log = &result->pauses;
    size_t count = 0;
    for (size_t i = 0; i < log->count; i++) {
        const gc_pause *pause = &log->pauses[i];
        count += pause->cause == GC_CAUSE_BEHIND || (pause->forced && pause_is_ordinary(pause));
    }
    *worst = minimum_utilization(log, result->counters.cycles, GC_UTILIZATION_CYCLES);
    return 100 * worst->utilization < spec->program.heap.utilization_percent ? count : 0;
}

static void print_if_behind(FILE *stream, const run_spec *spec, const outcome *result) {
    worst_window worst;
    if (count_behind(spec, result, &worst) > 0) {
        (void)fprintf(
            stream,
            "jemsim: the program allocates too fast for --utilization %g%%: it got %.1f%% "
            "of the %.3g ms from cycle %s; give it a larger --heap\n",
            spec->program.heap.utilization_percent, floor(1000 * worst.utilization) / 10,
            milliseconds(spec, GC_UTILIZATION_CYCLES), with_commas(worst.start).text);
    }
}

static double usual_utilization(const run_spec *spec, const outcome *result) {
    uint64_t window = duration_in_cycles(USUAL_WINDOW, spec->machine.mhz);
    return minimum_utilization(&result->pauses, result->counters.cycles, window).utilization;
}

void print_summary(FILE *stream, const run_spec *spec, const outcome *result) {
    const jem_counters *counters = &result->counters;
    const pause_log *log = &result->pauses;
    (void)fprintf(stream, "jemsim: %s on %s: %s cycles (%.2f ms at %g MHz) in %.2f s\n",
                  status_name(result->status), engine_name(spec->machine.engine),
                  with_commas(counters->cycles).text, milliseconds(spec, counters->cycles),
                  spec->machine.mhz, result->host_seconds);
    if (result->caches.is_kept) {
        print_cache_summary(stream, &result->caches);
    }
    uint64_t bytecodes = counters->hardware_bytecodes + counters->trapped_bytecodes;
    if (bytecodes == 0) {
        return;
    }
    (void)fprintf(stream, "jemsim: %s bytecodes (%.1f%% in hardware), %s barrier traps, %s pauses",
                  with_commas(bytecodes).text,
                  100.0 * (double)counters->hardware_bytecodes / (double)bytecodes,
                  with_commas(counters->barrier_traps).text, with_commas(log->count).text);
    if (log->count > 0) {
        (void)fprintf(stream, ", longest %s cycles (%.3f ms), least utilization %.1f%% over 10 ms",
                      with_commas(log->max_cycles).text, milliseconds(spec, log->max_cycles),
                      floor(1000 * usual_utilization(spec, result)) / 10);
    }
    (void)fputc('\n', stream);
    print_if_behind(stream, spec, result);
}

static void print_finding(FILE *stream, const finding *what) {
    const char *line = what->message;
    (void)fprintf(stream, "%s: ", what->checker);
    while (*line != '\0') {
        size_t length = strcspn(line, "\n");
        while (length > 0 && line[length - 1] == ' ') {
            length--;
        }
        (void)fprintf(stream, "%s%.*s\n", line == what->message ? "" : "    ", (int)length, line);
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
}

static void print_recent(FILE *stream, const outcome *result, const image *code) {
    code_place before = {0};
    (void)fputs("\nLast retirements:\n", stream);
    for (size_t i = 0; i < result->recent_count; i++) {
        const jem_retirement *retirement = &result->recent[i];
        code_place place;
        if (code != NULL && image_locate(code, retirement->pc, &place) &&
            (place.start != before.start || (place.java && place.line != before.line))) {
            char *text = describe_place(code, retirement->pc);
            (void)fprintf(stream, "  %s\n", text);
            free(text);
            before = place;
        }
        (void)fputs(retirement->cycle == result->findings[0].cycle ? "  >" : "   ", stream);
        print_retirement(stream, retirement);
        (void)fputc('\n', stream);
    }
}

void print_failure(FILE *stream, const outcome *result, const image *code) {
    const finding *first = &result->findings[0];
    if (result->status == STATUS_GUEST_FAILED || result->status == STATUS_BAD_INPUT ||
        strcmp(first->checker, "max-pause") == 0 ||
        strcmp(first->checker, "min-utilization") == 0) {
        (void)fprintf(stream, "jemsim: %s\n", first->message);
        return;
    }
    char *place = describe_place(code, first->pc);
    if (result->status == STATUS_LIMIT) {
        (void)fprintf(stream, "jemsim: %s, in %s\n", first->message, place);
    } else {
        (void)fprintf(stream, "jemsim: FAILED at cycle %s, in %s\n", with_commas(first->cycle).text,
                      place);
        for (size_t i = 0; i < result->finding_count; i++) {
            print_finding(stream, &result->findings[i]);
        }
        if (result->recent_count > 0) {
            print_recent(stream, result, code);
        }
    }
    free(place);
}

void print_debug_hint(FILE *stream, const run_spec *spec, const char *words,
                      const outcome *result) {
    /* Without the core, the model cannot know what the user's devices read as. */
    if (result->status != STATUS_BUG_FOUND || spec->machine.devices.count > 0) {
        return;
    }
    /* The counters end with the instruction that showed the fault, unless that never retired. */
    const jem_counters *counters = &result->counters;
    uint64_t shown_in = result->findings[result->hidden_for > 0].cycle;
    uint64_t before = counters->retired - (counters->cycles > shown_in) - result->hidden_for;
    char *own = shell_quote(own_name());
    (void)fprintf(stream, "To debug: %s debug --stop-after %" PRIu64 " %s\n", own, before, words);
    if (spec->checks.untimed) {
        (void)fputs("The model keeps its own time there, so interrupts may come elsewhere.\n",
                    stream);
    }
    free(own);
}

static json_t *failure_to_json(const outcome *result, const image *code, const char *waves) {
    if (result->finding_count == 0) {
        return json_null();
    }
    const finding *first = &result->findings[0];
    json_t *checkers = json_array();
    for (size_t i = 0; i < result->finding_count; i++) {
        (void)json_array_append_new(checkers, json_text(result->findings[i].checker));
    }
    char *place = describe_place(code, first->pc);
    json_t *failure =
        json_pack("{ss sI so so sI so sb so}", "checker", first->checker, "cycle",
                  (json_int_t)first->cycle, "message", json_text(first->message), "waves",
                  json_text(waves), "pc", (json_int_t)first->pc, "place", json_text(place),
                  "timing_only", first->timing_only, "checkers", checkers);
    free(place);
    return failure;
}

static json_t *pauses_to_json(const run_spec *spec, const outcome *result) {
    const pause_log *log = &result->pauses;
    size_t forced = 0;
    for (size_t i = 0; i < log->count; i++) {
        forced += log->pauses[i].forced;
    }
    json_t *pauses = json_object();
    json_put_count(pauses, "count", log->count);
    json_put_count(pauses, "max_cycles", log->max_cycles);
    double mean = log->count > 0 ? (double)log->total_cycles / (double)log->count : 0;
    json_put(pauses, "mean_cycles", json_real(mean));
    json_put_count(pauses, "total_cycles", log->total_cycles);
    json_put_count(pauses, "forced", forced);
    json_put_count(pauses, "behind", count_behind(spec, result, &(worst_window){0}));
    json_put(pauses, "least_utilization", json_real(usual_utilization(spec, result)));
    json_put_count(pauses, "whole_heap_collections", log->whole_cycles);
    json_put_count(pauses, "incremental_collections", log->incremental_cycles);
    return pauses;
}

static void put_collector(json_t *root, const run_spec *spec, bool is_java) {
    const heap_spec *heap = &spec->program.heap;
    bool has_windows =
        is_java && find_collector(spec->machine.firmware, heap->gc)->least_windows != 0;
    json_put(root, "gc", json_text(is_java ? heap->gc : NULL));
    json_put(root, "heap_bytes", is_java ? json_integer((json_int_t)heap->bytes) : json_null());
    json_put(root, "window_bytes",
             has_windows ? json_integer((json_int_t)heap->window_bytes) : json_null());
}

static void put_memory(json_t *root, const memory_spec *memory, const cache_log *log) {
    json_put(root, "memory", json_text(memory_name(memory->is_cached)));
    if (!memory->is_cached) {
        return;
    }
    json_t *caches =
        json_put(root, "caches", log->is_kept ? cache_log_to_json(log) : json_object());
    json_put_count(caches, "icache_bytes", memory->icache_bytes);
    json_put_count(caches, "dcache_bytes", memory->dcache_bytes);
    json_put_count(caches, "line_bytes", memory->line_bytes);
    json_put_count(caches, "first_word_cycles", memory->first_word_cycles);
    json_put_count(caches, "next_word_cycles", memory->next_word_cycles);
}

json_t *outcome_to_json(const run_spec *spec, const outcome *result, const image *code,
                        const char *waves) {
    const jem_counters *counters = &result->counters;
    json_t *root = json_object();
    json_put_count(root, "schema", RUN_SCHEMA);
    json_put(root, "status", json_text(status_name(result->status)));
    json_put_count(root, "exit_status", result->status);
    json_put(root, "guest_status", json_integer((int32_t)result->guest_status));
    json_put(root, "program", json_text(spec->program.name));
    json_put(root, "engine", json_text(engine_name(spec->machine.engine)));
    put_collector(root, spec, is_java_image(code) && !result->heap_is_unknown);
    json_put_number(root, "mhz", spec->machine.mhz);
    put_memory(root, &spec->machine.memory, &result->caches);
    json_put_count(root, "cycles", counters->cycles);
    json_put_count(root, "retired", counters->retired);
    json_put(root, "host_seconds", json_real(result->host_seconds));
    json_t *bytecodes = json_put(root, "bytecodes", json_object());
    json_put_count(bytecodes, "hardware", counters->hardware_bytecodes);
    json_put_count(bytecodes, "trapped", counters->trapped_bytecodes);
    json_t *barrier = json_put(root, "barrier", json_object());
    json_put_count(barrier, "stores", counters->barrier_stores);
    json_put_count(barrier, "traps", counters->barrier_traps);
    json_put_count(barrier, "cycles", counters->barrier_cycles);
    json_put(root, "pauses", pauses_to_json(spec, result));
    json_put(root, "failure", failure_to_json(result, code, waves));
    return root;
}
