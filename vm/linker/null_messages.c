#include "vm/linker/null_messages.h"

#include <string.h>

#define LANG_PACKAGE "java.lang."

enum {
    MAX_PATH_STEPS = 5, /* as in OpenJDK */
    MAX_TERMS = 32,     /* limits the text of nested indices, as in a[b[c]] */
};

typedef struct describer {
    arena *memory;
    const method_info *method;
    unsigned terms;
} describer;

static const char *class_text(arena *memory, const class_info *type) {
    const char *name = binary_name(memory, type);
    bool familiar =
        strcmp(name, LANG_PACKAGE "Object") == 0 || strcmp(name, LANG_PACKAGE "String") == 0;
    return familiar ? name + strlen(LANG_PACKAGE) : name;
}

static const char *parameter_text(arena *memory, const class_info *type) {
    const char *name = type_text(memory, type);
    bool familiar = g_str_has_prefix(name, LANG_PACKAGE "Object") ||
                    g_str_has_prefix(name, LANG_PACKAGE "String");
    return familiar ? name + strlen(LANG_PACKAGE) : name;
}

static const char *callee_text(arena *memory, const constant *callee) {
    const char *list = "";
    for (size_t i = 0; i < callee->signature->parameters.count; i++) {
        list = arena_format(memory, "%s%s%s", list, i > 0 ? ", " : "",
                            parameter_text(memory, callee->signature->parameters.items[i]));
    }
    return arena_format(memory, "%s.%s(%s)", class_text(memory, callee->owner), callee->text, list);
}

static const char *local_text(const describer *self, const instruction *load) {
    const method_info *method = self->method;
    for (size_t i = 0; i < method->code->variables.count; i++) {
        const local_variable *each = &method->code->variables.items[i];
        if (each->index == load->number && each->start <= load->offset &&
            load->offset <= each->start + each->length) {
            return each->name;
        }
    }
    if (load->loads_argument && load->number == 0 && !is_static(method)) {
        return "this";
    }
    int32_t word = !is_static(method);
    for (size_t i = 0; load->loads_argument && i < method->signature->parameters.count; i++) {
        if (word == load->number) {
            return arena_format(self->memory, "<parameter%zu>", i + 1);
        }
        word += (int32_t)words_of(method->signature->parameters.items[i]);
    }
    return arena_format(self->memory, "<local%d>", load->number);
}

static const instruction *producer(const describer *self, const instruction *user, size_t operand) {
    unsigned number = user->producers[operand];
    return number == 0 ? NULL : &self->method->code->instructions.items[number - 1];
}

static const char *value_text(describer *self, const instruction *source, unsigned steps);

static const char *element_text(describer *self, const instruction *load, unsigned steps) {
    const char *array = value_text(self, producer(self, load, 0), steps - 1);
    const char *index = value_text(self, producer(self, load, 1), steps);
    return arena_format(self->memory, "%s[%s]", array != NULL ? array : "...",
                        index != NULL ? index : "...");
}

static const char *field_text(describer *self, const instruction *read, unsigned steps) {
    const char *holder = read->opcode == JEM_OP_GETSTATIC
                             ? class_text(self->memory, read->constant->owner)
                             : value_text(self, producer(self, read, 0), steps - 1);
    const char *name = read->constant->text;
    return holder != NULL ? arena_format(self->memory, "%s.%s", holder, name) : name;
}

static bool calls_method(const instruction *site) {
    return is_call(site->opcode) && site->opcode != JEM_OP_INVOKEDYNAMIC;
}

/* The expression whose value the instruction pushes, or NULL if OpenJDK would not describe it. */
static const char *value_text(describer *self, const instruction *source, unsigned steps) {
    if (source == NULL || steps == 0 || ++self->terms > MAX_TERMS) {
        return NULL;
    }
    switch (source->opcode) {
    case JEM_OP_ACONST_NULL:
        return "null";
    case JEM_OP_BIPUSH:
        return arena_format(self->memory, "%d", (int8_t)source->number);
    case JEM_OP_SIPUSH:
        return arena_format(self->memory, "%d", (int16_t)source->number);
    case JEM_OP_IALOAD:
    case JEM_OP_AALOAD:
        return element_text(self, source, steps);
    case JEM_OP_GETSTATIC:
    case JEM_OP_GETFIELD:
        return field_text(self, source, steps);
    default:
        break;
    }
    if (source->opcode >= JEM_OP_ICONST_M1 && source->opcode <= JEM_OP_ICONST_5) {
        return arena_format(self->memory, "%d", source->opcode - JEM_OP_ICONST_0);
    }
    if (local_access_of(source->opcode).kind != SLOT_UNUSABLE) {
        return local_text(self, source);
    }
    return calls_method(source) ? callee_text(self->memory, source->constant) : NULL;
}

const char *null_cause(arena *memory, const method_info *method, const instruction *site) {
    describer self = {memory, method, 0};
    const instruction *source = producer(&self, site, 0);
    const char *value = value_text(&self, source, MAX_PATH_STEPS);
    if (value == NULL) {
        return "";
    }
    return arena_format(memory, " because %s\"%s\" is null",
                        calls_method(source) ? "the return value of " : "", value);
}

static const char *array_action(arena *memory, uint8_t opcode) {
    static const char *const elements[] = {"int",    "long",         "float", "double",
                                           "object", "byte/boolean", "char",  "short"};
    if (opcode >= JEM_OP_IALOAD && opcode <= JEM_OP_SALOAD) {
        return arena_format(memory, "Cannot load from %s array", elements[opcode - JEM_OP_IALOAD]);
    }
    if (opcode >= JEM_OP_IASTORE && opcode <= JEM_OP_SASTORE) {
        return arena_format(memory, "Cannot store to %s array", elements[opcode - JEM_OP_IASTORE]);
    }
    return opcode == JEM_OP_ARRAYLENGTH ? "Cannot read the array length" : NULL;
}

const char *null_action(arena *memory, const instruction *site) {
    if (site->first_operand_never_null) {
        return NULL;
    }
    switch (site->opcode) {
    case JEM_OP_GETFIELD:
        return arena_format(memory, "Cannot read field \"%s\"", site->constant->text);
    case JEM_OP_PUTFIELD:
        return arena_format(memory, "Cannot assign field \"%s\"", site->constant->text);
    case JEM_OP_INVOKEVIRTUAL:
    case JEM_OP_INVOKESPECIAL:
    case JEM_OP_INVOKEINTERFACE:
        return arena_format(memory, "Cannot invoke \"%s\"", callee_text(memory, site->constant));
    case JEM_OP_ATHROW:
        return "Cannot throw exception";
    case JEM_OP_MONITORENTER:
        return "Cannot enter synchronized block";
    case JEM_OP_MONITOREXIT:
        return "Cannot exit synchronized block";
    default:
        return array_action(memory, site->opcode);
    }
}
