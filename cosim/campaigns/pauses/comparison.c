#include "comparison.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/rtl_sources.h"

typedef struct comparison {
    const comparison_plan *plan;
    char *logs;
    cache_key build;
    measurement *cases;
    size_t finished;
} comparison;

/* A kept case serves only the same jemsim, command, linked program and RTL. */
static char *stem_of(const comparison_plan *plan, const run_spec *run, cache_key key) {
    char *command = plan->spell_run(run);
    program loaded = program_load(&run->program, &run->machine);
    key_add_text(&key, command + strlen(own_name()));
    key_add(&key, loaded.memory.ram, loaded.memory.ram_bytes);
    if (run->machine.engine != USE_MODEL) {
        rtl_sources rtl = rtl_sources_read(&run->machine.rtl, run->machine.fault);
        rtl_sources_add_to_key(&rtl, &key);
        rtl_sources_free(&rtl);
    }
    program_free(&loaded);
    free(command);
    return format_text("%s/%016" PRIx64, plan->folder, key.lanes[0]);
}

static char *log_of(const comparison *self, size_t index) {
    return format_text("%s/%zu", self->logs, index);
}

typedef struct case_reply {
    char stem[FILENAME_MAX];
    bool was_kept;
} case_reply;

/* Planning has shown the linker's warnings once, so what a worker says is shown only if it dies. */
static int work(size_t index, void *reply, void *context) {
    const comparison *self = context;
    const run_spec *run = &self->plan->cases.runs[index];
    case_reply *answer = reply;
    if (freopen(log_of(self, index), "w", stderr) == NULL) {
        return STATUS_BAD_INPUT;
    }
    (void)snprintf(answer->stem, sizeof answer->stem, "%s", stem_of(self->plan, run, self->build));
    answer->was_kept = has_measurement(answer->stem);
    if (!answer->was_kept) {
        measure_case(run, self->plan->spell_run(run), answer->stem);
    }
    return STATUS_PASSED;
}

__attribute__((noreturn)) static void die_of_case(const comparison *self, size_t index,
                                                  int status) {
    char *log = log_of(self, index);
    const char *said = is_file(log) ? read_file(log, NULL) : "";
    (void)fputs(said, stderr);
    if (status == STATUS_BAD_INPUT && *said == '\0') {
        die("%s: cannot write; is the disk full?", self->logs);
    }
    die("this case %s: %s", status > 128 ? "was killed" : "could not run",
        self->plan->spell_run(&self->plan->cases.runs[index]));
}

static bool collect(size_t index, int status, const void *reply, void *context) {
    comparison *self = context;
    const case_reply *answer = reply;
    if (status != STATUS_PASSED) {
        die_of_case(self, index, status);
    }
    self->cases[index] = load_measurement(answer->stem);
    const json_t *record = self->cases[index].record;
    if (json_get_count(record, "exit_status") == STATUS_BUG_FOUND) {
        keep_verdict(STATUS_BUG_FOUND);
    }
    char *name = describe_case(record);
    note_progress(++self->finished, self->plan->cases.count, name,
                  answer->was_kept ? "kept" : json_get_text(record, "status"),
                  json_get_number(record, "host_seconds"));
    free(name);
    return true;
}

measurement *measure_all(const comparison_plan *plan) {
    size_t count = plan->cases.count;
    comparison self = {plan, scratch_folder(), .cases = allocate(count * sizeof *self.cases)};
    char *executable = own_executable();
    key_add_file(&self.build, executable);
    free(executable);
    if (!plan->resume) {
        remove_tree(plan->folder);
    }
    note("measuring %zu case%s, %u at a time%s", count, count == 1 ? "" : "s", plan->jobs,
         count > 1 ? "; if this is interrupted, --resume goes on" : "");
    run_workers(&(worker_plan){count, plan->jobs, work, collect, &self, sizeof(case_reply)});
    relate_measurements(self.cases, count);
    free(self.logs);
    return self.cases;
}
