#include "measurement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/run/machines.h"
#include "cosim/run/report.h"
#include "cosim/run/simulation.h"
#include "cosim/run/utilization.h"
#include "pause_limit.h"
#include "profiler.h"
#include "statistics.h"

static json_t *phases_to_json(const uint64_t *phase_cycles) {
    json_t *phases = json_object();
    for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        json_put_count(phases, gc_phase_name(phase), phase_cycles[phase]);
    }
    return phases;
}

static json_t *accounts_to_json(const profile *spent, const outcome *result) {
    json_t *accounts = json_object();
    for (account each = 0; each < ACCOUNT_LIMIT; each++) {
        json_put_count(accounts, account_name(each), spent->accounts[each]);
    }
    uint64_t phase_cycles[GC_PHASE_LIMIT] = {0};
    for (size_t i = 0; i < result->pauses.count; i++) {
        for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
            phase_cycles[phase] += result->pauses.pauses[i].phase_cycles[phase];
        }
    }
    (void)json_object_update_new(accounts, phases_to_json(phase_cycles));
    return accounts;
}

static json_t *pause_to_json(const pause_profile *spent, const pause_log *log) {
    if (spent->number == 0) {
        return json_null();
    }
    const gc_pause *pause = &log->pauses[spent->number - 1];
    json_t *root = json_object();
    json_put_count(root, "number", spent->number);
    json_put_count(root, "start_cycle", pause->start);
    json_put_count(root, "cycles", pause->cycles);
    json_put(root, "cause", json_text(gc_cause_name(pause->cause)));
    json_put(root, "state", json_text(gc_state_name(pause->state)));
    json_put(root, "forced", json_boolean(pause->forced));
    json_put(root, "exhausted", json_boolean(pause->exhausted));
    json_put(root, "phases", phases_to_json(pause->phase_cycles));
    json_t *functions = json_put(root, "functions", json_array());
    for (size_t i = 0; i < spent->hottest_count; i++) {
        json_t *function = json_pack("{so sI}", "name", json_text(spent->hottest[i].name), "cycles",
                                     (json_int_t)spent->hottest[i].cycles);
        (void)json_array_append_new(functions, function);
    }
    return root;
}

/* From 0.01 ms up to the whole run, at the same round numbers in every decade. */
static json_t *utilization_to_json(const run_spec *run, const outcome *result) {
    static const uint64_t steps_us[] = {10, 15, 20, 30, 40, 50, 70};
    uint64_t total = result->counters.cycles;
    json_t *points = json_array();
    uint64_t window = 0;
    for (uint64_t i = 0, decade = 1; window < total; i++) {
        decade *= i > 0 && i % COUNT_OF(steps_us) == 0 ? 10 : 1;
        window = (uint64_t)ceil(
            (double)(steps_us[i % COUNT_OF(steps_us)] * decade) * run->machine.mhz - 1e-6);
        window = window < total ? window : total;
        json_t *point = json_pack("{sI sf sf}", "window_cycles", (json_int_t)window, "window_ms",
                                  cycles_in_ms((double)window, run->machine.mhz), "minimum",
                                  minimum_utilization(&result->pauses, total, window).utilization);
        (void)json_array_append_new(points, point);
    }
    return points;
}

static void add_pause_figures(json_t *record, const run_spec *run, const pause_log *log) {
    size_t explicit = 0;
    size_t exhausted = 0;
    uint32_t live_bytes = 0;
    for (const gc_pause *pause = log->pauses; pause != log->pauses + log->count; pause++) {
        explicit += pause->cause == GC_CAUSE_EXPLICIT;
        exhausted += pause->cause != GC_CAUSE_EXPLICIT && !pause_is_ordinary(pause);
        live_bytes = pause->live_bytes > live_bytes ? pause->live_bytes : live_bytes;
    }
    json_t *pauses = json_object_get(record, "pauses");
    pause_percentiles percentiles = find_percentiles(log);
    json_put(pauses, "median_cycles", json_real(percentiles.median));
    json_put_count(pauses, "p99_cycles", percentiles.p99);
    static const char *const figures[][2] = {{"mean_cycles", "mean_ms"},
                                             {"median_cycles", "median_ms"},
                                             {"p99_cycles", "p99_ms"},
                                             {"max_cycles", "max_ms"}};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        double cycles = record_figure(record, "pauses", figures[i][0]);
        json_put(pauses, figures[i][1], json_real(cycles_in_ms(cycles, run->machine.mhz)));
    }
    json_put_count(pauses, "system_gc", explicit);
    json_put_count(pauses, "exhausted", exhausted);
    json_put_count(record, "peak_live_bytes", live_bytes);
}

/* The last line of the guest's standard error that reports an uncaught exception. */
typedef struct exception_watch {
    char line[FINDING_BYTES];
    size_t length;
    char found[FINDING_BYTES];
} exception_watch;

static ssize_t watch_for_exception(void *cookie, const char *bytes, size_t count) {
    exception_watch *self = cookie;
    for (const char *at = bytes; at != bytes + count; at++) {
        if (*at != '\n') {
            self->line[self->length] = *at;
            self->length += self->length + 1 < sizeof self->line;
            continue;
        }
        self->line[self->length] = '\0';
        self->length = 0;
        if (strstr(self->line, "Exception in thread ") != NULL) {
            memcpy(self->found, self->line, sizeof self->found);
        }
    }
    return (ssize_t)count;
}

static void add_failure_details(json_t *record, const outcome *result, const char *exception) {
    bool failed = result->status == STATUS_GUEST_FAILED;
    json_put(record, "out_of_memory",
             json_boolean(failed && strstr(exception, "java.lang.OutOfMemoryError") != NULL));
    if (failed && *exception != '\0') {
        json_put(json_object_get(record, "failure"), "exception", json_text(exception));
    }
}

static char *path_of(const char *stem, const char *kind) {
    return format_text("%s.%s", stem, kind);
}

static void save(const char *stem, const json_t *record, const pause_log *log) {
    char *path = path_of(stem, "pauses");
    write_file(path, log->pauses, log->count * sizeof *log->pauses);
    free(path);
    path = path_of(stem, "json");
    json_write(path, record);
    free(path);
}

void measure_case(const run_spec *run, const char *command, const char *stem) {
    exception_watch exception = {0};
    FILE *guest_err =
        fopencookie(&exception, "w", (cookie_io_functions_t){.write = watch_for_exception});
    if (guest_err == NULL) {
        die("the host is out of memory");
    }
    program loaded = program_load(&run->program, &run->machine);
    outcome result;
    jem_config config = machine_config(&run->machine, &loaded);
    checker recorder = profiler_create(&config, &loaded, run->machine.mhz, &result.pauses);
    model_follower follower = profiler_on_model(&recorder);
    simulation_plan plan = {run, &loaded, .guest_err = guest_err};
    if (run->machine.engine == USE_MODEL && !run->checks.oracle) {
        plan.follower = &follower;
    } else {
        plan.extra = &recorder;
        plan.extra_count = 1;
    }
    simulate(&plan, &result);
    (void)fclose(guest_err);
    profile spent = profiler_result(&recorder);
    bool complete = result.status == STATUS_PASSED;
    apply_pause_limit(run, &result);

    json_t *record = outcome_to_json(run, &result, loaded.image, NULL);
    json_put(record, "command", json_text(command));
    json_put_count(record, "max_pause_cycles",
                   duration_in_cycles(run->checks.max_pause, run->machine.mhz));
    json_put(record, "complete", json_boolean(complete));
    add_failure_details(record, &result, exception.found);
    add_pause_figures(record, run, &result.pauses);
    json_put(record, "accounts", accounts_to_json(&spent, &result));
    json_put(record, "longest_pause", pause_to_json(&spent.longest, &result.pauses));
    json_put(record, "longest_ordinary_pause",
             pause_to_json(&spent.longest_ordinary, &result.pauses));
    json_put(record, "utilization", utilization_to_json(run, &result));
    json_put(record, "strict_utilization", json_real(spent.strict_utilization));
    save(stem, record, &result.pauses);

    json_decref(record);
    recorder.destroy(recorder.self);
    outcome_free(&result);
    program_free(&loaded);
}

/* The record is written last. */
bool has_measurement(const char *stem) {
    char *path = path_of(stem, "json");
    bool whole = is_file(path);
    free(path);
    return whole;
}

measurement load_measurement(const char *stem) {
    char *path = path_of(stem, "json");
    measurement loaded = {.record = json_read(path, RUN_SCHEMA)};
    free(path);
    path = path_of(stem, "pauses");
    size_t bytes = 0;
    loaded.log.pauses = (gc_pause *)read_file(path, &bytes);
    loaded.log.count = bytes / sizeof(gc_pause);
    free(path);
    return loaded;
}

void relate_measurements(const measurement *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        json_t *record = cases[i].record;
        uint64_t slowest = 0;
        uint64_t live_bytes = 0;
        for (size_t j = 0; j < count; j++) {
            const json_t *other = cases[j].record;
            if (!is_same_program(record, other)) {
                continue;
            }
            uint64_t live = json_get_count(other, "peak_live_bytes");
            live_bytes = live > live_bytes ? live : live_bytes;
            if (is_complete(other) && is_cached(other) == is_cached(record) &&
                json_get_count(other, "cycles") > slowest &&
                json_get_count(other, "heap_bytes") == json_get_count(record, "heap_bytes")) {
                slowest = json_get_count(other, "cycles");
            }
        }
        json_put_count(record, "program_peak_live_bytes", live_bytes);
        json_put(record, "relative_cycles",
                 is_complete(record)
                     ? json_real(record_figure(record, NULL, "cycles") / (double)slowest)
                     : json_null());
    }
}

char *describe_setting(const json_t *record) {
    const char *memory = is_cached(record) ? " cached" : "";
    if (*json_get_text(record, "gc") == '\0') {
        return format_text("bare%s", memory);
    }
    char *heap = format_size(json_get_count(record, "heap_bytes"));
    uint64_t window_bytes = json_get_count(record, "window_bytes");
    char *window = format_size(window_bytes);
    char *text = format_text("%s %s%s%s%s", json_get_text(record, "gc"), heap,
                             window_bytes != 0 ? " " : "", window_bytes != 0 ? window : "", memory);
    free(window);
    free(heap);
    return text;
}

char *describe_case(const json_t *record) {
    char *setting = describe_setting(record);
    char *text = format_text("%s %s", json_get_text(record, "program"), setting);
    free(setting);
    return text;
}

bool is_same_program(const json_t *record, const json_t *other) {
    return strcmp(json_get_text(record, "program"), json_get_text(other, "program")) == 0;
}

bool is_cached(const json_t *record) {
    return json_object_get(record, "caches") != NULL;
}

bool is_complete(const json_t *record) {
    return json_is_true(json_object_get(record, "complete"));
}

double record_figure(const json_t *record, const char *group, const char *key) {
    return json_number_value(
        json_object_get(group != NULL ? json_object_get(record, group) : record, key));
}
