#include "testbench/stimulus/stimulus.h"

#include <string.h>

#include "testbench/stimulus/programs.h"

enum { MOST_PROGRAMS = 64, MOST_WAITS = 22, ANY = JEM_WAIT_RANDOM };

typedef struct program_row {
    const char *name;
    void (*generate)(generator *g);
    uint32_t cost;
    uint32_t wait_count; /* 0 for a random program, whose seed picks its wait states */
    int32_t waits[MOST_WAITS];
    const char *summary;
} program_row;

// clang-format off
static const program_row programs[] = {
    {"barrier-boundary", barrier_boundary, 1, 2, {0, ANY},
     "holders just below, at and above JBCR, at every power of two"},
    {"barrier-hazards", barrier_hazards, 1, 3, {0, 1, ANY},
     "stores behind branches, traps, late results, and writes to JBCR, JSR or the handle"},
    {"barrier-interrupts", barrier_interrupts, 1, 4, {0, 1, 2, ANY},
     "an interrupt in each cycle of a store"},
    {"barrier-address-bits", barrier_address_bits, 1, 2, {0, ANY},
     "each bit of the holder, of JBCR and of the reference decides alone"},
    {"barrier-status-bits", barrier_status_bits, 1, 1, {0},
     "every set of status bits, with the barrier on and off"},
    {"barrier-operands", barrier_operands, 1, 2, {0, ANY},
     "null and out-of-bounds operands; values and handles on either side of JBCR"},
    {"barrier-offsets", barrier_offsets, 1, 1, {0},
     "field offsets and indexes, small and huge"},
    {"barrier-places", barrier_places, 1, 2, {0, ANY},
     "stores whose own bytes lie across each power of two"},
    {CONSTANTS_PROGRAM, barrier_constants, 1, 2, {0, 0},
     "each wide constant of the RTL's source, as each thing that a store involves"},
    {"barrier-depths", barrier_depths, 1, 2, {0, ANY},
     "each ending of a store at each stack depth and alignment"},
    {"barrier-sequences", barrier_sequences, 1, 3, {0, 1, ANY},
     "every three stores in a row, and bursts that empty a full stack"},
    {"barrier-neighbours", barrier_neighbours, 1, 4, {0, 0, 1, ANY},
     "every opcode right before a store, and right after it"},
    {"barrier-bystanders", barrier_bystanders, 1, 2, {0, ANY},
     "every other heap access, which must never take the barrier trap"},
    {"barrier-slow-memory", barrier_slow_memory, 1, 22,
     {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 31, 32, 63, 64, 128, 255, 256},
     "a few stores, for long stalls"},
    {"barrier-endurance", barrier_endurance, 5, 1, {0},
     "runs of up to 65,552 stores of one kind, to fill and wrap counters"},
    {"bytecode-arithmetic", bytecode_arithmetic, 1, 1, {0},
     "arithmetic on edge values"},
    {"bytecode-branches", bytecode_branches, 1, 1, {0},
     "conditions on edge values, and branches near and far"},
    {"bytecode-depths", bytecode_depths, 1, 2, {0, ANY},
     "every opcode at every stack depth"},
    {"bytecode-pairs", bytecode_pairs, 1, 2, {0, ANY},
     "every two bytecodes in a row, but for heap accesses"},
    {"machine-traps", machine_traps, 1, 1, {0},
     "exceptions with each bit of mepc and mtval set and clear"},
    {RANDOM_PROGRAM, random_bytecodes, 1, 0, {0},
     "a random mix of all of these, under interrupts; give it a --seed"},
    {RISC_PROGRAM, NULL, 1, 0, {0},
     "random RISC code, with every CSR, exception and interrupt; give it a --seed"},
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

bool stimulus_generate(const char *name, uint64_t seed, const word_list *constants,
                       test_case *out) {
    for (uint32_t i = 0; i < LENGTH_OF(programs); i++) {
        if (programs[i].generate != NULL && strcmp(programs[i].name, name) == 0) {
            *out = (test_case){.seed = seed, .origin = origin_for(&programs[i], seed)};
            generator g = generator_start(out, seed * MOST_PROGRAMS + i, constants);
            programs[i].generate(&g);
            return true;
        }
    }
    return false;
}

static size_t runs_of(const program_row *row, uint64_t seeds) {
    return row->wait_count > 0 ? row->wait_count : seeds;
}

size_t stimulus_run_count(uint64_t seeds) {
    size_t count = 0;
    for (uint32_t i = 0; i < LENGTH_OF(programs); i++) {
        count += runs_of(&programs[i], seeds);
    }
    return count;
}

stimulus_run stimulus_run_at(size_t index, uint64_t first_seed, uint64_t seeds) {
    static const int32_t waits_by_seed[] = {0, ANY, 0, ANY, 1, ANY, 0, ANY, 2, ANY, 0, ANY, 3};
    const program_row *row = programs;
    for (; index >= runs_of(row, seeds); row++) {
        index -= runs_of(row, seeds);
    }
    uint64_t seed = first_seed + index;
    int32_t wait_states =
        row->wait_count > 0 ? row->waits[index] : waits_by_seed[seed % LENGTH_OF(waits_by_seed)];
    return (stimulus_run){row->name, seed, wait_states, row->cost};
}
