/* The toString, hashCode and equals that javac leaves to java.lang.runtime.ObjectMethods. */
#include <string.h>

#include "vm/linker/constant_pool.h"
#include "vm/linker/dynamic.h"

enum { HASH_MULTIPLIER = 31 };

typedef struct record {
    call_site *site;
    builder out;
    class_info *type;
    char *names; /* of the components, with semicolons between them */
    VECTOR(const constant *) fields;
} record;

static const class_info *add_component(record *self, unsigned local, size_t index) {
    add_load(&self->out, self->type, local);
    add_reference(&self->out, JEM_OP_GETFIELD, self->fields.items[index]);
    return self->fields.items[index]->type;
}

static void write_to_string(record *self) {
    arena *memory = self->site->world->memory;
    const char *before = arena_format(memory, "%s[", self->site->host->simple_name);
    add_text_start(&self->out);
    for (size_t i = 0; i < self->fields.count; i++) {
        const char *name = strsep(&self->names, ";");
        require(self->site, name != NULL);
        add_text_literal(&self->out, arena_format(memory, "%s%s=", i == 0 ? before : ", ", name));
        add_text_append(&self->out, add_component(self, 0, i));
    }
    add_text_literal(&self->out, arena_format(memory, "%s]", self->fields.count ? "" : before));
    add_text_end(&self->out);
}

static void write_hash_code(record *self) {
    builder *out = &self->out;
    add_opcode(out, JEM_OP_ICONST_0);
    for (size_t i = 0; i < self->fields.count; i++) {
        add_opcode(out, JEM_OP_BIPUSH)->number = HASH_MULTIPLIER;
        add_opcode(out, JEM_OP_IMUL);
        const class_info *type = add_component(self, 0, i);
        if (is_reference(type)) {
            add_call(out, JEM_OP_INVOKESTATIC, "java/util/Objects", "hashCode",
                     "(Ljava/lang/Object;)I");
        } else if (kind_of(type) != SLOT_INT || type->letter == 'Z') {
            add_call(out, JEM_OP_INVOKESTATIC, type->wrapper->name, "hashCode", "(%c)I",
                     type->letter);
        }
        add_opcode(out, JEM_OP_IADD);
    }
}

/* Returns the branch that is taken if the two values on the stack differ. */
static size_t add_comparison(builder *out, const class_info *type) {
    switch (kind_of(type)) {
    case SLOT_INT:
        return add_branch(out, JEM_OP_IF_ICMPNE);
    case SLOT_LONG:
        add_opcode(out, JEM_OP_LCMP);
        return add_branch(out, JEM_OP_IFNE);
    case SLOT_REFERENCE:
        add_call(out, JEM_OP_INVOKESTATIC, "java/util/Objects", "equals",
                 "(Ljava/lang/Object;Ljava/lang/Object;)Z");
        return add_branch(out, JEM_OP_IFEQ);
    default:
        add_call(out, JEM_OP_INVOKESTATIC, type->wrapper->name, "compare", "(%c%c)I", type->letter,
                 type->letter);
        return add_branch(out, JEM_OP_IFNE);
    }
}

static void write_equals(record *self) {
    builder *out = &self->out;
    size_t count = self->fields.count;
    size_t *to_false = NEW_ARRAY(out->world->memory, size_t, count + 1);
    add_load(out, self->type, 0);
    add_load(out, self->type, 1);
    size_t to_true = add_branch(out, JEM_OP_IF_ACMPEQ);
    add_load(out, self->type, 1);
    add_class(out, JEM_OP_INSTANCEOF, self->type);
    to_false[count] = add_branch(out, JEM_OP_IFEQ);
    /* OpenJDK 17 starts from the last component, and an `equals` with effects can tell. */
    for (size_t i = count; i-- > 0;) {
        add_component(self, 0, i);
        to_false[i] = add_comparison(out, add_component(self, 1, i));
    }
    land_branch(out, to_true);
    add_opcode(out, JEM_OP_ICONST_1);
    add_return(out);
    for (size_t i = 0; i <= count; i++) {
        land_branch(out, to_false[i]);
    }
    add_opcode(out, JEM_OP_ICONST_0);
}

method_info *synthesize_record_method(call_site *site) {
    arena *memory = site->world->memory;
    record self = {site, build_site_method(site, arena_format(memory, "%s$", site->name)),
                   .type = take_argument(site, TAG(CLASS))->owner};
    self.names = arena_text(memory, take_argument(site, TAG(STRING))->text);
    while (site->next_argument < site->bootstrap->arguments.count) {
        const constant *getter = take_argument(site, TAG(METHOD_HANDLE));
        require(site, getter->first == HANDLE_GET_FIELD);
        PUSH(memory, self.fields, getter->member);
    }
    if (strcmp(site->name, "toString") == 0) {
        write_to_string(&self);
    } else if (strcmp(site->name, "hashCode") == 0) {
        write_hash_code(&self);
    } else {
        require(site, strcmp(site->name, "equals") == 0);
        write_equals(&self);
    }
    add_return(&self.out);
    return self.out.method;
}
