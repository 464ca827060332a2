/* Writes the methods that the linker synthesizes. They are checked and linked like any other. */
#ifndef VM_LINKER_BUILDER_H
#define VM_LINKER_BUILDER_H

#include "vm/linker/code.h"

typedef struct builder {
    universe *world;
    method_info *method;
    unsigned next_argument; /* the local that add_argument loads */
} builder;

/* The method belongs to `owner`, but no name finds it until it is declared. */
builder build_method(universe *world, class_info *owner, const char *name,
                     const signature *parameters, uint16_t access);
/* A method that only throws the error. */
method_info *build_failing_method(universe *world, const method_info *model, link_error error);

/* The instruction stays in place until the next is added. */
instruction *add_opcode(builder *self, enum jem_opcode opcode);
void add_load(builder *self, const class_info *type, unsigned local);
/* Loads the method's next parameter, which is of this type. */
void add_argument(builder *self, const class_info *type);
void add_return(builder *self);
void add_reference(builder *self, enum jem_opcode opcode, const constant *operand);
void add_class(builder *self, enum jem_opcode opcode, class_info *type);
void add_string(builder *self, const char *text);
void add_constant(builder *self, const constant *value);
void add_call(builder *self, enum jem_opcode opcode, const char *owner, const char *name,
              const char *descriptor, ...) FORMAT(5);
/* Returns a number to give to land_branch. */
size_t add_branch(builder *self, enum jem_opcode opcode);
/* Aims that branch at the instruction that is added next. */
void land_branch(builder *self, size_t branch);

/* A StringBuilder on the stack: started, given the value above it, and turned into a String. */
void add_text_start(builder *self);
void add_text_append(builder *self, const class_info *type);
void add_text_literal(builder *self, const char *text);
void add_text_end(builder *self);

#endif
