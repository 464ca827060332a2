#include "cases.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/program/generated.h"
#include "cosim/options/collectors.h"
#include "testbench/workloads/workloads.h"

/* Far above any case, so that only a run that would never end reaches it. */
#define WORKLOAD_CYCLE_LIMIT "2G"
#define STIMULUS_CYCLE_LIMIT "100M"
enum { WORKLOAD_COST = 25 };

/* Every workload runs under the first collectors. The others get the variants below. */
enum { COLLECTORS_IN_FULL = 2 };

typedef struct variant {
    const char *workload;
    const char *gc; /* NULL for each collector that does not run in full */
    const char *name;
    const char *settings[6]; /* pairs of option and value */
} variant;

static const variant variants[] = {
    {"lost-object", "mc2", "random-waits", {"--wait-states", "random", "--interrupts", "2000"}},
    {"parallel", "mc2", "random-waits", {"--wait-states", "random"}},
    {"gcbench", "mark-sweep", "random-waits", {"--wait-states", "random", "--interrupts", "2000"}},
    {"prime", "mc2", "fixed-waits", {"--wait-states", "2"}},
    {"native-stores", "mc2", "stress", {"--stress", "7"}},
    {"test-native", "mark-sweep", "stress", {"--stress", "101"}},
    {"array-new", "mc2", "verify-heap", {"--verify-heap", ""}},
    {"array-new", "mark-sweep", "verify-heap", {"--verify-heap", ""}},
    {"lost-object", "mc2", "systemc", {"--engine", "systemc"}},
    {"parallel", "mc2", "systemc", {"--engine", "systemc", "--wait-states", "random"}},
    {"lost-object", NULL, "", {NULL}},
    {"native-stores", NULL, "", {NULL}},
    {"gc-test", NULL, "", {NULL}},
};

typedef struct builder {
    const options *given;
    size_t collectors_in_full;
    case_list cases;
} builder;

static bool is_wanted(const char *patterns, const char *name) {
    if (patterns == NULL) {
        return true;
    }
    char *copy = format_text("%s", patterns);
    bool wanted = false;
    for (char *rest = copy, *pattern; !wanted && (pattern = strsep(&rest, ",")) != NULL;) {
        /* A program's bare name stands for all of its cases. */
        char *family = format_text("%s.*", pattern);
        wanted = fnmatch(strchr(pattern, '.') != NULL ? pattern : family, name, 0) == 0;
        free(family);
    }
    free(copy);
    return wanted;
}

/* Takes over `name`. Returns NULL if --only leaves the case out. */
static regress_case *add_case(builder *self, char *name, const char *program, uint32_t cost) {
    if (!is_wanted(self->given->only, name)) {
        free(name);
        return NULL;
    }
    case_list *cases = &self->cases;
    if ((cases->count & (cases->count - 1)) == 0) {
        cases->items = reallocate(cases->items, 2 * cases->count, sizeof *cases->items);
    }
    regress_case *added = &cases->items[cases->count++];
    *added = (regress_case){name, options_default(FOR_RUN), .variant = "", .cost = cost};
    options_set_program(&added->run, program);
    options_inherit_machine(&added->run, self->given);
    return added;
}

static void add_stimuli(builder *self) {
    const options *given = self->given;
    for (size_t i = 0; i < stimulus_run_count(given->seeds); i++) {
        stimulus_run planned = stimulus_run_at(i, given->seed, given->seeds);
        char *name = format_text("%s.%" PRIu64, planned.program, planned.seed);
        regress_case *added = add_case(self, name, planned.program, planned.cost);
        if (added != NULL) {
            options_set_schedule(&added->run, planned.seed, planned.wait_states);
            options_set(&added->run, "--max-cycles", STIMULUS_CYCLE_LIMIT);
        }
    }
}

/* The heaps are sized for MC², and a semispace can fill only half of one. */
static uint64_t heap_factor(const char *gc) {
    return find_collector(gc) < collectors + COLLECTORS_IN_FULL ? 1 : 2;
}

static void add_workload(builder *self, const struct workload *workload, const char *gc,
                         const variant *twist) {
    if (options_has(self->given, "--gc") && strcmp(gc, self->given->gc) != 0) {
        return;
    }
    char *name = format_text("%s.%s%s%s", workload->name, gc, *twist->name ? "." : "", twist->name);
    regress_case *added = add_case(self, name, workload->name, WORKLOAD_COST);
    if (added == NULL) {
        return;
    }
    char *heap = format_size(workload->regression_heap * heap_factor(gc));
    char *size = format_text("%u", workload->regression_size);
    options_set(&added->run, "--gc", gc);
    options_set(&added->run, "--oracle", "");
    options_set(&added->run, "--heap", heap);
    options_set(&added->run, "--max-cycles", WORKLOAD_CYCLE_LIMIT);
    options_inherit(&added->run, self->given, "--seed");
    options_set_argument(&added->run, size);
    for (size_t i = 0; i < COUNT_OF(twist->settings) && twist->settings[i] != NULL; i += 2) {
        options_set(&added->run, twist->settings[i], twist->settings[i + 1]);
    }
    added->variant = twist->name;
    added->expected_output =
        resource_path(WORKLOAD_EXPECTED_FORMAT, workload->name, workload->regression_size);
    added->needs_whole_cycle = workload->fills_old_generation && strcmp(gc, "mc2") == 0;
    free(size);
    free(heap);
}

static void add_variant(builder *self, const struct workload *workload, const variant *twist) {
    bool sets_engine = twist->settings[0] != NULL && strcmp(twist->settings[0], "--engine") == 0;
    if (sets_engine && self->given->engine != USE_COSIM) {
        return;
    }
    if (twist->gc != NULL) {
        add_workload(self, workload, twist->gc, twist);
        return;
    }
    for (size_t i = self->collectors_in_full; i < collector_count; i++) {
        add_workload(self, workload, collectors[i].name, twist);
    }
}

static void add_workloads(builder *self) {
    static const variant plain = {.name = ""};
    for (size_t i = 0; i < workload_count(); i++) {
        const struct workload *workload = workload_at(i);
        for (size_t j = 0; j < self->collectors_in_full; j++) {
            add_workload(self, workload, collectors[j].name, &plain);
        }
        for (size_t j = 0; j < COUNT_OF(variants); j++) {
            if (strcmp(variants[j].workload, workload->name) == 0) {
                add_variant(self, workload, &variants[j]);
            }
        }
    }
}

static void warn_of_idle_patterns(const builder *self) {
    char *copy = self->given->only != NULL ? format_text("%s", self->given->only) : NULL;
    for (char *rest = copy, *pattern; (pattern = strsep(&rest, ",")) != NULL;) {
        bool matches = false;
        for (size_t i = 0; i < self->cases.count && !matches; i++) {
            matches = is_wanted(pattern, self->cases.items[i].name);
        }
        if (!matches) {
            note("warning: --only: '%s' matches no case", pattern);
        }
    }
    free(copy);
}

static case_list finish_list(const builder *self) {
    if (self->cases.count == 0) {
        die("--only %s: no case has such a name; `jemsim regress --list` shows them",
            self->given->only);
    }
    warn_of_idle_patterns(self);
    for (size_t i = 0; i < self->cases.count; i++) {
        options_inherit(&self->cases.items[i].run, self->given, "--wait-states");
        options_inherit(&self->cases.items[i].run, self->given, "--max-cycles");
    }
    return self->cases;
}

case_list regression_cases(const options *given) {
    bool all = given->full || options_has(given, "--gc");
    builder self = {given, .collectors_in_full = all ? collector_count : COLLECTORS_IN_FULL};
    add_stimuli(&self);
    add_workloads(&self);
    return finish_list(&self);
}

case_list stimulus_cases(const options *given) {
    builder self = {.given = given};
    add_stimuli(&self);
    return finish_list(&self);
}
