/* The fixed part of every case: start-up code, trap handlers and subroutines. */
#ifndef TESTBENCH_STIMULUS_HANDLERS_H
#define TESTBENCH_STIMULUS_HANDLERS_H

#include "testbench/stimulus/assembler.h"

/* Items and Java trap handlers may use t0 and t1 freely. Machine traps leave them alone. */
enum {
    REG_ANCHOR = RV_S0, /* an address just behind pc, so that one instruction can enter Java mode */
    REG_NOISE = RV_S8,  /* the longest time between external interrupts */
    REG_RETURN = RV_T2, /* links the subroutines */
};

typedef struct subroutines {
    uint32_t set_depth; /* pops or pushes until JOSP is t0 */
    uint32_t audit;     /* reads every register and CSR, so that a stray write to one shows */
} subroutines;

typedef struct trap_conventions {
    uint32_t scratch[2];
    uint32_t anchor;      /* the register through which CASE_ESCAPE_OPCODE goes on in RISC mode */
    uint32_t on_overflow; /* the address of that trap's handler */
} trap_conventions;

/* One entry of the Java trap table, as docs/reference/verification.md describes them. */
void assemble_trap_entry(assembler *a, uint32_t number, const trap_conventions *uses);

/* Assembles all of it from `pc`, the origin. Start-up ends at the new `pc`. */
subroutines assemble_handlers(assembler *a);

#endif
