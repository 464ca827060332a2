#include "vm/linker/class_file.h"

#include <string.h>

#include "vm/linker/constant_pool.h"

#define CLASS_MAGIC 0xCAFEBABEU
enum {
    FIRST_CLASS_VERSION = 45,
    VERSION_LESS_RELEASE = 44,
    CLASS_MODIFIERS = 0x7FFF & ~ACC_SUPER,
};

typedef struct parser {
    universe *world;
    reader input;
    class_info *type;
    class_info *named; /* what the file says that it holds */
} parser;

/* A later version is no obstacle in itself: what is new in it fails where it is met. */
static unsigned read_release(reader *input) {
    if (read_u4(input) != CLASS_MAGIC) {
        reader_fail(input, "not a class file");
    }
    read_u2(input);
    unsigned major = read_u2(input);
    if (major < FIRST_CLASS_VERSION) {
        reader_fail(input, "corrupt: there is no class version %u", major);
    }
    return major - VERSION_LESS_RELEASE;
}

static class_info *plain_class_at(const parser *self, unsigned index) {
    class_info *type = constant_at(&self->input, self->type, index, TAG(CLASS))->owner;
    if (type->component != NULL) {
        reader_fail(&self->input, "corrupt: %s stands where a class is needed", type->name);
    }
    return type;
}

static void read_head(parser *self) {
    self->type->release = read_release(&self->input);
    read_constant_pool(self->world, &self->input, self->type);
    self->type->access = read_u2(&self->input);
    self->type->modifiers = self->type->access & CLASS_MODIFIERS;
    self->named = plain_class_at(self, read_u2(&self->input));
}

static void read_supertypes(parser *self) {
    class_info *type = self->type;
    unsigned super = read_u2(&self->input);
    type->super = super != 0 ? plain_class_at(self, super) : NULL;
    if (is_interface(type) && type->super != self->world->object) {
        reader_fail(&self->input, "corrupt: an interface has a superclass other than Object");
    }
    for (unsigned count = read_u2(&self->input); count > 0; count--) {
        PUSH(self->world->memory, type->interfaces, plain_class_at(self, read_u2(&self->input)));
    }
}

static uint32_t tags_for_initial_value(const class_info *type) {
    switch (type->letter) {
    case 'J':
        return TAG(LONG);
    case 'D':
        return TAG(DOUBLE);
    case 'F':
        return TAG(FLOAT);
    default:
        return is_reference(type) ? TAG(STRING) : TAG(INTEGER);
    }
}

static void read_field(parser *self) {
    reader *input = &self->input;
    field_info *field = NEW(self->world->memory, field_info);
    field->owner = self->type;
    field->access = read_u2(input);
    field->name = read_name(input, self->type);
    field->type = checked_type(self->world, input, read_name(input, self->type));
    for (unsigned count = read_u2(input); count > 0; count--) {
        const char *attribute = read_name(input, self->type);
        reader body = read_attribute_body(input);
        if (strcmp(attribute, "ConstantValue") == 0 && (field->access & ACC_STATIC) != 0) {
            field->initial = read_constant(&body, self->type, tags_for_initial_value(field->type));
        }
    }
    if (!declare_field(self->world, field)) {
        reader_fail(input, "corrupt: the field %s is declared twice", field->name);
    }
}

static void check_declaration(const parser *self, const method_info *method) {
    bool bodiless = (method->access & (ACC_NATIVE | ACC_ABSTRACT)) != 0;
    if (bodiless == (method->attribute.data != NULL)) {
        reader_fail(&self->input, "corrupt: the method %s %s", method->name,
                    bodiless ? "is native or abstract, but has code" : "has no code");
    }
    if (argument_words(method) > MAX_ARGUMENT_WORDS) {
        reader_fail(&self->input, "corrupt: the method %s has too many parameters", method->name);
    }
    bool is_virtual = (method->access & (ACC_STATIC | ACC_PRIVATE)) == 0;
    if ((is_constructor(method->name) && (bodiless || is_static(method))) ||
        ((method->access & ACC_ABSTRACT) != 0 && !is_virtual)) {
        reader_fail(&self->input, "corrupt: the method %s has illegal modifiers", method->name);
    }
}

static void read_method(parser *self) {
    reader *input = &self->input;
    method_info *method = NEW(self->world->memory, method_info);
    method->owner = self->type;
    method->access = read_u2(input);
    method->name = read_name(input, self->type);
    method->signature = checked_signature(self->world, input, read_name(input, self->type));
    if (strcmp(method->name, "<clinit>") == 0) {
        method->access = ACC_STATIC; /* old compilers left its modifiers to chance */
    }
    for (unsigned count = read_u2(input); count > 0; count--) {
        const char *attribute = read_name(input, self->type);
        reader body = read_attribute_body(input);
        if (strcmp(attribute, "Code") == 0) {
            method->attribute = body.bytes;
        }
    }
    check_declaration(self, method);
    if (!declare_method(self->world, method)) {
        reader_fail(input, "corrupt: the method %s is declared twice", method->name);
    }
}

static void read_bootstraps(const parser *self, reader *body) {
    arena *memory = self->world->memory;
    for (unsigned count = read_u2(body); count > 0; count--) {
        bootstrap entry = {.handle = read_constant(body, self->type, TAG(METHOD_HANDLE))};
        for (unsigned arguments = read_u2(body); arguments > 0; arguments--) {
            PUSH(memory, entry.arguments, read_constant(body, self->type, LOADABLE_TAGS));
        }
        PUSH(memory, self->type->bootstraps, entry);
    }
}

/* A nested class has its true name and modifiers here. */
static void read_inner_classes(const parser *self, reader *body) {
    class_info *type = self->type;
    for (unsigned count = read_u2(body); count > 0; count--) {
        const class_info *inner = read_constant(body, type, TAG(CLASS))->owner;
        read_u2(body);
        unsigned name = read_u2(body);
        uint16_t modifiers = read_u2(body);
        if (inner == self->named) {
            type->simple_name = name == 0 ? "" : constant_at(body, type, name, TAG(UTF8))->text;
            type->modifiers = modifiers & CLASS_MODIFIERS;
        }
    }
}

static void read_class_attribute(parser *self) {
    const char *attribute = read_name(&self->input, self->type);
    reader body = read_attribute_body(&self->input);
    if (strcmp(attribute, "SourceFile") == 0) {
        self->type->source_file = read_name(&body, self->type);
    } else if (strcmp(attribute, "BootstrapMethods") == 0) {
        read_bootstraps(self, &body);
    } else if (strcmp(attribute, "NestHost") == 0) {
        self->type->nest_host = read_constant(&body, self->type, TAG(CLASS))->owner;
    } else if (strcmp(attribute, "InnerClasses") == 0) {
        read_inner_classes(self, &body);
    }
}

static void read_each(parser *self, void (*read_one)(parser *)) {
    for (unsigned count = read_u2(&self->input); count > 0; count--) {
        read_one(self);
    }
}

static void read_body(parser *self) {
    self->type->origin = self->input.origin;
    self->type->simple_name = unqualified_name(self->named);
    read_supertypes(self);
    read_each(self, read_field);
    read_each(self, read_method);
    read_each(self, read_class_attribute);
    if (self->input.position != self->input.bytes.size) {
        reader_fail(&self->input, "corrupt: there are bytes after the end of the class");
    }
}

static parser start_parsing(universe *world, class_info *into, const char *origin, span bytes) {
    parser self = {
        world, {world->memory, origin, "the class file is truncated", bytes, 0}, into, NULL};
    read_head(&self);
    return self;
}

class_info *parse_class(universe *world, class_info *into, const char *origin, span bytes) {
    parser self = start_parsing(world, into, origin, bytes);
    if (self.named == into) {
        read_body(&self);
    }
    return self.named;
}

class_info *inspect_class(universe *world, const char *origin, span bytes) {
    parser self = start_parsing(world, NEW(world->memory, class_info), origin, bytes);
    self.type->name = self.named->name;
    read_body(&self);
    return self.type;
}
