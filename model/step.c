/* The stepper: one whole retirement at a time, with its timing and its record. */
#include "model/step.h"

#include "model/execute.h"
#include "model/profile.h"
#include "model/traps.h"

static OUT_OF_LINE void fill_entry(decoded_entry *entry, uint32_t pc, bool java, uint32_t bytes) {
    entry->pc_and_bytes = (uint64_t)pc << 32 | bytes;
    entry->instruction = java ? jem_decode_java(pc, bytes) : jem_decode_risc(pc, bytes);
}

INLINE const instruction *decode(core *cpu, position at, uint32_t bytes) {
    decoded_entry *entry = cpu->decoded[at.java] + (at.java ? at.pc : at.pc / 4) % DECODED_ENTRIES;
    if (RARELY(entry->pc_and_bytes != ((uint64_t)at.pc << 32 | bytes))) {
        fill_entry(entry, at.pc, at.java, bytes);
    }
    return &entry->instruction;
}

INLINE uint32_t read_instruction(const memory *mem, position at) {
    return at.java ? read_code(mem, at.pc) : read_ram(mem, at.pc, 4);
}

INLINE const instruction *fetch_with_waits(core *cpu, step *s, position at) {
    bool on_bus = s->mode.bus != NULL;
    uint32_t word_address = at.pc & ~3U;
    uint32_t lane_shift = 8 * (at.pc % 4);
    uint64_t fetched = fetch_start(&cpu->times, at, cpu->counters.cycles);
    bool fetches_first = fetches_first_word(at);
    if (fetches_first) {
        fetched = fetch_transfer(s, word_address, fetched);
    }
    uint32_t bytes = on_bus ? cpu->held_word >> lane_shift : read_instruction(s->mem, at);
    const instruction *next = decode(cpu, at, bytes);
    if (next->spans_two_words) {
        fetched = fetch_transfer(s, word_address + 4, fetched + fetches_first);
        if (on_bus) {
            next = decode(cpu, at, bytes | cpu->held_word << (32 - lane_shift));
        }
    }
    uint64_t allowed = cpu->counters.cycles + interlock(at, next);
    s->cycle = pass_execute_stage(&cpu->times, fetched, allowed);
    return next;
}

INLINE const instruction *fetch_in_order(core *cpu, step *s, position at) {
    const instruction *next = decode(cpu, at, jem_fetch_instruction(&cpu->fetch, s->mem));
    s->cycle = later(cpu->fetch.cycle, cpu->counters.cycles + interlock(at, next));
    cpu->stall_cycles += s->cycle - cpu->counters.cycles - bubbles(at, next);
    jem_leave_execute(&cpu->fetch, s->mem, s->cycle);
    return next;
}

/* X redirects F even for an instruction that then traps in M. */
INLINE void redirect_from_execute(context *c, const instruction *current, bool java) {
    uint32_t target = current->operands.immediate;
    bool redirects = false;
#define TEST(name, ...)                                                                            \
    case OP_##name:                                                                                \
        redirects = execute_##name(c) == BRANCHES;                                                 \
        break;
    switch (current->operation) {
        BRANCH_OPERATIONS(TEST)
    case OP_JAL:
        redirects = true;
        break;
    case OP_JALR:
    case OP_RETJ:
        redirects = true;
        target = register_target(c) & (current->operation == OP_JALR ? ~1U : ~0U);
        break;
    case OP_RAISE:
        redirects = current->operands.small == JEM_CAUSE_FETCH_MISALIGNED;
        break;
    default:
        break;
    }
#undef TEST
    if (redirects) {
        redirect_fetch(&c->cpu->fetch, target, java || current->operation == OP_RETJ);
    }
}

uint64_t jem_transfer_beside_fetch(core *cpu, memory *mem, uint32_t address,
                                   uint32_t written_bytes) {
    uint64_t start = cpu->fetch.cycle;
    uint64_t end = mem->system->transfer(mem, address, written_bytes, start);
    jem_fetch_until(&cpu->fetch, mem, end + 1);
    if (written_bytes != 0 && mem->system->end_store != NULL) {
        mem->system->end_store(mem, address);
    }
    cpu->stall_cycles += end - start;
    return end;
}

INLINE void fetch_until_retirement(core *cpu, const step *s) {
    if (s->record->trap != JEM_NO_TRAP) {
        jem_fetch_beside_trap(&cpu->fetch, s->mem);
    }
    jem_fetch_until(&cpu->fetch, s->mem, s->cycle);
    if (cpu->at.refill == REDIRECT_FROM_M) {
        redirect_fetch(&cpu->fetch, cpu->at.pc, cpu->at.java);
    }
}

/* Brings the next instruction up to M, and sets the step's cycle to its first there. */
INLINE const instruction *fetch(core *cpu, step *s, position at) {
    if (s->mode.follows_fetch) {
        return fetch_in_order(cpu, s, at);
    }
    if (s->mode.may_wait) {
        return fetch_with_waits(cpu, s, at);
    }
    const instruction *next = decode(cpu, at, read_instruction(s->mem, at));
    s->cycle = cpu->counters.cycles + bubbles(at, next);
    return next;
}

INLINE uint32_t pending_interrupts(core *cpu, const step *s) {
    if (s->mode.untimed) {
        return 1U << s->mode.interrupt % 32 & cpu->r[REG_MIE];
    }
    if (s->mode.bus == NULL) {
        if (!RARELY(s->cycle > cpu->calm_until)) {
            return 0;
        }
        cpu->calm_until = next_rise(&s->mem->devices, cpu->r[REG_MIE]);
    }
    return cpu->r[REG_MIE] == 0 ? 0 : sample_lines(s) & cpu->r[REG_MIE];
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
    uint32_t pending = pending_interrupts(c->cpu, c->step);
    if (RARELY(pending != 0) && takes_interrupts(c->cpu)) {
        return raise_interrupt(c->step, pending);
    }
    uint32_t depth = c->cpu->r[REG_JOSP];
    if (java && RARELY(!fits_stack(current, depth))) {
        return java_trap(c, stack_trap(current, depth));
    }
    return execute(c, current->operation);
}

/* Takes the trap that the record names, in `cycle`. */
static void take_trap(core *cpu, const instruction *trapped, jem_retirement *record,
                      uint64_t cycle) {
    if (record->trap != JEM_JAVA_TRAP) {
        uint32_t kind = record->trap == JEM_INTERRUPT ? MCAUSE_INTERRUPT : 0;
        record->csr = CSR_MEPC;
        record->csr_value = record->pc;
        enter_machine_trap(cpu, kind | record->cause, record->mtval);
        return;
    }
    record->rd = JEM_REG_LINK;
    record->rd_value = java_trap_link(record->cause, record->pc, trapped);
    enter_java_trap(cpu, java_trap_jecr(record->cause, trapped), record->rd_value);
    if (record->cause == JEM_TRAP_BARRIER) {
        begin_barrier_trap(cpu, cycle);
    }
    cpu->at = java_trap_handler(cpu, record->cause);
}

INLINE void complete(core *cpu, step *s, const instruction *done, bool java) {
    s->cycle += done->internal_steps;
    if (java) {
        cpu->r[REG_JOSP] += (uint32_t)(done->pushes - done->pops);
        cpu->counters.hardware_bytecodes++;
    } else {
        s->record->rd = done->reported_rd;
        s->record->rd_value = cpu->r[done->reported_rd];
    }
}

INLINE void move_on(const context *c, const instruction *done, bool java, outcome result) {
    position *at = &c->cpu->at;
    switch (result) {
    case BRANCHES:
        *at = redirected(done->operands.immediate, java, REDIRECT_FROM_X);
        break;
    case JUMPS:
        *at = redirected(c->target, false, REDIRECT_FROM_X);
        break;
    case ENTERS_JAVA:
        end_barrier_trap(c->cpu, c->step->cycle - 1);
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
        take_trap(c->cpu, done, c->step->record, c->step->cycle++);
    } else {
        complete(c->cpu, c->step, done, java);
        move_on(c, done, java, result);
    }
}

INLINE void report_state(const core *cpu, jem_retirement *record) {
    const uint32_t *r = cpu->r;
    const uint32_t *above_top = &r[REG_STACK + r[REG_JOSP]];
    record->next_pc = cpu->at.pc;
    record->next_java = cpu->at.java;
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

static OUT_OF_LINE void reboot_if_asked(core *cpu, const memory *mem, const jem_retirement *store) {
    if (store->mem_addr == JEM_IO_REBOOT && store->mem_bytes == 4) {
        uint64_t cycle = store->cycle + 1 + jem_reboot_cycles(mem->config.seed, store->cycle);
        jem_reset(cpu, store->mem_wdata[0] & ~3U, cycle);
    }
}

/* Returns whether the retirement is an event. `java` is the core's mode. */
INLINE bool retire(core *cpu, memory *mem, step_mode mode, bool java, jem_retirement *record) {
    step s = {.mode = mode, .cpu = cpu, .mem = mem, .record = record};
    position at = {cpu->at.pc, java, cpu->at.refill, cpu->at.late};
    const instruction *current = fetch(cpu, &s, at);
    *record = (jem_retirement){.pc = at.pc, .insn = current->bits, .java = java};

    context c = {cpu,
                 mem,
                 &s,
                 cpu->r + (java ? cpu->r[REG_JOSP] : 0),
                 &current->operands,
                 .next_pc = at.pc + (java ? current->length : 4)};
    if (mode.follows_fetch && (!java || fits_stack(current, cpu->r[REG_JOSP]))) {
        redirect_from_execute(&c, current, java);
    }
    conclude(&c, current, java, attempt(&c, current, java));
    if (mode.follows_fetch) {
        fetch_until_retirement(cpu, &s);
    }

    cpu->counters.cycles = s.cycle;
    cpu->counters.retired++;
    record->cycle = s.cycle - 1;
    report_state(cpu, record);
    /* The cached system has no such device. */
    if (RARELY(s.is_event) && !mode.follows_fetch) {
        reboot_if_asked(cpu, mem, record);
    }
    return s.is_event;
}

/* Lock-step spends its time here, so the stepper is copied for each mode of the core. */
INLINE bool retire_many(core *cpu, memory *mem, bool may_wait, jem_retirement **next,
                        jem_retirement *end) {
    const step_mode mode = {.may_wait = may_wait};
    bool is_event = false;
    jem_retirement *record = *next;
    for (; record < end && !is_event; record++) {
        is_event = cpu->at.java ? retire(cpu, mem, mode, true, record)
                                : retire(cpu, mem, mode, false, record);
    }
    *next = record;
    return is_event;
}

OUT_OF_LINE bool jem_step_in_mode(core *cpu, memory *mem, const step_mode *mode,
                                  jem_retirement *out) {
    return retire(cpu, mem, *mode, cpu->at.java, out);
}

static bool retire_many_in_general(core *cpu, memory *mem, step_mode mode, jem_retirement **next,
                                   jem_retirement *end) {
    bool is_event = false;
    while (*next < end && !is_event) {
        if (is_profiled(cpu)) {
            jem_profile_step(cpu);
        }
        is_event = jem_step_in_mode(cpu, mem, &mode, (*next)++);
    }
    return is_event;
}

size_t jem_step(core *cpu, memory *mem, jem_retirement *out, size_t capacity, bool *is_event) {
    jem_retirement *next = out;
    step_mode mode = {
        .may_wait = mem->may_wait,
        .follows_fetch = mem->system->request != NULL,
        .has_probes = cpu->probes.watchpoint_count + cpu->probes.device_count > 0,
    };
    if (mode.follows_fetch || mode.has_probes || is_profiled(cpu)) {
        *is_event = retire_many_in_general(cpu, mem, mode, &next, out + capacity);
    } else if (mode.may_wait) {
        *is_event = retire_many(cpu, mem, true, &next, out + capacity);
    } else {
        *is_event = retire_many(cpu, mem, false, &next, out + capacity);
    }
    return (size_t)(next - out);
}
