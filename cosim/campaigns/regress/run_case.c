#include "run_case.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/coverage/coverage.h"
#include "cosim/inputs/program/generated.h"
#include "cosim/run/diagnosis.h"
#include "cosim/run/machines.h"
#include "cosim/run/report.h"
#include "cosim/run/shrinking.h"
#include "cosim/run/simulation.h"
#include "waves/capture.h"
#include "waves/viewers.h"

typedef struct guest_text {
    char *bytes;
    size_t length;
} guest_text;

typedef struct trial {
    const regress_case *chosen;
    program loaded;
    outcome result;
    guest_text out;
    guest_text err;
} trial;

/* A finding about the run as a whole stands at its last retirement. */
static finding *fail_run(outcome *result, const char *checker_name) {
    finding *what = &result->findings[result->finding_count++];
    *what = (finding){.checker = checker_name, .cycle = result->counters.cycles - 1};
    what->pc = result->recent_count > 0 ? result->recent[result->recent_count - 1].pc : 0;
    result->status = STATUS_BUG_FOUND;
    result->recent_count = 0;
    return what;
}

static void compare_output(trial *self) {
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

static void check_expectations(trial *self) {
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

static char *reproducing_command(const case_runner *self, const trial *tried) {
    const char *checker_name = tried->result.findings[0].checker;
    if (strcmp(checker_name, "openjdk") != 0 && strcmp(checker_name, "gc-cycle") != 0) {
        return self->spell_run(&tried->chosen->run);
    }
    /* Only the regression holds a run to these expectations. */
    return format_text("%s --only %s", self->regress_command, tried->chosen->name);
}

static void write_into(const char *folder, const char *name, const guest_text *text) {
    char *path = format_text("%s/%s", folder, name);
    write_file(path, text->bytes, text->length);
    free(path);
}

/* Shrinking takes seconds, and a plain bug fails a hundred cases alike. */
static char *shrink_if_due(const case_runner *self, const trial *tried, const char *folder,
                           FILE *report) {
    enum { MOST_OF_A_KIND = 3 };
    const run_spec *run = &tried->chosen->run;
    if (!stimulus_is_case(run->program.name)) {
        return NULL;
    }
    bool random = strcmp(run->program.name, RANDOM_PROGRAM) == 0;
    atomic_uint *shrunk = random ? &self->tally->shrunk_random : &self->tally->shrunk_directed;
    if (self->fail_fast || atomic_fetch_add(shrunk, 1) >= MOST_OF_A_KIND) {
        (void)fputs("That command also shrinks the case, and saves it.\n", report);
        return NULL;
    }
    char *path = format_text("%s/shrunk" CASE_EXTENSION, folder);
    char *replay = save_shrunk_case(run, &tried->result, path, self->spell_run, report);
    free(path);
    return replay;
}

static void send_reply(const json_t *record, char *reply) {
    memset(reply, 0, strlen(reply));
    (void)json_dumpb(record, reply, CASE_REPLY_BYTES, JSON_COMPACT | JSON_REAL_PRECISION(12));
}

static void update_report(json_t *record, FILE *stream, const guest_text *report, char *reply) {
    (void)fflush(stream);
    json_put(json_object_get(record, "failure"), "report", json_text(report->bytes));
    send_reply(record, reply);
}

/* The small files go first, so that a waveform which fills the disk cannot cost them their room. */
static void record_failure(const case_runner *self, const trial *tried, json_t *record,
                           char *reply) {
    enum { MOST_GUEST_BYTES = 1 << 16 };
    const regress_case *chosen = tried->chosen;
    char *folder = campaign_failure_folder(self->campaign, chosen->name);
    char *command = reproducing_command(self, tried);
    json_t *failure = json_object_get(record, "failure");
    json_put(failure, "folder", json_text(folder));
    json_put(failure, "command", json_text(command));
    json_put(failure, "shrunk", json_null());
    guest_text report = {0};
    FILE *stream = open_text(&report.bytes, &report.length);
    size_t shown = tried->err.length < MOST_GUEST_BYTES ? tried->err.length : MOST_GUEST_BYTES;
    (void)fwrite(tried->err.bytes + tried->err.length - shown, 1, shown, stream);
    print_failure(stream, &tried->result, tried->loaded.image);
    (void)fprintf(stream, "\nTo reproduce: %s\n", command);
    char *debug_words = self->spell_debug_words(&chosen->run);
    print_debug_hint(stream, &chosen->run, debug_words, &tried->result);
    free(debug_words);
    update_report(record, stream, &report, reply);
    write_into(folder, "report.txt", &report);
    campaign_save_result(self->campaign, chosen->name, record);
    write_script(folder, "reproduce.sh", command);
    write_into(folder, "stdout.txt", &tried->out);

    char *replay = shrink_if_due(self, tried, folder, stream);
    char *waves = capture_failure(&chosen->run, &tried->loaded, &tried->result, folder, "failure");
    if (waves != NULL) {
        print_waves_hint(stream, waves);
    }
    json_put(failure, "shrunk", json_text(replay));
    json_put(failure, "waves", json_text(waves));
    update_report(record, stream, &report, reply);
    write_into(folder, "report.txt", &report);
    (void)fclose(stream);
    free(waves);
    free(replay);
    free(report.bytes);
    free(command);
    free(folder);
}

/* Returns the run's record. */
static json_t *simulate_case(const case_runner *self, trial *tried) {
    const run_spec *run = &tried->chosen->run;
    const machine_spec *base = &self->campaign->suite->base.machine;
    bool has_own_engine = run->machine.engine != base->engine ||
                          !is_same_memory_build(&run->machine.memory, &base->memory);
    tried->loaded = program_load(&run->program, &run->machine);
    simulation_plan plan = {
        .spec = run,
        .program = &tried->loaded,
        .rtl = has_own_engine ? NULL : self->rtl,
        .guest_out = open_text(&tried->out.bytes, &tried->out.length),
        .guest_err = open_text(&tried->err.bytes, &tried->err.length),
    };
    coverage bins = {{0}};
    checker recorder;
    if (tried->loaded.generated != NULL && run->machine.engine != USE_MODEL) {
        jem_config config = machine_config(&run->machine, &tried->loaded);
        recorder = coverage_recorder(&config, tried->loaded.memory.ram, &bins);
        plan.extra = &recorder;
        plan.extra_count = 1;
    }
    simulate(&plan, &tried->result);
    (void)fclose(plan.guest_out);
    (void)fclose(plan.guest_err);
    diagnose(&plan, &tried->result);
    check_expectations(tried);
    json_t *record = outcome_to_json(run, &tried->result, tried->loaded.image, NULL);
    if (plan.extra_count > 0 && tried->result.status == STATUS_PASSED) {
        json_put(record, "bins", json_text(coverage_to_text(&bins)));
    }
    return record;
}

void run_case(const case_runner *self, const regress_case *chosen, char *reply) {
    if (self->fail_fast && atomic_load(&self->tally->failed) > 0) {
        return;
    }
    trial *tried = allocate(sizeof *tried);
    tried->chosen = chosen;
    json_t *record = simulate_case(self, tried);
    if (tried->result.status == STATUS_PASSED) {
        send_reply(record, reply);
    } else if (atomic_fetch_add(&self->tally->failed, 1) == 0 || !self->fail_fast) {
        if (self->fail_fast) {
            const finding *first = &tried->result.findings[0];
            note("%s failed: %s: %.*s", chosen->name, first->checker,
                 (int)strcspn(first->message, "\n"), first->message);
        }
        record_failure(self, tried, record, reply);
    } else {
        return;
    }
    campaign_save_result(self->campaign, chosen->name, record);
}
