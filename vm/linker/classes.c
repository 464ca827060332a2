#include "vm/linker/classes.h"

#include <string.h>

enum { REFERENCE_SHIFT = 2 };

const char *intern(universe *world, const char *text) {
    return table_add(world->memory, &world->names, text, strlen(text))->key;
}

static class_info *new_primitive(universe *world, char letter, const char *name,
                                 const char *wrapper, uint8_t element_shift) {
    class_info *type = NEW(world->memory, class_info);
    *type = (class_info){.name = name,
                         .simple_name = name,
                         .letter = letter,
                         .wrapper = class_named(world, wrapper),
                         .element_shift = element_shift,
                         .modifiers = ACC_PUBLIC | ACC_ABSTRACT | ACC_FINAL,
                         .from_library = true,
                         .state = CLASS_LOADED};
    PUSH(world->memory, type->ancestors, type);
    return type;
}

void universe_init(universe *world, arena *memory, struct class_path *path) {
    *world = (universe){.memory = memory, .path = path};
    class_info **next = world->primitives;
#define ADD_PRIMITIVE(...) *next++ = new_primitive(world, __VA_ARGS__);
    PRIMITIVES(ADD_PRIMITIVE)
#undef ADD_PRIMITIVE
    world->object = class_named(world, "java/lang/Object");
    world->string = class_named(world, "java/lang/String");
    world->mirror = class_named(world, "java/lang/Class");
}

class_info *primitive(const universe *world, char letter) {
    for (size_t i = 0; i < PRIMITIVE_COUNT; i++) {
        if (world->primitives[i]->letter == letter) {
            return world->primitives[i];
        }
    }
    return NULL;
}

/* With no dot and no empty part, a name cannot lead out of a folder of the class path. */
static bool is_class_name(const char *name, size_t length) {
    for (size_t i = 0; i < length; i++) {
        bool empty_part = name[i] == '/' && (i == 0 || i + 1 == length || name[i - 1] == '/');
        if (empty_part || name[i] == '.' || name[i] == ';' || name[i] == '[') {
            return false;
        }
    }
    return length > 0;
}

static class_info *plain_class(universe *world, const char *name, size_t length) {
    if (!is_class_name(name, length)) {
        return NULL;
    }
    table_entry *entry = table_add(world->memory, &world->classes, name, length);
    if (entry->value == NULL) {
        class_info *type = NEW(world->memory, class_info);
        *type = (class_info){.name = entry->key, .letter = 'L', .element_shift = REFERENCE_SHIFT};
        entry->value = type;
    }
    return entry->value;
}

const char *descriptor_of(universe *world, const class_info *type) {
    if (type->letter == 'L') {
        return arena_format(world->memory, "L%s;", type->name);
    }
    return type->letter == '[' ? type->name : arena_copy(world->memory, &type->letter, 1);
}

class_info *array_of(universe *world, class_info *component) {
    if (component->letter == 'V' || strspn(component->name, "[") == MAX_DIMENSIONS) {
        return NULL;
    }
    if (component->array == NULL) {
        component->array = NEW(world->memory, class_info);
        *component->array = (class_info){
            .name = arena_format(world->memory, "[%s", descriptor_of(world, component)),
            .letter = '[',
            .component = component,
            .element_shift = REFERENCE_SHIFT};
    }
    return component->array;
}

static class_info *parse_type(universe *world, const char **cursor) {
    size_t dimensions = strspn(*cursor, "[");
    const char *start = *cursor + dimensions;
    const char *last = *start == 'L' ? strchr(start, ';') : start;
    if (last == NULL || *last == '\0') {
        return NULL;
    }
    *cursor = last + 1;
    class_info *type = *start == 'L' ? plain_class(world, start + 1, (size_t)(last - start - 1))
                                     : primitive(world, *start);
    for (; type != NULL && dimensions > 0; dimensions--) {
        type = array_of(world, type);
    }
    return type;
}

class_info *type_described(universe *world, const char *descriptor) {
    class_info *type = parse_type(world, &descriptor);
    return type != NULL && type->letter != 'V' && *descriptor == '\0' ? type : NULL;
}

class_info *class_named(universe *world, const char *name) {
    return name[0] == '[' ? type_described(world, name) : plain_class(world, name, strlen(name));
}

class_info *class_with_binary_name(universe *world, const char *name) {
    return class_named(world, replace_char(world->memory, name, '.', '/'));
}

static signature *parse_signature(universe *world, const char *descriptor) {
    signature *result = NEW(world->memory, signature);
    result->descriptor = descriptor;
    const char *cursor = descriptor;
    if (*cursor++ != '(') {
        return NULL;
    }
    while (*cursor != ')') {
        class_info *parameter = parse_type(world, &cursor);
        if (parameter == NULL || parameter->letter == 'V') {
            return NULL;
        }
        PUSH(world->memory, result->parameters, parameter);
        result->words += words_of(parameter);
    }
    cursor++;
    result->result = parse_type(world, &cursor);
    bool whole = result->result != NULL && *cursor == '\0';
    return whole && result->words <= MAX_ARGUMENT_WORDS ? result : NULL;
}

const signature *signature_described(universe *world, const char *descriptor) {
    table_entry *entry =
        table_add(world->memory, &world->signatures, descriptor, strlen(descriptor));
    if (entry->value == NULL) {
        entry->value = parse_signature(world, entry->key);
    }
    return entry->value;
}

typedef struct member_key {
    const class_info *owner;
    const char *name;
    const void *type_or_signature;
} member_key;

static bool declare_member(universe *world, member_key key, void *member) {
    table_entry *entry = table_add(world->memory, &world->members, &key, sizeof key);
    bool is_new = entry->value == NULL;
    entry->value = member;
    return is_new;
}

bool declare_field(universe *world, field_info *field) {
    PUSH(world->memory, field->owner->fields, field);
    return declare_member(world, (member_key){field->owner, field->name, field->type}, field);
}

bool declare_method(universe *world, method_info *method) {
    PUSH(world->memory, method->owner->methods, method);
    return declare_member(world, (member_key){method->owner, method->name, method->signature},
                          method);
}

field_info *declared_field(const universe *world, const class_info *owner, const char *name,
                           const class_info *type) {
    member_key key = {owner, name, type};
    return table_find(&world->members, &key, sizeof key);
}

method_info *declared_method(const universe *world, const class_info *owner, const char *name,
                             const signature *parameters) {
    member_key key = {owner, name, parameters};
    return table_find(&world->members, &key, sizeof key);
}

method_info *declared_method_described(universe *world, const class_info *owner, const char *name,
                                       const char *descriptor) {
    return declared_method(world, owner, intern(world, name),
                           signature_described(world, descriptor));
}

char *binary_name(arena *memory, const class_info *type) {
    return replace_char(memory, type->name, '/', '.');
}

const char *type_text(arena *memory, const class_info *type) {
    if (type->component != NULL) {
        return arena_format(memory, "%s[]", type_text(memory, type->component));
    }
    return binary_name(memory, type);
}

const char *member_text(arena *memory, const class_info *owner, const char *name) {
    return arena_format(memory, "%s.%s", type_text(memory, owner), name);
}

const char *method_text(arena *memory, const class_info *owner, const char *name,
                        const signature *parameters) {
    const char *list = "";
    for (size_t i = 0; i < parameters->parameters.count; i++) {
        list = arena_format(memory, "%s%s%s", list, i > 0 ? ", " : "",
                            type_text(memory, parameters->parameters.items[i]));
    }
    return arena_format(memory, "%s %s(%s)", type_text(memory, parameters->result),
                        member_text(memory, owner, name), list);
}

const char *unqualified_name(const class_info *type) {
    const char *slash = strrchr(type->name, '/');
    return slash != NULL ? slash + 1 : type->name;
}

bool is_constructor(const char *method_name) {
    return strcmp(method_name, "<init>") == 0;
}
