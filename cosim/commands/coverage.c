/* How much of the functional bins and of the RTL's lines the regression's stimuli reach. */
#include "commands.h"

#include <stdlib.h>

#include "cosim/campaigns/regress/cases.h"
#include "cosim/checkers/coverage/lines.h"
#include "cosim/run/machines.h"
#include "cosim/run/report.h"
#include "cosim/run/simulation.h"
#include "specs.h"

typedef struct survey {
    case_list cases;
    const engine_api *bare_core;
    const engine_api *cached_system;
    char *scratch;
    coverage bins;
} survey;

static int run_stimulus(size_t index, void *reply, void *context) {
    const survey *self = context;
    const run_spec *run = &self->cases.items[index].run;
    program loaded = program_load(&run->program, &run->machine);
    jem_config config = machine_config(&run->machine, &loaded);
    checker recorder = coverage_recorder(&config, loaded.memory.ram, reply);
    const engine_api *rtl = run->machine.memory.is_cached ? self->cached_system : self->bare_core;
    simulation_plan plan = {run, &loaded, rtl, .extra = &recorder, .extra_count = 1};
    plan.line_counts = format_text("%s/%zu.dat", self->scratch, index);
    outcome *result = allocate(sizeof *result);
    simulate(&plan, result);
    if (result->status != STATUS_PASSED) {
        print_failure(stderr, result, NULL);
    }
    return (int)result->status;
}

static bool add_bins(size_t index, int status, const void *reply, void *context) {
    survey *self = context;
    if (status != STATUS_PASSED) {
        note("%s failed, and only passing cases cover anything", self->cases.items[index].name);
        exit(status == STATUS_BAD_INPUT ? STATUS_BAD_INPUT : STATUS_BUG_FOUND);
    }
    coverage_merge(&self->bins, reply);
    return true;
}

static bool report_bins(const survey *self) {
    coverage_print(stdout, &self->bins);
    coverage_total total = coverage_count(&self->bins);
    printf("\nFunctional coverage: %s of %s bins\n", with_commas(total.hit).text,
           with_commas(total.bins).text);
    return total.hit == total.bins;
}

static bool report_lines(const survey *self, const options *given) {
    char *merged = format_text("%s/coverage.dat", given->out);
    coverage_total total = merge_line_counts(self->scratch, merged, stdout);
    printf("Line coverage: %s of %s blocks and branches; Verilator's counts are in %s\n",
           with_commas(total.hit).text, with_commas(total.bins).text, merged);
    free(merged);
    return total.hit == total.bins;
}

exit_status command_coverage(const options *given) {
    suite_spec suite = suite_spec_from(given);
    survey self = {.cases = stimulus_cases(&suite), .scratch = scratch_folder()};
    for (size_t i = 0; i < self.cases.count; i++) {
        const machine_spec *machine = &self.cases.items[i].run.machine;
        const engine_api **rtl = machine->memory.is_cached ? &self.cached_system : &self.bare_core;
        *rtl = *rtl != NULL ? *rtl : load_rtl_as(machine, RTL_COVERAGE);
    }
    note("running %zu cases", self.cases.count);
    run_workers(&(worker_plan){self.cases.count, options_jobs(given), run_stimulus, add_bins, &self,
                               sizeof self.bins});
    bool all_bins = report_bins(&self);
    bool all_lines = report_lines(&self, given);
    return all_bins && all_lines ? STATUS_PASSED : STATUS_BUG_FOUND;
}
