/* What one instruction does to the locals and the operand stack, as the checker sees them. */
#ifndef VM_LINKER_EFFECTS_H
#define VM_LINKER_EFFECTS_H

#include "vm/linker/code.h"

typedef struct frame {
    unsigned depth;
    slot slots[]; /* the locals, then the stack */
} frame;

typedef struct evaluator {
    universe *world;
    const method_info *method;
    frame *state;
    instruction *current;
} evaluator;

/* Fills the state with the method's arguments. */
void enter_method(evaluator *self);
/* Applies the current instruction to the state. The caller follows its branches. */
void evaluate(evaluator *self);
__attribute__((noreturn)) void reject_instruction(const evaluator *self, const char *format, ...)
    FORMAT(2);

#endif
