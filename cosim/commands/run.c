#include "commands.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cosim/checkers/opcode_counter.h"
#include "cosim/program/generated.h"
#include "cosim/run/report.h"
#include "cosim/run/shrinking.h"
#include "cosim/support/json.h"

static void refuse_contradictions(const options *given) {
    if (given->engine == USE_MODEL && (given->rtl != NULL || given->untimed)) {
        die("%s is about the RTL, which --engine model does not run",
            given->untimed ? "--untimed" : "--rtl");
    }
    if (given->jobs > 1 && (given->engine != USE_COSIM || given->untimed)) {
        die("--jobs needs the model's cycle-exact checkpoints: use --engine cosim, and no "
            "--untimed");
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

exit_status command_run(const options *typed) {
    options completed = options_with_saved_case(typed);
    const options *given = &completed;
    refuse_contradictions(given);
    require_writable(given->json);
    require_writable(given->opcodes);
    program loaded = program_load(given);
    checker extra[MOST_CHECKERS];
    simulation_plan plan = {given, &loaded, .guest_out = stdout, .guest_err = stderr,
                            .extra = extra};
    if (given->opcodes != NULL) {
        extra[plan.extra_count++] = opcode_counter(loaded.image);
    }
    outcome result;
    simulate(&plan, &result);
    (void)fflush(stdout);
    if (result.status != STATUS_PASSED) {
        print_failure(stderr, &result, loaded.image);
        shrink_if_generated(given, &loaded, &result);
    } else if (!given->quiet) {
        print_summary(stderr, given, &result);
    }
    if (given->opcodes != NULL) {
        write_opcode_counts(&extra[0], given->opcodes);
    }
    if (given->json != NULL) {
        json_write(given->json, outcome_to_json(given, &result, loaded.image, NULL));
    }
    return result.status;
}
