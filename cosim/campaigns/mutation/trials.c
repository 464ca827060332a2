/* The trials go in rounds, from the cheapest to the dearest, each on the mutants that are left. A
 * netlist is the slower the more mutants it holds, so the long rounds get one of their own. */
#include "trials.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/regress/detection.h"
#include "cosim/run/machines.h"
#include "prover.h"
#include "testbench/stimulus/stimulus.h"

/* Each method must refute this many killed mutants, of so many that it is given. */
enum { CONTROLS_NEEDED = 2, CONTROLS_OFFERED = 24 };
enum { QUICK_PROOF_SECONDS = 2, LONG_PROOF_SECONDS = 30 };

typedef struct tribunal {
    const mutation_spec *spec;
    unsigned jobs;
    mutation_results results;
    mutant_list left; /* those that have survived so far */
    const engine_api *rtl;
    case_list round; /* the cases of the round that is under way */
    bool *has_killed;
    proof_method method;
    unsigned proof_seconds;
    size_t finished;
} tribunal;

static mutant_trial *trial_of(const tribunal *self, const mutant *tried) {
    return &self->results.trials[tried->number - self->spec->first_number];
}

static void count_one(tribunal *self) {
    enum { EVERY = 100 };
    if (++self->finished % EVERY == 0) {
        (void)fprintf(stderr, "[%zu/%zu]\n", self->finished, self->left.count);
    }
}

static void keep_survivors(tribunal *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->left.count; i++) {
        if (trial_of(self, &self->left.items[i])->fate == SURVIVED) {
            self->left.items[kept++] = self->left.items[i];
        }
    }
    self->left.count = kept;
    self->finished = 0;
}

static void run_cases(const tribunal *self, const case_list *cases, uint32_t number,
                      detection_log *log) {
    char *text = format_text("%u", number);
    if (setenv(MUTANT_VARIABLE, text, 1) != 0) {
        die("out of memory");
    }
    free(text);
    detect(&(detection_plan){cases, .rtl = self->rtl, .memory = self->spec->machine.memory,
                             .with_stimuli = true},
           log);
}

static int simulate_mutant(size_t index, void *reply, void *context) {
    const tribunal *self = context;
    run_cases(self, &self->round, self->left.items[index].number, reply);
    return STATUS_PASSED;
}

static bool take_simulation(size_t index, int status, const void *reply, void *context) {
    tribunal *self = context;
    const detection_log *log = reply;
    mutant_trial *trial = trial_of(self, &self->left.items[index]);
    if (status != STATUS_PASSED) {
        die("could not try mutant %u", trial->tried.number);
    }
    if (log->count > 0) {
        const detection *first = &log->detections[0];
        trial->fate = KILLED;
        trial->killer = self->round.items[first->case_index].name;
        trial->cycles = first->cycles;
        memcpy(trial->checker, first->checker, sizeof trial->checker);
        self->has_killed[first->case_index] = true;
    }
    count_one(self);
    return true;
}

static int simulate_control(size_t index, void *reply, void *context) {
    const tribunal *self = context;
    run_cases(self, &(case_list){&self->round.items[index], self->has_killed[index]}, 0, reply);
    return STATUS_PASSED;
}

static bool take_control(size_t index, int status, const void *reply, void *context) {
    const tribunal *self = context;
    const detection_log *log = reply;
    if (status != STATUS_PASSED || log->count > 0) {
        die("the netlist fails %s with no mutant, so a kill would prove nothing: %s: %s",
            self->round.items[index].name, log->detections[0].checker, log->detections[0].headline);
    }
    return true;
}

static void build_netlist(tribunal *self, const char *name) {
    if (self->left.count > 0) {
        free(self->results.netlist);
        self->results.netlist = mutants_combine(self->spec, &self->left, name);
        self->rtl = load_rtl(&(machine_spec){.rtl.path = self->results.netlist,
                                             .memory = self->spec->machine.memory});
    }
}

/* Each case that kills must also pass on the same netlist with no mutant picked. */
static void simulate_round(tribunal *self, case_list cases) {
    if (self->left.count == 0 || cases.count == 0) {
        return;
    }
    note("running %zu mutants on up to %zu cases", self->left.count, cases.count);
    self->round = cases;
    self->has_killed = allocate(cases.count * sizeof *self->has_killed);
    run_workers(&(worker_plan){self->left.count, self->jobs, simulate_mutant, take_simulation, self,
                               sizeof(detection_log)});
    run_workers(&(worker_plan){cases.count, self->jobs, simulate_control, take_control, self,
                               sizeof(detection_log)});
    free(self->has_killed);
    keep_survivors(self);
}

static int prove_mutant(size_t index, void *reply, void *context) {
    const tribunal *self = context;
    *(proof_result *)reply =
        prover_try(self->spec, &self->left.items[index], self->method, self->proof_seconds);
    return STATUS_PASSED;
}

static bool take_proof(size_t index, int status, const void *reply, void *context) {
    tribunal *self = context;
    mutant_trial *trial = trial_of(self, &self->left.items[index]);
    if (status != STATUS_PASSED) {
        die("could not try to prove mutant %u", trial->tried.number);
    }
    trial->fate = *(const proof_result *)reply == PROOF_HOLDS ? EQUIVALENT : SURVIVED;
    count_one(self);
    return true;
}

static int soonest_killed_first(const void *a, const void *b) {
    const mutant_trial *left = a;
    const mutant_trial *right = b;
    uint64_t keys[] = {left->fate == KILLED ? left->cycles : UINT64_MAX,
                       right->fate == KILLED ? right->cycles : UINT64_MAX};
    return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

/* A mutant that was killed soon has a short trace to a difference, which a prover can find. */
static mutant_list choose_controls(const tribunal *self) {
    size_t count = self->results.count;
    mutant_trial *sorted = allocate(count * sizeof *sorted);
    mutant_list controls = {0};
    memcpy(sorted, self->results.trials, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, soonest_killed_first);
    for (size_t i = 0; i < count && i < CONTROLS_OFFERED && sorted[i].fate == KILLED; i++) {
        mutant_list_add(&controls, sorted[i].tried);
    }
    free(sorted);
    return controls;
}

/* A prover that runs out of time has shown nothing, so only a refutation passes. */
static bool passes_control(const tribunal *self, const mutant_list *controls) {
    size_t refuted = 0;
    for (size_t i = 0; i < controls->count && refuted < CONTROLS_NEEDED; i++) {
        proof_result result =
            prover_try(self->spec, &controls->items[i], self->method, QUICK_PROOF_SECONDS);
        if (result == PROOF_HOLDS) {
            die("mutant %u is both killed and proven equivalent, so no proof counts",
                controls->items[i].number);
        }
        refuted += result == PROOF_REFUTED;
    }
    if (refuted < CONTROLS_NEEDED) {
        note("warning: the prover refutes only %zu of %zu killed mutants, so this round of proofs "
             "is left out",
             refuted, controls->count);
    }
    return refuted == CONTROLS_NEEDED;
}

static void prove_round(tribunal *self, proof_method method, unsigned seconds) {
    if (self->left.count == 0) {
        return;
    }
    note("trying to prove %zu mutants equivalent", self->left.count);
    mutant_list controls = choose_controls(self);
    mutant_list chosen = choose_controls(self);
    for (size_t i = 0; i < self->left.count; i++) {
        mutant_list_add(&chosen, self->left.items[i]);
    }
    self->method = method;
    self->proof_seconds = seconds;
    prover_prepare(self->spec, &chosen, method);
    if (passes_control(self, &controls)) {
        run_workers(&(worker_plan){self->left.count, self->jobs, prove_mutant, take_proof, self,
                                   sizeof(proof_result)});
    }
    keep_survivors(self);
    free(chosen.items);
    free(controls.items);
}

typedef enum case_rank { RANK_RANDOM, RANK_SAMPLE, RANK_REST } case_rank;

/* The first case of each random program kills most mutants, and that of each other most of the
 * rest. */
static case_rank rank_of(const mutation_spec *spec, const regress_case *each) {
    const char *program = each->run.program.name;
    bool is_random = starts_with(program, "random-") ||
                     (spec->machine.memory.is_cached && strcmp(program, "cache-traffic") == 0);
    if (each->run.machine.seed != spec->machine.seed) {
        return RANK_REST;
    }
    return is_random ? RANK_RANDOM : RANK_SAMPLE;
}

/* The system's netlist has the size of a case's RAM built in, as a chip would. Later programs come
 * first, since they are the broader ones. */
static case_list cases_of_rank(const mutation_spec *spec, const case_list *stimuli,
                               case_rank rank) {
    const memory_spec *memory = &spec->machine.memory;
    case_list chosen = {allocate((stimuli->count + 1) * sizeof *chosen.items), 0};
    for (size_t i = 0; i < stimuli->count; i++) {
        const regress_case *each = &stimuli->items[rank == RANK_REST ? i : stimuli->count - 1 - i];
        if (rank_of(spec, each) == rank &&
            is_same_memory_build(&each->run.machine.memory, memory) &&
            (!memory->is_cached || stimulus_is_case(each->run.program.name))) {
            chosen.items[chosen.count++] = *each;
        }
    }
    return chosen;
}

mutation_results try_mutants(const mutation_spec *spec, const case_list *stimuli, unsigned jobs) {
    tribunal self = {spec, jobs, .left = mutants_draw(spec)};
    self.results.count = self.left.count;
    self.results.trials = allocate((self.left.count + 1) * sizeof *self.results.trials);
    for (size_t i = 0; i < self.left.count; i++) {
        self.results.trials[i].tried = self.left.items[i];
    }
    build_netlist(&self, "all");
    simulate_round(&self, cases_of_rank(spec, stimuli, RANK_RANDOM));
    prove_round(&self, BY_REGISTERS, QUICK_PROOF_SECONDS);
    build_netlist(&self, "netlist");
    simulate_round(&self, cases_of_rank(spec, stimuli, RANK_SAMPLE));
    prove_round(&self, BY_PORTS, LONG_PROOF_SECONDS);
    prove_round(&self, BY_REGISTERS, LONG_PROOF_SECONDS);
    simulate_round(&self, cases_of_rank(spec, stimuli, RANK_REST));
    free(self.left.items);
    return self.results;
}
