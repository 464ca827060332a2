/* Measures the speed of each engine side by side, and how long a user waits for a first result. */
#include "commands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "cosim/campaigns/pauses/measurement.h"
#include "cosim/run/simulation.h"
#include "specs.h"

/* A shared machine changes speed from one minute to the next. So the rows take turns, each turn is
 * short, and a row's best counts. */
enum { TURNS = 5, RTL_CYCLES = 10000000 };

typedef enum row_id {
    RTL_ALONE,
    MODEL,
    RANDOM_WAITS,
    PAUSES,
    CACHED_MODEL,
    CACHED_COSIM,
    MONITORED_RTL,
    COSIM,
    ALL_CORES,
    SYSTEMC,
    ROWS,
} row_id;

typedef struct row {
    const char *title;
    engine_choice engine;
    row_id against;
    bool compares_time; /* for the same program, and not cycles a second */
    int32_t wait_states;
    bool is_cached;
} row;

static const row rows[ROWS] = {
    [RTL_ALONE] = {"rtl alone", USE_RTL, .against = RTL_ALONE},
    [MODEL] = {"model", USE_MODEL, .against = RTL_ALONE},
    [RANDOM_WAITS] = {"model, random waits", USE_MODEL, MODEL, true,
                      .wait_states = JEM_WAIT_RANDOM},
    [PAUSES] = {"model, for pauses", USE_MODEL, MODEL, .compares_time = true},
    [CACHED_MODEL] = {"model, cached", USE_MODEL, RTL_ALONE, .is_cached = true},
    [CACHED_COSIM] = {"cosim, cached", USE_COSIM, COSIM, .is_cached = true},
    [MONITORED_RTL] = {"rtl, monitors", USE_RTL, .against = RTL_ALONE},
    [COSIM] = {"cosim", USE_COSIM, .against = RTL_ALONE},
    [ALL_CORES] = {"cosim, all cores", USE_COSIM, .against = COSIM},
    [SYSTEMC] = {"systemc", USE_SYSTEMC, COSIM, .compares_time = true},
};

typedef struct sample {
    uint64_t cycles;
    uint64_t retired;
    double seconds;
    long peak_kib;
} sample;

static sample simulate_row(const run_spec *run, row_id which) {
    program loaded = load_run(run);
    outcome result;
    simulate(&(simulation_plan){run, &loaded,
                                .segment_jobs = which == ALL_CORES ? processor_count() : 1,
                                .unchecked = which == RTL_ALONE},
             &result);
    if (result.status != STATUS_PASSED && result.status != STATUS_LIMIT) {
        die("%s failed on %s: %s", run->program.name, rows[which].title,
            result.findings[0].message);
    }
    sample taken = {result.counters.cycles, result.counters.retired,
                    .seconds = result.host_seconds};
    outcome_free(&result);
    program_free(&loaded);
    return taken;
}

static sample measure_pauses(const run_spec *run) {
    char *stem = format_text("%s/case", scratch_folder());
    measure_case(run, "", stem);
    const json_t *record = load_measurement(stem).record;
    free(stem);
    return (sample){json_get_count(record, "cycles"), json_get_count(record, "retired"),
                    .seconds = json_get_number(record, "host_seconds")};
}

static long peak_kib(row_id which) {
    struct rusage own;
    struct rusage largest_child;
    (void)getrusage(RUSAGE_SELF, &own);
    (void)getrusage(RUSAGE_CHILDREN, &largest_child);
    return own.ru_maxrss + (which == ALL_CORES ? largest_child.ru_maxrss * processor_count() : 0);
}

/* In a process of its own, so that the peak of memory is its own. */
static sample take_sample(run_spec run, row_id which, sample *shared) {
    run.machine.engine = rows[which].engine;
    run.machine.wait_states = rows[which].wait_states;
    run.machine.memory.is_cached = rows[which].is_cached;
    run.checks.max_cycles = rows[which].engine == USE_MODEL ? 0 : RTL_CYCLES;
    int child = fork_child();
    if (child == 0) {
        *shared = which == PAUSES ? measure_pauses(&run) : simulate_row(&run, which);
        shared->peak_kib = peak_kib(which);
        exit(STATUS_PASSED);
    }
    int status = 0;
    (void)wait_child(child, &status);
    if (status != STATUS_PASSED) {
        die("could not measure %s on %s", run.program.name, rows[which].title);
    }
    return *shared;
}

static void require_same_cycles(const char *program_name, const sample *best, row_id which) {
    row_id twin = rows[which].engine == USE_MODEL ? MODEL : RTL_ALONE;
    if (!rows[which].is_cached && rows[which].wait_states == 0 &&
        best[which].cycles != best[twin].cycles) {
        die("%s took %s cycles on %s, but %s on %s", program_name,
            with_commas(best[which].cycles).text, rows[which].title,
            with_commas(best[twin].cycles).text, rows[twin].title);
    }
}

static double millions_a_second(uint64_t count, double seconds) {
    return (double)count / seconds / 1e6;
}

static void print_row(const sample *best, row_id which) {
    const row *shown = &rows[which];
    const sample *own = &best[which];
    const sample *other = &best[shown->against];
    double rate = millions_a_second(own->cycles, own->seconds);
    printf("  %-20s %11.1f %10.1f %8ld", shown->title, rate,
           millions_a_second(own->retired, own->seconds), own->peak_kib / 1024);
    if (shown->against != which) {
        printf(" %7.2f times the %s of %s",
               shown->compares_time ? own->seconds / other->seconds
                                    : rate / millions_a_second(other->cycles, other->seconds),
               shown->compares_time ? "time" : "speed", rows[shown->against].title);
    }
    (void)putchar('\n');
}

static void compare_engines(run_spec run, const char *program_name) {
    run.program.name = program_name;
    sample *shared = allocate_shared(sizeof *shared);
    sample best[ROWS];
    for (unsigned turn = 0; turn < TURNS; turn++) {
        for (row_id each = 0; each < ROWS; each++) {
            sample taken = take_sample(run, each, shared);
            best[each] = turn == 0 || taken.seconds < best[each].seconds ? taken : best[each];
            require_same_cycles(program_name, best, each);
        }
    }
    printf("%s: %s cycles, of which the RTL runs the first %s\n  %-20s %11s %10s %8s\n",
           program_name, with_commas(best[MODEL].cycles).text,
           with_commas(best[RTL_ALONE].cycles).text, "engine", "M cycles/s", "M instr/s",
           "peak MB");
    for (row_id each = 0; each < ROWS; each++) {
        print_row(best, each);
    }
    (void)putchar('\n');
    (void)fflush(stdout);
}

/* Returns its seconds, and leaves what it printed in `log`. */
static double time_tool(char *const *argv, const char *folder, const char *log) {
    double start = seconds_now();
    if (run_tool(argv, (tool_call){.folder = folder, .log = log}) != 0) {
        die("%s %s failed:\n%s", argv[0], argv[1], read_file(log, NULL));
    }
    return seconds_now() - start;
}

/* Both are timed as whole commands, and must print the same checksum. */
static void compare_with_qemu(void) {
    if (!tool_exists("qemu-riscv32")) {
        printf("There is no row for QEMU without the Debian package qemu-user.\n\n");
        return;
    }
    char *kernel = resource_path("bench/kernel.elf");
    char *jemsim = own_executable();
    char *folder = scratch_folder();
    char *const commands[][8] = {
        {"qemu-riscv32", kernel, NULL},
        {jemsim, "run", kernel, "--engine=model", "--max-cycles=2G", "--quiet", NULL},
    };
    char *logs[] = {path_in(folder, "qemu"), path_in(folder, "model")};
    double best[] = {INFINITY, INFINITY};
    for (unsigned turn = 0; turn < 2 * TURNS; turn++) {
        best[turn % 2] =
            fmin(best[turn % 2], time_tool(commands[turn % 2], folder, logs[turn % 2]));
    }
    char *printed[] = {read_file(logs[0], NULL), read_file(logs[1], NULL)};
    if (strcmp(printed[0], printed[1]) != 0) {
        die("%s prints %s under QEMU, but %s on the model", kernel, printed[0], printed[1]);
    }
    printf("An integer kernel: %.2f s under qemu-riscv32, and %.2f s on the model, which has %.2f "
           "times its speed\n\n",
           best[0], best[1], best[0] / best[1]);
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        free(printed[i]);
        free(logs[i]);
    }
    free(folder);
    free(jemsim);
    free(kernel);
}

static void time_command(const char *title, const char *folder, char *const *argv, unsigned turns) {
    char *log = path_in(folder, "log");
    double best = INFINITY;
    for (unsigned turn = 0; turn < turns; turn++) {
        best = fmin(best, time_tool(argv, folder, log));
    }
    printf("%-58s %6.2f s\n", title, best);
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
                 (char *[]){jemsim, "run", "Hello.java", NULL}, 1);

    char *rtl = resource_path("rtl");
    string_list sources = {0};
    find_files(rtl, ".sv", &sources);
    for (size_t i = 0; i < sources.count; i++) {
        char *text = read_file(sources.items[i], NULL);
        write_novel(folder, sources.items[i] + strlen(rtl) - strlen("rtl"), text);
        free(text);
    }
    time_command("an RTL edit, to the verdict on Hello.java", folder,
                 (char *[]){jemsim, "run", "Hello.java", "--rtl", "rtl", NULL}, 1);
    time_command("jemsim run kxml --engine model", folder,
                 (char *[]){jemsim, "run", "kxml", "--engine=model", NULL}, TURNS);
    time_command("jemsim pauses kxml --gc mc2, with its report", folder,
                 (char *[]){jemsim, "pauses", "kxml", "--gc=mc2", NULL}, TURNS);
    list_free(&sources);
    free(rtl);
    free(jemsim);
    free(folder);
}

exit_status command_bench(const options *given) {
    static const char *const usual[] = {"kxml", "gcbench"};
    for (size_t i = 0; i < given->operands.count; i++) {
        compare_engines(given->run, given->operands.items[i]);
    }
    for (size_t i = 0; i < COUNT_OF(usual) && given->operands.count == 0; i++) {
        compare_engines(given->run, usual[i]);
    }
    compare_with_qemu();
    time_first_results();
    return STATUS_PASSED;
}
