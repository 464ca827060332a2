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

static void scan_copies(gc_cheney *self) {
    gc_cheney queue = *self;
    while (queue.scan != queue.top) {
        queue.scan += gc_trace_object(gc_pointer(queue.scan), keep, &queue);
    }
    *self = queue;
}

void gc_cheney_finish(gc_cheney *self) {
    gc_visit_roots(gc_cheney_keep, self);
    scan_copies(self);
    if (gc_weak_list_revive_all(&gc_reached_weaks, self->stays, gc_cheney_keep, self)) {
        scan_copies(self);
    }
    gc_weak_list_clear_all(&gc_reached_weaks, self->stays);
}

void gc_release_evacuated(uint32_t start, uint32_t end) {
    gc_handle_list handles = gc_free_handles;
    if (start != end) {
        gc_sweep_dead_run(start, end, gc_free_handle_onto, &handles);
    }
    gc_free_handles = handles;
}
