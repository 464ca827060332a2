/* Linear passes over a walkable range of objects and gaps. */
#ifndef GC_PARTS_SWEEP_H
#define GC_PARTS_SWEEP_H

#include "object.h"

/* Is given each longest run of dead objects and gaps. It must leave the run walkable. */
typedef void gc_gap_visitor(uint32_t start, uint32_t end, void *context);

GC_INLINE bool gc_sweep_keeps(uint32_t at) {
    const gc_object *object = gc_pointer(at);
    return !gc_is_gap(object) && gc_is_marked(object->handle);
}

/* Passes dead objects and gaps, and stops at or beyond `limit`, at a live object, or at a gap of
 * `long_gap` bytes or more. */
GC_INLINE uint32_t gc_sweep_dead_until(uint32_t at, uint32_t limit, uint32_t long_gap,
                                       gc_visitor *free_handle, void *context) {
    do {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            if (long_gap != UINT32_MAX && gc_gap_bytes(object) >= long_gap) {
                break;
            }
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(handle);
        if (GC_UNLIKELY((word & GC_HANDLE_MARK) != 0)) {
            break;
        }
        at += gc_object_bytes(object, word);
        free_handle(handle, context);
    } while (at < limit);
    return at;
}

GC_INLINE uint32_t gc_sweep_dead_run(uint32_t at, uint32_t end, gc_visitor *free_handle,
                                     void *context) {
    return gc_sweep_dead_until(at, end, UINT32_MAX, free_handle, context);
}

/* Unmarks and counts live objects, and stops at or beyond `limit`, at anything else, or at an array
 * of more than `largest` bytes. */
GC_INLINE uint32_t gc_sweep_live_until(uint32_t at, uint32_t limit, uint32_t largest,
                                       uint32_t *live_objects) {
    while (at < limit) {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            break;
        }
        uint32_t word = *gc_word(handle);
        if (GC_UNLIKELY((word & GC_HANDLE_MARK) == 0)) {
            break;
        }
        uint32_t bytes = gc_object_bytes(object, word);
        if (GC_UNLIKELY(gc_word_is_array(word)) && bytes > largest) {
            break;
        }
        at += bytes;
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
        at = gc_sweep_live_until(at, end, UINT32_MAX, &live_objects);
    }
    return live_objects;
}

/* Slides every object of a swept range down to its start, and returns where they end. */
uint32_t gc_slide(uint32_t start, uint32_t end);
/* Slides them up instead, to end at `top`, and returns where they start. They keep their order, and
 * get the handle bits `gains`. */
uint32_t gc_slide_up(uint32_t start, uint32_t end, uint32_t top, uint32_t gains);

#endif
