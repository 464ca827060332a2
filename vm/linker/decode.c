/* Turns a Code attribute into instructions, and checks all that needs no data flow. */
#include <string.h>

#include "vm/linker/code.h"
#include "vm/linker/constant_pool.h"

enum { LAST_NEWARRAY_TYPE = 11, MAX_NAMED_VARIABLES = 1024 };

typedef struct decoder {
    universe *world;
    const class_info *owner;
    reader input; /* over the bytecodes alone */
    code *result;
    uint32_t *number_at; /* by offset: 1 plus the index of the instruction that starts there */
} decoder;

const char *method_origin(arena *memory, const method_info *method) {
    return arena_format(memory, "%s: in %s", method->owner->origin,
                        member_text(memory, method->owner, method->name));
}

/* Gives an offset, which connect_targets later turns into an index. */
static uint32_t target_offset(const decoder *self, const instruction *from, int32_t distance) {
    int64_t offset = (int64_t)from->offset + distance;
    if (offset < 0 || offset >= (int64_t)self->input.bytes.size) {
        reader_fail(&self->input, "%s at offset %u branches outside the method",
                    opcode_name(from->opcode), from->offset);
    }
    return (uint32_t)offset;
}

static uint32_t read_far_target(decoder *self, const instruction *from) {
    return target_offset(self, from, (int32_t)read_u4(&self->input));
}

static void decode_switch(decoder *self, instruction *next) {
    reader *input = &self->input;
    read_span(input, -input->position % 4);
    next->target = read_far_target(self, next);
    bool dense = next->opcode == JEM_OP_TABLESWITCH;
    int64_t low = dense ? (int32_t)read_u4(input) : 1;
    int64_t count = (int32_t)read_u4(input) - low + 1;
    if (count < (dense ? 1 : 0) || count > (int64_t)(input->bytes.size - input->position) / 4) {
        reader_fail(input, "the switch at offset %u has an impossible size", next->offset);
    }
    next->cases = NEW_ARRAY(input->memory, switch_case, (size_t)count);
    next->case_count = (uint32_t)count;
    for (uint32_t i = 0; i < next->case_count; i++) {
        next->cases[i].key = dense ? (int32_t)(low + i) : (int32_t)read_u4(input);
        next->cases[i].target = read_far_target(self, next);
        if (i > 0 && next->cases[i].key <= next->cases[i - 1].key) {
            reader_fail(input, "the switch at offset %u has keys out of order", next->offset);
        }
    }
}

/* The tags of the constants that the opcode's two-byte operand may name, or 0 if it names none. */
static uint32_t constant_tags(uint8_t opcode) {
    switch (opcode) {
    case JEM_OP_LDC_W:
    case JEM_OP_LDC2_W:
        return LOADABLE_TAGS;
    case JEM_OP_GETSTATIC:
    case JEM_OP_PUTSTATIC:
    case JEM_OP_GETFIELD:
    case JEM_OP_PUTFIELD:
        return TAG(FIELD);
    case JEM_OP_INVOKEVIRTUAL:
        return TAG(METHOD);
    case JEM_OP_INVOKESPECIAL:
    case JEM_OP_INVOKESTATIC:
        return TAG(METHOD) | TAG(INTERFACE_METHOD);
    case JEM_OP_INVOKEINTERFACE:
        return TAG(INTERFACE_METHOD);
    case JEM_OP_INVOKEDYNAMIC:
        return TAG(INVOKE_DYNAMIC);
    case JEM_OP_NEW:
    case JEM_OP_ANEWARRAY:
    case JEM_OP_CHECKCAST:
    case JEM_OP_INSTANCEOF:
    case JEM_OP_MULTIANEWARRAY:
        return TAG(CLASS);
    default:
        return 0;
    }
}

static void decode_local(decoder *self, instruction *next) {
    reader *input = &self->input;
    int implied = local_access_of(next->opcode).implied_index;
    next->number = implied >= 0 ? implied : next->wide ? read_u2(input) : read_u1(input);
    if (next->opcode == JEM_OP_IINC) {
        next->increment = next->wide ? (int16_t)read_u2(input) : (int8_t)read_u1(input);
    }
}

static void decode_other_operands(decoder *self, instruction *next) {
    reader *input = &self->input;
    switch (next->opcode) {
    case JEM_OP_BIPUSH:
    case JEM_OP_NEWARRAY:
    case JEM_OP_MULTIANEWARRAY:
        next->number = read_u1(input);
        break;
    case JEM_OP_SIPUSH:
    case JEM_OP_INVOKEINTERFACE:
    case JEM_OP_INVOKEDYNAMIC:
        next->number = read_u2(input);
        break;
    case JEM_OP_LDC:
        next->constant = constant_at(input, self->owner, read_u1(input), LOADABLE_TAGS);
        break;
    case JEM_OP_GOTO_W:
    case JEM_OP_JSR_W:
        next->target = read_far_target(self, next);
        break;
    case JEM_OP_TABLESWITCH:
    case JEM_OP_LOOKUPSWITCH:
        decode_switch(self, next);
        break;
    default:
        if (has_target(next->opcode)) {
            next->target = target_offset(self, next, (int16_t)read_u2(input));
        }
    }
}

static bool has_legal_operands(const decoder *self, const instruction *next) {
    const constant *named = next->constant;
    switch (next->opcode) {
    case JEM_OP_NEW:
        return named->owner->component == NULL;
    case JEM_OP_NEWARRAY:
        return next->number >= FIRST_NEWARRAY_TYPE && next->number <= LAST_NEWARRAY_TYPE;
    case JEM_OP_ANEWARRAY:
        return array_of(self->world, named->owner) != NULL;
    case JEM_OP_MULTIANEWARRAY:
        return next->number > 0 && (size_t)next->number <= strspn(named->owner->name, "[");
    case JEM_OP_INVOKEDYNAMIC:
        return named->first < self->owner->bootstraps.count;
    default:
        return !is_call(next->opcode) || named->text[0] != '<' ||
               (next->opcode == JEM_OP_INVOKESPECIAL && is_constructor(named->text));
    }
}

static instruction decode_instruction(decoder *self) {
    reader *input = &self->input;
    instruction next = {.offset = (uint16_t)input->position};
    next.opcode = read_u1(input);
    if (next.opcode == JEM_OP_WIDE) {
        next.wide = true;
        next.opcode = read_u1(input);
    }
    local_access access = local_access_of(next.opcode);
    bool names_local =
        access.kind != SLOT_UNUSABLE || next.opcode == JEM_OP_IINC || next.opcode == JEM_OP_RET;
    if (next.opcode > JEM_OP_JSR_W || (next.wide && (!names_local || access.implied_index >= 0))) {
        reader_fail(input, "illegal opcode 0x%02X at offset %u", next.opcode, next.offset);
    }
    if (names_local) {
        decode_local(self, &next);
    } else if (constant_tags(next.opcode) != 0) {
        next.constant = read_constant(input, self->owner, constant_tags(next.opcode));
    }
    decode_other_operands(self, &next);
    if (!has_legal_operands(self, &next)) {
        reader_fail(input, "%s at offset %u has an illegal operand", opcode_name(next.opcode),
                    next.offset);
    }
    return next;
}

static uint32_t index_at(const decoder *self, uint32_t offset, const char *user) {
    if (offset >= self->input.bytes.size || self->number_at[offset] == 0) {
        reader_fail(&self->input, "%s names offset %u, where no instruction starts", user, offset);
    }
    return self->number_at[offset] - 1;
}

static void connect_targets(const decoder *self) {
    for (size_t i = 0; i < self->result->instructions.count; i++) {
        instruction *next = &self->result->instructions.items[i];
        if (has_target(next->opcode)) {
            next->target = index_at(self, next->target, "a branch");
        }
        for (uint32_t j = 0; j < next->case_count; j++) {
            next->cases[j].target = index_at(self, next->cases[j].target, "a switch");
        }
    }
}

static void decode_handler(const decoder *self, reader *attribute) {
    const char *user = "an exception handler";
    handler entry = {.start = index_at(self, read_u2(attribute), user)};
    unsigned end = read_u2(attribute);
    entry.end = end == self->input.bytes.size ? (uint32_t)self->result->instructions.count
                                              : index_at(self, end, user);
    entry.target = index_at(self, read_u2(attribute), user);
    unsigned caught = read_u2(attribute);
    if (caught != 0) {
        entry.caught = constant_at(attribute, self->owner, caught, TAG(CLASS))->owner;
    }
    if (entry.start >= entry.end) {
        reader_fail(attribute, "an exception handler covers no code");
    }
    PUSH(attribute->memory, self->result->handlers, entry);
}

static void decode_lines(const decoder *self, reader *table) {
    for (unsigned count = read_u2(table); count > 0; count--) {
        unsigned offset = read_u2(table);
        uint16_t line = read_u2(table);
        if (offset < self->input.bytes.size && self->number_at[offset] != 0) {
            instruction *first = &self->result->instructions.items[self->number_at[offset] - 1];
            first->line = first->line != 0 ? first->line : line;
        }
    }
}

static void decode_variables(const decoder *self, reader *table) {
    for (unsigned count = read_u2(table); count > 0; count--) {
        local_variable row = {.start = read_u2(table)};
        row.length = read_u2(table);
        row.name = read_name(table, self->owner);
        read_u2(table); /* its type */
        row.index = read_u2(table);
        if (self->result->variables.count < MAX_NAMED_VARIABLES) {
            PUSH(table->memory, self->result->variables, row);
        }
    }
}

static void decode_attributes(const decoder *self, reader *attribute) {
    for (unsigned count = read_u2(attribute); count > 0; count--) {
        const char *name = read_name(attribute, self->owner);
        reader body = read_attribute_body(attribute);
        if (strcmp(name, "LineNumberTable") == 0) {
            decode_lines(self, &body);
        } else if (strcmp(name, "LocalVariableTable") == 0) {
            decode_variables(self, &body);
        }
    }
    instruction *all = self->result->instructions.items;
    for (size_t i = 1; i < self->result->instructions.count; i++) {
        all[i].line = all[i].line != 0 ? all[i].line : all[i - 1].line;
    }
}

code *decode_method(universe *world, const method_info *method) {
    arena *memory = world->memory;
    const char *origin = method_origin(memory, method);
    reader attribute = {memory, origin, "its code is truncated", method->attribute, 0};
    code *result = NEW(memory, code);
    result->max_stack = read_u2(&attribute);
    result->max_locals = read_u2(&attribute);
    span bytes = read_span(&attribute, read_u4(&attribute));
    if (bytes.size == 0 || bytes.size > UINT16_MAX) {
        reader_fail(&attribute, "its code has the impossible length %zu", bytes.size);
    }
    decoder self = {world,
                    method->owner,
                    {memory, origin, "the last instruction is cut off", bytes, 0},
                    result,
                    NEW_ARRAY(memory, uint32_t, bytes.size)};
    RESERVE(memory, result->instructions, bytes.size * 2 / 3);
    while (self.input.position < bytes.size) {
        self.number_at[self.input.position] = (uint32_t)result->instructions.count + 1;
        PUSH(memory, result->instructions, decode_instruction(&self));
    }
    connect_targets(&self);
    for (unsigned count = read_u2(&attribute); count > 0; count--) {
        decode_handler(&self, &attribute);
    }
    decode_attributes(&self, &attribute);
    return result;
}
