#include "table.h"

#include <inttypes.h>
#include <jem/model.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "collectors.h"
#include "gc/api/collectors.h"

#define ENGINE_NAME(name, text) text,
static const char *const engine_names[] = {ENGINES(ENGINE_NAME)};

const char *engine_name(engine_choice engine) {
    return engine_names[engine];
}

static void take_flag(const option_row *row, const char *text, void *field) {
    if (*text != '\0') {
        die("%s takes no value", row->name);
    }
    *(bool *)field = true;
}

static void take_text(const option_row *row, const char *text, void *field) {
    if (*text == '\0') {
        die("%s needs a %s", row->name, row->value_name);
    }
    *(const char **)field = text;
}

static void take_count(const option_row *row, const char *text, void *field) {
    uint64_t count = parse_count(row->name, text);
    if (row->most == INT64_MAX && count < row->least) {
        die("%s %s: must be at least %" PRIu64, row->name, text, row->least);
    }
    if (row->most != 0 && (count < row->least || count > row->most)) {
        die("%s %s: must be from %" PRIu64 " to %" PRIu64, row->name, text, row->least, row->most);
    }
    *(uint64_t *)field = count;
}

static void take_size(const option_row *row, const char *text, void *field) {
    uint64_t bytes = parse_size(row->name, text);
    if (bytes < row->least || bytes > row->most) {
        die("%s %s: must be from %s to %s", row->name, text, format_size(row->least),
            format_size(row->most));
    }
    *(uint64_t *)field = bytes;
}

static void take_duration(const option_row *row, const char *text, void *field) {
    *(duration *)field = parse_duration(row->name, text);
}

static void take_wait_states(const option_row *row, const char *text, void *field) {
    uint64_t count = 0;
    if (strcasecmp(text, "random") == 0) {
        *(int32_t *)field = JEM_WAIT_RANDOM;
    } else if (*text >= '0' && *text <= '9') {
        take_count(row, text, &count);
        *(int32_t *)field = (int32_t)count;
    } else {
        die("%s %s: must be a number or 'random'", row->name, text);
    }
}

static void take_engine(const option_row *row, const char *text, void *field) {
    (void)row;
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(engine_names); i++) {
        if (strcasecmp(text, engine_names[i]) == 0) {
            *(engine_choice *)field = (engine_choice)i;
            list_free(&names);
            return;
        }
        list_add(&names, "%s", engine_names[i]);
    }
    die_unknown("engine", text, &names);
}

static void take_collector(const option_row *row, const char *text, void *field) {
    (void)row;
    *(const char **)field = find_collector(text)->name;
}

static void take_shard(const option_row *row, const char *text, void *field) {
    const char *slash = strchr(text, '/');
    if (slash == NULL) {
        die("%s %s: must be I/N, as in 1/4", row->name, text);
    }
    char *index = format_text("%.*s", (int)(slash - text), text);
    shard part = {parse_count(row->name, index), parse_count(row->name, slash + 1)};
    free(index);
    if (part.index < 1 || part.index > part.count || part.count > row->most) {
        die("%s %s: I counts from 1 to N, and N is at most %" PRIu64, row->name, text, row->most);
    }
    *(shard *)field = part;
}

static void take_range(const option_row *row, const char *text, void *field) {
    const char *colon = strchr(text, ':');
    if (colon == NULL) {
        die("%s %s: must be A:B, as in 1000:1200", row->name, text);
    }
    char *first = format_text("%.*s", (int)(colon - text), text);
    cycle_range range = {parse_count(row->name, first), parse_count(row->name, colon + 1)};
    free(first);
    if (range.first > range.last || range.last > INT64_MAX) {
        die("%s %s: B must not lie before A", row->name, text);
    }
    *(cycle_range *)field = range;
}

enum {
    ONE_PROGRAM = FOR_RUN | FOR_WAVES,
    PROGRAMS = ONE_PROGRAM | FOR_PAUSES,
    SUITES = FOR_REGRESS | FOR_FAULTS | FOR_MUTATE | FOR_COVERAGE,
};

#define KIB(count) ((uint64_t)(count) << 10)
#define MIB(count) ((uint64_t)(count) << 20)
#define INTO(parser, member) .parse = take_##parser, .field = offsetof(options, member)
#define RANGE(from, to) .least = (from), .most = (to)
#define OUTPUT .names_output = true

// clang-format off
const option_row option_rows[] = {
    {"--engine", "NAME", ONE_PROGRAM | FOR_REGRESS, INTO(engine, engine), "cosim",
     "cosim (model and RTL in lock-step), model, rtl or systemc"},
    {"--engine", "NAME", FOR_PAUSES, INTO(engine, engine), "model",
     "model, cosim, rtl or systemc; all count the same cycles"},
    {"--gc", "NAME", ONE_PROGRAM, INTO(collector, gc), "mc2",
     "the collector; see `jemsim list collectors`"},
    {"--heap", "SIZE", ONE_PROGRAM, INTO(size, heap), "1m",
     "the heap, with handles and collector metadata", RANGE(GC_LEAST_HEAP, MIB(256))},
    {"--window", "SIZE", ONE_PROGRAM, INTO(size, window), "8k",
     "the size of a heap window and of the nursery", RANGE(GC_LEAST_WINDOW, GC_GREATEST_WINDOW)},
    {"--gc", "NAME,...", FOR_PAUSES, INTO(text, gc_list), NULL,
     "the collectors to compare (default: all; with no PROGRAM, mc2,mark-sweep)"},
    {"--heap", "SIZE,...", FOR_PAUSES, INTO(text, heap_list), NULL,
     "the heap sizes (default: 1m; with no PROGRAM, 500k,1m)"},
    {"--window", "SIZE,...", FOR_PAUSES, INTO(text, window_list), NULL,
     "the window sizes (default: 8k; with no PROGRAM, 8k,16k)"},
    {"--eden", "PERCENT", PROGRAMS, INTO(count, eden), "20",
     "the share of the heap that gen-cards gives its eden", RANGE(1, 80)},
    {"--stack", "SIZE", PROGRAMS, INTO(size, stack), NULL,
     "the stack of each thread", RANGE(KIB(4), MIB(16))},
    {"--stress", "N", PROGRAMS, INTO(count, stress), NULL,
     "collect at every Nth allocation", RANGE(0, UINT32_MAX)},
    {"--verify-heap", NULL, ONE_PROGRAM, INTO(flag, verify_heap), NULL,
     "run the collector's structure verifier in every pause"},
    {"--oracle", NULL, PROGRAMS, INTO(flag, oracle), NULL,
     "check on the host that no pause harms a reachable object, and that garbage goes"},
    {"--max-pause", "TIME", FOR_RUN | FOR_PAUSES, INTO(duration, max_pause), NULL,
     "end with status 4 if a pause is longer than this: 1ms, 250us, 125000cycles"},

    {"--cp", "PATH", PROGRAMS, INTO(text, class_path), NULL,
     "further folders and jars, separated by colons"},
    {"--main", "CLASS", PROGRAMS, INTO(text, main_class), NULL,
     "the class whose main method runs"},
    {"--encoding", "NAME", PROGRAMS, INTO(text, encoding), NULL,
     "the encoding of Java sources, where their bytes leave it open"},
    {"--files", "DIR", PROGRAMS, INTO(text, files), NULL,
     "let the guest read the files below this folder"},

    {"--seed", "N", PROGRAMS | SUITES, INTO(count, seed), "1",
     "decides random wait states, interrupts and programs"},
    {"--wait-states", "N|random", PROGRAMS, INTO(wait_states, wait_states), "0",
     "extra cycles for each bus transfer", RANGE(0, 1000)},
    {"--interrupts", "N", PROGRAMS, INTO(count, interrupts), NULL,
     "interrupt a Java program at random, at most N cycles apart", RANGE(200, UINT32_MAX)},
    {"--max-cycles", "N", PROGRAMS, INTO(count, max_cycles), NULL,
     "stop with status 4 after this many cycles", RANGE(1, INT64_MAX)},
    {"--mhz", "N", PROGRAMS, INTO(count, mhz), "125",
     "the clock rate that turns cycles into time", RANGE(1, 100000)},

    {"--rtl", "DIR", PROGRAMS | SUITES | FOR_COPY_RTL, INTO(text, rtl), NULL,
     "an edited copy of rtl/ to run in its place"},
    {"--fault", "NAME", PROGRAMS | FOR_REGRESS | FOR_COPY_RTL, INTO(text, fault), NULL,
     "inject a known fault; see `jemsim list faults`"},
    {"--untimed", NULL, ONE_PROGRAM | FOR_REGRESS | FOR_FAULTS, INTO(flag, untimed), NULL,
     "compare all but cycles, for RTL whose timing differs on purpose"},
    {"--jobs", "N", FOR_RUN, INTO(count, jobs), NULL,
     "check the run in segments, N at a time", RANGE(1, 1024), OUTPUT},
    {"--jobs", "N", SUITES | FOR_PAUSES, INTO(count, jobs), NULL,
     "cases to run at a time (default: one for each core)", RANGE(1, 1024), OUTPUT},

    {"--trap", "N", FOR_WAVES, INTO(count, trap), NULL,
     "capture the Nth barrier trap, counting from 1", RANGE(1, INT64_MAX)},
    {"--pause", "N", FOR_WAVES, INTO(count, pause), NULL,
     "capture the Nth pause, counting from 1", RANGE(1, INT64_MAX)},
    {"--cycles", "A:B", FOR_WAVES, INTO(range, cycles), NULL,
     "capture the cycles from A to B"},
    {"--open", NULL, ONE_PROGRAM, INTO(flag, open), NULL,
     "show the waveform in GTKWave", OUTPUT},
    {"--png", NULL, ONE_PROGRAM, INTO(flag, png), NULL,
     "save a picture of the waveform; needs no display", OUTPUT},
    {"--vcd", NULL, ONE_PROGRAM, INTO(flag, vcd), NULL,
     "save the waveform as VCD too, for other viewers", OUTPUT},
    {"--save-checkpoint", "FILE", FOR_WAVES, INTO(text, save_checkpoint), NULL,
     "save the checkpoint from which the capture resumes", OUTPUT},
    {"--checkpoint", "FILE", ONE_PROGRAM, INTO(text, checkpoint), NULL,
     "start from a saved checkpoint"},
    {"--from-reset", NULL, FOR_WAVES, INTO(flag, from_reset), NULL,
     "run the RTL all the way, where the model would run ahead"},

    {"--seeds", "N", SUITES, INTO(count, seeds), "64",
     "seeds for the random cases, counting up from --seed", RANGE(0, 100000)},
    {"--full", NULL, FOR_REGRESS, INTO(flag, full), NULL,
     "run every workload under every collector"},
    {"--gc", "NAME", FOR_REGRESS, INTO(collector, gc), NULL,
     "run every workload under this collector, and under no other"},
    {"--wait-states", "N|random", FOR_REGRESS, INTO(wait_states, wait_states), NULL,
     "for every case, in place of its own", RANGE(0, 1000)},
    {"--max-cycles", "N", FOR_REGRESS, INTO(count, max_cycles), NULL,
     "fail a case after this many cycles, in place of its own limit", RANGE(1, INT64_MAX)},
    {"--only", "PATTERN", SUITES, INTO(text, only), NULL,
     "only the cases whose names match, as in 'kxml,*.mc2'"},
    {"--list", NULL, FOR_REGRESS, INTO(flag, list_cases), NULL,
     "print the names of the cases, and run none", OUTPUT},
    {"--shard", "I/N", FOR_REGRESS, INTO(shard, shard), "1/1",
     "only the Ith of N even parts, counting from 1", RANGE(1, 100000), OUTPUT},
    {"--resume", NULL, FOR_REGRESS, INTO(flag, resume), NULL,
     "keep the results that --out already has for this campaign", OUTPUT},
    {"--slurm", NULL, FOR_REGRESS, INTO(flag, slurm), NULL,
     "run the shards as a Slurm job array, wait, and merge", OUTPUT},
    {"--shards", "N", FOR_REGRESS, INTO(count, shards), "4",
     "the size of that job array", RANGE(1, 100000), OUTPUT},

    {"--mutants", "N", FOR_MUTATE, INTO(count, mutants), "400",
     "how many to make", RANGE(1, 10000)},
    {"--modules", "LIST", FOR_MUTATE, INTO(text, modules), "jem_barrier,jem_lsu,jem_trap",
     "the modules to mutate"},

    {"--junit", "FILE", FOR_REGRESS | FOR_MERGE, INTO(text, junit), NULL,
     "write the results as JUnit XML", OUTPUT},
    {"--json", "FILE", PROGRAMS | FOR_REGRESS | FOR_FAULTS | FOR_MERGE,
     INTO(text, json), NULL,
     "write the results as JSON", OUTPUT},
    {"--baseline", "FILE", FOR_RUN | FOR_PAUSES, INTO(text, baseline), NULL,
     "show what has changed since this pauses.json, or this --json of a run", OUTPUT},
    {"--gc-log", NULL, FOR_RUN, INTO(flag, gc_log), NULL,
     "print a line for each pause on standard error", OUTPUT},
    {"--opcodes", "FILE", FOR_RUN, INTO(text, opcodes), NULL,
     "write how often each class-file opcode was executed", OUTPUT},
    {"--out", "DIR", PROGRAMS | SUITES, INTO(text, out), "jemsim-out",
     "the folder for waveforms, reports and failures", OUTPUT},
    {"--quiet", NULL, FOR_RUN, INTO(flag, quiet), NULL,
     "print no summary of a run that passes", OUTPUT},
};
// clang-format on

const size_t option_row_count = COUNT_OF(option_rows);
_Static_assert(COUNT_OF(option_rows) <= MOST_OPTIONS, "options.given has a place for each row");
