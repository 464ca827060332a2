/* Entering traps and leaving Java traps, with the counters that follow them. */
#ifndef MODEL_TRAPS_H
#define MODEL_TRAPS_H

#include "model/machine.h"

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

static inline position java_trap_handler(const jem_model *model, uint32_t number) {
    return redirected(model->r[REG_JTBA] + JEM_TRAP_ENTRY_BYTES * number, false, REDIRECT_FROM_M);
}

static inline void enter_java_trap(jem_model *model, uint32_t jecr, uint32_t link) {
    model->r[REG_JECR] = jecr;
    model->r[JEM_REG_LINK] = link;
    if (is_stack_trap(jecr & 0xFF)) {
        model->minstret_offset--;
    } else {
        model->counters.trapped_bytecodes++;
    }
}

/* Each of these takes the cycle of a retirement: a trap 0, and any retj. */
static inline void begin_barrier_trap(jem_model *model, uint64_t cycle) {
    model->counters.barrier_stores++;
    model->counters.barrier_traps++;
    model->barrier_start = cycle;
}

static inline void end_barrier_trap(jem_model *model, uint64_t cycle) {
    if (model->barrier_start != JEM_NEVER) {
        model->counters.barrier_cycles += cycle - model->barrier_start;
        model->barrier_start = JEM_NEVER;
    }
}

static inline bool takes_interrupts(const jem_model *model) {
    return model->at.java || (model->r[REG_MSTATUS] & MSTATUS_MIE) != 0;
}

/* The first cycle in which an enabled line is high, unless a device or mie is written before. */
static inline uint64_t next_interrupt(const jem_model *model) {
    uint32_t enabled = model->r[REG_MIE];
    return earlier(enabled & MIP_TIMER ? model->devices.mtimecmp : JEM_NEVER,
                   enabled & MIP_EXTERNAL ? model->devices.noise_due : JEM_NEVER);
}

/* Traps the instruction at the model's position. */
static inline void enter_machine_trap(jem_model *model, uint32_t mcause, uint32_t mtval) {
    uint32_t *r = model->r;
    uint32_t was_enabled = r[REG_MSTATUS] & MSTATUS_MIE ? MSTATUS_MPIE : 0;
    r[REG_MSTATUS] = (r[REG_MSTATUS] & ~(uint32_t)(MSTATUS_MIE | MSTATUS_MPIE)) | was_enabled;
    r[REG_JSR] = (r[REG_JSR] & ~JEM_JSR_PJ) | (model->at.java ? JEM_JSR_PJ : 0);
    r[REG_MEPC] = model->at.pc;
    r[REG_MCAUSE] = mcause;
    r[REG_MTVAL] = mtval;
    model->minstret_offset--;
    model->at = redirected(r[REG_MTVEC], false, REDIRECT_FROM_M);
}

#endif
