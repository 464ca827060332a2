/* Mutation testing: does the regression notice changes to the RTL that nobody picked? */
#include "commands.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/mutation/trials.h"
#include "cosim/support/out_folder.h"
#include "specs.h"

/* Where both are mutated, the caches get one mutant in so many. */
enum { CACHES_SHARE = 8 };
typedef enum part { THE_CORE, THE_CACHES, PARTS } part;

static const char *const part_names[] = {"core", "caches"};
static const char *const fate_names[] = {"SURVIVED", "killed", "proven equivalent"};

static void print_trial(FILE *stream, const mutant_trial *trial) {
    char *description = mutant_describe(&trial->tried);
    (void)fprintf(stream, "%5u  %-52s %s", trial->tried.number, description,
                  fate_names[trial->fate]);
    if (trial->fate == KILLED) {
        (void)fprintf(stream, " by %s in %s", trial->checker, trial->killer);
    }
    (void)fputc('\n', stream);
    free(description);
}

static void print_way_to_run(const mutation_spec *spec, const mutation_results *results) {
    const memory_spec *memory = &spec->machine.memory;
    printf("To run mutant N of the %s: " MUTANT_VARIABLE "=N jemsim ",
           part_names[memory->is_cached]);
    if (memory->is_cached) {
        printf("run cache-traffic --memory cached --icache %" PRIu64 " --dcache %" PRIu64
               " --cache-line %" PRIu64,
               memory->icache_bytes, memory->dcache_bytes, memory->line_bytes);
    } else {
        printf("regress");
    }
    printf(" --rtl %s\n", shell_quote(results->netlist));
}

static exit_status report(const mutation_spec *specs, const mutation_results *results,
                          const char *folder) {
    size_t totals[FATES] = {0};
    char *path = path_in(folder, "mutants.txt");
    output_file all = output_open(path);
    for (part each = 0; each < PARTS; each++) {
        size_t survivors_before = totals[SURVIVED];
        for (size_t i = 0; i < results[each].count; i++) {
            const mutant_trial *trial = &results[each].trials[i];
            totals[trial->fate]++;
            print_trial(all.stream, trial);
            if (trial->fate != KILLED) {
                print_trial(stdout, trial);
            }
        }
        if (totals[SURVIVED] > survivors_before) {
            print_way_to_run(&specs[each], &results[each]);
        }
    }
    output_commit(&all);
    printf("\n%zu mutants: %zu killed, %zu proven equivalent, %zu survived. %s lists them all.\n",
           results[THE_CORE].count + results[THE_CACHES].count, totals[KILLED], totals[EQUIVALENT],
           totals[SURVIVED], path);
    free(path);
    return totals[SURVIVED] == 0 ? STATUS_PASSED : STATUS_BUG_FOUND;
}

static void sort_modules(const char *modules, mutation_spec *specs) {
    static const char letters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_*";
    string_list names = list_split(modules, ",");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (*name == '\0' || name[strspn(name, letters)] != '\0') {
            die("--modules %s: must be names of modules, separated by commas", modules);
        }
        bool in_system = starts_with(name, "jem_system");
        list_add(&specs[in_system ? THE_CACHES : THE_CORE].modules, "%s", name);
    }
    list_free(&names);
}

static void plan_parts(const options *given, mutation_spec *specs) {
    bool takes_all = strcmp(given->modules, "all") == 0;
    if (!takes_all) {
        sort_modules(given->modules, specs);
    }
    bool has_core = takes_all || specs[THE_CORE].modules.count > 0;
    bool has_caches = takes_all || specs[THE_CACHES].modules.count > 0;
    specs[THE_CACHES].count = has_caches ? given->mutants / (has_core ? CACHES_SHARE : 1) : 0;
    specs[THE_CORE].count = given->mutants - specs[THE_CACHES].count;
    specs[THE_CORE].machine = given->run.machine;
    specs[THE_CACHES].machine = given->run.machine;
    specs[THE_CACHES].machine.memory = small_caches();
}

exit_status command_mutate(const options *given) {
    suite_spec suite = suite_spec_from(given);
    mutation_spec specs[PARTS] = {0};
    mutation_results results[PARTS] = {0};
    plan_parts(given, specs);
    case_list stimuli = stimulus_cases(&suite);
    char *folder = path_in(out_claim(given->out, "mutate"), "mutate");
    remove_tree(folder);
    uint32_t next_number = 1;
    for (part each = 0; each < PARTS; each++) {
        if (specs[each].count == 0) {
            continue;
        }
        note("making the mutants of the %s", part_names[each]);
        specs[each].first_number = next_number;
        specs[each].folder = path_in(folder, part_names[each]);
        results[each] = try_mutants(&specs[each], &stimuli, options_jobs(given));
        if (results[each].count == 0) {
            die("--modules %s: the RTL has no such module, or no logic in it", given->modules);
        }
        next_number += (uint32_t)results[each].count;
    }
    return report(specs, results, folder);
}
