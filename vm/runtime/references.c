/* Every route by which firmware stores or compares a reference for Java code. */
#include <string.h>

#include "gc/api/gc.h"
#include "threads.h"

void barrier_store(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_store_trapped(holder, offset, value);
}

void execute_putstatic(uint32_t operand) {
    gc_store_static((gc_handle *)&pool[operand], pop_handle());
}

typedef struct array_range {
    gc_handle array;
    uint32_t start;
} array_range;

static inline array_range pop_range(void) {
    uint32_t start = pop();
    return (array_range){pop_handle(), start};
}

static inline bool is_within(array_range range, uint32_t count) {
    uint32_t length = length_of(range.array);
    return range.start <= length && count <= length - range.start;
}

/* Java works out which rule was broken. */
static void throw_bad_copy(array_range from, array_range to, uint32_t count) {
    push_handle(from.array);
    push(from.start);
    push_handle(to.array);
    push(to.start);
    push(count);
    upcall(VM_UPCALL_BAD_COPY);
}

/* How many elements, from the first on, an array of `component` can take. */
static uint32_t count_storable(array_range from, uint32_t count, const vm_class *component) {
    const gc_handle *elements = (gc_handle *)elements_of(from.array) + from.start;
    uint32_t storable = 0;
    while (storable < count && (is_null(elements[storable]) ||
                                is_assignable(class_of(elements[storable]), component))) {
        storable++;
    }
    return storable;
}

/* Out of line, so that copies of primitives need no stack frame. */
__attribute__((noinline)) static void copy_references(array_range from, array_range to,
                                                      uint32_t count) {
    const vm_class *to_class = class_of(to.array);
    uint32_t storable = is_assignable(class_of(from.array), to_class)
                            ? count
                            : count_storable(from, count, AT(vm_class, to_class->component));
    gc_copy_references(to.array, to.start, from.array, from.start, storable);
    if (storable < count) {
        throw_bad_copy(from, to, count);
    }
}

NATIVE(System, arraycopy) {
    uint32_t count = pop();
    array_range to = pop_range();
    array_range from = pop_range();
    if (UNLIKELY(is_null(from.array) || is_null(to.array))) {
        throw_null_argument();
        return;
    }
    const gc_type *from_type = &class_of(from.array)->type;
    const gc_type *to_type = &class_of(to.array)->type;
    if (from_type == to_type && from_type->kind == GC_KIND_PRIMITIVE_ARRAY &&
        is_within(from, count) && is_within(to, count)) {
        uint32_t shift = from_type->element_shift;
        memmove((uint8_t *)elements_of(to.array) + (to.start << shift),
                (uint8_t *)elements_of(from.array) + (from.start << shift), count << shift);
    } else if (from_type->kind == GC_KIND_REFERENCE_ARRAY && to_type->kind == from_type->kind &&
               is_within(from, count) && is_within(to, count)) {
        copy_references(from, to, count);
    } else {
        throw_bad_copy(from, to, count);
    }
}

NATIVE(Native, arrayLength) {
    push(length_of(pop_handle()));
}

/* A handle never moves. Multiplying spreads neighbours over all 31 bits, and keeps null at 0. */
NATIVE(System, identityHashCode) {
    push(pop() / sizeof(gc_handle) * UINT32_C(0x9E3779B1) >> 1);
}

NATIVE(Reference, initialize) {
    gc_handle referent = pop_handle();
    gc_weak_init(pop_handle(), referent);
}

NATIVE(Reference, read) {
    push_handle(gc_weak_get(pop_handle()));
}

NATIVE(Reference, refersTo) {
    gc_handle object = pop_handle();
    push(gc_weak_refers_to(pop_handle(), object));
}

NATIVE(Reference, clear) {
    gc_weak_clear(pop_handle());
}

NATIVE(Reference, enqueue) {
    push(gc_weak_enqueue(pop_handle()));
}

NATIVE(Reference, isEnqueued) {
    push(gc_weak_is_enqueued(pop_handle()));
}

NATIVE(ReferenceQueue, take) {
    push_handle(gc_weak_dequeue(pop_handle()));
}

NATIVE(ReferenceQueue, waitIfEmpty) {
    uint64_t deadline = deadline_after((int64_t)pop_long());
    gc_handle queue = pop_handle();
    if (is_null(((const gc_weak_queue *)object_of(queue))->first)) {
        wait_on(queue, deadline);
    } else {
        push(false);
    }
}

void gc_queue_grown(gc_handle queue) {
    notify_without_owning(queue);
}

NATIVE(Finalizer, isFinalizable) {
    push((class_of(pop_handle())->flags & VM_CLASS_FINALIZABLE) != 0);
}

NATIVE(Finalizer, waitsForCaller) {
    const thread *other = ((const java_thread *)object_of(pop_handle()))->record;
    push(other->state == THREAD_BLOCKED && monitor_owner(other->monitor) == current);
}
