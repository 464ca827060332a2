/* The stepper: one whole retirement at a time, with its timing and its record. */
#include "model/step.h"

#include "model/execute.h"
#include "model/traps.h"

static void fill_entry(decoded_entry *entry, const jem_model *model, uint32_t bytes) {
    entry->instruction = model->at.java ? jem_decode_java(model->at.pc, bytes, model->r[REG_JOSP])
                                        : jem_decode_risc(model->at.pc, bytes);
}

INLINE const instruction *decode(jem_model *model, position at, uint32_t bytes) {
    uint64_t pc_and_bytes = (uint64_t)at.pc << 32 | bytes;
    uint32_t context = 1 + at.java * (1 + model->r[REG_JOSP]);
    decoded_entry *entry = &model->decoded[(at.pc >> (2 - 2 * at.java)) % DECODED_ENTRIES];
    if (RARELY(entry->pc_and_bytes != pc_and_bytes || entry->context != context)) {
        fill_entry(entry, model, bytes);
        entry->pc_and_bytes = pc_and_bytes;
        entry->context = (uint8_t)context;
    }
    return &entry->instruction;
}

/* Returns the cycle in which the transfer ends. */
INLINE uint64_t fetch_transfer(jem_model *model, const step *s, uint32_t address, uint64_t start) {
    const jem_bus *bus = s->mode.bus;
    if (bus != NULL) {
        return start + bus->fetch(bus->context, start, address, &model->held_word);
    }
    return start + wait_cycles(&model->config, INSTRUCTION_PORT, start);
}

INLINE const instruction *fetch_with_waits(jem_model *model, step *s, position at) {
    bool on_bus = s->mode.bus != NULL;
    uint32_t word_address = at.pc & ~3U;
    uint32_t lane_shift = 8 * (at.pc % 4);
    uint64_t fetched = fetch_start(&model->times, at, model->counters.cycles);
    bool fetches_first = fetches_first_word(at);
    if (fetches_first) {
        fetched = fetch_transfer(model, s, word_address, fetched);
    }
    uint32_t bytes = on_bus ? model->held_word >> lane_shift : read_code(model, at.pc);
    const instruction *next = decode(model, at, bytes);
    if (spans_two_words(at.pc, next->length)) {
        fetched = fetch_transfer(model, s, word_address + 4, fetched + fetches_first);
        if (on_bus) {
            next = decode(model, at, bytes | model->held_word << (32 - lane_shift));
        }
    }
    uint64_t allowed = model->counters.cycles + interlock(at, next);
    s->cycle = pass_execute_stage(&model->times, fetched, allowed);
    return next;
}

/* Brings the next instruction up to M, and sets the step's cycle to its first there. */
INLINE const instruction *fetch(jem_model *model, step *s, position at) {
    if (s->mode.may_wait) {
        return fetch_with_waits(model, s, at);
    }
    const instruction *next = decode(model, at, read_code(model, at.pc));
    s->cycle = model->counters.cycles + bubbles(at, next);
    return next;
}

INLINE bool is_interrupted(const jem_model *model, const step *s) {
    if (model->r[REG_MIE] == 0) {
        return false;
    }
    uint32_t lines = s->mode.untimed ? 1U << s->mode.interrupt % 32 : sample_lines(model, s);
    uint32_t pending = lines & model->r[REG_MIE];
    if (!RARELY(pending != 0) || !takes_interrupts(model)) {
        return false;
    }
    s->record->trap = JEM_INTERRUPT;
    s->record->cause = pending & MIP_EXTERNAL ? JEM_IRQ_EXTERNAL : JEM_IRQ_TIMER;
    return true;
}

INLINE outcome execute(context *c, operation which) {
#define EXECUTE(name, ...)                                                                         \
    case OP_##name:                                                                                \
        return execute_##name(c);
    switch (which) {
        OPERATIONS(EXECUTE)
    default:
        __builtin_unreachable();
    }
#undef EXECUTE
}

/* Takes the trap that the record names, in `cycle`. */
static position take_trap(jem_model *model, const instruction *trapped, jem_retirement *record,
                          uint64_t cycle) {
    if (record->trap != JEM_JAVA_TRAP) {
        uint32_t kind = record->trap == JEM_INTERRUPT ? MCAUSE_INTERRUPT : 0;
        record->csr = CSR_MEPC;
        record->csr_value = record->pc;
        return enter_machine_trap(model, kind | record->cause, record->mtval);
    }
    record->rd = JEM_REG_LINK;
    record->rd_value = java_trap_link(record->cause, record->pc, trapped);
    enter_java_trap(model, java_trap_jecr(record->cause, trapped), record->rd_value);
    if (record->cause == JEM_TRAP_BARRIER) {
        begin_barrier_trap(model, cycle);
    }
    return java_trap_handler(model, record->cause);
}

INLINE void complete(jem_model *model, step *s, const instruction *done, bool java) {
    s->cycle += done->internal_steps;
    s->record->rd = done->reported_rd;
    s->record->rd_value = model->r[done->reported_rd];
    if (java) {
        model->r[REG_JOSP] = done->depth_after;
        model->counters.hardware_bytecodes++;
    }
}

/* Ends the instruction, and returns the position after it. */
INLINE position conclude(context *c, const instruction *done, position at, outcome result) {
    uint32_t branch_target = done->operands.immediate;
    if (result == BRANCHES && RARELY(!at.java && branch_target % 4 != 0)) {
        result = exception(c, JEM_CAUSE_FETCH_MISALIGNED, branch_target);
    }
    if (result == DIVERTED) {
        return take_trap(c->model, done, c->step->record, c->step->cycle++);
    }
    complete(c->model, c->step, done, at.java);
    switch (result) {
    case BRANCHES:
        return redirected(branch_target, at.java, REDIRECT_FROM_X);
    case JUMPS:
        return redirected(c->target, false, REDIRECT_FROM_X);
    case ENTERS_JAVA:
        end_barrier_trap(c->model, c->step->cycle - 1);
        return redirected(c->target, true, REDIRECT_FROM_X);
    case FLUSHES:
        return redirected(c->target, c->target_java, REDIRECT_FROM_M);
    default:
        return (position){.pc = c->next_pc, .java = at.java, .late = done->late};
    }
}

INLINE void report_state(const jem_model *model, position next, jem_retirement *record) {
    const uint32_t *r = model->r;
    const uint32_t *above_top = &r[REG_STACK + r[REG_JOSP]];
    record->next_pc = next.pc;
    record->next_java = next.java;
    record->stack[0] = above_top[-1];
    record->stack[1] = above_top[-2];
    record->stack[2] = above_top[-3];
    record->stack[3] = above_top[-4];
    record->jbcr = r[REG_JBCR];
    record->jecr = r[REG_JECR];
    record->josp = (uint8_t)r[REG_JOSP];
    record->jsr = (uint8_t)r[REG_JSR];
    record->mstatus = (uint8_t)r[REG_MSTATUS];
}

/* Returns whether the retirement is an event. */
INLINE bool retire(jem_model *model, step_mode mode, jem_retirement *record) {
    step s = {.mode = mode, .record = record};
    position at = model->at;
    const instruction *current = fetch(model, &s, at);
    *record = (jem_retirement){.pc = at.pc, .insn = current->bits, .java = at.java};

    context c = {model, &s, &current->operands, .next_pc = at.pc + current->length};
    outcome result = is_interrupted(model, &s) ? DIVERTED : execute(&c, current->operation);
    position next = conclude(&c, current, at, result);

    model->at = next;
    model->counters.cycles = s.cycle;
    model->counters.retired++;
    record->cycle = s.cycle - 1;
    report_state(model, next, record);
    return s.is_event;
}

/* Stops after an event, and says so. */
INLINE size_t retire_many(jem_model *model, bool may_wait, jem_retirement *out, size_t capacity,
                          bool *is_event) {
    size_t count = 0;
    bool stop = false;
    while (count < capacity && !stop) {
        stop = retire(model, (step_mode){.may_wait = may_wait}, &out[count++]);
    }
    *is_event = stop;
    return count;
}

size_t jem_step(jem_model *model, jem_retirement *out, size_t capacity, bool *is_event) {
    if (!has_waits(model)) {
        return retire_many(model, false, out, capacity, is_event);
    }
    return retire_many(model, true, out, capacity, is_event);
}

void jem_step_untimed(jem_model *model, uint32_t interrupt, uint32_t counter, jem_retirement *out) {
    step_mode mode = {
        .may_wait = true, .untimed = true, .interrupt = interrupt, .counter = counter};
    retire(model, mode, out);
}

void jem_step_on_bus(jem_model *model, const jem_bus *bus, jem_retirement *out) {
    retire(model, (step_mode){.may_wait = true, .bus = bus}, out);
}
