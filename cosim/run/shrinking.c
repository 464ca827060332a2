#include "shrinking.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/program/generated.h"
#include "machines.h"
#include "simulation.h"

typedef struct suspect {
    run_spec run;
    test_case failing;
    const char *path;
    const engine_api *rtl;
    const finding *original;
    finding latest;
} suspect;

/* Up to its first value, a headline tells the kind of finding. */
static bool is_alike(const finding *a, const finding *b) {
    size_t kind = strcspn(a->message, ":,0123456789");
    return strcmp(a->checker, b->checker) == 0 && strncmp(a->message, b->message, kind) == 0;
}

static bool still_fails(const test_case *candidate, void *context) {
    suspect *self = context;
    self->run.machine.seed = candidate->seed;
    self->run.machine.wait_states = candidate->wait_states;
    program built = program_from_case(candidate, self->run.program.name);
    outcome *result = allocate(sizeof *result);
    simulate(&(simulation_plan){.spec = &self->run, .program = &built, .rtl = self->rtl}, result);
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

static void save(const suspect *about) {
    const char *message = about->latest.message;
    output_file file = output_open(about->path);
    (void)fprintf(file.stream, "# Shrunk from %s.\n# %s: %.*s\n", about->run.program.name,
                  about->latest.checker, (int)strcspn(message, "\n"), message);
    case_print(&about->failing, file.stream);
    output_commit(&file);
}

static void shrink_and_save(void *context) {
    suspect *self = context;
    self->rtl = load_rtl(&self->run.machine);
    case_shrink(&self->failing, still_fails, self);
    save(self);
}

char *save_shrunk_case(const run_spec *spec, const outcome *failed, const char *path,
                       run_speller *spell, FILE *report) {
    suspect about = {*spec, .path = path};
    if (failed->status != STATUS_BUG_FOUND || is_saved_case(spec->program.name) ||
        !case_load(spec->program.name, &spec->machine, &about.failing)) {
        return NULL;
    }
    about.original = first_objection(failed);
    about.latest = *about.original;
    size_t whole = about.failing.count;
    /* SystemC frees nothing, and a case may take thousands of runs to shrink. */
    if (spec->machine.engine == USE_SYSTEMC) {
        about.run.machine.engine = USE_COSIM;
    }
    bool saved = attempt(shrink_and_save, &about);
    case_free(&about.failing);
    test_case shrunk;
    if (!saved || !case_load(path, &spec->machine, &shrunk)) {
        return NULL;
    }
    run_spec replay = *spec;
    replay.program.name = path;
    replay.machine.seed = shrunk.seed;
    replay.machine.wait_states = shrunk.wait_states;
    char *command = spell(&replay);
    (void)fprintf(report, "\nShrunk from %s items to %s: %s\n", with_commas(whole).text,
                  with_commas(shrunk.count).text, command);
    case_free(&shrunk);
    return command;
}
