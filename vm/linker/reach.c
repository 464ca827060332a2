#include "vm/linker/reach.h"

#include <string.h>

#include "vm/linker/builder.h"
#include "vm/linker/unicode.h"

static const char *const failure_texts[] = {
    [VM_FAIL_NO_CLASS_DEF_FOUND] = "missing class",
    [VM_FAIL_NO_SUCH_METHOD] = "missing method",
    [VM_FAIL_NO_SUCH_FIELD] = "missing field",
    [VM_FAIL_ABSTRACT_METHOD] = "abstract method:",
    [VM_FAIL_INCOMPATIBLE_CLASS_CHANGE] = "incompatible class:",
    [VM_FAIL_INSTANTIATION] = "cannot instantiate",
    [VM_FAIL_UNSATISFIED_LINK] = "missing native method",
    [VM_FAIL_ILLEGAL_ACCESS] = "illegal access:",
    [VM_FAIL_BOOTSTRAP_METHOD] = "unsupported bootstrap:",
};

static const char *site_text(const closure *self) {
    arena *memory = self->world->memory;
    if (self->caller == NULL) {
        return "the runtime";
    }
    const class_info *owner = self->caller->owner;
    const char *name = member_text(memory, owner, self->caller->name);
    if (owner->source_file == NULL || self->site->line == 0) {
        return name;
    }
    return arena_format(memory, "%s (%s:%u)", name, owner->source_file, self->site->line);
}

/* What a class for a later Java lacks has most likely come with that version. */
static const char *release_text(const closure *self, vm_failure kind, const char *message) {
    unsigned release = self->caller != NULL ? self->caller->owner->release : 0;
    bool about_the_jdk = kind == VM_FAIL_BOOTSTRAP_METHOD || strstr(message, "java.") != NULL;
    if (release <= LIBRARY_RELEASE || !about_the_jdk) {
        return "";
    }
    return arena_format(self->world->memory,
                        "; it was compiled for Java %u, and jemsim has the language of Java %u and "
                        "the library of Java %u",
                        release, LANGUAGE_RELEASE, LIBRARY_RELEASE);
}

link_error reach_error(closure *self, vm_failure kind, const char *message) {
    arena *memory = self->world->memory;
    table_entry *entry = table_add(memory, &self->warned, message, strlen(message));
    if (entry->value == NULL && self->warnings != NULL) {
        entry->value = entry;
        const char *subject = replace_char(memory, message, '/', '.');
        char *line = to_host_text(
            memory, arena_format(memory, "%s %s, needed by %s%s", failure_texts[kind], subject,
                                 site_text(self), release_text(self, kind, subject)));
        make_printable(line);
        fprintf(self->warnings, "jemsim: warning: %s\n", line);
    }
    return (link_error){kind, message};
}

/* As a JVM verifies the whole of a class that it links. */
static void check_class(closure *self, const class_info *type) {
    for (size_t i = 0; !type->from_library && i < type->methods.count; i++) {
        if (type->methods.items[i]->attribute.data != NULL) {
            check_method(self->world, type->methods.items[i]);
        }
    }
}

void reach_class(closure *self, class_info *type) {
    if (type->linked) {
        return;
    }
    type->linked = true;
    if (type->super != NULL) {
        reach_class(self, type->super);
    }
    for (size_t i = 0; i < type->interfaces.count; i++) {
        reach_class(self, type->interfaces.items[i]);
    }
    PUSH(self->world->memory, self->classes, type);
    check_class(self, type);
    if (type->component != NULL) {
        reach_class(self, type->component);
        reach_instance(self, type);
    }
}

void reach_initializer(closure *self, class_info *type) {
    reach_class(self, type);
    if (type->initialized || !type->runs_initializer) {
        return;
    }
    type->initialized = true;
    for (size_t i = 0; i < type->ancestors.count; i++) {
        const class_info *ancestor = type->ancestors.items[i];
        method_info *initializer = initializer_of(self->world, ancestor);
        if (initializer != NULL && initializes(type, ancestor)) {
            reach_method(self, initializer);
        }
    }
}

static void bind_native(closure *self, method_info *method) {
    arena *memory = self->world->memory;
    if (method->owner->from_library) {
        method->native = image_symbol(self->firmware,
                                      arena_format(memory, VM_SYMBOL_NATIVE_FORMAT,
                                                   unqualified_name(method->owner), method->name));
    }
    if (method->native == 0) {
        const char *text = method_text(memory, method->owner, method->name, method->signature);
        link_error error = reach_error(self, VM_FAIL_UNSATISFIED_LINK, text);
        method->code = build_failing_method(self->world, method, error)->code;
    }
}

void reach_method(closure *self, method_info *method) {
    if (method->reached) {
        return;
    }
    method->reached = true;
    reach_class(self, method->owner);
    if ((method->access & ACC_NATIVE) != 0) {
        bind_native(self, method);
    }
    PUSH(self->world->memory, self->methods, method);
}

method_info *reach_selection(closure *self, const class_info *receiver, const method_info *resolved,
                             selection chosen) {
    arena *memory = self->world->memory;
    if (chosen.ambiguous || chosen.method == NULL || (chosen.method->access & ACC_ABSTRACT) != 0) {
        const char *message = arena_format(
            memory, "%s %s %s", type_text(memory, receiver),
            chosen.ambiguous ? "inherits conflicting defaults for" : "does not implement",
            method_text(memory, resolved->owner, resolved->name, resolved->signature));
        vm_failure kind =
            chosen.ambiguous ? VM_FAIL_INCOMPATIBLE_CLASS_CHANGE : VM_FAIL_ABSTRACT_METHOD;
        chosen.method =
            build_failing_method(self->world, resolved, reach_error(self, kind, message));
    }
    reach_method(self, chosen.method);
    return chosen.method;
}

/* Gives a target to each instance of the receiver that has none yet. */
static void extend_dispatch(closure *self, dispatch *calls) {
    while (calls->targets.count < calls->receiver->instances.count) {
        class_info *instance = calls->receiver->instances.items[calls->targets.count];
        method_info *target = reach_selection(
            self, instance, calls->resolved, select_method(self->world, instance, calls->resolved));
        PUSH(self->world->memory, calls->targets, target);
        calls->polymorphic |= target != calls->targets.items[0];
    }
}

void reach_instance(closure *self, class_info *type) {
    if (type->instantiated) {
        return;
    }
    type->instantiated = true;
    reach_class(self, type);
    for (size_t i = 0; i < type->ancestors.count; i++) {
        class_info *ancestor = type->ancestors.items[i];
        PUSH(self->world->memory, ancestor->instances, type);
        for (size_t j = 0; j < ancestor->dispatches.count; j++) {
            extend_dispatch(self, ancestor->dispatches.items[j]);
        }
    }
}

dispatch *reach_dispatch(closure *self, class_info *receiver, method_info *resolved) {
    arena *memory = self->world->memory;
    const void *key[] = {receiver, resolved};
    table_entry *entry = table_add(memory, &self->known_dispatches, key, sizeof key);
    if (entry->value == NULL) {
        dispatch *calls = NEW(memory, dispatch);
        *calls = (dispatch){.receiver = receiver, .resolved = resolved};
        entry->value = calls;
        PUSH(memory, receiver->dispatches, calls);
        PUSH(memory, self->dispatches, calls);
        extend_dispatch(self, calls);
    }
    return entry->value;
}

static void visit_method(closure *self, method_info *method) {
    check_method(self->world, method);
    const code *body = method->code;
    self->caller = method;
    for (size_t i = 0; i < body->instructions.count; i++) {
        instruction *site = &body->instructions.items[i];
        self->site = site;
        if (site->reachable) {
            resolve_instruction(self, site);
        }
        if (site->operands != NULL && !method->synthesized && !method->owner->from_library) {
            check_operand_types(self, site);
        }
    }
    for (size_t i = 0; i < body->handlers.count; i++) {
        const handler *entry = &body->handlers.items[i];
        self->site = &body->instructions.items[entry->target];
        if (entry->caught != NULL && self->site->reachable) {
            need_class(self, entry->caught);
        }
    }
    self->caller = NULL;
}

void reach_pending(closure *self) {
    while (self->visited < self->methods.count) {
        method_info *method = self->methods.items[self->visited++];
        if (method->native == 0) {
            visit_method(self, method);
        }
    }
}

bool is_reached(const closure *self, const char *owner, const char *name) {
    const method_list *methods = &class_named(self->world, owner)->methods;
    for (size_t i = 0; i < methods->count; i++) {
        if (methods->items[i]->reached && strcmp(methods->items[i]->name, name) == 0) {
            return true;
        }
    }
    return false;
}
