#include "testbench/stimulus/stimulus.h"

#include <stdlib.h>
#include <string.h>

#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/programs.h"
#include "testbench/stimulus/risc_program.h"

enum { MOST_PROGRAMS = 64, MOST_WAITS = 22, ANY = JEM_WAIT_RANDOM, ODD = JEM_WAIT_ERRATIC };

typedef struct program_row {
    const char *name;
    void (*generate)(generator *g);
    uint32_t cost;
    uint32_t wait_count; /* 0 for a random program, whose seed picks its wait states */
    int32_t waits[MOST_WAITS];
    const char *summary;
    bare_generator *assemble; /* in place of `generate` */
} program_row;

static void random_risc(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    *out = (bare_program){malloc(RISC_PROGRAM_RAM_BYTES), RISC_PROGRAM_RAM_BYTES, 0};
    if (out->ram == NULL) {
        abort();
    }
    out->boot_address = risc_machine_program(seed, out->ram);
}

/* A case's place in this table is part of its seed, so new rows go at the end. */
// clang-format off
static const program_row programs[] = {
    {"barrier-boundary", barrier_boundary, 1, 2, {0, ANY},
     "holders just below, at and above JBCR, at every power of two", NULL},
    {"barrier-hazards", barrier_hazards, 2, 4, {0, 1, ANY, ODD},
     "stores behind branches, traps, late results, and writes to JBCR, JSR or the handle", NULL},
    {"barrier-interrupts", barrier_interrupts, 2, 5, {0, 1, 2, ANY, ODD},
     "an interrupt in each cycle of a store", NULL},
    {"barrier-address-bits", barrier_address_bits, 1, 2, {0, ANY},
     "each bit of the holder, of JBCR and of the reference decides alone", NULL},
    {"barrier-status-bits", barrier_status_bits, 1, 1, {0},
     "every set of status bits, with the barrier on and off", NULL},
    {"barrier-operands", barrier_operands, 2, 3, {0, ANY, ODD},
     "null and out-of-bounds operands; values and handles on either side of JBCR", NULL},
    {"barrier-offsets", barrier_offsets, 1, 1, {0},
     "field offsets and indexes, small and huge", NULL},
    {"barrier-places", barrier_places, 1, 2, {0, ANY},
     "stores whose own bytes lie across each power of two", NULL},
    {"barrier-constants", barrier_constants, 1, 2, {0, 0},
     "each wide constant of the RTL's source, as each thing that a store involves", NULL},
    {"barrier-depths", barrier_depths, 1, 2, {0, ANY},
     "each ending of a store at each stack depth and alignment", NULL},
    {"barrier-sequences", barrier_sequences, 2, 4, {0, 1, ANY, ODD},
     "every three stores in a row, and bursts that empty a full stack", NULL},
    {"barrier-neighbours", barrier_neighbours, 1, 4, {0, 0, 1, ANY},
     "every opcode right before a store, and right after it", NULL},
    {"barrier-bystanders", barrier_bystanders, 2, 3, {0, ANY, ODD},
     "every other heap access, which must never take the barrier trap", NULL},
    {"barrier-slow-memory", barrier_slow_memory, 1, 22,
     {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 31, 32, 63, 64, 128, 255, 256},
     "a few stores, for long stalls", NULL},
    {"barrier-endurance", barrier_endurance, 5, 1, {0},
     "runs of up to 65,552 stores of one kind, to fill and wrap counters", NULL},
    {"bytecode-arithmetic", bytecode_arithmetic, 1, 1, {0},
     "arithmetic on edge values", NULL},
    {"bytecode-branches", bytecode_branches, 1, 1, {0},
     "conditions on edge values, and branches near and far", NULL},
    {"bytecode-depths", bytecode_depths, 2, 3, {0, ANY, ODD},
     "every opcode at every stack depth", NULL},
    {"bytecode-pairs", bytecode_pairs, 2, 3, {0, ANY, ODD},
     "every two bytecodes in a row, but for heap accesses", NULL},
    {"machine-traps", machine_traps, 1, 1, {0},
     "exceptions with each bit of mepc and mtval set and clear", NULL},
    {RANDOM_PROGRAM, random_bytecodes, 1, 0, {0},
     "a random mix of all of these, under interrupts; give it a --seed", NULL},
    {"random-risc", NULL, 1, 0, {0},
     "random RISC code, with every CSR, exception and interrupt; give it a --seed", random_risc},
    {"random-mixed", NULL, 2, 0, {0},
     "both modes on a few crowded words, with handlers that go on elsewhere; give it a --seed",
     random_mixed},
    {"core-resets", NULL, 1, 0, {0},
     "a reset in the middle of anything, and a look at what it leaves; give it a --seed",
     core_resets},
    {"core-fates", NULL, 1, 22,
     {0, 0, ODD, 0, 1, 0, ODD, 0, ANY, 0, ODD, 0, 0, 0, ODD, 0, 0, 0, 0, 0, 0, 0},
     "every instruction run, interrupted and squashed, with an audit right after", core_fates},
    {"core-stalls", NULL, 2, 4, {40, 1000, 140, 300},
     "every kind of access once, for long stalls", core_stalls},
    {"core-echoes", NULL, 2, 7, {0, 0, 0, 0, 0, 0, 0},
     "a thing done twice, with an input changed in any way or any number of times", core_echoes},
    {"core-rewrites", NULL, 2, 6, {0, ODD, 2, 0, ANY, 1},
     "each kind of store to code, before each kind of redirect", core_rewrites},
    {"core-runs", NULL, 2, 6, {0, ODD, 1, 0, ANY, 0},
     "long runs of one instruction, with and without an interrupt pending", core_runs},
    {"core-registers", NULL, 1, 3, {0, ODD, 1},
     "each write to each CSR, carries through the counters, and the stack at each depth",
     core_registers},
    {"core-addresses", NULL, 1, 3, {0, ODD, ANY},
     "carries through each bit of each address, and each bit of offsets and vectors",
     core_addresses},
    {"core-encodings", NULL, 2, 2, {0, 0},
     "every function code of every opcode, and every CSR number", core_encodings},
    {"core-operands", NULL, 3, 2, {0, 0},
     "every operation of both modes on edge values and the RTL's constants", core_operands},
    {"core-far-words", NULL, 2, 4, {0, 0, ODD, 0},
     "as random-mixed in 256 MiB of RAM, where far addresses are different words", core_far_words},
    {"cache-evictions", cache_evictions, 1, 3, {0, ANY, ODD},
     "stores whose handle, holder, code and handler evict one another from a cache", NULL},
    {"cache-traffic", cache_traffic, 1, 3, {0, ANY, ODD},
     "accesses of every width to rival lines and to devices, and code that rewrites itself", NULL},
    {"core-revisits", NULL, 1, 22,
     {0, 0, ODD, 0, 0, ANY, 0, 0, ODD, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
     "one access again and again, with bursts of real and seeming changes between", core_revisits},
};
// clang-format on

size_t stimulus_count(void) {
    return LENGTH_OF(programs);
}

const char *stimulus_name(size_t index) {
    return programs[index].name;
}

const char *stimulus_summary(size_t index) {
    return programs[index].summary;
}

/* Directed programs need the addresses around each power of two for data. Those that need any
 * address move their code about, so that some seed leaves each address free. */
static uint32_t origin_for(const program_row *row, uint64_t seed) {
    enum { PLACES = (CASE_RAM_BYTES - CASE_WINDOW_BYTES) / CASE_TABLE_BYTES };
    if (row->generate == barrier_constants && seed % 2 == 0) {
        return CASE_DEFAULT_ORIGIN - CASE_RAM_BYTES / 4;
    }
    if (row->generate != random_bytecodes) {
        return CASE_DEFAULT_ORIGIN;
    }
    return (uint32_t)(seed % PLACES * 75 % PLACES) * CASE_TABLE_BYTES;
}

/* For any other name, a row with no generator. */
static const program_row *row_named(const char *name) {
    static const program_row none;
    for (uint32_t i = 0; name != NULL && i < LENGTH_OF(programs); i++) {
        if (strcmp(programs[i].name, name) == 0) {
            return &programs[i];
        }
    }
    return &none;
}

bool stimulus_is_case(const char *name) {
    return row_named(name)->generate != NULL;
}

bool stimulus_aims_at_constants(const char *name) {
    const program_row *row = row_named(name);
    return row->generate == barrier_constants || row->assemble == core_operands ||
           row->assemble == core_addresses || row->assemble == core_registers;
}

bool stimulus_reboots(const char *name) {
    return row_named(name)->assemble == core_resets;
}

bool stimulus_generate(const char *name, uint64_t seed, const word_list *constants,
                       test_case *out) {
    const program_row *row = row_named(name);
    if (row->generate == NULL) {
        return false;
    }
    *out = (test_case){.seed = seed, .origin = origin_for(row, seed)};
    generator g = generator_start(out, seed * MOST_PROGRAMS + (size_t)(row - programs), constants);
    row->generate(&g);
    return true;
}

bool stimulus_assemble(const char *name, uint64_t seed, const word_list *constants,
                       bare_program *out) {
    const program_row *row = row_named(name);
    if (row->assemble != NULL) {
        row->assemble(seed, constants, out);
    }
    return row->assemble != NULL;
}

static size_t runs_of(const program_row *row, uint64_t seeds) {
    return row->wait_count > 0 ? row->wait_count : seeds;
}

static int32_t waits_by_seed(const program_row *row, uint64_t seed) {
    static const int32_t steady[] = {0, ANY, 0, ANY, 1, ANY, 0, ANY, 2, ANY, 0, ANY, 3};
    static const int32_t mixed[] = {0, ODD, 0, ODD, ANY, ODD, 0, ODD, 1};
    return row->assemble == random_mixed || row->assemble == core_resets
               ? mixed[seed % LENGTH_OF(mixed)]
               : steady[seed % LENGTH_OF(steady)];
}

/* How many runs there are in the first so many turns. */
static size_t runs_before(uint64_t turn, uint64_t seeds) {
    size_t count = 0;
    for (uint32_t i = 0; i < LENGTH_OF(programs); i++) {
        size_t runs = runs_of(&programs[i], seeds);
        count += runs < turn ? runs : turn;
    }
    return count;
}

size_t stimulus_run_count(uint64_t seeds) {
    return runs_before(UINT64_MAX, seeds);
}

static uint64_t turn_of(size_t index, uint64_t seeds) {
    uint64_t turn = 0;
    for (uint64_t step = UINT64_C(1) << 32; step > 0; step /= 2) {
        turn += runs_before(turn + step, seeds) <= index ? step : 0;
    }
    return turn;
}

stimulus_run stimulus_run_at(size_t index, uint64_t first_seed, uint64_t seeds) {
    uint64_t turn = turn_of(index, seeds);
    const program_row *row = programs;
    for (size_t ahead = index - runs_before(turn, seeds); ahead > 0 || runs_of(row, seeds) <= turn;
         row++) {
        ahead -= runs_of(row, seeds) > turn;
    }
    uint64_t seed = first_seed + turn;
    int32_t wait_states = row->wait_count > 0 ? row->waits[turn] : waits_by_seed(row, seed);
    return (stimulus_run){row->name, seed, wait_states, row->cost,
                          wait_states == ODD || stimulus_reboots(row->name)};
}
