#include "vm/linker/effects.h"

#include <string.h>

#include "vm/linker/hierarchy.h"

/* For each run of opcodes: the types popped, a colon, and the type pushed. A stands for any
 * reference, and T for the next of the run's types, which repeat. */
typedef struct plain_effect {
    uint8_t first;
    uint8_t last;
    const char *pattern;
    const char *types;
} plain_effect;

static const plain_effect plain_effects[] = {
    {JEM_OP_NOP, JEM_OP_NOP, ":", "I"},
    {JEM_OP_ACONST_NULL, JEM_OP_SIPUSH, ":T", "AIIIIIIIJJFFFDDII"},
    {JEM_OP_IALOAD, JEM_OP_SALOAD, "AI:T", "IJFDAIII"},
    {JEM_OP_IASTORE, JEM_OP_SASTORE, "AIT:", "IJFDAIII"},
    {JEM_OP_IADD, JEM_OP_DREM, "TT:T", "IJFD"},
    {JEM_OP_INEG, JEM_OP_DNEG, "T:T", "IJFD"},
    {JEM_OP_ISHL, JEM_OP_LUSHR, "TI:T", "IJ"},
    {JEM_OP_IAND, JEM_OP_LXOR, "TT:T", "IJ"},
    {JEM_OP_I2L, JEM_OP_I2D, "I:T", "JFD"},
    {JEM_OP_L2I, JEM_OP_L2D, "J:T", "IFD"},
    {JEM_OP_F2I, JEM_OP_F2D, "F:T", "IJD"},
    {JEM_OP_D2I, JEM_OP_D2F, "D:T", "IJF"},
    {JEM_OP_I2B, JEM_OP_I2S, "T:T", "I"},
    {JEM_OP_LCMP, JEM_OP_DCMPG, "TT:I", "JFFDD"},
    {JEM_OP_IFEQ, JEM_OP_IFLE, "T:", "I"},
    {JEM_OP_IF_ICMPEQ, JEM_OP_IF_ACMPNE, "TT:", "IIIIIIAA"},
    {JEM_OP_GOTO, JEM_OP_GOTO, ":", "I"},
    {JEM_OP_TABLESWITCH, JEM_OP_LOOKUPSWITCH, "T:", "I"},
    {JEM_OP_ARRAYLENGTH, JEM_OP_ARRAYLENGTH, "T:I", "A"},
    {JEM_OP_ATHROW, JEM_OP_ATHROW, "T:", "A"},
    {JEM_OP_INSTANCEOF, JEM_OP_INSTANCEOF, "T:I", "A"},
    {JEM_OP_MONITORENTER, JEM_OP_MONITOREXIT, "T:", "A"},
    {JEM_OP_IFNULL, JEM_OP_IFNONNULL, "T:", "A"},
    {JEM_OP_GOTO_W, JEM_OP_GOTO_W, ":", "I"},
};

/* From `pop` to `swap`: the words taken, a bit for each that must not be a value's high half, and
 * the words put back. Words are numbered from the deepest that is taken. */
typedef struct shuffle {
    unsigned taken;
    unsigned cuts;
    const char *result;
} shuffle;

static const shuffle shuffles[] = {
    {1, 1, ""},     {2, 1, ""},      {1, 1, "00"},     {2, 3, "101"}, {3, 5, "2012"},
    {2, 1, "0101"}, {3, 3, "12012"}, {4, 5, "230123"}, {2, 3, "10"},
};

static const char *const kind_names[] = {
    [SLOT_UNUSABLE] = "no usable value",
    [SLOT_INT] = "an int",
    [SLOT_LONG] = "a long",
    [SLOT_FLOAT] = "a float",
    [SLOT_DOUBLE] = "a double",
    [SLOT_REFERENCE] = "a reference",
    [SLOT_LONG_HIGH] = "half of a long",
    [SLOT_DOUBLE_HIGH] = "half of a double",
    [SLOT_RETURN_ADDRESS] = "a return address",
};

void reject_instruction(const evaluator *self, const char *format, ...) {
    arena *memory = self->world->memory;
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_format_list(memory, format, arguments);
    va_end(arguments);
    fail(memory, "%s: %s at offset %u %s", method_origin(memory, self->method),
         opcode_name(self->current->opcode), self->current->offset, cause);
}

static slot_kind high_half(slot_kind kind) {
    return kind == SLOT_LONG ? SLOT_LONG_HIGH : kind == SLOT_DOUBLE ? SLOT_DOUBLE_HIGH : 0;
}

static unsigned width(slot_kind kind) {
    return high_half(kind) != SLOT_UNUSABLE ? 2 : 1;
}

static void expect(const evaluator *self, const slot *found, slot_kind kind) {
    if (found->kind != kind) {
        reject_instruction(self, "needs %s, but finds %s", kind_names[kind],
                           kind_names[found->kind]);
    }
    if (width(kind) == 2) {
        expect(self, found + 1, high_half(kind));
    }
}

static void place(slot *where, slot value) {
    where[0] = value;
    if (width(value.kind) == 2) {
        where[1] = (slot){.kind = (uint8_t)high_half(value.kind), .written = value.written};
    }
}

static slot *stack_top(const evaluator *self) {
    return self->state->slots + self->method->code->max_locals + self->state->depth;
}

static slot *take_words(evaluator *self, unsigned words) {
    if (self->state->depth < words) {
        reject_instruction(self, "underflows the operand stack");
    }
    self->state->depth -= words;
    return stack_top(self);
}

static slot *add_words(evaluator *self, unsigned words) {
    if (self->state->depth + words > self->method->code->max_stack) {
        reject_instruction(self, "overruns the operand stack, whose limit is %u",
                           self->method->code->max_stack);
    }
    self->state->depth += words;
    return stack_top(self) - words;
}

static slot pop(evaluator *self, slot_kind kind) {
    const slot *value = take_words(self, width(kind));
    expect(self, value, kind);
    self->current->producers[1] = self->current->producers[0];
    self->current->producers[0] = value->producer;
    self->current->first_operand_never_null = value->never_null;
    return *value;
}

static void push(evaluator *self, slot value) {
    if (value.kind != SLOT_UNUSABLE) {
        value.written = false;
        value.producer = (uint16_t)(self->current - self->method->code->instructions.items + 1);
        place(add_words(self, width(value.kind)), value);
    }
}

static slot value_of(class_info *type, uint64_t origins) {
    return is_reference(type) ? (slot){type, origins, .kind = SLOT_REFERENCE}
                              : (slot){.kind = (uint8_t)kind_of(type)};
}

static slot fresh_value(class_info *type) {
    slot value = value_of(type, 0);
    value.never_null = is_reference(type);
    return value;
}

static slot value_from(const evaluator *self, class_info *type, origin source) {
    code *body = self->method->code;
    if (!is_reference_array(type)) {
        return value_of(type, UNKNOWN_ORIGIN);
    }
    size_t index = 0;
    while (index < body->origins.count &&
           (body->origins.items[index].instruction != source.instruction ||
            body->origins.items[index].argument_word != source.argument_word)) {
        index++;
    }
    if (index == body->origins.count && index < MAX_ORIGINS) {
        PUSH(self->world->memory, body->origins, source);
    }
    return value_of(type, UINT64_C(1) << index);
}

/* The words just popped are still in place above the top. */
static void keep_operands(const evaluator *self) {
    instruction *current = self->current;
    size_t words = current->depth - self->state->depth;
    if (current->operands == NULL) {
        current->operands = NEW_ARRAY(self->world->memory, slot, words);
    }
    memcpy(current->operands, stack_top(self), words * sizeof(slot));
}

void enter_method(evaluator *self) {
    const method_info *method = self->method;
    if (argument_words(method) > method->code->max_locals) {
        fail(self->world->memory, "%s: its arguments do not fit in its %u locals",
             method_origin(self->world->memory, method), method->code->max_locals);
    }
    unsigned word = 0;
    if (!is_static(method)) {
        self->state->slots[word++] =
            (slot){method->owner, UNKNOWN_ORIGIN, .kind = SLOT_REFERENCE, .never_null = true};
    }
    for (size_t i = 0; i < method->signature->parameters.count; i++) {
        class_info *type = method->signature->parameters.items[i];
        place(&self->state->slots[word], value_from(self, type, (origin){NULL, word}));
        word += words_of(type);
    }
}

static slot *local(const evaluator *self, slot_kind kind) {
    unsigned index = (unsigned)self->current->number;
    if (index + width(kind) > self->method->code->max_locals) {
        reject_instruction(self, "uses local %u, but there are only %u", index + width(kind) - 1,
                           self->method->code->max_locals);
    }
    return &self->state->slots[index];
}

static void evaluate_local(evaluator *self, local_access access) {
    slot *variable = local(self, access.kind);
    if (!access.stores) {
        expect(self, variable, access.kind);
        self->current->loads_argument |= !variable->written;
        push(self, *variable);
        return;
    }
    bool saves_return = access.kind == SLOT_REFERENCE && self->state->depth > 0 &&
                        stack_top(self)[-1].kind == SLOT_RETURN_ADDRESS;
    slot value = pop(self, saves_return ? SLOT_RETURN_ADDRESS : access.kind);
    value.written = true;
    value.producer = 0;
    place(variable, value);
}

static void evaluate_shuffle(evaluator *self, const shuffle *rule) {
    slot taken[4];
    memcpy(taken, take_words(self, rule->taken), rule->taken * sizeof(slot));
    for (unsigned i = 0; i < rule->taken; i++) {
        bool is_high = taken[i].kind == SLOT_LONG_HIGH || taken[i].kind == SLOT_DOUBLE_HIGH;
        if (is_high && (rule->cuts >> i & 1) != 0) {
            reject_instruction(self, "splits a long or a double");
        }
    }
    for (const char *digit = rule->result; *digit != '\0'; digit++) {
        *add_words(self, 1) = taken[*digit - '0'];
    }
}

static slot_kind kind_for_letter(const evaluator *self, char letter, char run_type) {
    if (letter == 'T') {
        letter = run_type;
    }
    return letter == 'A' ? SLOT_REFERENCE : kind_of(primitive(self->world, letter));
}

static void evaluate_plain(evaluator *self) {
    uint8_t opcode = self->current->opcode;
    const plain_effect *effect = plain_effects;
    while (opcode > effect->last) {
        effect++;
    }
    char type = effect->types[(size_t)(opcode - effect->first) % strlen(effect->types)];
    const char *colon = strchr(effect->pattern, ':');
    for (const char *letter = colon; letter-- != effect->pattern;) {
        pop(self, kind_for_letter(self, *letter, type));
    }
    if (colon[1] != '\0') {
        push(self, (slot){.kind = (uint8_t)kind_for_letter(self, colon[1], type)});
    }
}

static void evaluate_aaload(evaluator *self) {
    pop(self, SLOT_INT);
    slot array = pop(self, SLOT_REFERENCE);
    class_info *element =
        is_reference_array(array.type) ? array.type->component : self->world->object;
    slot value = value_of(element, UNKNOWN_ORIGIN);
    value.widened = array.widened;
    push(self, array.type == NULL ? array : value);
}

static void evaluate_field(evaluator *self) {
    uint8_t opcode = self->current->opcode;
    class_info *type = self->current->constant->type;
    bool stores = opcode == JEM_OP_PUTSTATIC || opcode == JEM_OP_PUTFIELD;
    if (stores) {
        pop(self, kind_of(type));
    }
    if (has_receiver(opcode)) {
        pop(self, SLOT_REFERENCE);
    }
    keep_operands(self);
    if (!stores) {
        push(self, value_from(self, type, (origin){self->current, 0}));
    }
}

/* Whether the method returns a new array of the same class as its first argument. */
static bool copies_array(const constant *callee) {
    static const char *const copiers[][2] = {
        {"java/util/Arrays", "copyOf"},
        {"java/util/Arrays", "copyOfRange"},
        {NATIVE_CLASS, "newArrayLike"},
    };
    if (callee->owner == NULL || callee->owner->component != NULL) {
        return callee->owner != NULL && strcmp(callee->text, "clone") == 0;
    }
    for (size_t i = 0; i < LENGTH(copiers); i++) {
        if (strcmp(callee->text, copiers[i][1]) == 0 &&
            strcmp(callee->owner->name, copiers[i][0]) == 0) {
            return strstr(callee->signature->descriptor, "Ljava/lang/Class;") == NULL;
        }
    }
    return false;
}

static void evaluate_call(evaluator *self) {
    const instruction *call = self->current;
    const signature *called = call->constant->signature;
    for (size_t i = called->parameters.count; i-- > 0;) {
        pop(self, kind_of(called->parameters.items[i]));
    }
    if (has_receiver(call->opcode)) {
        pop(self, SLOT_REFERENCE);
    }
    keep_operands(self);
    if (call->depth > self->state->depth && is_reference_array(call->operands[0].type) &&
        is_reference(called->result) && copies_array(call->constant)) {
        push(self, call->operands[0]);
    } else {
        push(self, value_from(self, called->result, (origin){call, 0}));
    }
}

static void evaluate_return(evaluator *self) {
    uint8_t opcode = self->current->opcode;
    slot_kind kind = opcode == JEM_OP_RETURN ? SLOT_UNUSABLE : SLOT_INT + opcode - JEM_OP_IRETURN;
    if (kind != kind_of(self->method->signature->result)) {
        reject_instruction(self, "does not fit the method's result");
    }
    if (kind != SLOT_UNUSABLE) {
        pop(self, kind);
        keep_operands(self);
    }
}

static void evaluate_constant(evaluator *self) {
    class_info *type = self->current->constant->type;
    if ((words_of(type) == 2) != (self->current->opcode == JEM_OP_LDC2_W)) {
        reject_instruction(self, "names a constant of the wrong size");
    }
    push(self, fresh_value(type));
}

static void evaluate_new(evaluator *self, class_info *type, int32_t lengths) {
    for (; lengths > 0; lengths--) {
        pop(self, SLOT_INT);
    }
    self->current->type = type;
    push(self, fresh_value(type));
}

static void evaluate_cast(evaluator *self) {
    class_info *target = self->current->constant->owner;
    slot value = pop(self, SLOT_REFERENCE);
    if (value.type != NULL && !is_assignable(self->world, value.type, target)) {
        value.type = target;
        value.origins = UNKNOWN_ORIGIN;
        value.widened = false;
    }
    *add_words(self, 1) = value;
}

static void evaluate_by_opcode(evaluator *self) {
    universe *world = self->world;
    const instruction *current = self->current;
    switch (current->opcode) {
    case JEM_OP_LDC:
    case JEM_OP_LDC_W:
    case JEM_OP_LDC2_W:
        evaluate_constant(self);
        break;
    case JEM_OP_AALOAD:
        evaluate_aaload(self);
        break;
    case JEM_OP_AASTORE:
        evaluate_plain(self);
        keep_operands(self);
        break;
    case JEM_OP_IINC:
        expect(self, local(self, SLOT_INT), SLOT_INT);
        break;
    case JEM_OP_JSR:
    case JEM_OP_JSR_W:
        push(self, (slot){.kind = SLOT_RETURN_ADDRESS, .subroutine = (uint16_t)current->target});
        break;
    case JEM_OP_RET:
        expect(self, local(self, SLOT_RETURN_ADDRESS), SLOT_RETURN_ADDRESS);
        break;
    case JEM_OP_NEW:
    case JEM_OP_MULTIANEWARRAY:
        evaluate_new(self, current->constant->owner, current->number);
        break;
    case JEM_OP_NEWARRAY:
        evaluate_new(self,
                     array_of(world, world->primitives[current->number - FIRST_NEWARRAY_TYPE]), 1);
        break;
    case JEM_OP_ANEWARRAY:
        evaluate_new(self, array_of(world, current->constant->owner), 1);
        break;
    case JEM_OP_CHECKCAST:
        evaluate_cast(self);
        break;
    default:
        evaluate_plain(self);
    }
}

void evaluate(evaluator *self) {
    uint8_t opcode = self->current->opcode;
    self->current->reachable = true;
    self->current->depth = (uint16_t)self->state->depth;
    local_access access = local_access_of(opcode);
    if (access.kind != SLOT_UNUSABLE) {
        evaluate_local(self, access);
    } else if (opcode >= JEM_OP_POP && opcode <= JEM_OP_SWAP) {
        evaluate_shuffle(self, &shuffles[opcode - JEM_OP_POP]);
    } else if (opcode >= JEM_OP_GETSTATIC && opcode <= JEM_OP_PUTFIELD) {
        evaluate_field(self);
    } else if (is_call(opcode)) {
        evaluate_call(self);
    } else if (is_return(opcode)) {
        evaluate_return(self);
    } else {
        evaluate_by_opcode(self);
    }
}
