/* Entering traps and leaving Java traps, with the counters that follow them. */
#ifndef MODEL_TRAPS_H
#define MODEL_TRAPS_H

#include "model/core.h"

#define MCAUSE_INTERRUPT 0x80000000U

/* After these two, the bytecode is tried again. */
static inline bool is_stack_trap(uint32_t number) {
    return number == JEM_TRAP_OVERFLOW || number == JEM_TRAP_UNDERFLOW;
}

static inline uint32_t java_trap_jecr(uint32_t number, const instruction *bytecode) {
    return number | bytecode->bits << 8;
}

static inline uint32_t java_trap_link(uint32_t number, uint32_t pc, const instruction *bytecode) {
    return is_stack_trap(number) ? pc : pc + bytecode->length;
}

static inline position java_trap_handler(const core *cpu, uint32_t number) {
    return redirected(cpu->r[REG_JTBA] + JEM_TRAP_ENTRY_BYTES * number, false, REDIRECT_FROM_M);
}

static inline void enter_java_trap(core *cpu, uint32_t jecr, uint32_t link) {
    cpu->r[REG_JECR] = jecr;
    cpu->r[JEM_REG_LINK] = link;
    if (is_stack_trap(jecr & 0xFF)) {
        cpu->minstret_offset--;
    } else {
        cpu->counters.trapped_bytecodes++;
    }
}

/* Each of these takes the cycle of a retirement: a trap 0, and any retj. */
static inline void begin_barrier_trap(core *cpu, uint64_t cycle) {
    cpu->counters.barrier_stores++;
    cpu->counters.barrier_traps++;
    cpu->barrier_start = cycle;
}

static inline void end_barrier_trap(core *cpu, uint64_t cycle) {
    if (cpu->barrier_start != JEM_NEVER) {
        cpu->counters.barrier_cycles += cycle - cpu->barrier_start;
        cpu->barrier_start = JEM_NEVER;
    }
}

static inline bool takes_interrupts(const core *cpu) {
    return cpu->at.java || (cpu->r[REG_MSTATUS] & MSTATUS_MIE) != 0;
}

/* Traps the instruction at the core's position. */
static inline void enter_machine_trap(core *cpu, uint32_t mcause, uint32_t mtval) {
    uint32_t *r = cpu->r;
    uint32_t was_enabled = r[REG_MSTATUS] & MSTATUS_MIE ? MSTATUS_MPIE : 0;
    r[REG_MSTATUS] = (r[REG_MSTATUS] & ~(uint32_t)(MSTATUS_MIE | MSTATUS_MPIE)) | was_enabled;
    r[REG_JSR] = (r[REG_JSR] & ~JEM_JSR_PJ) | (cpu->at.java ? JEM_JSR_PJ : 0);
    r[REG_MEPC] = cpu->at.pc;
    r[REG_MCAUSE] = mcause;
    r[REG_MTVAL] = mtval;
    cpu->minstret_offset--;
    cpu->at = redirected(r[REG_MTVEC], false, REDIRECT_FROM_M);
}

#endif
