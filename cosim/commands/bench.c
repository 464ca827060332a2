/* Measures the speed of each engine side by side, and how long a user waits for a first result. */
#include "commands.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "cosim/run/simulation.h"
#include "specs.h"

typedef struct contender {
    const char *title;
    engine_choice engine;
    bool unchecked;
    bool all_cores;
    uint64_t most_cycles; /* 0 for the whole run */
    unsigned runs;        /* the best counts; a short run needs several to be steady */
} contender;

/* The first is what the others are compared with. */
static const contender contenders[] = {
    {"rtl alone", USE_RTL, .unchecked = true, .runs = 1},
    {"model", USE_MODEL, .runs = 5},
    {"rtl, monitor", USE_RTL, .runs = 1},
    {"cosim, monitor", USE_COSIM, .runs = 1},
    {"cosim, monitor, all cores", USE_COSIM, .all_cores = true, .runs = 1},
    {"systemc, first 10M cycles", USE_SYSTEMC, .most_cycles = 10000000, .runs = 1},
};

typedef struct measurement {
    jem_counters counters;
    double seconds;
    long peak_kib;
} measurement;

static int measure_here(const run_spec *chosen, const contender *who, measurement *best) {
    program loaded = load_run(chosen);
    unsigned jobs = who->all_cores ? processor_count() : 1;
    for (unsigned i = 0; i < who->runs; i++) {
        outcome result;
        simulate(
            &(simulation_plan){chosen, &loaded, .segment_jobs = jobs, .unchecked = who->unchecked},
            &result);
        if (result.status != STATUS_PASSED && result.status != STATUS_LIMIT) {
            die("%s failed on %s: %s", chosen->program.name, who->title,
                result.findings[0].message);
        }
        if (i == 0 || result.host_seconds < best->seconds) {
            *best = (measurement){result.counters, .seconds = result.host_seconds};
        }
        outcome_free(&result);
    }
    struct rusage usage;
    (void)getrusage(RUSAGE_SELF, &usage);
    best->peak_kib = usage.ru_maxrss;
    if (jobs > 1) {
        (void)getrusage(RUSAGE_CHILDREN, &usage);
        best->peak_kib += usage.ru_maxrss * (long)jobs;
    }
    return STATUS_PASSED;
}

/* In a process of its own, so that the peak of memory is its own. */
static measurement measure(run_spec chosen, const char *program_name, const contender *who) {
    chosen.program.name = program_name;
    chosen.machine.engine = who->engine;
    chosen.checks.max_cycles = who->most_cycles;
    measurement *shared = allocate_shared(sizeof *shared);
    int child = fork_child();
    if (child == 0) {
        exit(measure_here(&chosen, who, shared));
    }
    int status = 0;
    (void)wait_child(child, &status);
    if (status != STATUS_PASSED) {
        die("could not measure %s on %s", program_name, who->title);
    }
    measurement result = *shared;
    return result;
}

static double cycle_rate(const measurement *taken) {
    return (double)taken->counters.cycles / taken->seconds;
}

static void compare_engines(const run_spec *base, const char *program_name) {
    measurement baseline = {0};
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        measurement each = measure(*base, program_name, &contenders[i]);
        if (i == 0) {
            baseline = each;
            printf("%s: %s cycles\n  %-26s %12s %12s %9s %8s\n", program_name,
                   with_commas(each.counters.cycles).text, "engine", "M cycles/s", "M instr/s",
                   "x RTL", "peak MB");
        }
        if (contenders[i].most_cycles == 0 && each.counters.cycles != baseline.counters.cycles) {
            die("%s took %s cycles on %s", program_name, with_commas(each.counters.cycles).text,
                contenders[i].title);
        }
        printf("  %-26s %12.1f %12.1f %9.2f %8ld\n", contenders[i].title, cycle_rate(&each) / 1e6,
               (double)each.counters.retired / each.seconds / 1e6,
               cycle_rate(&each) / cycle_rate(&baseline), each.peak_kib / 1024);
    }
    (void)putchar('\n');
}

static void time_command(const char *title, const char *folder, char *const *argv) {
    char *log = format_text("%s/log", folder);
    double start = seconds_now();
    if (run_tool(argv, (tool_call){.folder = folder, .log = log}) != 0) {
        die("%s failed:\n%s", title, read_file(log, NULL));
    }
    printf("%-58s %6.2f s\n", title, seconds_now() - start);
    free(log);
}

/* Ends the copy with a comment that no cache has seen. */
static void write_novel(const char *folder, const char *name, const char *text) {
    char *path = format_text("%s/%s", folder, name);
    char *novel = format_text("%s// %s\n", text, folder);
    write_file(path, novel, strlen(novel));
    free(novel);
    free(path);
}

static void time_first_results(void) {
    char *folder = scratch_folder();
    char *jemsim = own_executable();
    write_novel(folder, "Hello.java",
                "class Hello {\n    public static void main(String[] arguments) {\n"
                "        System.out.println(\"Hello\");\n    }\n}\n");
    time_command("jemsim run Hello.java, with javac", folder,
                 (char *[]){jemsim, "run", "Hello.java", NULL});

    char *rtl = resource_path("rtl");
    string_list sources = {0};
    find_files(rtl, ".sv", &sources);
    for (size_t i = 0; i < sources.count; i++) {
        char *text = read_file(sources.items[i], NULL);
        write_novel(folder, sources.items[i] + strlen(rtl) - strlen("rtl"), text);
        free(text);
    }
    time_command("an RTL edit, to the verdict on Hello.java", folder,
                 (char *[]){jemsim, "run", "Hello.java", "--rtl", "rtl", NULL});
    list_free(&sources);
    free(rtl);
    free(jemsim);
    free(folder);
}

exit_status command_bench(const options *given) {
    static const char *const usual[] = {"kxml", "gcbench"};
    for (size_t i = 0; i < given->operands.count; i++) {
        compare_engines(&given->run, given->operands.items[i]);
    }
    for (size_t i = 0; i < COUNT_OF(usual) && given->operands.count == 0; i++) {
        compare_engines(&given->run, usual[i]);
    }
    time_first_results();
    return STATUS_PASSED;
}
