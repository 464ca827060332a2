/* The matrix of known faults against checkers. */
#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/regress/detection.h"
#include "cosim/inputs/builds/collectors.h"
#include "cosim/inputs/builds/faults.h"
#include "cosim/run/machines.h"
#include "cosim/support/json.h"
#include "specs.h"

enum { FAULTS_SCHEMA = 1, PATIENCE_CYCLES = 12000000 };

/* Row 0 is the control, with no fault: a checker that objects to everything proves nothing. */
typedef struct matrix {
    const options *given;
    case_list cases;
    const fault **faults;
    detection_log *results;
    size_t rows;
    size_t finished;
    string_list columns;
} matrix;

static const char *row_name(const matrix *self, size_t row) {
    return self->faults[row] != NULL ? self->faults[row]->name : "(no fault)";
}

static bool must_pass(const matrix *self, size_t row) {
    const fault *injected = self->faults[row];
    return injected == NULL || (injected->kind == FAULT_TIMING && self->given->run.checks.untimed);
}

/* RTL that stops the simulator has crashed, and no checker has caught it. */
static bool is_caught(const detection_log *result) {
    return result->count > (detection_by(result, "simulator") != NULL ? 1U : 0U);
}

static bool is_as_it_must_be(const matrix *self, size_t row) {
    const detection_log *result = &self->results[row];
    return must_pass(self, row) ? result->count == 0 && *result->symptom == '\0'
                                : is_caught(result);
}

static const char *verdict_of(const matrix *self, size_t row) {
    if (must_pass(self, row)) {
        return is_as_it_must_be(self, row) ? "passes" : "FALSE ALARM";
    }
    return is_as_it_must_be(self, row) ? "caught" : "ESCAPED";
}

/* Stimuli run no firmware. And for what must pass, the workloads are `jemsim regress`'s job. */
static int try_fault(size_t row, void *reply, void *context) {
    const matrix *self = context;
    const fault *injected = self->faults[row];
    detection_plan plan = {.cases = &self->cases,
                           .fault = injected != NULL ? injected->name : NULL,
                           .with_stimuli = injected == NULL || injected->kind != FAULT_FIRMWARE,
                           .with_workloads = !must_pass(self, row),
                           .patience = PATIENCE_CYCLES};
    if (injected != NULL && fault_is_in_system(injected)) {
        plan.memory = small_caches();
    }
    plan.rtl = load_rtl(&(machine_spec){
        .rtl = self->given->run.machine.rtl, .fault = plan.fault, .memory = plan.memory});
    detect(&plan, reply);
    return STATUS_PASSED;
}

static bool take_row(size_t row, int status, const void *reply, void *context) {
    matrix *self = context;
    if (status != STATUS_PASSED) {
        die("could not try %s", row_name(self, row));
    }
    self->results[row] = *(const detection_log *)reply;
    (void)fprintf(stderr, "[%2zu/%zu] %-32s %s\n", ++self->finished, self->rows,
                  row_name(self, row), verdict_of(self, row));
    return true;
}

/* A firmware fault costs a build for each collector that it meets. */
static void put_default_collector_first(case_list *cases) {
    size_t placed = 0;
    for (size_t i = 0; i < cases->count; i++) {
        regress_case each = cases->items[i];
        if (strcmp(each.run.program.heap.gc, MC2_COLLECTOR) == 0) {
            memmove(cases->items + placed + 1, cases->items + placed, (i - placed) * sizeof each);
            cases->items[placed++] = each;
        }
    }
}

static void choose_rows(matrix *self) {
    const string_list *named = &self->given->operands;
    size_t count = 0;
    const fault *catalogue = fault_list(&count);
    self->rows = 1 + (named->count > 0 ? named->count : count);
    self->faults = allocate(self->rows * sizeof(const fault *));
    for (size_t i = 0; i + 1 < self->rows; i++) {
        self->faults[i + 1] = named->count > 0 ? fault_find(named->items[i]) : &catalogue[i];
    }
}

static void add_column(matrix *self, const char *checker_name) {
    for (size_t i = 0; i < self->columns.count; i++) {
        if (strcmp(self->columns.items[i], checker_name) == 0) {
            return;
        }
    }
    list_add(&self->columns, "%s", checker_name);
}

static void choose_columns(matrix *self) {
    add_column(self, "lock-step");
    add_column(self, "barrier-monitor");
    for (size_t row = 0; row < self->rows; row++) {
        for (size_t i = 0; i < self->results[row].count; i++) {
            add_column(self, self->results[row].detections[i].checker);
        }
    }
}

static int column_width(const char *checker_name) {
    enum { WIDEST_NUMBER = 11 };
    return strlen(checker_name) > WIDEST_NUMBER ? (int)strlen(checker_name) : WIDEST_NUMBER;
}

static void print_row(const matrix *self, size_t row, int name_width) {
    const detection_log *result = &self->results[row];
    printf("%-*s", name_width, row_name(self, row));
    for (size_t i = 0; i < self->columns.count; i++) {
        const detection *seen = detection_by(result, self->columns.items[i]);
        printf("  %*s", column_width(self->columns.items[i]),
               seen != NULL ? with_commas(seen->cycles).text : "-");
    }
    printf("  %s", verdict_of(self, row));
    if (result->count > 0) {
        printf(" in %s", self->cases.items[result->detections[0].case_index].name);
    } else if (*result->symptom != '\0') {
        printf(", with %s", strcmp(result->symptom, "limit") == 0 ? "a case that never ended"
                                                                  : "a guest that failed");
    }
    printf("\n");
}

static void print_matrix(const matrix *self) {
    int name_width = 0;
    for (size_t row = 0; row < self->rows; row++) {
        int length = (int)strlen(row_name(self, row));
        name_width = length > name_width ? length : name_width;
    }
    printf("%-*s", name_width, "fault");
    for (size_t i = 0; i < self->columns.count; i++) {
        printf("  %*s", column_width(self->columns.items[i]), self->columns.items[i]);
    }
    printf("  verdict\n");
    for (size_t row = 0; row < self->rows; row++) {
        print_row(self, row, name_width);
    }
    printf(
        "\nEach number is the cycles, over all the cases so far, until that checker objected.\n");
}

static json_t *row_to_json(const matrix *self, size_t row) {
    json_t *entry = json_object();
    json_put(entry, "fault", json_text(row > 0 ? row_name(self, row) : NULL));
    json_put(entry, "caught", json_boolean(is_caught(&self->results[row])));
    json_put(entry, "must_pass", json_boolean(must_pass(self, row)));
    json_t *checkers = json_put(entry, "checkers", json_object());
    for (size_t i = 0; i < self->results[row].count; i++) {
        const detection *seen = &self->results[row].detections[i];
        json_t *cell = json_put(checkers, seen->checker, json_object());
        json_put_count(cell, "cycles", seen->cycles);
        json_put(cell, "case", json_text(self->cases.items[seen->case_index].name));
        json_put(cell, "message", json_text(seen->headline));
    }
    return entry;
}

static void write_matrix(const matrix *self) {
    json_t *root = json_object();
    json_put_count(root, "schema", FAULTS_SCHEMA);
    json_t *rows = json_put(root, "faults", json_array());
    for (size_t row = 0; row < self->rows; row++) {
        (void)json_array_append_new(rows, row_to_json(self, row));
    }
    json_write(self->given->json, root);
    json_decref(root);
}

static exit_status sum_up(const matrix *self) {
    size_t caught = 0;
    size_t escaped = 0;
    size_t false_alarms = 0;
    for (size_t row = 0; row < self->rows; row++) {
        bool right = is_as_it_must_be(self, row);
        caught += right && !must_pass(self, row);
        escaped += !right && !must_pass(self, row);
        false_alarms += !right && must_pass(self, row);
    }
    printf("%zu caught, %zu escaped, %zu false alarm%s\n", caught, escaped, false_alarms,
           false_alarms == 1 ? "" : "s");
    return escaped + false_alarms == 0 ? STATUS_PASSED : STATUS_BUG_FOUND;
}

exit_status command_faults(const options *given) {
    require_writable(given->json);
    suite_spec suite = suite_spec_from(given);
    matrix self = {.given = given, .cases = regression_cases(&suite)};
    put_default_collector_first(&self.cases);
    choose_rows(&self);
    self.results = allocate(self.rows * sizeof *self.results);
    unsigned jobs = options_jobs(given);
    run_workers(&(worker_plan){self.rows, jobs, try_fault, take_row, &self, sizeof *self.results});
    choose_columns(&self);
    if (given->json != NULL) {
        write_matrix(&self);
    }
    print_matrix(&self);
    return sum_up(&self);
}
