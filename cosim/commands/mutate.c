/* Mutation testing: does the regression notice changes to the RTL that nobody picked? */
#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/mutation/netlist.h"
#include "cosim/campaigns/regress/detection.h"
#include "cosim/inputs/builds/rtl_build.h"
#include "cosim/support/out_folder.h"
#include "specs.h"

enum { PROOF_SECONDS = 30, PROVER_CONTROL_EVERY = 50, PROVER_CONTROL_SECONDS = 1 };

typedef enum fate { KILLED, EQUIVALENT, SURVIVED, FATES } fate;

static const char *const fate_names[] = {"killed", "proven equivalent", "SURVIVED"};

typedef struct trial {
    fate fate;
    detection_log detected;
} trial;

/* Trial 0 is the control: the netlist with no mutant picked must pass every case. */
typedef struct mutation_run {
    case_list cases;
    size_t samples;
    mutant_set mutants;
    const engine_api *rtl;
    trial *trials;
    size_t finished;
} mutation_run;

/* One short case of each program goes first, the random ones before all, since those kill most
 * mutants at once. Returns how many that is. */
static size_t put_samples_first(case_list *cases, uint64_t seed) {
    size_t samples = 0;
    for (size_t i = 0; i < cases->count; i++) {
        regress_case each = cases->items[i];
        if (each.run.machine.seed == seed && each.cost == 1) {
            memmove(cases->items + 1, cases->items, i * sizeof each);
            cases->items[0] = each;
            samples++;
        }
    }
    return samples;
}

static bool is_killed_by(const mutation_run *self, size_t number, size_t case_count) {
    char *text = format_text("%zu", number);
    if (setenv(MUTANT_VARIABLE, text, 1) != 0) {
        die("out of memory");
    }
    free(text);
    case_list cases = {self->cases.items, case_count};
    detection_log *detected = &self->trials[number].detected;
    detect(&(detection_plan){&cases, .rtl = self->rtl, .with_stimuli = true}, detected);
    return detected->count > 0;
}

/* A proof costs more than the samples and less than all the cases, so it comes between them. */
static fate fate_of(const mutation_run *self, size_t number) {
    if (number > 0 && is_killed_by(self, number, self->samples)) {
        if (number % PROVER_CONTROL_EVERY == 1 &&
            mutant_is_equivalent(&self->mutants, number - 1, PROVER_CONTROL_SECONDS)) {
            die("mutant %zu is both killed and proven equivalent, so no proof counts", number);
        }
        return KILLED;
    }
    if (number > 0 && mutant_is_equivalent(&self->mutants, number - 1, PROOF_SECONDS)) {
        return EQUIVALENT;
    }
    return is_killed_by(self, number, self->cases.count) ? KILLED : SURVIVED;
}

static int try_mutant(size_t number, void *reply, void *context) {
    const mutation_run *self = context;
    self->trials[number].fate = fate_of(self, number);
    *(trial *)reply = self->trials[number];
    return STATUS_PASSED;
}

static bool take_trial(size_t number, int status, const void *reply, void *context) {
    enum { EVERY = 25 };
    mutation_run *self = context;
    self->trials[number] = *(const trial *)reply;
    const detection *first = &self->trials[number].detected.detections[0];
    if (status != STATUS_PASSED) {
        die("could not try mutant %zu", number);
    }
    if (number == 0 && self->trials[0].fate == KILLED) {
        die("the netlist fails %s with no mutant, so a kill would prove nothing: %s: %s",
            self->cases.items[first->case_index].name, first->checker, first->headline);
    }
    if (number > 0 && ++self->finished % EVERY == 0) {
        (void)fprintf(stderr, "[%zu/%zu] mutants tried\n", self->finished,
                      self->mutants.commands.count);
    }
    return true;
}

static void print_trial(FILE *stream, const mutation_run *self, size_t number) {
    const trial *tried = &self->trials[number];
    const detection *first = &tried->detected.detections[0];
    char *description = mutant_describe(&self->mutants, number - 1);
    (void)fprintf(stream, "%5zu  %-52s %s", number, description, fate_names[tried->fate]);
    if (tried->fate == KILLED) {
        (void)fprintf(stream, " by %s in %s", first->checker,
                      self->cases.items[first->case_index].name);
    }
    (void)fputc('\n', stream);
    free(description);
}

static exit_status report(const mutation_run *self) {
    size_t totals[FATES] = {0};
    char *path = format_text("%s/mutants.txt", self->mutants.folder);
    output_file all = output_open(path);
    for (size_t number = 1; number <= self->mutants.commands.count; number++) {
        totals[self->trials[number].fate]++;
        print_trial(all.stream, self, number);
        if (self->trials[number].fate != KILLED) {
            print_trial(stdout, self, number);
        }
    }
    output_commit(&all);
    printf("\n%zu mutants: %zu killed, %zu proven equivalent, %zu survived. %s lists them all.\n",
           self->mutants.commands.count, totals[KILLED], totals[EQUIVALENT], totals[SURVIVED],
           path);
    if (totals[SURVIVED] > 0) {
        printf("To run mutant N: " MUTANT_VARIABLE "=N jemsim regress --rtl %s\n",
               shell_quote(self->mutants.netlist));
    }
    free(path);
    return totals[SURVIVED] == 0 ? STATUS_PASSED : STATUS_BUG_FOUND;
}

exit_status command_mutate(const options *given) {
    suite_spec suite = suite_spec_from(given);
    mutation_run self = {.cases = stimulus_cases(&suite)};
    self.samples = put_samples_first(&self.cases, given->run.machine.seed);
    note("making the mutants");
    self.mutants = mutants_make(&(mutation_spec){&given->run.machine, given->mutants,
                                                 given->modules, out_claim(given->out, "mutate")});
    self.rtl = rtl_engine_load(&(rtl_request){.rtl.path = self.mutants.netlist});
    size_t count = 1 + self.mutants.commands.count;
    self.trials = allocate(count * sizeof *self.trials);
    unsigned jobs = options_jobs(given);
    run_workers(&(worker_plan){count, jobs, try_mutant, take_trial, &self, sizeof(trial)});
    return report(&self);
}
