/* Finalizers. JLS 12.6.1 makes an object finalizable when its constructor reaches that of Object,
 * so there the linker puts a call that notes it. A program with no finalizer gets none of this. */
#include <string.h>

#include "vm/linker/reach.h"

/* As in OpenJDK, a finalizer that only returns is none. */
static bool has_finalizer(universe *world, class_info *type) {
    method_info *resolved = declared_method_described(world, world->object, "finalize", "()V");
    method_info *selected = select_method(world, type, resolved).method;
    if (selected == NULL || selected->owner == world->object || selected->attribute.data == NULL) {
        return false;
    }
    check_method(world, selected);
    return selected->code->instructions.items[0].opcode != JEM_OP_RETURN;
}

bool find_finalizable_classes(const closure *self) {
    bool found = false;
    for (size_t i = 0; i < self->classes.count; i++) {
        class_info *type = self->classes.items[i];
        if (type->instantiated && type->component == NULL) {
            type->finalizable = has_finalizer(self->world, type);
            found |= type->finalizable;
        }
    }
    return found;
}

static bool has_finalizable_instance(const class_info *type) {
    for (size_t i = 0; i < type->instances.count; i++) {
        if (type->instances.items[i]->finalizable) {
            return true;
        }
    }
    return false;
}

/* A `new Object()` in such a constructor gets the call too, which then does nothing. */
static void note_in_constructor(const closure *self, const method_info *constructor) {
    for (size_t i = 0; i < constructor->code->instructions.count; i++) {
        instruction *site = &constructor->code->instructions.items[i];
        if (site->method != NULL && site->method->owner == self->world->object &&
            strcmp(site->method->name, "<init>") == 0) {
            site->opcode = JEM_OP_INVOKESTATIC;
            site->method = self->note_finalizable;
        }
    }
}

void note_finalizable_objects(const closure *self) {
    for (size_t i = 0; i < self->methods.count; i++) {
        const method_info *method = self->methods.items[i];
        if (method->owner->super == self->world->object && strcmp(method->name, "<init>") == 0 &&
            has_finalizable_instance(method->owner)) {
            note_in_constructor(self, method);
        }
    }
}
