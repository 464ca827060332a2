/* What is reachable though no instruction names it: what the runtime calls, and what reflection
 * may ask for. */
#include <string.h>

#include "vm/linker/builder.h"
#include "vm/linker/reach.h"
#include "vm/linker/unicode.h"

static class_info *library_class(closure *self, const link_request *request, const char *name) {
    class_info *type = class_named(self->world, name);
    if (!load_class(self->world, type)) {
        fail(self->world->memory, "%s: the class library lacks %s", request->library,
             type_text(self->world->memory, type->missing_class));
    }
    return type;
}

static method_info *find_upcall(closure *self, const class_info *holder, const char *name) {
    for (size_t i = 0; i < holder->methods.count; i++) {
        if (strcmp(holder->methods.items[i]->name, name) == 0) {
            return holder->methods.items[i];
        }
    }
    fail(self->world->memory, "%s: lacks the method %s", holder->origin, name);
}

static void reach_runtime(closure *self, const link_request *request) {
    static const char *const in_every_image[] = {
        "java/lang/Object",    "java/lang/String", "java/lang/Class", "[C", "[B",
        "[Ljava/lang/String;",
    };
#define UPCALL_NAME(name, text) text,
    static const char *const upcall_names[] = {VM_UPCALLS(UPCALL_NAME)};
#undef UPCALL_NAME
    for (size_t i = 0; i < LENGTH(in_every_image); i++) {
        reach_instance(self, library_class(self, request, in_every_image[i]));
    }
    for (size_t i = 0; i < PRIMITIVE_COUNT; i++) {
        self->world->primitives[i]->reflected = true;
        reach_class(self, self->world->primitives[i]);
    }
    const class_info *holder = library_class(self, request, VM_UPCALL_CLASS);
    for (size_t i = 0; i < LENGTH(upcall_names); i++) {
        self->upcalls[i] = find_upcall(self, holder, upcall_names[i]);
        reach_method(self, self->upcalls[i]);
    }
}

static void reach_by_name(closure *self, const char *text) {
    class_info *type = class_with_binary_name(self->world, text);
    if (type != NULL && load_class(self->world, type)) {
        type->reflected = true;
        reach_class(self, type);
    }
}

static void reach_all_in(closure *self, const path_entry *place) {
    arena *memory = self->world->memory;
    text_list files = entry_list_classes(memory, place);
    for (size_t i = 0; i < files.count; i++) {
        size_t length = strlen(files.items[i]) - strlen(CLASS_SUFFIX);
        reach_by_name(self, to_modified_utf8(memory, arena_copy(memory, files.items[i], length)));
    }
}

static void reach_enum_values(closure *self, class_info *type) {
    method_info *values = declared_method_described(
        self->world, type, "values", arena_format(self->world->memory, "()[L%s;", type->name));
    if (values != NULL && is_static(values)) {
        type->enum_values = values;
        reach_initializer(self, type);
        reach_method(self, values);
    }
}

/* A caller in the library acts for a program that may have called setAccessible. */
static bool any_caller_may_use(const closure *self, const method_info *constructor) {
    for (size_t i = 0; i < self->instantiators.count; i++) {
        const class_info *caller = self->instantiators.items[i];
        if (caller->from_library ||
            (may_use_class(caller, constructor->owner) &&
             may_use_member(caller, constructor->owner, constructor->access))) {
            return true;
        }
    }
    return false;
}

static method_info *build_refusal(universe *world, const method_info *constructor) {
    const char *exception = "java/lang/IllegalAccessException";
    builder out = build_method(world, constructor->owner, "refuse$", constructor->signature, 0);
    add_class(&out, JEM_OP_NEW, class_named(world, exception));
    add_opcode(&out, JEM_OP_DUP);
    add_string(&out, binary_name(world->memory, constructor->owner));
    add_call(&out, JEM_OP_INVOKESPECIAL, exception, "<init>", "(Ljava/lang/String;)V");
    add_opcode(&out, JEM_OP_ATHROW);
    return out.method;
}

static void reach_plain_constructor(closure *self, class_info *type) {
    method_info *constructor = declared_method_described(self->world, type, "<init>", "()V");
    if (constructor == NULL || (type->access & (ACC_ABSTRACT | ACC_INTERFACE)) != 0) {
        return;
    }
    reach_initializer(self, type);
    if (any_caller_may_use(self, constructor)) {
        type->constructor = constructor;
        reach_instance(self, type);
    } else if (type->constructor == NULL) {
        type->constructor = build_refusal(self->world, constructor);
    }
    reach_method(self, type->constructor);
}

typedef struct reflection {
    bool finds_classes;
    bool makes_objects;
    bool makes_arrays;
} reflection;

static void reflect_on(closure *self, class_info *type, reflection used) {
    /* The program can get its Class from a literal, from a name, or from getClass. */
    bool obtainable = type->reflected || (type->instantiated && type->component == NULL);
    if ((type->access & ACC_ENUM) != 0) {
        reach_enum_values(self, type);
    }
    if (used.finds_classes) {
        reach_initializer(self, type);
    }
    if (used.makes_objects && (obtainable || !type->from_library)) {
        reach_plain_constructor(self, type);
    }
    if (used.makes_arrays && obtainable && array_of(self->world, type) != NULL) {
        need_class(self, type->array);
    }
}

static void settle_with_reflection(closure *self) {
    size_t named = 0;
    for (size_t known = 0; known != self->classes.count + self->methods.count;) {
        reach_pending(self);
        known = self->classes.count + self->methods.count;
        reflection used = {
            .finds_classes = is_reached(self, "java/lang/Class", "forName"),
            .makes_objects = self->instantiators.count > 0,
            .makes_arrays = is_reached(self, NATIVE_CLASS, "newArray"),
        };
        for (; used.finds_classes && named < self->literals.count; named++) {
            reach_by_name(self, self->literals.items[named]);
        }
        for (size_t i = 0; i < self->classes.count; i++) {
            reflect_on(self, self->classes.items[i], used);
        }
    }
}

/* A computed name may be that of any class of the program, or of the jar that computes it. Few of
 * them will be asked for, so what they lack is no cause for a warning. */
static void reach_nameable(closure *self, const path_entry *program) {
    table done = {0};
    self->warnings = NULL;
    PUSH(self->world->memory, self->computed_name_sources, program);
    for (size_t i = 0; i < self->computed_name_sources.count; i++) {
        const void *key[] = {self->computed_name_sources.items[i]};
        table_entry *entry = table_add(self->world->memory, &done, key, sizeof key);
        if (entry->value == NULL && key[0] != NULL) {
            entry->value = entry;
            reach_all_in(self, self->computed_name_sources.items[i]);
            settle_with_reflection(self);
        }
    }
}

static void settle_program(closure *self, const program_entry *program) {
    settle_with_reflection(self);
    if (self->computed_name_sources.count > 0) {
        reach_nameable(self, program->place);
    }
}

/* A finalizer may make classes reachable that have finalizers, or that reflection can name. */
static void reach_finalizers(closure *self, const link_request *request,
                             const program_entry *program) {
    const class_info *holder = library_class(self, request, VM_FINALIZER_CLASS);
    self->note_finalizable = find_upcall(self, holder, "note");
    self->allocate_again = find_upcall(self, holder, "allocateAgain");
    reach_method(self, self->note_finalizable);
    reach_method(self, self->allocate_again);
    settle_program(self, program);
    find_finalizable_classes(self);
    note_finalizable_objects(self);
}

void reach_program(closure *self, const program_entry *program, const link_request *request) {
    arena *memory = self->world->memory;
    reach_runtime(self, request);
    reach_initializer(self, program->main_class);
    reach_method(self, program->main_method);
    for (size_t i = 0; i < request->argument_count; i++) {
        PUSH(memory, self->literals, to_modified_utf8(memory, request->arguments[i]));
    }
    settle_program(self, program);
    if (find_finalizable_classes(self)) {
        reach_finalizers(self, request, program);
    }
}
