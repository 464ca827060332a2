/* A program is compiled against the JDK's classes, and linked against the library's. Where a class
 * of either has since lost an ancestor, code would use an object as what it is not. */
#include "vm/linker/reach.h"

static bool declares_methods(const class_info *type) {
    for (size_t i = 0; i < type->ancestors.count; i++) {
        const class_info *ancestor = type->ancestors.items[i];
        if (is_interface(ancestor) && ancestor->methods.count > 0) {
            return true;
        }
    }
    return false;
}

static bool is_mismatch(universe *world, class_info *given, class_info *wanted) {
    if (is_assignable(world, given, wanted) || !load_class(world, given) ||
        !load_class(world, wanted)) {
        return false;
    }
    if (is_reference_array(given) && is_reference_array(wanted)) {
        return is_mismatch(world, given->component, wanted->component);
    }
    /* A JVM lets any reference pass for an interface, and compilers count on that. */
    return !is_interface(wanted) ||
           (given != world->object && !is_interface(given) && declares_methods(wanted));
}

static void check_operand(closure *self, instruction *site, unsigned word, class_info *wanted) {
    arena *memory = self->world->memory;
    const slot *value = &site->operands[word];
    if (site->error.message == NULL && value->type != NULL && !value->widened &&
        is_mismatch(self->world, value->type, wanted)) {
        site->error =
            reach_error(self, VM_FAIL_INCOMPATIBLE_CLASS_CHANGE,
                        arena_format(memory, "%s is not a %s", type_text(memory, value->type),
                                     type_text(memory, wanted)));
    }
}

void check_operand_types(closure *self, instruction *site) {
    const constant *reference = site->constant;
    unsigned word = 0;
    if (has_receiver(site->opcode)) {
        check_operand(self, site, word++, reference->owner);
    }
    if (site->opcode == JEM_OP_ARETURN) {
        check_operand(self, site, word, self->caller->signature->result);
    } else if (site->opcode == JEM_OP_PUTFIELD || site->opcode == JEM_OP_PUTSTATIC) {
        check_operand(self, site, word, reference->type);
    }
    for (size_t i = 0; is_call(site->opcode) && i < reference->signature->parameters.count; i++) {
        check_operand(self, site, word, reference->signature->parameters.items[i]);
        word += words_of(reference->signature->parameters.items[i]);
    }
}
