/* Finding the roots: stacks conservatively, static fields and immortal objects exactly. */
#ifndef GC_PARTS_ROOTS_H
#define GC_PARTS_ROOTS_H

#include "gc/api/gc.h"
#include "handles.h"
#include "heap.h"
#include "immortal.h"

/* Valid during a pause. */
extern uint32_t gc_stack_count;

GC_INLINE const gc_handle *gc_statics(void) {
    return gc_pointer(gc_settings.statics);
}

GC_INLINE void gc_visit_if_handle(uint32_t word, gc_handle_table table, gc_visitor *visit,
                                  void *context) {
    if (gc_is_handle(word, table)) {
        visit((gc_handle){word}, context);
    }
}

GC_INLINE void gc_visit_stack_words(const uint32_t *word, const uint32_t *end, gc_visitor *visit,
                                    void *context) {
    gc_handle_table table = gc_handles;
    for (const uint32_t *last = end - GC_GROUP; word <= last; word += GC_GROUP) {
        uint32_t words[GC_GROUP];
        GC_EACH_OF_GROUP (i) {
            words[i] = word[i];
        }
        GC_EACH_OF_GROUP (i) {
            gc_visit_if_handle(words[i], table, visit, context);
        }
    }
    for (; word != end; word++) {
        gc_visit_if_handle(*word, table, visit, context);
    }
}

GC_INLINE void gc_visit_stacks(gc_visitor *visit, void *context) {
    for (uint32_t i = 0; i < gc_stack_count; i++) {
        const gc_stack *stack = gc_roots_stack(i);
        gc_visit_stack_words(stack->base, stack->top, visit, context);
    }
}

GC_INLINE void gc_visit_exact_roots(gc_visitor *visit, void *context) {
    gc_visit_slots(gc_statics(), gc_statics() + gc_settings.static_count, visit, context);
    gc_visit_immortal_roots(visit, context);
}

GC_INLINE void gc_visit_roots(gc_visitor *visit, void *context) {
    gc_visit_stacks(visit, context);
    gc_visit_exact_roots(visit, context);
}

#endif
