/* What the stimulus needs to know of each opcode. */
#ifndef TESTBENCH_STIMULUS_BYTECODES_H
#define TESTBENCH_STIMULUS_BYTECODES_H

#include <jem/arch.h>
#include <stdbool.h>
#include <stdint.h>

#include "testbench/stimulus/dice.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { OPCODE_COUNT = 256 };

typedef struct bytecode_facts {
    const char *name; /* NULL for a spare opcode */
    bool in_hardware;
    uint8_t pops;
    uint8_t pushes;
} bytecode_facts;

extern const bytecode_facts bytecode_table[OPCODE_COUNT];

/* Not the one by which a stimulus leaves Java mode. */
bool is_in_software(uint32_t opcode);
bool is_branch(uint32_t opcode);
bool is_field_access(uint32_t opcode);
/* Not arraylength. */
bool is_element_access(uint32_t opcode);
/* Takes a reference, and reads or writes its object. */
bool is_heap_access(uint32_t opcode);
/* Reads or writes a local or the pool. */
bool is_variable_access(uint32_t opcode);
bool is_heap_store(uint32_t opcode);
bool is_reference_store(uint32_t opcode);
/* The size of the field or element that a heap access reaches. */
uint32_t access_bytes(uint32_t opcode);
uint32_t draw_opcode(dice *d, bool (*suits)(uint32_t opcode));
/* Whether it neither underflows nor overflows. */
bool suits_depth(uint32_t opcode, uint32_t depth);
/* A guess at JOSP after it, if the handler of an underflow pushes four operands. */
uint32_t depth_after(uint32_t opcode, uint32_t depth);

#ifdef __cplusplus
}
#endif

#endif
