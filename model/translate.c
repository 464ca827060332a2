#include "model/translate.h"

#include "model/profile.h"
#include "model/traps.h"

enum { MAX_INSTRUCTION_BYTES = 4 };

/* Each instruction is timed as if M' + 1 were this cycle, before which any lead fits. */
enum { TIME_BASE = UINT8_MAX };

static slot *add_slot(translation *t, place noted, tally cost) {
    block_cache *cache = &t->cpu->blocks;
    cache->notes[cache->used_slots] = (slot_note){.place = noted, .cost = cost};
    return &cache->slots[cache->used_slots++];
}

slot *jem_add_handler(translation *t, handler *run, operands fields, place stop, tally cost) {
    slot *added = add_slot(t, stop, cost);
    *added = (slot){.op = {run, fields}};
    t->fusable = NULL;
    return added;
}

static void add_exit(translation *t, place target, uint32_t link) {
    *add_slot(t, target, t->cost) = (slot){.exit = {.cost = t->cost, .link = link}};
}

static void add_operation(translation *t, operation which, operands fields) {
    const handler_set *handlers = t->cpu->blocks.handlers;
    handler *fused = t->fusable != NULL ? handlers->fused[t->fusable_operation][which] : NULL;
    if (fused != NULL) {
        t->fusable->op.run = fused;
    }
    slot *added = jem_add_handler(t, handlers->single[which], fields, t->next, t->cost);
    t->fusable = fused == NULL ? added : NULL;
    t->fusable_operation = which;
}

static operands at_depth(operands fields, uint8_t depth) {
    fields.rd += depth;
    fields.rs1 += depth;
    fields.rs2 += depth;
    return fields;
}

/* Each register on a chain of dependent operations costs the host a store and a load. So a read of
 * a copy goes to its original. */
static operands bypass_copy(translation *t, const instruction *next) {
    operands fields = next->operands;
    fields.rs1 = fields.rs1 == t->copy ? t->original : fields.rs1;
    fields.rs2 = fields.rs2 == t->copy ? t->original : fields.rs2;
    if (next->operation == OP_ADDI && fields.immediate == 0 && fields.rs1 < GENERAL_REGISTERS) {
        t->copy = fields.rd;
        t->original = fields.rs1;
    } else if (fields.rd == t->copy || fields.rd == t->original) {
        t->copy = t->original = 0;
    }
    return fields;
}

static uint32_t transfer_count(const translation *t, operation which) {
#define TRANSFERS(name, transfers, ...) [OP_##name] = (transfers),
    static const uint8_t transfers[] = {OPERATIONS(TRANSFERS)};
#undef TRANSFERS
    switch (which) {
        OBJECT_OPERATIONS(OPERATION_CASE)
        return transfers[which] + (uint32_t)t->cpu->blocks.handles;
    default:
        return transfers[which];
    }
}

static planned plan(const translation *t, const instruction *next) {
    planned made = {next, t->next, t->cost, .traps = true, .internal_steps = 1};
    if (!fits_stack(next, t->next.depth)) {
        made.trap_number = stack_trap(next, t->next.depth);
    } else if (next->operation == OP_JAVA_TRAP) {
        made.trap_number = next->operands.immediate;
    } else {
        made.traps = false;
        made.transfers = transfer_count(t, next->operation);
        made.internal_steps = next->internal_steps;
    }
    return made;
}

static uint32_t transfer_cycles(const translation *t) {
    return 1 + t->mem->fixed_waits;
}

/* Returns m. */
static uint64_t reach_m(const translation *t, const instruction *next, stage_times *times) {
    position at = t->next.at;
    if (t->mem->fixed_waits == 0) {
        return TIME_BASE + bubbles(at, next);
    }
    uint32_t words = fetched_words(at, next);
    uint64_t fetched = fetch_start(times, at, TIME_BASE) + words * transfer_cycles(t) - (words > 0);
    return pass_execute_stage(times, fetched, TIME_BASE + interlock(at, next));
}

/* Adds the instruction's cost, and moves on to the one behind it. */
static void spend(translation *t, const planned *added) {
    const instruction *next = added->instruction;
    position at = t->next.at;
    stage_times times = times_at(t->next, TIME_BASE);
    uint64_t cycles =
        reach_m(t, next, &times) + added->transfers * transfer_cycles(t) + added->internal_steps;
    uint32_t depth = (uint32_t)t->next.depth + next->pushes - next->pops;
    position behind = {.pc = at.pc + next->length, .java = at.java, .late = next->late};
    t->cost += (tally)(cycles - TIME_BASE) * TALLY_CYCLE + TALLY_RETIREMENT + t->surcharge;
    t->surcharge = 0;
    t->next = make_place(behind, depth, t->mem->fixed_waits != 0 ? &times : NULL, cycles);
}

static void add_java_trap(translation *t, const planned *added) {
    uint32_t number = added->trap_number;
    uint32_t link = java_trap_link(number, t->next.at.pc, added->instruction);
    uint32_t jecr = java_trap_jecr(number, added->instruction);
    add_operation(t, OP_JAVA_TRAP, (operands){.small = t->next.depth, .immediate = jecr});
    spend(t, added);
    add_exit(t, (place){.at = java_trap_handler(t->cpu, number)}, link);
}

static void add_completion(translation *t, const planned *added) {
    const instruction *next = added->instruction;
    bool java = t->next.at.java;
    if (next->operation != OP_NOP) {
        add_operation(t, next->operation,
                      java ? at_depth(next->operands, t->next.depth) : bypass_copy(t, next));
    }
    spend(t, added);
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

/* Returns whether the block goes on after it. */
static bool add_instruction(translation *t, const instruction *next) {
    const block_style *style = t->cpu->blocks.style;
    planned added = plan(t, next);
    if (needs_stepper(t->next.at, next) || is_breakpoint(&t->cpu->probes, t->next.at.pc) ||
        (style->before_instruction != NULL && !style->before_instruction(t, &added))) {
        jem_add_handler(t, jem_stop_for_stepper, next->operands, t->next, t->cost);
        return false;
    }
    if (added.traps) {
        add_java_trap(t, &added);
    } else {
        add_completion(t, &added);
    }
    if (style->after_instruction != NULL) {
        style->after_instruction(t, &added);
    }
    return !added.traps && !is_jump(next->operation);
}

/* At worst an instruction needs two fetches, refills the pipeline, and then divides or makes four
 * transfers. */
static bool has_room(const translation *t, uint32_t bytes) {
    const block_style *style = t->cpu->blocks.style;
    uint32_t most_cycles = 6 * transfer_cycles(t) + REDIRECT_FROM_M + DIVIDE_STEPS;
    return bytes + MAX_INSTRUCTION_BYTES + style->lookahead_bytes <= MAX_BLOCK_BYTES &&
           tally_count(t->cost, TALLY_RETIREMENT) < style->most_instructions &&
           t->cost / TALLY_CYCLE + most_cycles <= style->most_cycles;
}

uint32_t jem_translate(core *cpu, const memory *mem, place start) {
    const block_style *style = cpu->blocks.style;
    translation t = {cpu, mem, .next = start};
    if (style->begin_block != NULL) {
        style->begin_block(&t);
    }
    uint32_t region = is_profiled(cpu) ? region_at(cpu, start.at) : 0;
    if (is_profiled(cpu)) {
        jem_add_handler(&t, jem_handle_region, region_operands(region, start.at.pc), start, 0);
    }
    uint32_t bytes = 0;
    bool goes_on = true;
    while (goes_on && has_room(&t, bytes) &&
           (!is_profiled(cpu) || region_at(cpu, t.next.at) == region)) {
        uint32_t pc = t.next.at.pc;
        uint32_t code = read_code(mem, pc);
        instruction next = start.at.java ? jem_decode_java(pc, code) : jem_decode_risc(pc, code);
        bytes += next.length;
        goes_on = add_instruction(&t, &next);
    }
    if (goes_on) {
        jem_add_handler(&t, cpu->blocks.handlers->continuation, (operands){0}, t.next, t.cost);
        add_exit(&t, t.next, 0);
    }
    return bytes + (start.at.java ? style->lookahead_bytes : 0);
}
