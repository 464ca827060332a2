#include "table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/run/report.h"

#define ROW_FORMAT "%-30s %-15s %14s %13s %13s  %s\n"

/* Cases that differ only in their seed share a row. */
typedef struct row {
    const json_t *first;
    const json_t *first_failed;
    size_t count;
    size_t failed;
    size_t not_run;
    uint64_t cycles;
    uint64_t traps;
    uint64_t longest_pause;
} row;

static bool has_failed(const json_t *entry) {
    return !case_has_status(entry, status_name(STATUS_PASSED)) && !case_has_status(entry, NOT_RUN);
}

static bool same_row(const json_t *a, const json_t *b) {
    static const char *const keys[] = {"program", "gc", "variant"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (strcmp(json_get_text(a, keys[i]), json_get_text(b, keys[i])) != 0) {
            return false;
        }
    }
    return true;
}

static void add_to_row(row *self, const json_t *entry) {
    uint64_t pause = json_get_count(json_object_get(entry, "pauses"), "max_cycles");
    self->count++;
    self->not_run += case_has_status(entry, NOT_RUN);
    if (has_failed(entry) && self->failed++ == 0) {
        self->first_failed = entry;
    }
    self->cycles += json_get_count(entry, "cycles");
    self->traps += json_get_count(json_object_get(entry, "barrier"), "traps");
    self->longest_pause = pause > self->longest_pause ? pause : self->longest_pause;
}

static char *verdict_of(const row *self) {
    if (self->failed > 0) {
        const json_t *failure = json_object_get(self->first_failed, "failure");
        const char *cause = json_is_true(json_object_get(failure, "timing_only"))
                                ? "timing difference"
                                : json_get_text(failure, "checker");
        return self->count == 1 ? format_text("FAIL: %s", cause)
                                : format_text("FAIL (%zu): %s", self->failed, cause);
    }
    if (self->not_run > 0) {
        return self->count == 1 ? format_text("NOT RUN")
                                : format_text("NOT RUN (%zu)", self->not_run);
    }
    return format_text("pass");
}

static void print_row(FILE *stream, const row *self) {
    const char *program_name = json_get_text(self->first, "program");
    const char *variant = json_get_text(self->first, "variant");
    const char *gc = json_get_text(self->first, "gc");
    char *name = self->count > 1    ? format_text("%s (%zu seeds)", program_name, self->count)
                 : *variant != '\0' ? format_text("%s (%s)", program_name, variant)
                                    : format_text("%s", program_name);
    char *verdict = verdict_of(self);
    (void)fprintf(stream, ROW_FORMAT, name, *gc != '\0' ? gc : "-", with_commas(self->cycles).text,
                  with_commas(self->traps).text,
                  self->longest_pause > 0 ? with_commas(self->longest_pause).text : "-", verdict);
    free(verdict);
    free(name);
}

static void print_table(FILE *stream, const json_t *cases) {
    (void)fprintf(stream, ROW_FORMAT, "workload", "collector", "cycles", "barrier traps",
                  "longest pause", "verdict");
    row *rows = allocate((json_array_size(cases) + 1) * sizeof *rows);
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        row *own = rows;
        while (own->first != NULL && !same_row(own->first, entry)) {
            own++;
        }
        own->first = own->first != NULL ? own->first : entry;
        add_to_row(own, entry);
    }
    for (const row *each = rows; each->first != NULL; each++) {
        print_row(stream, each);
    }
    free(rows);
}

static void print_failures(FILE *stream, const json_t *cases) {
    enum { MOST_LISTED = 10 };
    const json_t *first = NULL;
    size_t failed = 0;
    size_t timing_only = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        const json_t *failure = json_object_get(entry, "failure");
        if (!has_failed(entry)) {
            continue;
        }
        first = first != NULL ? first : entry;
        timing_only += json_is_true(json_object_get(failure, "timing_only"));
        if (failed++ < MOST_LISTED) {
            const char *message = json_get_text(failure, "message");
            (void)fprintf(stream, "\n%s: %s: %.*s\n  see %s\n  run %s\n",
                          json_get_text(entry, "name"), json_get_text(failure, "checker"),
                          (int)strcspn(message, "\n"), message, json_get_text(failure, "folder"),
                          json_get_text(failure, "command"));
        }
    }
    if (failed > MOST_LISTED) {
        (void)fprintf(stream, "\n%zu more failed, each with such a folder.\n",
                      failed - MOST_LISTED);
    }
    if (first != NULL) {
        (void)fprintf(stream, "\nThe first failure, %s, in full:\n\n%s",
                      json_get_text(first, "name"),
                      json_get_text(json_object_get(first, "failure"), "report"));
    }
    if (failed > 0 && timing_only == failed) {
        (void)fputs("\nEvery failure is a timing difference. If the RTL's timing was changed on "
                    "purpose,\ncheck all else with --untimed.\n",
                    stream);
    }
}

static void print_missing(FILE *stream, const json_t *cases) {
    json_t *counts = json_object();
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        const char *reason = json_get_text(entry, "reason");
        if (case_has_status(entry, NOT_RUN)) {
            json_put_count(counts, reason, json_get_count(counts, reason) + 1);
        }
    }
    const char *reason = NULL;
    json_t *count = NULL;
    json_object_foreach(counts, reason, count) {
        (void)fprintf(stream, "\nNot run, since %s: %lld cases", reason, json_integer_value(count));
    }
    if (json_object_size(counts) > 0) {
        (void)fputs("\nTo run only those, repeat the command with --resume.\n", stream);
    }
    json_decref(counts);
}

void print_results(FILE *stream, const json_t *results) {
    const json_t *cases = json_object_get(results, "cases");
    print_table(stream, cases);
    print_failures(stream, cases);
    print_missing(stream, cases);
    (void)fprintf(stream, "\n%" PRIu64 " passed, %" PRIu64 " failed",
                  json_get_count(results, "passed"), json_get_count(results, "failed"));
    if (json_get_count(results, "not_run") > 0) {
        (void)fprintf(stream, ", %" PRIu64 " not run", json_get_count(results, "not_run"));
    }
    const json_t *coverage = json_object_get(results, "coverage");
    if (json_is_object(coverage)) {
        (void)fprintf(stream, "; functional coverage %s of %s bins",
                      with_commas(json_get_count(coverage, "hit")).text,
                      with_commas(json_get_count(coverage, "bins")).text);
    }
    (void)fputc('\n', stream);
}
