#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/pauses/baseline.h"
#include "cosim/campaigns/pauses/case_plan.h"
#include "cosim/campaigns/pauses/csv.h"
#include "cosim/campaigns/pauses/html.h"
#include "cosim/campaigns/pauses/plots.h"
#include "cosim/campaigns/pauses/tables.h"

enum { HTML_FILE, CSV_FILE, JSON_FILE, RESULT_FILES };

static const char *const file_names[RESULT_FILES] = {"report.html", "pauses.csv", "pauses.json"};

typedef struct comparison {
    case_plan plan;
    char *folder; /* scratch */
    measurement *cases;
    size_t finished;
} comparison;

static char *stem_of(const comparison *self, size_t index) {
    return format_text("%s/%zu", self->folder, index);
}

/* Planning has shown the linker's warnings once, so what a worker says is shown only if it dies. */
static int work(size_t index, void *context) {
    const comparison *self = context;
    char *stem = stem_of(self, index);
    if (freopen(stem, "w", stderr) == NULL) {
        return STATUS_BAD_INPUT;
    }
    measure_case(&self->plan.runs[index], stem);
    free(stem);
    return STATUS_PASSED;
}

static void collect(size_t index, int status, void *context) {
    comparison *self = context;
    char *stem = stem_of(self, index);
    if (status != STATUS_PASSED) {
        const char *said = is_file(stem) ? read_file(stem, NULL) : "";
        (void)fputs(said, stderr);
        if (status == STATUS_BAD_INPUT && *said == '\0') {
            die("%s: cannot write; is the disk full?", self->folder);
        }
        die("this case %s: %s", status > 128 ? "was killed" : "could not run",
            options_to_shell(&self->plan.runs[index], FOR_RUN, "run", NULL));
    }
    self->cases[index] = load_measurement(stem);
    const json_t *record = self->cases[index].record;
    char *name = describe_case(record);
    note_progress(++self->finished, self->plan.count, name, json_get_text(record, "status"),
                  record_figure(record, NULL, "host_seconds"));
    free(name);
    free(stem);
}

static json_t *measure_all(const options *given, comparison *self) {
    size_t count = self->plan.count;
    unsigned jobs = options_jobs(given);
    note("measuring %zu case%s, %u at a time", count, count == 1 ? "" : "s", jobs);
    self->folder = scratch_folder();
    self->cases = allocate(count * sizeof *self->cases);
    run_workers(&(worker_plan){count, jobs, work, collect, self});
    relate_measurements(self->cases, count);

    json_t *results = json_object();
    char *command = options_to_shell(given, FOR_PAUSES, "pauses", NULL);
    json_put_count(results, "schema", PAUSES_SCHEMA);
    json_put(results, "command", json_text(command));
    json_put_count(results, "mhz", given->mhz);
    json_t *records = json_put(results, "cases", json_array());
    for (size_t i = 0; i < count; i++) {
        (void)json_array_append(records, self->cases[i].record);
    }
    free(command);
    return results;
}

static void print_tables(const json_t *records, const json_t *baseline) {
    grid_print_text(table_of_pauses(records), stdout);
    grid_print_text(table_of_throughput(records), stdout);
    grid_print_text(table_of_accounts(records, false), stdout);
    grid_print_text(table_of_longest_pauses(records), stdout);
    grid_print_text(table_of_notes(records), stdout);
    if (baseline != NULL) {
        grid_print_text(table_of_changes(records, baseline), stdout);
    }
}

/* No file replaces an earlier one until all three are whole. */
static void write_files(const string_list *paths, const comparison *self, const json_t *results,
                        const json_t *baseline) {
    output_file files[RESULT_FILES];
    for (size_t i = 0; i < RESULT_FILES; i++) {
        files[i] = output_open(paths->items[i]);
    }
    print_pauses_html(files[HTML_FILE].stream, results, self->cases, baseline);
    print_pauses_csv(files[CSV_FILE].stream, self->cases, self->plan.count);
    json_print(files[JSON_FILE].stream, results);
    output_commit_all(files, RESULT_FILES);
}

/* A bug outranks a limit, and a limit a guest that failed. */
static exit_status worst_status(const json_t *records) {
    exit_status worst = STATUS_PASSED;
    for (size_t i = 0; i < json_array_size(records) && worst != STATUS_BUG_FOUND; i++) {
        exit_status status = (exit_status)json_get_count(json_array_get(records, i), "exit_status");
        worst = status > worst || status == STATUS_BUG_FOUND ? status : worst;
    }
    return worst;
}

exit_status command_pauses(const options *given) {
    refuse_rtl_options_on_model(given);
    require_gnuplot();
    require_writable(given->json);
    json_t *baseline = baseline_read(given->baseline);
    comparison self = {.plan = plan_cases(given)};
    string_list paths = {0};
    for (size_t i = 0; i < RESULT_FILES; i++) {
        list_add(&paths, "%s/%s", given->out, file_names[i]);
        require_writable(paths.items[i]);
    }
    if (given->engine != USE_MODEL) {
        (void)load_rtl(given);
    }
    json_t *results = measure_all(given, &self);
    const json_t *records = json_object_get(results, "cases");
    /* The files come first, since a closed pipe ends the process. */
    write_files(&paths, &self, results, baseline);
    if (given->json != NULL) {
        json_write(given->json, results);
    }
    print_tables(records, baseline);
    printf("Times are at %u MHz. Wrote %s, %s and %s.\n", (unsigned)given->mhz,
           paths.items[HTML_FILE], file_names[CSV_FILE], file_names[JSON_FILE]);
    list_free(&paths);
    return worst_status(records);
}
