/* The objects that are marked but not yet scanned. */
#ifndef GC_PARTS_MARK_STACK_H
#define GC_PARTS_MARK_STACK_H

#include "object.h"

/* A list that needs no memory: each object's header lends its handle word as the link. An object
 * on it must not move. */
typedef struct gc_chain {
    gc_handle first;
} gc_chain;

GC_INLINE bool gc_chain_is_empty(gc_chain chain) {
    return gc_is_null(chain.first);
}

/* `word` is the handle's word. */
GC_INLINE void gc_chain_push(gc_chain *chain, gc_handle handle, uint32_t word) {
    gc_word_object(word)->handle = chain->first;
    chain->first = handle;
}

GC_INLINE gc_object *gc_chain_pop(gc_chain *chain) {
    gc_handle handle = chain->first;
    gc_object *object = gc_object_of(handle);
    chain->first = object->handle;
    object->handle = handle;
    return object;
}

/* What overflows the stack goes on a chain, so overflow needs neither memory nor a rescan. */
typedef struct gc_mark_stack {
    gc_handle *top;
    gc_handle *limit;
    gc_handle *base;
    gc_chain overflow;
} gc_mark_stack;

GC_INLINE gc_mark_stack gc_mark_stack_at(uint32_t start, uint32_t end) {
    return (gc_mark_stack){gc_pointer(start), gc_pointer(end), gc_pointer(start), {GC_NULL}};
}

GC_INLINE bool gc_mark_stack_is_empty(const gc_mark_stack *stack) {
    return GC_UNLIKELY(stack->top == stack->base) && gc_chain_is_empty(stack->overflow);
}

GC_INLINE void gc_mark_stack_push(gc_mark_stack *stack, gc_handle handle, uint32_t word) {
    if (GC_LIKELY(stack->top != stack->limit)) {
        *stack->top++ = handle;
    } else {
        gc_chain_push(&stack->overflow, handle, word);
    }
}

GC_INLINE gc_object *gc_mark_stack_pop(gc_mark_stack *stack) {
    return GC_LIKELY(stack->top != stack->base) ? gc_object_of(*--stack->top)
                                                : gc_chain_pop(&stack->overflow);
}

#endif
