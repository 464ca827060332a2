/* Guards of class initialization, and what Java code may learn about the image. The steps of
 * initialization itself are in jem.vm.Initialization. */
#include "threads.h"

_Static_assert(offsetof(vm_class, number) == CLASS_NUMBER, "assembly.h");
_Static_assert(offsetof(vm_class, supertypes) == CLASS_SUPERTYPES, "assembly.h");
_Static_assert(offsetof(vm_class, component) == CLASS_COMPONENT, "assembly.h");

enum { GUARD_BYTES = 3 };

/* The thread that is initializing a class may use it, but no other. Its guards are lifted only
 * until the next thread switch. */
typedef struct lifted_guard {
    struct lifted_guard *next;
    uint8_t *place;
    uint8_t bytecode[GUARD_BYTES];
} lifted_guard;

_Static_assert(sizeof(lifted_guard) <= sizeof((vm_guard){0}.scratch), "vm_guard.scratch");

static lifted_guard *lifted_guards;

static void copy_bytecode(uint8_t *to, const uint8_t *from) {
    for (int i = 0; i < GUARD_BYTES; i++) {
        to[i] = from[i];
    }
}

void restore_guards(void) {
    for (; lifted_guards != NULL; lifted_guards = lifted_guards->next) {
        copy_bytecode(lifted_guards->place, lifted_guards->bytecode);
    }
}

void execute_guard(vm_guard *guard) {
    const vm_class *target = AT(vm_class, guard->target);
    if (target->state != VM_CLASS_READY && target->initializing_thread != ADDRESS_OF(current)) {
        push_class(target);
        upcall(VM_UPCALL_INITIALIZE);
        return;
    }
    java_pc -= GUARD_BYTES;
    if (target->state != VM_CLASS_READY) {
        lifted_guard *lifted = (lifted_guard *)guard->scratch;
        lifted->next = lifted_guards;
        lifted->place = java_pc;
        copy_bytecode(lifted->bytecode, java_pc);
        lifted_guards = lifted;
    }
    copy_bytecode(java_pc, guard->bytecode);
}

/* Returns from the upcall to the guard that made it. */
NATIVE(Initialization, retryGuard) {
    frame_walk walk = walk_from_top(current);
    walk_to_caller(&walk);
    uint32_t local_words = (uint32_t)(locals - walk.frame) - LINK_WORDS;
    flush_operands();
    uint32_t operand_bytes = ADDRESS_OF(current->operands.top) - ADDRESS_OF(current->operands.base);
    stacks_unwind(walk.frame, local_words, operand_bytes);
    java_pc = walk.pc - GUARD_BYTES;
}

NATIVE(Initialization, setState) {
    uint32_t state = pop();
    vm_class *class = pop_class();
    class->state = (uint16_t)state;
    class->initializing_thread = state == VM_CLASS_INITIALIZING ? ADDRESS_OF(current) : 0;
    if (state == VM_CLASS_FAILED || state == VM_CLASS_FRESH) {
        restore_guards();
    }
}

NATIVE(Initialization, isMine) {
    push(pop_class()->initializing_thread == ADDRESS_OF(current));
}

#define FIELD_NATIVE(class, method, field)                                                         \
    NATIVE(class, method) {                                                                        \
        push(pop_class()->field);                                                                  \
    }

#define CLASS_FIELD_NATIVE(class, method, field)                                                   \
    NATIVE(class, method) {                                                                        \
        push_class(AT(vm_class, pop_class()->field));                                              \
    }

FIELD_NATIVE(Initialization, state, state)
FIELD_NATIVE(Initialization, initializer, initializer)
FIELD_NATIVE(Class, getName, name)
FIELD_NATIVE(Class, getSimpleName, simple_name)
FIELD_NATIVE(Class, getModifiers, modifiers)
FIELD_NATIVE(Image, constructor, constructor)
FIELD_NATIVE(Class, enumValues, enum_values)
CLASS_FIELD_NATIVE(Class, getSuperclass, super)
CLASS_FIELD_NATIVE(Class, getComponentType, component)

NATIVE(Class, isPrimitive) {
    push((pop_class()->flags & VM_CLASS_PRIMITIVE) != 0);
}

NATIVE(Image, isFromLibrary) {
    const vm_class *class = pop_class();
    while (is_array(class)) {
        class = AT(vm_class, class->component);
    }
    push((class->flags & (VM_CLASS_IN_LIBRARY | VM_CLASS_PRIMITIVE)) != 0);
}

NATIVE(Initialization, hasDefaults) {
    push((pop_class()->flags & VM_CLASS_HAS_DEFAULTS) != 0);
}

NATIVE(Class, interfaceAt) {
    uint32_t index = pop();
    const vm_class *const *interfaces = AT(const vm_class *, pop_class()->interfaces);
    push_class(interfaces != NULL ? interfaces[index] : NULL);
}

NATIVE(Class, isAssignableFrom) {
    if (peek() == 0) {
        throw_null_argument();
        return;
    }
    const vm_class *from = pop_class();
    push(is_assignable(from, pop_class()));
}

NATIVE(Object, getClass) {
    push_class(class_of(pop_handle()));
}

NATIVE(Image, classCount) {
    push(vm_boot_record.classes.count);
}

NATIVE(Image, classAt) {
    push_class(class_numbered(pop()));
}

NATIVE(Image, mainClass) {
    push_class(AT(vm_class, vm_boot_record.main_class));
}

NATIVE(Image, mainMethod) {
    push(vm_boot_record.main_method);
}

NATIVE(Image, arguments) {
    push(vm_boot_record.arguments);
}

NATIVE(Image, strings) {
    push(vm_boot_record.strings);
}

static const vm_table *pop_file_table(void) {
    return pop() != 0 ? &vm_boot_record.files : &vm_boot_record.resources;
}

static const vm_file *pop_file(void) {
    uint32_t index = pop();
    return AT(vm_file, pop_file_table()->address) + index;
}

NATIVE(Image, fileCount) {
    push(pop_file_table()->count);
}

NATIVE(Image, fileName) {
    push(pop_file()->name);
}

NATIVE(Image, fileBytes) {
    push(pop_file()->bytes);
}
