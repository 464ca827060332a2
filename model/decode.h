/* Turns instructions of either mode into operations, with all that their timing depends on. */
#ifndef MODEL_DECODE_H
#define MODEL_DECODE_H

#include <jem/arch.h>
#include <stdbool.h>
#include <stdint.h>

#include "model/operations.h"

enum { DIVIDE_STEPS = 34 };

/* A bytecode's `rd`, `rs1` and `rs2` are to be added to JOSP. */
typedef struct operands {
    uint8_t rd;
    uint8_t rs1;
    uint8_t rs2;
    uint8_t small;      /* a third source register or a second constant */
    uint32_t immediate; /* for a branch or direct jump, its target */
} operands;

typedef struct instruction {
    operands operands;
    uint32_t bits; /* as jem_retirement has them */
    uint32_t uses; /* bit n is set if it waits for late result n */
    uint8_t operation;
    uint8_t length;
    uint8_t internal_steps;
    uint8_t late; /* names its result if that is late, or else 0 */
    uint8_t pops;
    uint8_t pushes;
    uint8_t reported_rd;
    uint8_t spans_two_words;
} instruction;

static inline uint32_t sign_extend(uint32_t value, uint32_t bits) {
    return (uint32_t)((int32_t)(value << (32 - bits)) >> (32 - bits));
}

/* decode_risc.c */

/* The syntax of the operands, which also fixes the fields that the encoding constrains. */
typedef enum risc_format {
    FORMAT_REGISTERS,
    FORMAT_IMMEDIATE,
    FORMAT_SHIFT,
    FORMAT_LOAD,
    FORMAT_STORE,
    FORMAT_BRANCH,
    FORMAT_UPPER,
    FORMAT_UPPER_PC,
    FORMAT_JUMP,
    FORMAT_CSR,
    FORMAT_CSR_IMMEDIATE,
    FORMAT_FENCE,
    FORMAT_BARE,
    FORMAT_RETJ,
    FORMAT_JPUSH,
    FORMAT_JPOP,
    FORMAT_JPEEK,
    FORMAT_JDROP,
} risc_format;

typedef struct risc_encoding {
    const char *mnemonic;
    uint32_t match;
    risc_format format;
    operation operation;
} risc_encoding;

/* Returns NULL for an illegal instruction. */
const risc_encoding *jem_risc_encoding(uint32_t word);
/* The register fields and the immediate, as written in assembly. */
operands jem_risc_operands(risc_format format, uint32_t pc, uint32_t word);
instruction jem_decode_risc(uint32_t pc, uint32_t word);

/* decode_java.c */

typedef struct bytecode_info {
    const char *mnemonic; /* NULL for an opcode that is the firmware's to assign */
    uint8_t length;
    uint8_t in_hardware;
    uint8_t pops;
    uint8_t pushes;
} bytecode_info;

bytecode_info jem_bytecode_info(uint8_t opcode);
/* `bytes` is what memory holds from `pc` on, the opcode lowest. */
instruction jem_decode_java(uint32_t pc, uint32_t bytes);

static inline bool fits_stack(const instruction *bytecode, uint32_t depth) {
    return depth - bytecode->pops <= (uint32_t)JEM_STACK_SLOTS - bytecode->pushes;
}

/* For a bytecode that does not fit. */
static inline uint32_t stack_trap(const instruction *bytecode, uint32_t depth) {
    return depth < bytecode->pops ? JEM_TRAP_UNDERFLOW : JEM_TRAP_OVERFLOW;
}

#endif
