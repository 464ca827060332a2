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

/* One pass over all stacks that is spread over many pauses. It sees every word that stays as it was
 * when the pass began; gc_roots_settle gives the others. It goes from the last stack to the first,
 * so that a stack which changes its place is not missed. */
typedef struct gc_stack_pass {
    uint32_t stacks_left;
    uint32_t words_done; /* of the last of those */
} gc_stack_pass;

GC_INLINE gc_stack_pass gc_stack_pass_begin(void) {
    return (gc_stack_pass){gc_stack_count, 0};
}

/* Returns the next at most `most` words, all of one stack. Needs stacks_left above 0. */
GC_INLINE gc_stack gc_stack_pass_next(gc_stack_pass *self, uint32_t most) {
    if (self->stacks_left > gc_stack_count) {
        *self = gc_stack_pass_begin();
    }
    const gc_stack *stack = gc_roots_stack(self->stacks_left - 1);
    uint32_t words = gc_excess((uint32_t)(stack->top - stack->base), self->words_done);
    const uint32_t *next = stack->top - words;
    if (words > most) {
        self->words_done += most;
        return (gc_stack){next, next + most};
    }
    *self = (gc_stack_pass){self->stacks_left - 1, 0};
    return (gc_stack){next, stack->top};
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
