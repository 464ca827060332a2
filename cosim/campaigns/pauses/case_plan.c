#include "case_plan.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/program/program.h"
#include "cosim/options/collectors.h"

enum { MOST_CASES = 2000 };

/* The cases of the 2005 NTNU thesis on MC2, table 8.1, with kxml at 500k, which it could not run.
 */
static const char thesis_programs[] = "chess,regex,kxml";
static const char thesis_collectors[] = "mc2,mark-sweep";
static const char thesis_heaps[] = "500k,1m";
static const char thesis_windows[] = "8k,16k";

typedef struct planner {
    const options *given;
    string_list collectors;
    string_list heaps;
    string_list windows;
    case_plan plan;
} planner;

static string_list split_list(const char *option, const char *text) {
    string_list items = {0};
    for (const char *at = text;; at++) {
        at += strspn(at, " ");
        size_t length = strcspn(at, ",");
        if (length == 0) {
            die("%s %s: the list has an empty item", option, text);
        }
        list_add(&items, "%.*s", (int)length, at);
        at += length;
        if (*at == '\0') {
            return items;
        }
    }
}

static string_list all_collectors(void) {
    string_list names = {0};
    for (size_t i = 0; i < collector_count; i++) {
        list_add(&names, "%s", collectors[i].name);
    }
    return names;
}

/* A list that is empty stands for the one default of `run`. */
static string_list chosen_list(const options *given, const char *option, const char *typed,
                               const char *in_thesis) {
    const char *text = typed == NULL && given->program == NULL ? in_thesis : typed;
    return text != NULL ? split_list(option, text) : (string_list){0};
}

/* The options that `run` would take for one case. */
static options run_options(const planner *self, const char *program, size_t heap, size_t gc,
                           size_t window) {
    options one = *self->given;
    options_set(&one, "--gc", self->collectors.items[gc]);
    if (self->heaps.count > 0) {
        options_set(&one, "--heap", self->heaps.items[heap]);
    }
    if (self->windows.count > 0) {
        options_set(&one, "--window", self->windows.items[window]);
    }
    options_set(&one, "--engine", engine_name(one.engine));
    string_list words = {0};
    options_to_words(&one, FOR_RUN, &words);
    options run = options_default(FOR_RUN);
    options_parse(&run, words.items);
    list_free(&words);
    options_set_program(&run, program);
    run.arguments = self->given->arguments;
    return run;
}

static bool is_same_case(const options *a, const options *b) {
    return strcmp(a->program, b->program) == 0 && a->gc == b->gc && a->heap == b->heap &&
           (a->window == b->window || find_collector(a->gc)->least_windows == 0);
}

static void add_case(case_plan *plan, const options *run) {
    require_workable_heap(run);
    for (size_t i = 0; i < plan->count; i++) {
        if (is_same_case(&plan->runs[i], run)) {
            return;
        }
    }
    if (plan->count == MOST_CASES) {
        die("that is more than %d cases; shorten the lists", MOST_CASES);
    }
    plan->runs = reallocate(plan->runs, plan->count + 1, sizeof *plan->runs);
    plan->runs[plan->count++] = *run;
}

/* Loading it once here compiles it, and reports what is wrong with it, before any case starts. */
static bool has_collector(const options *run) {
    program loaded = program_load(run);
    bool java = is_java_image(loaded.image);
    program_free(&loaded);
    return java;
}

static void add_program(planner *self, const char *program) {
    options first = run_options(self, program, 0, 0, 0);
    add_case(&self->plan, &first);
    if (!has_collector(&first)) {
        return;
    }
    for (size_t heap = 0; heap == 0 || heap < self->heaps.count; heap++) {
        for (size_t gc = 0; gc < self->collectors.count; gc++) {
            for (size_t window = 0; window == 0 || window < self->windows.count; window++) {
                options run = run_options(self, program, heap, gc, window);
                add_case(&self->plan, &run);
            }
        }
    }
}

case_plan plan_cases(const options *given) {
    if (given->program == NULL && (given->main_class != NULL || given->class_path != NULL)) {
        die("name the program too: its folder, jar or main class");
    }
    planner self = {
        .given = given,
        .collectors = chosen_list(given, "--gc", given->gc_list, thesis_collectors),
        .heaps = chosen_list(given, "--heap", given->heap_list, thesis_heaps),
        .windows = chosen_list(given, "--window", given->window_list, thesis_windows),
    };
    if (self.collectors.count == 0 || strcmp(self.collectors.items[0], "all") == 0) {
        list_free(&self.collectors);
        self.collectors = all_collectors();
    }
    string_list in_thesis = split_list("PROGRAM", thesis_programs);
    const string_list *programs = given->program != NULL ? &given->operands : &in_thesis;
    for (size_t i = 0; i < programs->count; i++) {
        add_program(&self, programs->items[i]);
    }
    list_free(&in_thesis);
    list_free(&self.collectors);
    list_free(&self.heaps);
    list_free(&self.windows);
    return self.plan;
}
