/* How much of the functional bins and of the RTL's lines the regression's stimuli reach. */
#include "commands.h"

#include <stdlib.h>

#include "cosim/campaigns/regress/cases.h"
#include "cosim/checkers/coverage/lines.h"
#include "cosim/inputs/builds/rtl_build.h"
#include "cosim/run/report.h"

typedef struct survey {
    case_list cases;
    const engine_api *rtl;
    char *scratch;
    coverage *bins; /* for each case */
} survey;

static int run_stimulus(size_t index, void *context) {
    const survey *self = context;
    const options *run = &self->cases.items[index].run;
    program loaded = program_load(run);
    checker recorder = coverage_recorder(run, &loaded, &self->bins[index]);
    simulation_plan plan = {run, &loaded, self->rtl, .extra = &recorder, .extra_count = 1};
    plan.line_counts = format_text("%s/%zu.dat", self->scratch, index);
    outcome *result = allocate(sizeof *result);
    simulate(&plan, result);
    if (result->status != STATUS_PASSED) {
        print_failure(stderr, result, NULL);
    }
    return (int)result->status;
}

static void require_pass(size_t index, int status, void *context) {
    const survey *self = context;
    if (status != STATUS_PASSED) {
        note("%s failed, and only passing cases cover anything", self->cases.items[index].name);
        exit(status == STATUS_BAD_INPUT ? STATUS_BAD_INPUT : STATUS_BUG_FOUND);
    }
}

static bool report_bins(const survey *self) {
    coverage all = {{0}};
    for (size_t i = 0; i < self->cases.count; i++) {
        coverage_merge(&all, &self->bins[i]);
    }
    coverage_print(stdout, &all);
    coverage_total total = coverage_count(&all);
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
    survey self = {.cases = stimulus_cases(given), .scratch = scratch_folder()};
    self.rtl = rtl_engine_load(&(rtl_request){.folder = given->rtl, .flavour = RTL_COVERAGE});
    self.bins = allocate_shared(self.cases.count * sizeof *self.bins);
    note("running %zu cases", self.cases.count);
    run_workers(
        &(worker_plan){self.cases.count, options_jobs(given), run_stimulus, require_pass, &self});
    bool all_bins = report_bins(&self);
    bool all_lines = report_lines(&self, given);
    return all_bins && all_lines ? STATUS_PASSED : STATUS_BUG_FOUND;
}
