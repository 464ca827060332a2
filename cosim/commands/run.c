#include "commands.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/pauses/baseline.h"
#include "cosim/campaigns/pauses/pause_limit.h"
#include "cosim/checkers/opcode_counter.h"
#include "cosim/inputs/program/generated.h"
#include "cosim/run/diagnosis.h"
#include "cosim/run/report.h"
#include "cosim/run/shrinking.h"
#include "cosim/run/simulation.h"
#include "cosim/support/json.h"
#include "cosim/support/out_folder.h"
#include "debug.h"
#include "specs.h"
#include "waves/capture.h"

static void refuse_contradictions(const options *given) {
    const run_spec *run = &given->run;
    if (run->checks.oracle && run->checkpoint != NULL) {
        die("--oracle follows the heap from reset, so it cannot start from a --checkpoint");
    }
    if (run->machine.engine == USE_SYSTEMC && run->checkpoint != NULL) {
        die("--engine systemc runs from reset, so it cannot start from a --checkpoint");
    }
    if (options_has(given, "--gdb") &&
        ((options_has(given, "--engine") && run->machine.engine != USE_MODEL) ||
         run->checks.oracle || run->checks.untimed || given->opcodes != NULL || given->jobs > 1)) {
        die("--gdb runs the model alone, so it takes no other --engine, and no --oracle, "
            "--untimed, --opcodes or --jobs");
    }
    if (run->machine.devices.count > 0 &&
        ((run->machine.engine != USE_COSIM && run->machine.engine != USE_RTL) ||
         run->machine.memory.is_cached || given->jobs > 1 || options_has(given, "--gdb"))) {
        die("--device takes its reads from the core: use --engine cosim or rtl, the ideal memory, "
            "and no --jobs or --gdb");
    }
    if (given->jobs > 1 && (run->machine.engine != USE_COSIM || run->checks.untimed)) {
        die("--jobs needs the model's cycle-exact checkpoints: use --engine cosim, and no "
            "--untimed");
    }
}

static void shrink_if_generated(const simulation_plan *plan, const outcome *failed,
                                const char *folder) {
    const run_spec *run = plan->spec;
    if (plan->program->generated != NULL) {
        char *path = format_text("%s/%s.%" PRIu64 CASE_EXTENSION, folder, run->program.name,
                                 run->machine.seed);
        free(save_shrunk_case(run, failed, path, spell_run, stderr));
        free(path);
    }
}

static void write_record(const options *given, const simulation_plan *plan, const outcome *result,
                         const char *waves) {
    if (given->json != NULL) {
        json_t *record = outcome_to_json(plan->spec, result, plan->program->image, waves);
        json_write(given->json, record);
        json_decref(record);
    }
}

/* A run's verdict matters more than its evidence, so a folder that is closed to us is no error. */
static void leave_evidence(const options *given, const simulation_plan *plan,
                           const outcome *failed) {
    if (!can_write_in(given->out)) {
        note("warning: %s: cannot write the failure's files: %s; --out can name another place",
             given->out, strerror(errno));
        write_record(given, plan, failed, NULL);
        return;
    }
    /* The record goes first where it can go twice, since the waveform may fill the disk. */
    if (given->json != NULL && !is_stream(given->json)) {
        write_record(given, plan, failed, NULL);
    }
    char *name = program_short_name(plan->spec->program.name);
    char *stem = format_text("%s-failure", name);
    char *folder = out_claim(given->out, stem);
    shrink_if_generated(plan, failed, folder);
    char *fst = capture_failure(plan->spec, plan->program, failed, folder, stem);
    write_record(given, plan, failed, fst);
    if (fst != NULL) {
        print_waves_hint(stderr, fst);
        show_capture(&given->view, folder, stem, stderr);
    }
    free(fst);
    free(folder);
    free(stem);
    free(name);
}

exit_status command_run(const options *given) {
    refuse_contradictions(given);
    run_spec run = run_spec_from(given);
    require_writable(given->json);
    require_writable(given->opcodes);
    json_t *baseline = baseline_read(given->baseline);
    program loaded = load_run(&run);
    checker counter;
    simulation_plan plan = {&run,
                            &loaded,
                            .guest_out = stdout,
                            .guest_err = stderr,
                            .gc_log = given->gc_log ? stderr : NULL,
                            .extra = &counter,
                            .segment_jobs = (unsigned)given->jobs};
    if (given->opcodes != NULL) {
        counter = opcode_counter(loaded.image);
        plan.extra_count = 1;
    }
    outcome result;
    if (options_has(given, "--gdb")) {
        run.machine.engine = USE_MODEL;
        simulate_under_gdb(given, &plan, &result);
    } else {
        simulate(&plan, &result);
    }
    apply_pause_limit(&run, &result);
    keep_verdict(result.status);
    (void)fflush(stdout);
    diagnose(&plan, &result);
    if (result.status != STATUS_PASSED) {
        print_failure(stderr, &result, loaded.image);
        print_debug_hint(stderr, &run, spell_debug_words(&run), &result);
    } else if (!given->quiet) {
        print_summary(stderr, &run, &result);
    }
    if (baseline != NULL) {
        json_t *records = json_pack("[o]", outcome_to_json(&run, &result, loaded.image, NULL));
        grid_print_text(table_of_changes(records, baseline), stderr);
    }
    if (result.status == STATUS_BUG_FOUND) {
        leave_evidence(given, &plan, &result);
    } else {
        write_record(given, &plan, &result, NULL);
    }
    if (given->opcodes != NULL) {
        write_opcode_counts(&counter, given->opcodes);
    }
    return result.status;
}
