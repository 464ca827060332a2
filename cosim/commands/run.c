#include "commands.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/pauses/baseline.h"
#include "cosim/campaigns/pauses/pause_limit.h"
#include "cosim/checkers/opcode_counter.h"
#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/inputs/program/generated.h"
#include "cosim/run/report.h"
#include "cosim/run/shrinking.h"
#include "cosim/support/json.h"
#include "waves/capture.h"

static void refuse_contradictions(const options *given) {
    refuse_rtl_options_on_model(given);
    if (given->oracle && given->checkpoint != NULL) {
        die("--oracle follows the heap from reset, so it cannot start from a --checkpoint");
    }
    if (given->engine == USE_SYSTEMC && given->checkpoint != NULL) {
        die("--engine systemc runs from reset, so it cannot start from a --checkpoint");
    }
    if (given->jobs > 1 && (given->engine != USE_COSIM || given->untimed)) {
        die("--jobs needs the model's cycle-exact checkpoints: use --engine cosim, and no "
            "--untimed");
    }
}

/* The run would pass without having tried what was asked for. */
static void refuse_idle_options(const options *given, const program *loaded) {
    bool is_java = is_java_image(loaded->image);
    if (given->oracle && !is_java) {
        die("--oracle needs a Java program, and %s has no heap", given->program);
    }
    const fault *chosen = given->fault != NULL ? fault_find(given->fault) : NULL;
    if (chosen != NULL && chosen->kind == FAULT_FIRMWARE &&
        (!is_java || !fault_changes_firmware(chosen, given->gc))) {
        die("--fault %s is in %s, which this run does not use", chosen->name,
            chosen->edits[0].file);
    }
}

static void shrink_if_generated(const options *given, const program *loaded,
                                const outcome *result) {
    if (loaded->generated != NULL) {
        char *path =
            format_text("%s/%s.%" PRIu64 CASE_EXTENSION, given->out, given->program, given->seed);
        free(save_shrunk_case(given, result, path, path, stderr));
        free(path);
    }
}

static char *leave_waveform(const options *given, const program *loaded, const outcome *failed) {
    char *name = program_short_name(given->program);
    char *stem = format_text("%s-failure", name);
    char *fst = capture_failure(given, loaded, failed, given->out, stem);
    print_waves_hint(stderr, fst);
    show_capture(given, given->out, stem, stderr);
    free(stem);
    free(name);
    return fst;
}

/* A run's verdict matters more than its evidence, so a folder that is closed to us is no error. */
static bool can_leave_evidence(const options *given) {
    bool open = can_write_in(given->out);
    if (!open) {
        note("warning: %s: cannot write the failure's files: %s; --out can name another place",
             given->out, strerror(errno));
    }
    return open;
}

/* Returns the path of its waveform, or NULL. */
static char *report_failure(const options *given, const program *loaded, const outcome *failed) {
    print_failure(stderr, failed, loaded->image);
    if (failed->status != STATUS_BUG_FOUND || !can_leave_evidence(given)) {
        return NULL;
    }
    shrink_if_generated(given, loaded, failed);
    return leave_waveform(given, loaded, failed);
}

exit_status command_run(const options *typed) {
    options completed = options_with_saved_case(typed);
    const options *given = &completed;
    refuse_contradictions(given);
    require_writable(given->json);
    require_writable(given->opcodes);
    json_t *baseline = baseline_read(given->baseline);
    program loaded = program_load(given);
    refuse_idle_options(given, &loaded);
    checker extra[MOST_CHECKERS];
    simulation_plan plan = {given,
                            &loaded,
                            .guest_out = stdout,
                            .guest_err = stderr,
                            .gc_log = given->gc_log ? stderr : NULL,
                            .extra = extra};
    if (given->opcodes != NULL) {
        extra[plan.extra_count++] = opcode_counter(loaded.image);
    }
    outcome result;
    simulate(&plan, &result);
    apply_pause_limit(given, &result);
    (void)fflush(stdout);
    char *waves = NULL;
    if (result.status != STATUS_PASSED) {
        waves = report_failure(given, &loaded, &result);
    } else if (!given->quiet) {
        print_summary(stderr, given, &result);
    }
    if (given->opcodes != NULL) {
        write_opcode_counts(&extra[0], given->opcodes);
    }
    json_t *record = outcome_to_json(given, &result, loaded.image, waves);
    if (baseline != NULL) {
        grid_print_text(table_of_changes(json_pack("[O]", record), baseline), stderr);
    }
    if (given->json != NULL) {
        json_write(given->json, record);
    }
    return result.status;
}
