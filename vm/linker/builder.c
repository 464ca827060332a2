#include "vm/linker/builder.h"

#define STRING_BUILDER "java/lang/StringBuilder"
/* Beyond its arguments, a synthesized method pushes a few words of its own at most. */
enum { SPARE_STACK_WORDS = 8 };

builder build_method(universe *world, class_info *owner, const char *name,
                     const signature *parameters, uint16_t access) {
    method_info *method = NEW(world->memory, method_info);
    *method = (method_info){.owner = owner,
                            .name = intern(world, name),
                            .signature = parameters,
                            .access = access,
                            .code = NEW(world->memory, code),
                            .synthesized = true};
    method->code->max_locals = argument_words(method);
    method->code->max_stack = 2 * argument_words(method) + SPARE_STACK_WORDS;
    return (builder){world, method, !is_static(method)};
}

method_info *build_failing_method(universe *world, const method_info *model, link_error error) {
    builder self = build_method(world, model->owner, model->name, model->signature,
                                model->access & ACC_STATIC);
    add_opcode(&self, JEM_OP_ACONST_NULL)->error = error;
    add_opcode(&self, JEM_OP_ATHROW);
    return self.method;
}

instruction *add_opcode(builder *self, enum jem_opcode opcode) {
    code *body = self->method->code;
    PUSH(self->world->memory, body->instructions, {.opcode = (uint8_t)opcode});
    return &body->instructions.items[body->instructions.count - 1];
}

void add_load(builder *self, const class_info *type, unsigned local) {
    add_opcode(self, local_opcode(kind_of(type), false, local))->number = (int32_t)local;
}

void add_argument(builder *self, const class_info *type) {
    add_load(self, type, self->next_argument);
    self->next_argument += words_of(type);
}

void add_return(builder *self) {
    slot_kind kind = kind_of(self->method->signature->result);
    add_opcode(self, kind == SLOT_UNUSABLE ? JEM_OP_RETURN : JEM_OP_IRETURN + kind - SLOT_INT);
}

void add_reference(builder *self, enum jem_opcode opcode, const constant *operand) {
    add_opcode(self, opcode)->constant = arena_copy(self->world->memory, operand, sizeof *operand);
}

void add_class(builder *self, enum jem_opcode opcode, class_info *type) {
    add_reference(self, opcode, &(constant){.tag = CONSTANT_CLASS, .owner = type});
}

void add_constant(builder *self, const constant *value) {
    add_reference(self, words_of(value->type) == 2 ? JEM_OP_LDC2_W : JEM_OP_LDC_W, value);
}

void add_string(builder *self, const char *text) {
    add_constant(self,
                 &(constant){.tag = CONSTANT_STRING, .text = text, .type = self->world->string});
}

void add_call(builder *self, enum jem_opcode opcode, const char *owner, const char *name,
              const char *descriptor, ...) {
    universe *world = self->world;
    va_list arguments;
    va_start(arguments, descriptor);
    const char *filled = arena_format_list(world->memory, descriptor, arguments);
    va_end(arguments);
    add_reference(self, opcode,
                  &(constant){.tag = CONSTANT_METHOD,
                              .owner = class_named(world, owner),
                              .text = intern(world, name),
                              .signature = signature_described(world, filled)});
}

size_t add_branch(builder *self, enum jem_opcode opcode) {
    add_opcode(self, opcode);
    return self->method->code->instructions.count - 1;
}

void land_branch(builder *self, size_t branch) {
    code *body = self->method->code;
    body->instructions.items[branch].target = (uint32_t)body->instructions.count;
}

void add_text_start(builder *self) {
    add_class(self, JEM_OP_NEW, class_named(self->world, STRING_BUILDER));
    add_opcode(self, JEM_OP_DUP);
    add_call(self, JEM_OP_INVOKESPECIAL, STRING_BUILDER, "<init>", "()V");
}

void add_text_append(builder *self, const class_info *type) {
    universe *world = self->world;
    if (type->letter == 'B' || type->letter == 'S') {
        type = primitive(world, 'I');
    } else if (is_reference(type) && type != world->string) {
        type = world->object;
    }
    add_call(self, JEM_OP_INVOKEVIRTUAL, STRING_BUILDER, "append", "(%s)L" STRING_BUILDER ";",
             descriptor_of(world, type));
}

void add_text_literal(builder *self, const char *text) {
    if (text[0] != '\0') {
        add_string(self, text);
        add_text_append(self, self->world->string);
    }
}

void add_text_end(builder *self) {
    add_call(self, JEM_OP_INVOKEVIRTUAL, STRING_BUILDER, "toString", "()Ljava/lang/String;");
}
