#include "commands.h"

#include <stdlib.h>

#include "cosim/campaigns/regress/local_run.h"
#include "cosim/campaigns/regress/result_files.h"
#include "cosim/campaigns/regress/slurm.h"
#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/run/machines.h"
#include "specs.h"

static exit_status list_cases(const suite_spec *suite, shard part) {
    case_list cases = regression_cases(suite);
    deal_shards(&cases, part.count);
    for (size_t i = 0; i < cases.count; i++) {
        if (cases.items[i].shard == part.index) {
            (void)puts(cases.items[i].name);
        }
    }
    return STATUS_PASSED;
}

/* Sources that do not compile are bad input, said once, and not a failure of every case. */
static const engine_api *build_first(const suite_spec *suite) {
    const machine_spec *machine = &suite->base.machine;
    if (suite->only_base_gc) {
        free(firmware_path(machine, suite->base.program.heap.gc));
    }
    return machine->engine != USE_MODEL ? load_rtl(machine) : NULL;
}

static exit_status regress_on_slurm(const options *given, campaign *self, result_files *files) {
    campaign_enter(self, given->out, 0);
    result_files_begin(files, shard_results(self->plan, 1, NULL, "never ran"));
    run_on_slurm(self, options_to_shell(given, "regress"),
                 given->jobs > 0 ? (unsigned)given->jobs : 1);
    return result_files_publish(files, collect_results(self->folder, self->plan));
}

static exit_status regress_here(const options *given, campaign *self, const engine_api *rtl,
                                result_files *files) {
    uint64_t index = given->shard.index;
    result_files_begin(files, shard_results(self->plan, index, NULL, "was killed before the end"));
    campaign_enter(self, given->out, index);
    case_runner runner = {self,
                          rtl,
                          given->fail_fast,
                          spell_run,
                          spell_debug_words,
                          .regress_command = options_to_shell(given, "regress")};
    local_results ran =
        run_locally(&(local_plan){runner, index, options_jobs(given), given->resume});
    exit_status status = result_files_publish(
        files, shard_results(self->plan, index, ran.by_name, ran.why_unfinished));
    return ran.had_bad_input && status != STATUS_BUG_FOUND ? STATUS_BAD_INPUT : status;
}

exit_status command_regress(const options *given) {
    suite_spec suite = suite_spec_from(given);
    if (given->list_cases) {
        return list_cases(&suite, given->shard);
    }
    result_files files = {.json = given->json, .junit = given->junit};
    result_files_begin(&files, NULL);
    if (given->slurm ? options_has(given, "--shard") : options_has(given, "--shards")) {
        die("--shard I/N runs one shard here; --slurm --shards N runs all N on Slurm");
    }
    if (given->slurm) {
        require_slurm(given->shards);
    }
    campaign self = campaign_plan(&suite, given->slurm ? given->shards : given->shard.count);
    const engine_api *rtl = build_first(&suite);
    return given->slurm ? regress_on_slurm(given, &self, &files)
                        : regress_here(given, &self, rtl, &files);
}

exit_status command_merge(const options *given) {
    if (given->operands.count == 0) {
        die("name the shards' --out folders or --json files");
    }
    /* --json may name one of the inputs, so it stays until they are read. */
    result_files files = {.junit = given->junit};
    result_files_begin(&files, NULL);
    files.json = given->json;
    return result_files_publish(&files, merge_results(&given->operands));
}
