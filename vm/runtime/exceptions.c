/* Throwing, catching and stack traces. The exceptions that the runtime raises are built in Java,
 * by upcalls that never return.
 *
 * Every pc here is the address after a bytecode, as a trap or a call leaves it. */
#include "threads.h"

const vm_method_info *method_before(const uint8_t *pc) {
    const vm_method_info *first = AT(vm_method_info, vm_boot_record.methods.address);
    uint32_t count = vm_boot_record.methods.count;
    while (count > 1) {
        uint32_t half = count / 2;
        if (first[half].method < ADDRESS_OF(pc)) {
            first += half;
        }
        count -= half;
    }
    return first;
}

int32_t line_before(const uint8_t *pc) {
    const vm_method_info *info = method_before(pc);
    if (info->line_count == 0) {
        return -1;
    }
    const vm_line *lines = AT(vm_line, info->lines);
    uint32_t index = 0;
    while (index + 1 < info->line_count && lines[index + 1].start < ADDRESS_OF(pc)) {
        index++;
    }
    return (int32_t)lines[index].line;
}

static const vm_handler *find_handler(const vm_method_info *info, const uint8_t *pc,
                                      const vm_class *thrown) {
    const vm_handler *handlers = AT(vm_handler, info->handlers);
    for (const vm_handler *each = handlers; each < handlers + info->handler_count; each++) {
        if (each->start < ADDRESS_OF(pc) && ADDRESS_OF(pc) <= each->end &&
            (each->caught == 0 || is_assignable(thrown, AT(vm_class, each->caught)))) {
            return each;
        }
    }
    return NULL;
}

void execute_athrow(void) {
    gc_handle exception = pop_handle();
    if (is_null(exception)) {
        throw_null_pointer();
        return;
    }
    const vm_class *thrown = class_of(exception);
    for (frame_walk walk = walk_from_top(current); walk.frame != NULL; walk_to_caller(&walk)) {
        const vm_method_info *info = method_before(walk.pc);
        const vm_handler *handler = find_handler(info, walk.pc, thrown);
        if (handler != NULL) {
            uint32_t local_words = AT(vm_method, info->method)->local_words;
            stacks_unwind(walk.frame, local_words, walk.frame[local_words - 1]);
            push_handle(exception);
            java_pc = AT(uint8_t, handler->target);
            return;
        }
    }
    fail("%j was thrown while a thread was starting or ending", thrown->name);
}

static void throw_null(uint32_t action, uint32_t cause) {
    push(action);
    push(cause);
    upcall(VM_UPCALL_NULL_POINTER);
}

void throw_null_argument(void) {
    throw_null(0, 0);
}

void throw_null_pointer(void) {
    const vm_method_info *info = method_before(java_pc);
    const vm_null_check *checks = AT(vm_null_check, info->null_checks);
    for (uint32_t i = 0; i < info->null_check_count; i++) {
        if (checks[i].end == ADDRESS_OF(java_pc)) {
            throw_null(checks[i].action, checks[i].cause);
            return;
        }
    }
    throw_null(0, 0);
}

void throw_divide_by_zero(void) {
    upcall(VM_UPCALL_DIVIDE_BY_ZERO);
}

static void throw_bad_index(uint32_t index, gc_handle array) {
    push(index);
    push(length_of(array));
    upcall(VM_UPCALL_OUT_OF_BOUNDS);
}

void throw_out_of_bounds(uint32_t jecr) {
    uint32_t opcode = jecr >> 8 & 0xFF;
    if (opcode == JEM_OP_LASTORE || opcode == JEM_OP_DASTORE) {
        pop_long();
    } else if (opcode >= JEM_OP_IASTORE) {
        pop();
    }
    uint32_t index = pop();
    throw_bad_index(index, pop_handle());
}

void throw_bad_cast(gc_handle object, uint32_t class_number) {
    push_class(class_of(object));
    push_class(class_numbered(class_number));
    upcall(VM_UPCALL_BAD_CAST);
}

/* A bad index comes before a bad type. */
void throw_bad_store(void) {
    gc_handle value = pop_handle();
    uint32_t index = pop();
    gc_handle array = pop_handle();
    if (index >= length_of(array)) {
        throw_bad_index(index, array);
        return;
    }
    push_class(class_of(value));
    upcall(VM_UPCALL_BAD_STORE);
}

NATIVE(Backtrace, depth) {
    uint32_t most = pop();
    uint32_t depth = 0;
    for (uint32_t *frame = locals; frame != NULL && depth < most; frame = link_of(frame)->caller) {
        depth++;
    }
    push(depth);
}

NATIVE(Backtrace, fill) {
    gc_handle array = pop_handle();
    uint8_t **next = elements_of(array);
    uint8_t **end = next + length_of(array);
    frame_walk walk = walk_from_top(current);
    for (; walk.frame != NULL && next < end; walk_to_caller(&walk)) {
        *next++ = walk.pc;
    }
    while (next < end) {
        *next++ = NULL;
    }
}

static const vm_method_info *pop_method(void) {
    return method_before(AT(uint8_t, pop()));
}

NATIVE(Backtrace, owner) {
    push_class(AT(vm_class, pop_method()->owner));
}

NATIVE(Backtrace, methodName) {
    push(pop_method()->name);
}

NATIVE(Backtrace, sourceFile) {
    push(AT(vm_class, pop_method()->owner)->source_file);
}

NATIVE(Backtrace, isHidden) {
    push((pop_method()->flags & VM_METHOD_HIDDEN) != 0);
}

NATIVE(Backtrace, isConstructor) {
    push((pop_method()->flags & VM_METHOD_CONSTRUCTOR) != 0);
}

NATIVE(Backtrace, line) {
    push((uint32_t)line_before(AT(uint8_t, pop())));
}

NATIVE(Backtrace, printFrame) {
    report_frame(AT(uint8_t, pop()));
}
