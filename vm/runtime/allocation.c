/* Whatever makes an object. A handle that must outlive an allocation stays on the operand stack,
 * where the collector sees it. */
#include "gc/api/gc.h"
#include "runtime.h"

/* OpenJDK's limit. As an unsigned number, a negative length is beyond it too. */
enum { LONGEST_ARRAY = INT32_MAX - 2 };

/* In a program with finalizers, Java lets those run and tries again. What it returns takes the
 * place of the result. `original` is the object to clone, or null. */
static void fail_allocation(const vm_class *class, uint32_t length, gc_handle original) {
    if (vm_boot_record.allocate_again == 0) {
        upcall(VM_UPCALL_OUT_OF_MEMORY);
        return;
    }
    push_class(class);
    push(length);
    push_handle(original);
    invoke(AT(vm_method, vm_boot_record.allocate_again));
}

static inline void push_allocated(gc_handle object, const vm_class *class, uint32_t length) {
    if (UNLIKELY(is_null(object))) {
        fail_allocation(class, length, GC_NULL);
    } else {
        push_handle(object);
    }
}

/* The slow paths stay out of line, so that the fast ones need no stack frame. */

__attribute__((noinline)) static void allocate_object_slowly(const vm_class *class) {
    push_allocated(gc_new_object(&class->type), class, 0);
}

__attribute__((noinline)) static void allocate_array_slowly(const vm_class *class,
                                                            uint32_t length) {
    if (length > LONGEST_ARRAY) {
        push(length);
        upcall(VM_UPCALL_BAD_LENGTH);
        return;
    }
    push_allocated(gc_new_array(&class->type, length), class, length);
}

void allocate_new(const vm_class *class) {
    gc_handle object = gc_try_new_object(&class->type);
    if (UNLIKELY(is_null(object))) {
        allocate_object_slowly(class);
        return;
    }
    push_handle(object);
}

void allocate_anewarray(const vm_class *class) {
    uint32_t length = pop();
    gc_handle array = (int32_t)length < 0 ? (gc_handle){0} : gc_try_new_array(&class->type, length);
    if (UNLIKELY(is_null(array))) {
        allocate_array_slowly(class, length);
        return;
    }
    push_handle(array);
}

/* Java builds the arrays. Built here, all the collections that they cause would be one pause. */
void allocate_multianewarray(uint32_t operand) {
    push_class(AT(vm_class, pool[operand]));
    push(pool[operand + 1]);
    upcall(VM_UPCALL_NEW_ARRAYS);
}

/* The operand stack runs on below a method's own operands, so the word is already in place. */
NATIVE(Upcalls, popOperand) {}

NATIVE(Upcalls, newArray) {
    uint32_t length = pop();
    const vm_class *class = pop_class();
    push(length);
    allocate_anewarray(class);
}

NATIVE(Exhaustion, freeBytes) {
    push(gc_free_bytes());
}

NATIVE(Exhaustion, immortalCopy) {
    gc_handle copy = gc_new_immortal(&class_of(peek_handle())->type);
    if (!is_null(copy)) {
        gc_clone_into(copy, pop_handle());
        push_handle(copy);
    }
}

/* Stays a function of its own, so that its cycles count as allocation. */
__attribute__((noinline)) static gc_handle allocate_like(gc_handle original) {
    const vm_class *class = class_of(original);
    return is_array(class) ? gc_new_array(&class->type, length_of(original))
                           : gc_new_object(&class->type);
}

NATIVE(Object, clone) {
    const vm_class *class = class_of(peek_handle());
    if ((class->flags & VM_CLASS_CLONEABLE) == 0 || class->type.kind == GC_KIND_WEAK) {
        push_class(class);
        upcall(VM_UPCALL_NOT_CLONEABLE);
        return;
    }
    gc_handle copy = allocate_like(peek_handle());
    gc_handle original = pop_handle();
    if (UNLIKELY(is_null(copy))) {
        fail_allocation(class, is_array(class) ? length_of(original) : 0, original);
        return;
    }
    push_handle(copy);
    gc_clone_into(copy, original);
    if (UNLIKELY((class->flags & VM_CLASS_FINALIZABLE) != 0)) {
        push_handle(copy);
        invoke(AT(vm_method, vm_boot_record.note_finalizable));
    }
}

NATIVE(Finalizer, tryToAllocate) {
    gc_handle original = pop_handle();
    uint32_t length = pop();
    const vm_class *class = pop_class();
    /* The caller's local keeps the original. */
    gc_handle made =
        is_array(class) ? gc_new_array(&class->type, length) : gc_new_object(&class->type);
    if (!is_null(made) && !is_null(original)) {
        gc_clone_into(made, original);
    }
    push_handle(made);
}

NATIVE(Finalizer, throwOutOfMemory) {
    upcall(VM_UPCALL_OUT_OF_MEMORY);
}

NATIVE(Image, newObject) {
    allocate_new(pop_class());
}

NATIVE(Native, newArrayLike) {
    uint32_t length = pop();
    gc_handle model = pop_handle();
    if (is_null(model)) {
        throw_null_argument();
        return;
    }
    push(length);
    allocate_anewarray(class_of(model));
}

NATIVE(Native, newArray) {
    uint32_t length = pop();
    if (peek() == 0) {
        throw_null_argument();
        return;
    }
    const vm_class *class = AT(vm_class, pop_class()->array);
    if (class == NULL) {
        push(0);
        return;
    }
    push(length);
    allocate_anewarray(class);
}

NATIVE(Runtime, collect) {
    gc_collect();
}

NATIVE(Runtime, freeMemory) {
    pop();
    push_long(gc_free_bytes());
}

NATIVE(Runtime, totalMemory) {
    pop();
    push_long(gc_total_bytes());
}
