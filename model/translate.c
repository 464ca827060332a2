/* Makes a block from the code in RAM. */
#include "model/traps.h"

enum { MAX_INSTRUCTION_BYTES = 4 };

/* Each instruction is timed as if M' + 1 were this cycle, before which any lead fits. */
enum { TIME_BASE = UINT8_MAX };

typedef struct translation {
    core *cpu;
    const memory *mem;
    const handler_set *handlers;
    uint32_t transfer_cycles;
    place next;    /* of the instruction to add */
    tally cost;    /* up to it */
    slot *fusable; /* the last operation, unless it is part of a pair already */
    operation fusable_operation;
} translation;

static slot *add_slot(translation *t, place noted) {
    block_cache *cache = &t->cpu->blocks;
    cache->notes[cache->used_slots] = (slot_note){.place = noted, .cost = t->cost};
    return &cache->slots[cache->used_slots++];
}

static slot *add_handler(translation *t, handler *run, operands fields) {
    slot *added = add_slot(t, t->next);
    *added = (slot){.op = {run, fields}};
    return added;
}

static void add_exit(translation *t, place target, uint32_t link) {
    *add_slot(t, target) = (slot){.exit = {.cost = t->cost, .link = link}};
}

static void add_operation(translation *t, operation which, operands fields) {
    slot *added = add_handler(t, t->handlers->single[which], fields);
    handler *fused = t->fusable != NULL ? t->handlers->fused[t->fusable_operation][which] : NULL;
    if (fused != NULL) {
        t->fusable->op.run = fused;
    }
    t->fusable = fused == NULL ? added : NULL;
    t->fusable_operation = which;
}

static operands at_depth(operands fields, uint8_t depth) {
    fields.rd += depth;
    fields.rs1 += depth;
    fields.rs2 += depth;
    return fields;
}

static uint32_t cycles_in_m(const translation *t, const instruction *next) {
#define TRANSFERS(name, transfers, ...) [OP_##name] = (transfers),
    static const uint8_t transfers[] = {OPERATIONS(TRANSFERS)};
#undef TRANSFERS
    switch (next->operation) {
        OBJECT_OPERATIONS(OPERATION_CASE)
        return (transfers[next->operation] + (uint32_t)t->cpu->blocks.handles) * t->transfer_cycles;
    default:
        return transfers[next->operation] * t->transfer_cycles + next->internal_steps;
    }
}

/* Returns m. */
static uint64_t reach_m(const translation *t, const instruction *next, stage_times *times) {
    position at = t->next.at;
    if (!has_waits(t->mem)) {
        return TIME_BASE + bubbles(at, next);
    }
    uint32_t words = (uint32_t)fetches_first_word(at) + next->spans_two_words;
    uint64_t fetched = fetch_start(times, at, TIME_BASE) + words * t->transfer_cycles - (words > 0);
    return pass_execute_stage(times, fetched, TIME_BASE + interlock(at, next));
}

/* Adds the instruction's cost, and moves on to the one behind it. */
static void spend(translation *t, const instruction *next, uint32_t in_m) {
    position at = t->next.at;
    stage_times times = times_at(t->next, TIME_BASE);
    uint64_t cycles = reach_m(t, next, &times) + in_m;
    uint32_t depth = (uint32_t)t->next.depth + next->pushes - next->pops;
    position behind = {.pc = at.pc + next->length, .java = at.java, .late = next->late};
    t->cost += (tally)(cycles - TIME_BASE) * TALLY_CYCLE + TALLY_RETIREMENT;
    t->next = make_place(behind, depth, has_waits(t->mem) ? &times : NULL, cycles);
}

static void add_java_trap(translation *t, const instruction *next, uint32_t number) {
    uint32_t link = java_trap_link(number, t->next.at.pc, next);
    operands fields = {.small = t->next.depth, .immediate = java_trap_jecr(number, next)};
    add_operation(t, OP_JAVA_TRAP, fields);
    spend(t, next, 1);
    add_exit(t, (place){.at = java_trap_handler(t->cpu, number)}, link);
}

static void add_completion(translation *t, const instruction *next) {
    bool java = t->next.at.java;
    if (next->operation != OP_NOP) {
        add_operation(t, next->operation, at_depth(next->operands, t->next.depth));
    }
    spend(t, next, cycles_in_m(t, next));
    t->cost += java ? TALLY_BYTECODE : 0;
    if (slots_of(next->operation) == 2) {
        position target = redirected(next->operands.immediate, java, REDIRECT_FROM_X);
        add_exit(t, (place){.at = target, .depth = t->next.depth}, t->next.at.pc);
    }
}

static bool needs_stepper(position at, const instruction *next) {
    switch (next->operation) {
        SYSTEM_OPERATIONS(OPERATION_CASE)
        return true;
        BRANCH_OPERATIONS(OPERATION_CASE)
        return !at.java && next->operands.immediate % 4 != 0;
    default:
        return false;
    }
}

static bool is_jump(const instruction *next) {
    switch (next->operation) {
        JUMP_OPERATIONS(OPERATION_CASE)
        return true;
    default:
        return false;
    }
}

/* Returns whether the block goes on after it. */
static bool add_instruction(translation *t, const instruction *next) {
    if (needs_stepper(t->next.at, next) || is_breakpoint(&t->cpu->probes, t->next.at.pc)) {
        add_handler(t, t->handlers->in_stepper, next->operands);
        return false;
    }
    if (!fits_stack(next, t->next.depth)) {
        add_java_trap(t, next, stack_trap(next, t->next.depth));
        return false;
    }
    if (next->operation == OP_JAVA_TRAP) {
        add_java_trap(t, next, next->operands.immediate);
        return false;
    }
    add_completion(t, next);
    return !is_jump(next);
}

/* At worst an instruction needs two fetches, refills the pipeline, and then divides or makes four
 * transfers. */
static bool has_room(const translation *t, uint32_t bytes) {
    uint32_t most_cycles = 6 * t->transfer_cycles + REDIRECT_FROM_M + DIVIDE_STEPS;
    return bytes + MAX_INSTRUCTION_BYTES <= MAX_BLOCK_BYTES &&
           t->cost / TALLY_CYCLE + most_cycles <= MAX_BLOCK_CYCLES;
}

uint32_t jem_translate(core *cpu, const memory *mem, place start) {
    translation t = {cpu, mem, cpu->blocks.handlers, 1 + (uint32_t)mem->steady_waits,
                     .next = start};
    uint32_t bytes = 0;
    while (has_room(&t, bytes)) {
        uint32_t pc = t.next.at.pc;
        uint32_t code = read_code(mem, pc);
        instruction next = start.at.java ? jem_decode_java(pc, code) : jem_decode_risc(pc, code);
        bytes += next.length;
        if (!add_instruction(&t, &next)) {
            return bytes;
        }
    }
    add_handler(&t, t.handlers->continuation, (operands){0});
    add_exit(&t, t.next, 0);
    return bytes;
}
