#include "campaign.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/coverage/coverage.h"
#include "cosim/inputs/program/generated.h"
#include "cosim/run/report.h"
#include "cosim/run/shrinking.h"
#include "waves/capture.h"

typedef struct guest_text {
    char *bytes;
    size_t length;
} guest_text;

typedef struct attempt {
    const regress_case *chosen;
    program loaded;
    outcome result;
    guest_text out;
    guest_text err;
} attempt;

/* A finding about the run as a whole stands at its last retirement. */
static finding *fail_run(outcome *result, const char *checker_name) {
    finding *what = &result->findings[result->finding_count++];
    *what = (finding){.checker = checker_name, .cycle = result->counters.cycles - 1};
    what->pc = result->recent_count > 0 ? result->recent[result->recent_count - 1].pc : 0;
    result->status = STATUS_BUG_FOUND;
    result->recent_count = 0;
    return what;
}

static void compare_output(attempt *self) {
    size_t length = 0;
    char *expected = read_file(self->chosen->expected_output, &length);
    const char *actual = self->out.bytes;
    if (length != self->out.length || memcmp(expected, actual, length) != 0) {
        size_t line = 1;
        size_t start = 0;
        for (size_t at = 0; at < length && expected[at] == actual[at]; at++) {
            if (expected[at] == '\n') {
                line++;
                start = at + 1;
            }
        }
        finding *what = fail_run(&self->result, "openjdk");
        (void)snprintf(what->message, sizeof what->message,
                       "line %zu of the output is not OpenJDK's\nOpenJDK: %.*s\njemsim:  %.*s",
                       line, (int)strcspn(expected + start, "\n"), expected + start,
                       (int)strcspn(actual + start, "\n"), actual + start);
    }
    free(expected);
}

static void check_expectations(attempt *self) {
    outcome *result = &self->result;
    if (result->status == STATUS_PASSED && self->chosen->expected_output != NULL) {
        compare_output(self);
    }
    if (result->status == STATUS_PASSED && self->chosen->needs_whole_cycle &&
        result->pauses.incremental_cycles == 0) {
        finding *what = fail_run(result, "gc-cycle");
        (void)snprintf(what->message, sizeof what->message,
                       "the collector never went through a whole cycle of incremental marking and "
                       "copying, so the barrier was not put to the test");
    }
}

static char *reproducing_command(const campaign *self, const attempt *tried) {
    const char *checker_name = tried->result.findings[0].checker;
    if (strcmp(checker_name, "openjdk") != 0 && strcmp(checker_name, "gc-cycle") != 0) {
        return options_to_shell(&tried->chosen->run, FOR_RUN, "run", NULL);
    }
    /* Only the regression holds a run to these expectations. */
    options again = *self->given;
    options_set(&again, "--only", tried->chosen->name);
    return options_to_shell(&again, FOR_REGRESS, "regress", NULL);
}

static void write_into(const char *folder, const char *name, const char *bytes, size_t length) {
    char *path = format_text("%s/%s", folder, name);
    write_file(path, bytes, length);
    free(path);
}

/* Shrinking takes seconds, and a plain bug fails a hundred cases alike. */
static char *shrink_if_due(const campaign *self, const attempt *tried, const char *draft,
                           const char *folder, FILE *report) {
    enum { MOST_OF_A_KIND = 3 };
    const options *run = &tried->chosen->run;
    if (tried->loaded.generated == NULL || strcmp(run->program, RISC_PROGRAM) == 0) {
        return NULL;
    }
    bool random = strcmp(run->program, RANDOM_PROGRAM) == 0;
    if (atomic_fetch_add(random ? &self->shrunk->random : &self->shrunk->directed, 1) >=
        MOST_OF_A_KIND) {
        (void)fputs("That command also shrinks the case, and saves it.\n", report);
        return NULL;
    }
    char *written = format_text("%s/shrunk" CASE_EXTENSION, draft);
    char *published = format_text("%s/shrunk" CASE_EXTENSION, folder);
    char *replay = save_shrunk_case(run, &tried->result, written, published, report);
    free(published);
    free(written);
    return replay;
}

static json_t *record_failure(const campaign *self, const attempt *tried, const char *folder) {
    char *draft = draft_folder(folder);
    char *command = reproducing_command(self, tried);
    guest_text report = {0};
    FILE *stream = open_text(&report.bytes, &report.length);
    (void)fwrite(tried->err.bytes, 1, tried->err.length, stream);
    print_failure(stream, &tried->result, tried->loaded.image);
    free(capture_failure(&tried->chosen->run, &tried->loaded, &tried->result, draft, "failure"));
    char *waves = format_text("%s/failure.fst", folder);
    print_waves_hint(stream, waves);
    (void)fprintf(stream, "\nTo reproduce: %s\n", command);
    char *replay = shrink_if_due(self, tried, draft, folder, stream);
    (void)fclose(stream);
    write_into(draft, "report.txt", report.bytes, report.length);
    write_into(draft, "stdout.txt", tried->out.bytes, tried->out.length);
    write_script(draft, "reproduce.sh", command);
    publish_folder(draft, folder);

    json_t *record =
        outcome_to_json(&tried->chosen->run, &tried->result, tried->loaded.image, waves);
    json_t *failure = json_object_get(record, "failure");
    json_put(failure, "folder", json_text(folder));
    json_put(failure, "command", json_text(command));
    json_put(failure, "report", json_text(report.bytes));
    json_put(failure, "shrunk", json_text(replay));
    free(replay);
    free(waves);
    free(report.bytes);
    free(command);
    return record;
}

void run_case(const campaign *self, const regress_case *chosen) {
    attempt *tried = allocate(sizeof *tried);
    tried->chosen = chosen;
    tried->loaded = program_load(&chosen->run);
    simulation_plan plan = {
        .options = &chosen->run,
        .program = &tried->loaded,
        .guest_out = open_text(&tried->out.bytes, &tried->out.length),
        .guest_err = open_text(&tried->err.bytes, &tried->err.length),
    };
    coverage bins = {{0}};
    checker recorder;
    if (tried->loaded.generated != NULL && chosen->run.engine != USE_MODEL) {
        recorder = coverage_recorder(&chosen->run, &tried->loaded, &bins);
        plan.extra = &recorder;
        plan.extra_count = 1;
    }
    simulate(&plan, &tried->result);
    (void)fclose(plan.guest_out);
    (void)fclose(plan.guest_err);
    check_expectations(tried);

    char *folder = format_text("%s/failures/%s", self->folder, chosen->name);
    json_t *record = NULL;
    if (tried->result.status == STATUS_PASSED) {
        remove_tree(folder);
        record = outcome_to_json(&chosen->run, &tried->result, tried->loaded.image, NULL);
        if (plan.extra_count > 0) {
            json_put(record, "bins", json_text(coverage_to_text(&bins)));
        }
    } else {
        record = record_failure(self, tried, folder);
    }
    campaign_save_result(self, chosen->name, record);
}
