/* export and check. */
#include "commands.h"

#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/pauses/pause_limit.h"
#include "cosim/export/exported.h"
#include "cosim/run/report.h"
#include "cosim/run/simulation.h"
#include "cosim/run/trace_engine.h"
#include "cosim/support/json.h"
#include "specs.h"

exit_status command_export(const options *given) {
    exported_run what = {.spec = run_spec_from(given)};
    if (what.spec.machine.wait_states < JEM_WAIT_RANDOM || what.spec.machine.memory.is_cached) {
        die("the exported testbench has the ideal memory, with fixed or random wait states");
    }
    what.loaded = load_run(&what.spec);
    what.debug_words = spell_debug_words(&what.spec);
    export_write(given->out, &what);
    char *folder = shell_quote(given->out);
    note("next: make -C %s verilator (or icarus), then %s check %s", folder, own_name(), folder);
    free(folder);
    program_free(&what.loaded);
    return STATUS_PASSED;
}

static void open_trace(const options *given, const char *folder, trace_source *source) {
    bool is_standard_input = given->trace != NULL && strcmp(given->trace, "-") == 0;
    source->name = is_standard_input      ? "standard input"
                   : given->trace != NULL ? given->trace
                                          : format_text("%s/" EXPORTED_TRACE, folder);
    source->stream = is_standard_input ? stdin : fopen(source->name, "re");
    if (source->stream == NULL) {
        die("%s: %s%s", source->name, strerror(errno),
            given->trace == NULL ? "; run `make verilator` or `make icarus` there first" : "");
    }
}

/* The collector may be the user's own, whose sources are not at hand to be looked up. */
static void write_record(const char *path, const exported_run *what, outcome *result) {
    const heap_spec *heap = &what->spec.program.heap;
    result->heap_is_unknown = true;
    json_t *record = outcome_to_json(&what->spec, result, what->loaded.image, NULL);
    if (is_java_image(what->loaded.image)) {
        json_put(record, "gc", json_text(heap->gc));
        json_put_count(record, "heap_bytes", heap->bytes);
    }
    json_write(path, record);
    json_decref(record);
}

static void report(const options *given, const exported_run *what, outcome *result) {
    (void)fflush(stdout);
    if (result->status != STATUS_PASSED) {
        print_failure(stderr, result, what->loaded.image);
        print_debug_hint(stderr, &what->spec, what->debug_words, result);
    } else if (!given->quiet) {
        print_summary(stderr, &what->spec, result);
    }
    if (given->json != NULL) {
        write_record(given->json, what, result);
    }
}

exit_status command_check(const options *given) {
    if (given->operands.count != 1 || given->run.program.arguments.count > 0) {
        die("name one folder that `jemsim export` has written");
    }
    require_writable(given->json);
    const char *folder = given->operands.items[0];
    exported_run what = export_read(folder);
    uint64_t max_cycles = what.spec.checks.max_cycles;
    what.spec.machine.devices = given->run.machine.devices;
    what.spec.checks = given->run.checks;
    what.spec.checks.max_cycles = max_cycles;
    what.spec.checks.oracle = is_java_image(what.loaded.image);
    trace_source source = {0};
    open_trace(given, folder, &source);
    simulation_plan plan = {
        &what.spec,          &what.loaded,        trace_engine(&source),
        .guest_out = stdout, .guest_err = stderr, .gc_log = given->gc_log ? stderr : NULL};
    outcome result;
    simulate(&plan, &result);
    apply_pause_limit(&what.spec, &result);
    keep_verdict(result.status);
    if (result.status == STATUS_BUG_FOUND && result.findings[0].timing_only &&
        !what.spec.checks.untimed) {
        (void)g_strlcat(result.findings[0].message,
                        "\nIf the core or the testbench has a timing of its own, add --untimed.",
                        sizeof result.findings[0].message);
    }
    report(given, &what, &result);
    if (result.status != STATUS_BUG_FOUND) {
        trace_let_writer_finish(&source);
    }
    outcome_free(&result);
    program_free(&what.loaded);
    return result.status;
}
