#include "debug.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "cosim/debug/server.h"
#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/inputs/builds/firmware_sources.h"
#include "cosim/run/gc_log.h"
#include "cosim/support/out_folder.h"
#include "specs.h"
#include "waves/capture.h"

typedef struct debugging {
    const options *given;
    const simulation_plan *plan;
    debug_target target;
} debugging;

static void capture_around(void *context, uint64_t cycle) {
    const debugging *self = context;
    const run_spec *run = self->plan->spec;
    char *name = program_short_name(run->program.name);
    char *stem = format_text("%s-cycle-%" PRIu64, name, cycle);
    char *folder = out_claim(self->given->out, stem);
    capture plan = {run, self->plan->program, {AT_TRAP, cycle, cycle, 0}, folder, stem};
    checkpoint start = first_checkpoint(run, plan.loaded);
    checkpoint near = checkpoint_before(plan.loaded, &start, capture_start(&plan.at));
    outcome *result = allocate(sizeof *result);
    capture_record(&plan, &near, result);
    if (result->status == STATUS_BUG_FOUND) {
        note("the RTL fails in cycle %s: %s", with_commas(result->findings[0].cycle).text,
             result->findings[0].message);
    }
    print_waves_hint(stderr, format_text("%s/%s.fst", folder, stem));
    show_capture(&self->given->view, folder, stem, stderr);
}

/* GDB reads lines from a copy with the fault in it, since a fault may move them. */
static char *firmware_sources_for(const run_spec *run) {
    const firmware_sources *sources = firmware_sources_read(run->machine.firmware);
    const fault *chosen = run->machine.fault != NULL ? fault_find(run->machine.fault) : NULL;
    if (chosen == NULL || !fault_changes_firmware(chosen, run->program.heap.gc)) {
        return realpath(sources->folder, NULL);
    }
    char *copy = scratch_folder();
    firmware_sources_write(sources, copy);
    fault_apply(chosen, copy);
    return copy;
}

/* The firmware is built from the sources' present text, but GDB goes by their times, and would warn
 * that they are newer. */
static char *fresh_copy_of(const char *elf) {
    char *folder = scratch_folder();
    char *copy = format_text("%s/%s", folder, basename(elf));
    copy_file(elf, copy);
    free(folder);
    return copy;
}

static void open_target(debugging *self) {
    const run_spec *run = self->plan->spec;
    const image *code = self->plan->program->image;
    debug_target *target = &self->target;
    if (is_java_image(code)) {
        char *elf = firmware_path(&run->machine, run->program.heap.gc);
        target->sources = firmware_sources_for(run);
        /* A user's own GDB is set up once, and needs a path that lasts. */
        target->elf = target->outlives_gdb ? realpath(elf, NULL) : fresh_copy_of(elf);
        free(elf);
    } else if (code != NULL) {
        target->elf = realpath(run->program.name, NULL);
    }
    target->capture = capture_around;
    target->context = self;
    target->time = timeline_open(self->plan, first_checkpoint(run, self->plan->program));
}

static void close_target(debug_target *target) {
    timeline_close(target->time);
    free(target->elf);
    free(target->sources);
}

void simulate_under_gdb(const options *given, const simulation_plan *plan, outcome *result) {
    int listener = listen_for_gdb((uint16_t)given->gdb_port);
    debugging self = {given, plan, {.outlives_gdb = true}};
    open_target(&self);
    double start = seconds_now();
    if (wait_for_gdb(&self.target, listener) == SESSION_KILLED) {
        note("GDB has killed the run");
        exit(STATUS_LIMIT);
    }
    timeline_seek(self.target.time, JEM_NEVER);
    timeline_outcome(self.target.time, result);
    result->host_seconds = seconds_now() - start;
    print_gc_log(plan, &result->pauses, result->pauses.count);
    if (timeline_was_edited(self.target.time)) {
        note("warning: GDB has changed memory or registers in this run");
    }
    close_target(&self.target);
}

static char **split_gdb_arguments(const char *text) {
    char **words = NULL;
    GError *error = NULL;
    if (text != NULL && !g_shell_parse_argv(text, NULL, &words, &error)) {
        die("--gdb-args: %s", error->message);
    }
    return words;
}

static void go_to_first_stop(timeline *time, uint64_t position) {
    if (position < timeline_start(time)) {
        die("--stop-after: that lies before the checkpoint");
    }
    timeline_seek(time, position);
    if (timeline_position(time) < position) {
        note("warning: --stop-after: the run has ended after %s instructions",
             with_commas(timeline_position(time)).text);
    }
}

exit_status command_debug(const options *given) {
    require_tool(GDB_COMMAND, "gdb-multiarch");
    char **arguments = split_gdb_arguments(given->gdb_arguments);
    run_spec run = run_spec_from(given);
    program loaded = program_load(&run.program, &run.machine);
    simulation_plan plan = {&run, &loaded, .guest_out = stdout, .guest_err = stderr};
    debugging self = {given, &plan, {.outlives_gdb = false}};
    open_target(&self);
    if (options_has(given, "--stop-after")) {
        go_to_first_stop(self.target.time, given->stop_after);
    }
    bool succeeded = run_gdb(&self.target, arguments);
    close_target(&self.target);
    program_free(&loaded);
    g_strfreev(arguments);
    return succeeded ? STATUS_PASSED : STATUS_GUEST_FAILED;
}
