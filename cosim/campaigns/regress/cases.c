#include "cases.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/collectors.h"
#include "testbench/stimulus/stimulus.h"
#include "testbench/workloads/workloads.h"

/* The limits are far above any case, so that only a run that would never end reaches them. */
enum { WORKLOAD_CYCLE_LIMIT = 2000000000, STIMULUS_CYCLE_LIMIT = 100000000, WORKLOAD_COST = 25 };

/* The stimuli take turns, with a seed for each turn. The cases with caches repeat the first few and
 * come right after them, so that a fault in either design fails early. */
enum { EARLY_TURNS = 3 };

/* Every workload runs under the thesis's two collectors. These cases come on top. */
typedef struct variant {
    const char *workload;
    const char *gc; /* NULL for each collector that does not run in full, but not its modes */
    const char *name;
    int32_t wait_states;
    uint32_t interrupt_period;
    uint32_t stress_period;
    bool verify_heap;
    bool on_systemc;
    bool with_caches;
} variant;

static const variant variants[] = {
    {"lost-object", "mc2", "random-waits", JEM_WAIT_RANDOM, .interrupt_period = 2000},
    {"parallel", "mc2", "random-waits", .wait_states = JEM_WAIT_RANDOM},
    {"gcbench", "mark-sweep", "random-waits", JEM_WAIT_RANDOM, .interrupt_period = 2000},
    {"prime", "mc2", "fixed-waits", .wait_states = 2},
    {"native-stores", "mc2", "stress", .stress_period = 7},
    {"test-native", "mark-sweep", "stress", .stress_period = 101},
    {"array-new", "mc2", "verify-heap", .verify_heap = true},
    {"array-new", "mark-sweep", "verify-heap", .verify_heap = true},
    {"lost-object", "mc2", "systemc", .on_systemc = true},
    {"parallel", "mc2", "systemc", JEM_WAIT_RANDOM, .on_systemc = true},
    {"lost-object", "mc2", "cached", .interrupt_period = 2000, .with_caches = true},
    {"lost-object", .name = ""},
    {"native-stores", .name = ""},
    {"gc-test", .name = ""},
    {"handover", "sliding-rc", "random-waits", JEM_WAIT_RANDOM, .interrupt_period = 2000},
    {"references", "sliding-rc", "stress", .stress_period = 11},
    {"handover", "sliding-rc+count-young", .name = ""},
    {"handover", "sliding-rc+count-both", .name = ""},
};

typedef struct builder {
    const suite_spec *suite;
    string_list patterns;
    case_list cases;
} builder;

bool is_workload_case(const regress_case *planned) {
    return planned->expected_output != NULL;
}

/* A program's bare name stands for all of its cases. */
static bool matches(const char *pattern, const char *name) {
    char *family = format_text("%s.*", pattern);
    bool same = fnmatch(strchr(pattern, '.') != NULL ? pattern : family, name, 0) == 0;
    free(family);
    return same;
}

/* Takes over `name`. Returns NULL if the patterns leave the case out. */
static regress_case *add_case(builder *self, char *name, const char *program_name, uint32_t cost) {
    bool wanted = self->patterns.count == 0;
    for (size_t i = 0; i < self->patterns.count && !wanted; i++) {
        wanted = matches(self->patterns.items[i], name);
    }
    if (!wanted) {
        free(name);
        return NULL;
    }
    case_list *cases = &self->cases;
    if ((cases->count & (cases->count - 1)) == 0) {
        cases->items = reallocate(cases->items, 2 * cases->count, sizeof *cases->items);
    }
    regress_case *added = &cases->items[cases->count++];
    *added = (regress_case){name, self->suite->base, .variant = "", .cost = cost};
    added->run.program.name = program_name;
    return added;
}

static void set_timing(const suite_spec *suite, run_spec *run, int32_t wait_states,
                       uint64_t limit) {
    if (!suite->forces_wait_states) {
        run->machine.wait_states = run->machine.memory.is_cached ? 0 : wait_states;
    }
    if (suite->base.checks.max_cycles == 0) {
        run->checks.max_cycles = limit;
    }
}

static void add_stimuli(builder *self, uint64_t from_turn, uint64_t to_turn) {
    const suite_spec *suite = self->suite;
    for (size_t i = 0; i < stimulus_run_count(suite->seeds); i++) {
        stimulus_run planned = stimulus_run_at(i, suite->base.machine.seed, suite->seeds);
        uint64_t turn = planned.seed - suite->base.machine.seed;
        if (turn < from_turn || turn >= to_turn ||
            (planned.needs_pins && !has_bare_pins(&suite->base.machine))) {
            continue;
        }
        char *name = format_text("%s.%" PRIu64, planned.program, planned.seed);
        regress_case *added = add_case(self, name, planned.program, planned.cost);
        if (added != NULL) {
            added->run.machine.seed = planned.seed;
            set_timing(suite, &added->run, planned.wait_states, STIMULUS_CYCLE_LIMIT);
        }
    }
}

memory_spec small_caches(void) {
    return memory_spec_of(&(jem_cache_config){2048, 1024, 32, 6, 2});
}

/* Whether a suite on the ideal memory gets some cases with caches too. */
static bool adds_cached_cases(const suite_spec *suite) {
    return has_bare_pins(&suite->base.machine) && !suite->forces_wait_states;
}

/* Each short program runs once more, and those that vary most with their seed in each early turn.
 */
static bool is_worth_caches(const stimulus_run *planned, uint64_t turn) {
    bool varies = fnmatch("@(random|cache)-*", planned->program, FNM_EXTMATCH) == 0;
    return turn < (varies ? EARLY_TURNS : 1) && planned->cost <= 2 &&
           !stimulus_reboots(planned->program);
}

static void add_cached_stimuli(builder *self) {
    enum { SLOWDOWN = 4 };
    static const uint8_t latencies[][2] = {{3, 1}, {6, 2}, {1, 1}, {2, 3}};
    const suite_spec *suite = self->suite;
    uint64_t first_seed = suite->base.machine.seed;
    for (size_t i = 0; i < stimulus_run_count(suite->seeds); i++) {
        stimulus_run planned = stimulus_run_at(i, first_seed, suite->seeds);
        if (!is_worth_caches(&planned, planned.seed - first_seed)) {
            continue;
        }
        char *name = format_text("%s.%" PRIu64 ".cached", planned.program, planned.seed);
        regress_case *added = add_case(self, name, planned.program, SLOWDOWN * planned.cost);
        if (added != NULL) {
            machine_spec *machine = &added->run.machine;
            machine->seed = planned.seed;
            machine->memory = small_caches();
            machine->memory.first_word_cycles = latencies[planned.seed % COUNT_OF(latencies)][0];
            machine->memory.next_word_cycles = latencies[planned.seed % COUNT_OF(latencies)][1];
            added->variant = "cached";
            set_timing(suite, &added->run, 0, STIMULUS_CYCLE_LIMIT);
        }
    }
}

static void add_workload(builder *self, const struct workload *workload, const char *gc,
                         const variant *twist) {
    char *name = format_text("%s.%s%s%s", workload->name, gc, *twist->name ? "." : "", twist->name);
    regress_case *added = add_case(self, name, workload->name, WORKLOAD_COST);
    if (added == NULL) {
        return;
    }
    run_spec *run = &added->run;
    run->program.heap.gc = gc;
    /* The heaps are sized for MC², and a semispace can fill only half of one. */
    run->program.heap.bytes =
        (uint64_t)workload->regression_heap * (is_thesis_collector(gc) ? 1 : 2);
    run->program.heap.stress_period = twist->stress_period;
    run->program.heap.verify = twist->verify_heap;
    run->program.interrupt_period = twist->interrupt_period;
    run->program.arguments = (string_list){0};
    list_add(&run->program.arguments, "%u", workload->regression_size);
    run->machine.engine = twist->on_systemc ? USE_SYSTEMC : run->machine.engine;
    run->machine.memory.is_cached |= twist->with_caches;
    run->checks.oracle = true;
    set_timing(self->suite, run, twist->wait_states, WORKLOAD_CYCLE_LIMIT);
    added->variant = twist->name;
    added->expected_output =
        resource_path(WORKLOAD_EXPECTED_FORMAT, workload->name, workload->regression_size);
    added->needs_whole_cycle = workload->fills_old_generation && strcmp(gc, MC2_COLLECTOR) == 0;
}

static void add_workload_under(builder *self, const struct workload *workload,
                               const collector *chosen) {
    const suite_spec *suite = self->suite;
    const char *gc = chosen->name;
    bool in_full = suite->full || suite->only_base_gc || is_thesis_collector(gc);
    if (in_full) {
        add_workload(self, workload, gc, &(variant){.name = ""});
    }
    for (const variant *twist = variants; twist != variants + COUNT_OF(variants); twist++) {
        bool has_gc =
            twist->gc != NULL ? strcmp(twist->gc, gc) == 0 : !in_full && chosen->mode == 0;
        bool is_repeat = in_full && *twist->name == '\0';
        const machine_spec *machine = &suite->base.machine;
        bool has_engine = !twist->on_systemc || (machine->engine == USE_COSIM &&
                                                 machine->wait_states != JEM_WAIT_ERRATIC);
        bool has_memory = machine->memory.is_cached
                              ? twist->wait_states == 0 && !twist->with_caches
                              : !twist->with_caches || adds_cached_cases(suite);
        if (has_gc && has_engine && has_memory && !is_repeat &&
            strcmp(twist->workload, workload->name) == 0) {
            add_workload(self, workload, gc, twist);
        }
    }
}

static void add_workloads(builder *self) {
    const run_spec *base = &self->suite->base;
    collector_list collectors = collectors_and_modes_in(base->machine.firmware);
    for (size_t i = 0; i < workload_count(); i++) {
        for (size_t j = 0; j < collectors.count; j++) {
            const char *gc = collectors.items[j].name;
            if (!self->suite->only_base_gc || strcmp(gc, base->program.heap.gc) == 0) {
                add_workload_under(self, workload_at(i), &collectors.items[j]);
            }
        }
    }
}

static void warn_of_idle_patterns(const builder *self) {
    for (size_t i = 0; i < self->patterns.count; i++) {
        bool used = false;
        for (size_t j = 0; j < self->cases.count && !used; j++) {
            used = matches(self->patterns.items[i], self->cases.items[j].name);
        }
        if (!used) {
            note("warning: --only: '%s' matches no case", self->patterns.items[i]);
        }
    }
}

static case_list build_list(const suite_spec *suite, bool with_workloads) {
    builder self = {suite, .patterns = list_split(suite->only != NULL ? suite->only : "", ",")};
    add_stimuli(&self, 0, EARLY_TURNS);
    if (adds_cached_cases(suite)) {
        add_cached_stimuli(&self);
    }
    add_stimuli(&self, EARLY_TURNS, UINT64_MAX);
    if (with_workloads) {
        add_workloads(&self);
    }
    if (self.cases.count == 0) {
        die("--only %s: no case has such a name; `jemsim regress --list` shows them", suite->only);
    }
    warn_of_idle_patterns(&self);
    list_free(&self.patterns);
    return self.cases;
}

case_list regression_cases(const suite_spec *suite) {
    return build_list(suite, true);
}

case_list stimulus_cases(const suite_spec *suite) {
    return build_list(suite, false);
}
