#include "evacuation.h"

#include "roots.h"
#include "sweep.h"

GC_INLINE void keep(gc_handle target, void *context) {
    gc_cheney *self = context;
    uint32_t word = *gc_word(target);
    if ((word & self->stays) == 0) {
        uint32_t bytes = gc_object_bytes(gc_word_object(word), word);
        gc_evacuate(word | self->gains, bytes, self->top);
        self->top += bytes;
    }
}

__attribute__((noinline)) void gc_cheney_keep(gc_handle target, void *cheney) {
    keep(target, cheney);
}

void gc_cheney_finish(gc_cheney *self) {
    gc_visit_roots(gc_cheney_keep, self);
    gc_cheney queue = *self;
    while (queue.scan != queue.top) {
        queue.scan += gc_trace_object(gc_pointer(queue.scan), keep, &queue);
    }
    *self = queue;
    gc_weak_list_clear(&gc_reached_weaks, self->stays, UINT32_MAX);
}

void gc_release_evacuated(uint32_t start, uint32_t end) {
    gc_handle_list handles = gc_free_handles;
    if (start != end) {
        gc_sweep_dead_run(start, end, gc_free_handle_onto, &handles);
    }
    gc_free_handles = handles;
}
