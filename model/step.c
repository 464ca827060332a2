/* The stepper: one whole retirement at a time, with its timing and its record. */
#include "model/step.h"

#include "model/execute.h"
#include "model/traps.h"

static OUT_OF_LINE void fill_entry(decoded_entry *entry, uint32_t pc, bool java, uint32_t bytes) {
    entry->pc_and_bytes = (uint64_t)pc << 32 | bytes;
    entry->instruction = java ? jem_decode_java(pc, bytes) : jem_decode_risc(pc, bytes);
}

INLINE const instruction *decode(jem_model *model, position at, uint32_t bytes) {
    decoded_entry *entry =
        model->decoded[at.java] + (at.java ? at.pc : at.pc / 4) % DECODED_ENTRIES;
    if (RARELY(entry->pc_and_bytes != ((uint64_t)at.pc << 32 | bytes))) {
        fill_entry(entry, at.pc, at.java, bytes);
    }
    return &entry->instruction;
}

INLINE uint32_t read_instruction(const jem_model *model, position at) {
    return at.java ? read_code(model, at.pc) : read_ram(model, at.pc, 4);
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
    uint32_t bytes = on_bus ? model->held_word >> lane_shift : read_instruction(model, at);
    const instruction *next = decode(model, at, bytes);
    if (next->spans_two_words) {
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
    const instruction *next = decode(model, at, read_instruction(model, at));
    s->cycle = model->counters.cycles + bubbles(at, next);
    return next;
}

INLINE uint32_t pending_interrupts(jem_model *model, const step *s) {
    if (s->mode.untimed) {
        return 1U << s->mode.interrupt % 32 & model->r[REG_MIE];
    }
    if (s->mode.bus == NULL) {
        if (!RARELY(s->cycle > model->calm_until)) {
            return 0;
        }
        model->calm_until = next_interrupt(model);
    }
    return model->r[REG_MIE] == 0 ? 0 : sample_lines(model, s) & model->r[REG_MIE];
}

INLINE outcome raise_interrupt(const step *s, uint32_t pending) {
    s->record->trap = JEM_INTERRUPT;
    s->record->cause = pending & MIP_EXTERNAL ? JEM_IRQ_EXTERNAL : JEM_IRQ_TIMER;
    return DIVERTED;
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

INLINE outcome attempt(context *c, const instruction *current, bool java) {
    uint32_t pending = pending_interrupts(c->model, c->step);
    if (RARELY(pending != 0) && takes_interrupts(c->model)) {
        return raise_interrupt(c->step, pending);
    }
    uint32_t depth = c->model->r[REG_JOSP];
    if (java && RARELY(!fits_stack(current, depth))) {
        return java_trap(c, stack_trap(current, depth));
    }
    return execute(c, current->operation);
}

/* Takes the trap that the record names, in `cycle`. */
static void take_trap(jem_model *model, const instruction *trapped, jem_retirement *record,
                      uint64_t cycle) {
    if (record->trap != JEM_JAVA_TRAP) {
        uint32_t kind = record->trap == JEM_INTERRUPT ? MCAUSE_INTERRUPT : 0;
        record->csr = CSR_MEPC;
        record->csr_value = record->pc;
        enter_machine_trap(model, kind | record->cause, record->mtval);
        return;
    }
    record->rd = JEM_REG_LINK;
    record->rd_value = java_trap_link(record->cause, record->pc, trapped);
    enter_java_trap(model, java_trap_jecr(record->cause, trapped), record->rd_value);
    if (record->cause == JEM_TRAP_BARRIER) {
        begin_barrier_trap(model, cycle);
    }
    model->at = java_trap_handler(model, record->cause);
}

INLINE void complete(jem_model *model, step *s, const instruction *done, bool java) {
    s->cycle += done->internal_steps;
    if (java) {
        model->r[REG_JOSP] += (uint32_t)(done->pushes - done->pops);
        model->counters.hardware_bytecodes++;
    } else {
        s->record->rd = done->reported_rd;
        s->record->rd_value = model->r[done->reported_rd];
    }
}

INLINE void move_on(const context *c, const instruction *done, bool java, outcome result) {
    position *at = &c->model->at;
    switch (result) {
    case BRANCHES:
        *at = redirected(done->operands.immediate, java, REDIRECT_FROM_X);
        break;
    case JUMPS:
        *at = redirected(c->target, false, REDIRECT_FROM_X);
        break;
    case ENTERS_JAVA:
        end_barrier_trap(c->model, c->step->cycle - 1);
        *at = redirected(c->target, true, REDIRECT_FROM_X);
        break;
    case FLUSHES:
        *at = redirected(c->target, c->target_java, REDIRECT_FROM_M);
        break;
    default:
        at->pc = c->next_pc;
        at->refill = NO_REDIRECT;
        at->late = done->late;
    }
}

INLINE void conclude(const context *c, const instruction *done, bool java, outcome result) {
    uint32_t branch_target = done->operands.immediate;
    if (result == BRANCHES && RARELY(!java && branch_target % 4 != 0)) {
        result = exception(c, JEM_CAUSE_FETCH_MISALIGNED, branch_target);
    }
    if (result == DIVERTED) {
        take_trap(c->model, done, c->step->record, c->step->cycle++);
    } else {
        complete(c->model, c->step, done, java);
        move_on(c, done, java, result);
    }
}

INLINE void report_state(const jem_model *model, jem_retirement *record) {
    const uint32_t *r = model->r;
    const uint32_t *above_top = &r[REG_STACK + r[REG_JOSP]];
    record->next_pc = model->at.pc;
    record->next_java = model->at.java;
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

/* Returns whether the retirement is an event. `java` is the model's mode. */
INLINE bool retire(jem_model *model, step_mode mode, bool java, jem_retirement *record) {
    step s = {.mode = mode, .record = record};
    position at = {model->at.pc, java, model->at.refill, model->at.late};
    const instruction *current = fetch(model, &s, at);
    *record = (jem_retirement){.pc = at.pc, .insn = current->bits, .java = java};

    context c = {model, &s, model->r + (java ? model->r[REG_JOSP] : 0), &current->operands,
                 .next_pc = at.pc + (java ? current->length : 4)};
    conclude(&c, current, java, attempt(&c, current, java));

    model->counters.cycles = s.cycle;
    model->counters.retired++;
    record->cycle = s.cycle - 1;
    report_state(model, record);
    return s.is_event;
}

/* Lock-step spends its time here, so the stepper is copied for each mode of the core. */
INLINE bool retire_many(jem_model *model, bool may_wait, jem_retirement **next,
                        jem_retirement *end) {
    const step_mode mode = {.may_wait = may_wait};
    bool is_event = false;
    jem_retirement *record = *next;
    for (; record < end && !is_event; record++) {
        is_event =
            model->at.java ? retire(model, mode, true, record) : retire(model, mode, false, record);
    }
    *next = record;
    return is_event;
}

size_t jem_step(jem_model *model, jem_retirement *out, size_t capacity, bool *is_event) {
    jem_retirement *next = out;
    *is_event = has_waits(model) ? retire_many(model, true, &next, out + capacity)
                                 : retire_many(model, false, &next, out + capacity);
    return (size_t)(next - out);
}

static OUT_OF_LINE void retire_in_general(jem_model *model, const step_mode *mode,
                                          jem_retirement *record) {
    retire(model, *mode, model->at.java, record);
}

void jem_step_untimed(jem_model *model, uint32_t interrupt, uint32_t counter, jem_retirement *out) {
    step_mode mode = {
        .may_wait = true, .untimed = true, .interrupt = interrupt, .counter = counter};
    retire_in_general(model, &mode, out);
}

void jem_step_on_bus(jem_model *model, const jem_bus *bus, jem_retirement *out) {
    retire_in_general(model, &(step_mode){.may_wait = true, .bus = bus}, out);
}
