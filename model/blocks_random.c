/* Blocks for random wait states. A wait depends on its cycle and on nothing that the program
 * computes. So blocks run as if nothing waited, and only list the timing of what they retire. One
 * pass over that list then gives the cycles. */
#include "model/translate.h"

enum {
    MOST_INSTRUCTIONS = 32,
    TIMING_SLOTS = MOST_INSTRUCTIONS * sizeof(timing) / sizeof(slot),
};

/* A block appends the timings of all its instructions. Those behind the exit that it takes are
 * overwritten by the next block. */
static tally handle_entry(core *cpu, memory *mem, slot *at, tally spent) {
    timing *end_of_list = &cpu->blocks.timings[tally_count(spent, TALLY_RETIREMENT)];
    memcpy(end_of_list, at + 1, TIMING_SLOTS * sizeof(slot));
    at += 1 + TIMING_SLOTS;
    return at->op.run(cpu, mem, at, spent);
}

static void begin_block(translation *t) {
    t->timings = jem_add_handler(t, handle_entry, (operands){0}, t->next, 0) + 1;
    t->cpu->blocks.used_slots += TIMING_SLOTS;
}

static void after_instruction(translation *t, const planned *done) {
    position at = done->place.at;
    timing listed = {
        .refill = at.refill & 3U,
        .fetches = fetched_words(at, done->instruction) & 3U,
        .interlock = interlock(at, done->instruction) & 1U,
        .transfers = done->transfers & 7U,
        .internal_steps = (uint8_t)done->internal_steps,
    };
    size_t index = tally_count(done->cost, TALLY_RETIREMENT);
    memcpy((char *)t->timings + index * sizeof listed, &listed, sizeof listed);
}

static void finish(core *cpu, memory *mem, tally spent, uint64_t cycles) {
    const uint64_t seed = mem->config.seed;
    const timing *end = &cpu->blocks.timings[tally_count(spent, TALLY_RETIREMENT)];
    stage_times times = cpu->times;
    for (const timing *next = cpu->blocks.timings; next < end; next++) {
        uint64_t fetched = fetch_start(&times, (position){.refill = next->refill}, cycles);
        if (next->fetches > 0) {
            fetched += random_wait(seed, INSTRUCTION_PORT, fetched);
        }
        if (RARELY(next->fetches > 1)) {
            fetched += 1 + random_wait(seed, INSTRUCTION_PORT, fetched + 1);
        }
        cycles = pass_execute_stage(&times, fetched, cycles + next->interlock);
        for (uint32_t left = next->transfers; left > 0; left--) {
            cycles += 1 + random_wait(seed, DATA_PORT, cycles);
        }
        cycles += next->internal_steps;
    }
    cpu->times = times;
    cpu->counters.cycles = cycles;
}

const block_style jem_random_style = {
    .handlers = &jem_plain_handlers,
    .watchful_handlers = &jem_watchful_handlers,
    .most_instructions = MOST_INSTRUCTIONS,
    .most_cycles = 100,
    .stretch = 1 + LONGEST_RANDOM_WAIT,
    .times_afterwards = true,
    .begin_block = begin_block,
    .after_instruction = after_instruction,
    .finish = finish,
};
