/* Linear passes over a walkable range of objects and gaps. */
#ifndef GC_PARTS_SWEEP_H
#define GC_PARTS_SWEEP_H

#include "object.h"

/* Is given each longest run of dead objects and gaps. It must leave the run walkable. */
typedef void gc_gap_visitor(uint32_t start, uint32_t end, void *context);

GC_INLINE uint32_t gc_sweep_dead_run(uint32_t at, uint32_t end, gc_visitor *free_handle,
                                     void *context) {
    do {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(handle);
        if (GC_UNLIKELY((word & GC_HANDLE_MARK) != 0)) {
            break;
        }
        at += gc_object_bytes(object, word);
        free_handle(handle, context);
    } while (at != end);
    return at;
}

GC_INLINE uint32_t gc_sweep_live_run(uint32_t at, uint32_t end, uint32_t *live_objects) {
    while (at != end) {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            break;
        }
        uint32_t word = *gc_word(handle);
        if (GC_UNLIKELY((word & GC_HANDLE_MARK) == 0)) {
            break;
        }
        at += gc_object_bytes(object, word);
        *gc_word(handle) = word - GC_HANDLE_MARK;
        ++*live_objects;
    }
    return at;
}

/* Frees the handles of unmarked objects, coalesces their memory, and unmarks the others. Returns
 * how many objects live. */
GC_INLINE uint32_t gc_sweep(uint32_t at, uint32_t end, gc_visitor *free_handle,
                            gc_gap_visitor *free_run, void *context) {
    uint32_t live_objects = 0;
    while (at != end) {
        uint32_t run = at;
        at = gc_sweep_dead_run(at, end, free_handle, context);
        if (at != run) {
            free_run(run, at, context);
        }
        at = gc_sweep_live_run(at, end, &live_objects);
    }
    return live_objects;
}

/* Slides every object of a swept range down to its start, and returns where they end. */
uint32_t gc_slide(uint32_t start, uint32_t end);
/* Slides them up instead, to end at `top`, and returns where they start. They keep their order, and
 * get the handle bits `gains`. */
uint32_t gc_slide_up(uint32_t start, uint32_t end, uint32_t top, uint32_t gains);

#endif
