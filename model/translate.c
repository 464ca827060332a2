/* Makes a block from the code in RAM. */
#include "model/traps.h"

/* No instruction takes longer than this, or has more bytes. */
enum { MAX_INSTRUCTION_CYCLES = DIVIDE_STEPS + 4, MAX_INSTRUCTION_BYTES = 4 };

typedef struct translation {
    jem_model *model;
    position at;   /* of the next instruction */
    tally cost;    /* up to it */
    slot *fusable; /* the last operation, unless it is part of a pair already */
    operation fusable_operation;
} translation;

static slot *add_slot(translation *t, position at) {
    block_cache *cache = &t->model->blocks;
    cache->notes[cache->used_slots] = (slot_note){.at = at, .cost = t->cost};
    return &cache->slots[cache->used_slots++];
}

static slot *add_handler(translation *t, handler *run, operands fields) {
    slot *added = add_slot(t, t->at);
    *added = (slot){.op = {run, fields}};
    return added;
}

static void add_exit(translation *t, position target, uint32_t link) {
    *add_slot(t, target) = (slot){.exit = {.cost = t->cost, .link = link}};
}

static void add_operation(translation *t, const instruction *next) {
    slot *added = add_handler(t, jem_handler(next->operation), next->operands);
    handler *fused = t->fusable ? jem_fused_handler(t->fusable_operation, next->operation) : NULL;
    if (fused != NULL) {
        t->fusable->op.run = fused;
    }
    t->fusable = fused == NULL ? added : NULL;
    t->fusable_operation = next->operation;
}

static uint32_t steps(const jem_model *model, const instruction *next) {
#define TRANSFERS(name, transfers, ...) [OP_##name] = (transfers),
    static const uint8_t transfers[] = {OPERATIONS(TRANSFERS)};
#undef TRANSFERS
    switch (next->operation) {
        OBJECT_OPERATIONS(OPERATION_CASE)
        return transfers[next->operation] + (uint32_t)model->blocks.handles;
    default:
        return transfers[next->operation] + (uint32_t)next->internal_steps;
    }
}

static void spend(translation *t, const instruction *next, uint32_t step_count) {
    t->cost += (bubbles(t->at, next) + step_count) * TALLY_CYCLE + TALLY_RETIREMENT;
}

static void add_java_trap(translation *t, const instruction *next) {
    uint32_t number = next->operands.immediate;
    operands fields = {.small = t->at.depth, .immediate = java_trap_jecr(number, next)};
    add_handler(t, jem_handle_java_trap, fields);
    spend(t, next, 1);
    add_exit(t, java_trap_handler(t->model, number), java_trap_link(number, t->at.pc, next));
}

static void add_completion(translation *t, const instruction *next) {
    position after = {t->at.pc + next->length, t->at.java, NO_REDIRECT, next->late,
                      next->depth_after};
    if (next->operation != OP_NOP) {
        add_operation(t, next);
    }
    spend(t, next, steps(t->model, next));
    t->cost += t->at.java ? TALLY_BYTECODE : 0;
    if (slots_of(next->operation) == 2) {
        position target = redirected(next->operands.immediate, after.java, REDIRECT_FROM_X);
        target.depth = after.depth;
        add_exit(t, target, after.pc);
    }
    t->at = after;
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
    if (next->operation == OP_JAVA_TRAP) {
        add_java_trap(t, next);
        return false;
    }
    if (needs_stepper(t->at, next)) {
        add_handler(t, jem_handle_in_stepper, next->operands);
        return false;
    }
    add_completion(t, next);
    return !is_jump(next);
}

uint32_t jem_translate(jem_model *model, position start) {
    translation t = {.model = model, .at = start};
    uint32_t bytes = 0;
    while (bytes + MAX_INSTRUCTION_BYTES <= MAX_BLOCK_BYTES &&
           t.cost / TALLY_CYCLE + MAX_INSTRUCTION_CYCLES <= MAX_BLOCK_CYCLES) {
        uint32_t code = read_code(model, t.at.pc);
        instruction next =
            t.at.java ? jem_decode_java(t.at.pc, code, t.at.depth) : jem_decode_risc(t.at.pc, code);
        bytes += next.length;
        if (!add_instruction(&t, &next)) {
            return bytes;
        }
    }
    add_handler(&t, jem_handle_continuation, (operands){0});
    add_exit(&t, t.at, 0);
    return bytes;
}
