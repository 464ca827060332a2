/* Translates a method's instructions into the bytecodes of vm/image.h, one for one where it can. */
#ifndef VM_LINKER_LOWER_H
#define VM_LINKER_LOWER_H

#include "vm/linker/output.h"

/* The most operands that the linker's own bytecodes put above a method's. */
enum { ADDED_STACK_WORDS = 2 };

typedef struct bytecode {
    uint8_t opcode;
    uint16_t operand;
    uint16_t line;
    /* The instruction that this stands for, which gives its targets and the class that it
     * initializes; NULL for a bytecode that the linker adds. */
    const instruction *source;
} bytecode;

typedef struct lowered_method {
    VECTOR(bytecode) bytecodes;
    uint32_t *first_bytecode; /* of each instruction, and of their end */
    VECTOR(handler) handlers; /* by indices of bytecodes */
    unsigned local_words;
} lowered_method;

lowered_method lower_method(output *out, const method_info *method);

/* method_records.c. Writes a method with its code and tables, and gives it its address. */
void write_method(output *out, method_info *method);

#endif
