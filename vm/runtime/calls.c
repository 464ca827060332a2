/* Calls of any shape. traps.S and enter.S have quicker routes for the common ones. */
#include "threads.h"

_Static_assert(offsetof(vm_method, entry) == METHOD_ENTRY, "assembly.h");
_Static_assert(sizeof(vm_method) == METHOD_CODE, "assembly.h");
_Static_assert(sizeof(vm_class) == CLASS_SLOTS, "assembly.h");

typedef void native_function(void);
native_function enter_native;

static void push_frame(const vm_method *method) {
    uint32_t *frame = next_frame;
    *link_of(frame) = (frame_link){.return_pc = java_pc, .caller = locals};
    uint32_t *local = frame + method->local_words;
    next_frame = local + LINK_WORDS;
    while (local > frame + method->argument_words) {
        *--local = 0;
    }
    while (local > frame) {
        *--local = pop();
    }
    locals = frame;
    java_pc = (uint8_t *)(method + 1);
}

void invoke(const vm_method *method) {
    if (method->entry == ADDRESS_OF(enter_native)) {
        (*(native_function *const *)(method + 1))();
        return;
    }
    uint32_t words = method->local_words + LINK_WORDS;
    if (next_frame + words <= frame_limit || stacks_reserve_frame(words)) {
        push_frame(method);
    }
}

void upcall(vm_upcall which) {
    invoke(AT(vm_method, vm_boot_record.upcalls[which]));
}

void execute_invokespecial(const vm_method *method) {
    if (operand_at(method->argument_words - 1U) == 0) {
        throw_null_pointer();
        return;
    }
    invoke(method);
}

void execute_invokevirtual(uint32_t words_and_slot) {
    gc_handle receiver = {operand_at((words_and_slot >> 16) - 1)};
    if (is_null(receiver)) {
        throw_null_pointer();
        return;
    }
    const vm_method *const *slots = (const vm_method *const *)(class_of(receiver) + 1);
    invoke(slots[words_and_slot & 0xFFFF]);
}

/* Java code names a method by its address. It is the last argument, after the method's own. */

NATIVE(Image, call) {
    invoke(AT(vm_method, pop()));
}

NATIVE(Image, callWith) {
    invoke(AT(vm_method, pop()));
}

NATIVE(Image, callForResult) {
    invoke(AT(vm_method, pop()));
}
