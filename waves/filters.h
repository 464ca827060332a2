/* GTKWave translate filters, which show instructions and traps as words. */
#ifndef WAVES_FILTERS_H
#define WAVES_FILTERS_H

#include <jem/model.h>
#include <stdio.h>

enum { INSTRUCTION_SET_SLOTS = 1 << 15 };

/* A filter is a list of values, so it is made from the instructions that a capture holds. */
typedef struct instruction_set {
    uint64_t keys[INSTRUCTION_SET_SLOTS];
    size_t count;
} instruction_set;

/* Adds the instruction, and those after it in RAM that the pipeline may fetch and then drop. */
void instruction_set_add(instruction_set *set, const jem_retirement *retired, const uint8_t *ram,
                         uint32_t ram_bytes);
/* For the vector {valid, java, insn}. */
void write_instruction_filter(FILE *out, const instruction_set *set);
/* For the vector {trap, cause}. */
void write_trap_filter(FILE *out);

#endif
