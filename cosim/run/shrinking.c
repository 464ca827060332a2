#include "shrinking.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/program/generated.h"

typedef struct suspect {
    options run;
    const engine_api *rtl;
    const finding *original;
    finding latest;
} suspect;

/* Up to its first value, a headline tells the kind of finding. */
static bool is_alike(const finding *a, const finding *b) {
    size_t kind = strcspn(a->message, ":,0123456789");
    return strcmp(a->checker, b->checker) == 0 && a->timing_only == b->timing_only &&
           strncmp(a->message, b->message, kind) == 0;
}

static bool still_fails(const test_case *candidate, void *context) {
    suspect *self = context;
    self->run.seed = candidate->seed;
    self->run.wait_states = candidate->wait_states;
    program built = program_from_case(candidate, self->run.program);
    outcome *result = allocate(sizeof *result);
    simulate(&(simulation_plan){.options = &self->run, .program = &built, .rtl = self->rtl},
             result);
    bool fails =
        result->status == STATUS_BUG_FOUND && is_alike(self->original, &result->findings[0]);
    if (fails) {
        self->latest = result->findings[0];
    }
    outcome_free(result);
    free(result);
    program_free(&built);
    return fails;
}

static void save(const test_case *shrunk, const suspect *about, const char *path) {
    const char *message = about->latest.message;
    output_file file = output_open(path);
    (void)fprintf(file.stream, "# Shrunk from %s.\n# %s: %.*s\n", about->run.program,
                  about->latest.checker, (int)strcspn(message, "\n"), message);
    case_print(shrunk, file.stream);
    output_commit(&file);
}

static char *replay_command(const options *run, const char *path) {
    options replay = options_default(FOR_RUN);
    options_set_program(&replay, path);
    options_inherit_machine(&replay, run);
    return options_to_shell(&replay, FOR_RUN, "run", NULL);
}

char *save_shrunk_case(const options *run, const outcome *failed, const char *draft,
                       const char *path, FILE *report) {
    test_case failing;
    if (failed->status != STATUS_BUG_FOUND || is_saved_case(run) || !case_load(run, &failing)) {
        return NULL;
    }
    size_t whole = failing.count;
    suspect about = {*run, NULL, &failed->findings[0], failed->findings[0]};
    /* SystemC frees nothing, and a case may take thousands of runs to shrink. */
    about.run.engine = run->engine == USE_SYSTEMC ? USE_COSIM : run->engine;
    about.rtl = load_rtl(&about.run);
    about.run.jobs = 0;
    case_shrink(&failing, still_fails, &about);
    save(&failing, &about, draft);
    char *command = replay_command(run, path);
    (void)fprintf(report, "\nShrunk from %s items to %s: %s\n", with_commas(whole).text,
                  with_commas(failing.count).text, command);
    case_free(&failing);
    return command;
}
