#include "commands.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/pauses/baseline.h"
#include "cosim/campaigns/pauses/cache_tables.h"
#include "cosim/campaigns/pauses/comparison.h"
#include "cosim/campaigns/pauses/csv.h"
#include "cosim/campaigns/pauses/html.h"
#include "cosim/campaigns/pauses/tables.h"
#include "cosim/inputs/builds/collectors.h"
#include "cosim/run/machines.h"
#include "cosim/support/out_folder.h"
#include "specs.h"

enum { HTML_FILE, CSV_FILE, JSON_FILE, RESULT_FILES };

static const char *const file_names[RESULT_FILES] = {"report.html", "pauses.csv", "pauses.json"};

/* The cases of the 2005 NTNU thesis on MC², table 8.1, with kxml at 500k, which it could not run.
 */
static const char thesis_programs[] = "chess,regex,kxml";
static const char thesis_collectors[] = MC2_COLLECTOR "," BASELINE_COLLECTOR;
static const char thesis_heaps[] = "500k,1m";
static const char thesis_windows[] = "8k,16k";

/* One option of `run`, and the values that the comparison gives it in turn. */
typedef struct axis {
    const char *option;
    string_list values; /* none for its default alone */
} axis;

static axis axis_of(const options *given, const char *option, const char *typed,
                    const char *in_thesis) {
    const char *text = typed == NULL && given->operands.count == 0 ? in_thesis : typed;
    axis self = {option, list_split(text != NULL ? text : "", ",")};
    for (size_t i = 0; i < self.values.count; i++) {
        if (*g_strstrip(self.values.items[i]) == '\0') {
            die("%s %s: the list has an empty item", option, text);
        }
    }
    return self;
}

static axis collector_axis(const options *given) {
    axis self = axis_of(given, "--gc", given->gc_list, thesis_collectors);
    if (self.values.count == 0 || strcmp(self.values.items[0], "all") == 0) {
        collector_list all = collectors_in(given->run.machine.firmware);
        list_free(&self.values);
        for (size_t i = 0; i < all.count; i++) {
            list_add(&self.values, "%s", all.items[i].name);
        }
    }
    return self;
}

/* Plans a case for each combination of the axes' values, the last axis changing fastest. */
static void plan_combinations(case_plan *plan, options one, const axis *axes, size_t axis_count) {
    if (axis_count == 0) {
        /* Beside the cached cases, the ideal ones ignore the options of the caches. */
        if (!one.run.machine.memory.is_cached && one.memory_list != NULL &&
            strcasestr(one.memory_list, memory_name(true)) != NULL) {
            one.run.machine.memory = memory_spec_of(NULL);
        }
        run_spec run = run_spec_from(&one);
        plan_case(plan, &run);
        return;
    }
    for (size_t i = 0; i == 0 || i < axes->values.count; i++) {
        if (axes->values.count > 0) {
            options_set(&one, axes->option, axes->values.items[i]);
        }
        plan_combinations(plan, one, axes + 1, axis_count - 1);
    }
}

static case_plan plan_cases(const options *given) {
    const program_spec *typed = &given->run.program;
    if (typed->name == NULL && (typed->main_class != NULL || typed->class_path != NULL)) {
        die("name the program too: its folder, jar or main class");
    }
    const axis axes[] = {
        axis_of(given, "--heap", given->heap_list, thesis_heaps),
        collector_axis(given),
        axis_of(given, "--window", given->window_list, thesis_windows),
        axis_of(given, "--memory", given->memory_list, NULL),
    };
    string_list programs = typed->name != NULL ? given->operands : list_split(thesis_programs, ",");
    case_plan plan = {0};
    for (size_t i = 0; i < programs.count; i++) {
        options one = *given;
        one.command = FOR_RUN;
        one.operands = (string_list){0};
        one.run.program.name = programs.items[i];
        plan_combinations(&plan, one, axes, COUNT_OF(axes));
    }
    return plan;
}

static json_t *results_of(const options *given, const measurement *cases, size_t count) {
    json_t *results = json_object();
    char *command = options_to_shell(given, "pauses");
    json_put_count(results, "schema", PAUSES_SCHEMA);
    json_put(results, "command", json_text(command));
    json_put_number(results, "mhz", given->run.machine.mhz);
    json_t *records = json_put(results, "cases", json_array());
    for (size_t i = 0; i < count; i++) {
        (void)json_array_append(records, cases[i].record);
    }
    free(command);
    return results;
}

static void print_tables(const json_t *records, const json_t *baseline) {
    grid_print_text(table_of_pauses(records), stdout);
    grid_print_text(table_of_throughput(records), stdout);
    grid_print_text(table_of_accounts(records, false), stdout);
    grid_print_text(table_of_memories(records), stdout);
    grid_print_text(table_of_caches(records), stdout);
    grid_print_text(table_of_longest_pauses(records), stdout);
    grid_print_text(table_of_notes(records), stdout);
    if (baseline != NULL) {
        grid_print_text(table_of_changes(records, baseline), stdout);
    }
}

/* No file replaces an earlier one until all three are whole. */
static void write_files(const string_list *paths, const measurement *cases, const json_t *results,
                        const json_t *baseline) {
    output_file files[RESULT_FILES];
    for (size_t i = 0; i < RESULT_FILES; i++) {
        files[i] = output_open(paths->items[i]);
    }
    print_pauses_html(files[HTML_FILE].stream, results, cases, baseline);
    print_pauses_csv(files[CSV_FILE].stream, cases,
                     json_array_size(json_object_get(results, "cases")));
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
    require_writable(given->json);
    json_t *baseline = baseline_read(given->baseline);
    case_plan plan = plan_cases(given);
    char *out = out_claim(given->out, "pauses");
    string_list paths = {0};
    for (size_t i = 0; i < RESULT_FILES; i++) {
        list_add(&paths, "%s/%s", out, file_names[i]);
        require_writable(paths.items[i]);
    }
    for (size_t i = 0; given->run.machine.engine != USE_MODEL && i < plan.count; i++) {
        (void)load_rtl(&plan.runs[i].machine);
    }
    char *finished = format_text("%s/pauses-in-progress", out);
    measurement *cases = measure_all(
        &(comparison_plan){plan, finished, given->resume, options_jobs(given), spell_run});
    json_t *results = results_of(given, cases, plan.count);
    const json_t *records = json_object_get(results, "cases");
    /* The files come first, since a closed pipe ends the process. */
    write_files(&paths, cases, results, baseline);
    if (given->json != NULL) {
        json_write(given->json, results);
    }
    remove_tree(finished);
    print_tables(records, baseline);
    printf("Times are at %g MHz. Wrote %s, %s and %s.\n", given->run.machine.mhz,
           paths.items[HTML_FILE], file_names[CSV_FILE], file_names[JSON_FILE]);
    list_free(&paths);
    free(finished);
    free(out);
    return worst_status(records);
}
