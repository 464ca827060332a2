/* One RISC instruction of each kind, for programs that do the same thing to every kind. */
#ifndef TESTBENCH_STIMULUS_VICTIMS_H
#define TESTBENCH_STIMULUS_VICTIMS_H

#include "testbench/stimulus/assembler.h"

typedef struct victim_registers {
    uint32_t result;
    uint32_t value;  /* what is stored, pushed, or written to a CSR */
    uint32_t data;   /* points to a word that may be overwritten */
    uint32_t target; /* of jalr and retj; other jumps lead to the next instruction */
} victim_registers;

uint32_t victim_count(void);
/* `small` is the operand of a CSR instruction with an immediate. */
uint32_t victim_word(uint32_t index, const victim_registers *uses, uint32_t small);
/* The CSR that it writes, or 0. */
uint32_t victim_csr(uint32_t index);

#endif
