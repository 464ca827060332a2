/* The switches over patterns that javac leaves to java.lang.runtime.SwitchBootstraps. Each takes a
 * value and the index at which to start, since a guard that fails asks again. It gives the index of
 * the first label that matches, the number of labels if none does, or -1 for null. */
#include "vm/linker/constant_pool.h"
#include "vm/linker/dynamic.h"

enum { VALUE_LOCAL, START_LOCAL, MOST_TESTS = 3 };

typedef struct pattern_switch {
    call_site *site;
    builder out;
    class_info *selector;      /* the static type of the value */
    bool over_enum;            /* a string names a constant of the selector */
    size_t misses[MOST_TESTS]; /* the branches that lead on to the next label */
    size_t miss_count;
} pattern_switch;

static void add_int(builder *out, int32_t value) {
    if (value == (int8_t)value) {
        add_opcode(out, JEM_OP_BIPUSH)->number = value;
        return;
    }
    add_constant(out, &(constant){.tag = CONSTANT_INTEGER,
                                  .bits = (uint32_t)value,
                                  .type = primitive(out->world, 'I')});
}

static void add_value(pattern_switch *self) {
    add_load(&self->out, self->selector, VALUE_LOCAL);
}

static void miss_on(pattern_switch *self, enum jem_opcode branch) {
    self->misses[self->miss_count++] = add_branch(&self->out, branch);
}

static void test_class(pattern_switch *self, class_info *type) {
    add_value(self);
    add_class(&self->out, JEM_OP_INSTANCEOF, type);
    miss_on(self, JEM_OP_IFEQ);
}

/* A constant's name is a literal, and equal literals are one object. Going by the name initializes
 * no class, and lets a constant that has been removed match nothing. */
static void test_enum_constant(pattern_switch *self, class_info *type, const char *name) {
    test_class(self, type);
    add_value(self);
    add_call(&self->out, JEM_OP_INVOKEVIRTUAL, "java/lang/Enum", "name", "()Ljava/lang/String;");
    add_string(&self->out, name);
    miss_on(self, JEM_OP_IF_ACMPNE);
}

static void test_string(pattern_switch *self, const char *text) {
    add_string(&self->out, text);
    add_value(self);
    add_call(&self->out, JEM_OP_INVOKEVIRTUAL, "java/lang/String", "equals",
             "(Ljava/lang/Object;)Z");
    miss_on(self, JEM_OP_IFEQ);
}

static void test_number(pattern_switch *self, const constant *label) {
    add_value(self);
    add_constant(&self->out, label);
    add_call(&self->out, JEM_OP_INVOKESTATIC, "jem/vm/Patterns", "matches",
             "(Ljava/lang/Object;I)Z");
    miss_on(self, JEM_OP_IFEQ);
}

/* If the constant is the result of `owner.of` with that many arguments, gives those. Else NULL. */
static const constant *const *arguments_of_factory(const call_site *site, const constant *value,
                                                   const char *owner, size_t count) {
    if (value->tag != CONSTANT_DYNAMIC || value->first >= site->host->bootstraps.count) {
        return NULL;
    }
    const bootstrap *entry = &site->host->bootstraps.items[value->first];
    bool fits = refers_to(entry->handle, "java/lang/invoke/ConstantBootstraps", "invoke") &&
                entry->arguments.count == 1 + count &&
                refers_to(entry->arguments.items[0], owner, "of");
    return fits ? entry->arguments.items + 1 : NULL;
}

/* A qualified enum constant is the label EnumDesc.of(ClassDesc.of("pkg.Type"), "NAME"). */
static bool test_described_constant(pattern_switch *self, const constant *label) {
    const call_site *site = self->site;
    const constant *const *parts = arguments_of_factory(site, label, "java/lang/Enum$EnumDesc", 2);
    const constant *const *described =
        parts != NULL ? arguments_of_factory(site, parts[0], "java/lang/constant/ClassDesc", 1)
                      : NULL;
    if (described == NULL) {
        return false;
    }
    require(site, described[0]->tag == CONSTANT_STRING && parts[1]->tag == CONSTANT_STRING);
    class_info *type = class_with_binary_name(site->world, described[0]->text);
    require(site, type != NULL);
    test_enum_constant(self, type, parts[1]->text);
    return true;
}

/* Returns false for a kind of label that Java 21 does not have. */
static bool test_label(pattern_switch *self, const constant *label) {
    if (label->tag == CONSTANT_CLASS) {
        test_class(self, label->owner);
    } else if (label->tag == CONSTANT_STRING && self->over_enum) {
        test_enum_constant(self, self->selector, label->text);
    } else if (label->tag == CONSTANT_STRING) {
        test_string(self, label->text);
    } else if (label->tag == CONSTANT_INTEGER) {
        test_number(self, label);
    } else {
        return test_described_constant(self, label);
    }
    return true;
}

/* Returns this index, and has the tests since the last such return skip it if they fail. */
static void add_result(pattern_switch *self, int32_t index) {
    add_int(&self->out, index);
    add_return(&self->out);
    while (self->miss_count > 0) {
        land_branch(&self->out, self->misses[--self->miss_count]);
    }
}

static method_info *synthesize_switch(call_site *site, bool over_enum) {
    const class_list *parameters = &site->type->parameters;
    const class_info *int_type = primitive(site->world, 'I');
    require(site, parameters->count == 2 && parameters->items[START_LOCAL] == int_type &&
                      site->type->result == int_type);
    pattern_switch self = {site, build_site_method(site, "switch$"), parameters->items[VALUE_LOCAL],
                           .over_enum = over_enum};
    if (!is_reference(self.selector)) {
        return NULL;
    }
    add_value(&self);
    miss_on(&self, JEM_OP_IFNONNULL);
    add_result(&self, -1);
    int32_t count = (int32_t)site->bootstrap->arguments.count;
    for (int32_t index = 0; index < count; index++) {
        add_load(&self.out, int_type, START_LOCAL);
        add_int(&self.out, index);
        miss_on(&self, JEM_OP_IF_ICMPGT);
        if (!test_label(&self, take_argument(site, LOADABLE_TAGS))) {
            return NULL;
        }
        add_result(&self, index);
    }
    add_result(&self, count);
    return self.out.method;
}

method_info *synthesize_type_switch(call_site *site) {
    return synthesize_switch(site, false);
}

method_info *synthesize_enum_switch(call_site *site) {
    return synthesize_switch(site, true);
}
