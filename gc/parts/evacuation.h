/* Copying live objects out of a space. A handle is the only forwarding address that one needs. */
#ifndef GC_PARTS_EVACUATION_H
#define GC_PARTS_EVACUATION_H

#include "weak.h"
#include "words.h"

/* Leaves a gap behind, so that the old space can still be walked. */
GC_INLINE void gc_evacuate(uint32_t word, uint32_t bytes, uint32_t to) {
    const gc_object *object = gc_word_object(word);
    gc_move_object(object, word, bytes, to);
    gc_make_gap(gc_address(object), gc_address(object) + bytes);
}

/* Visits the strong references, and lists a weak object. Returns the object's size. */
GC_INLINE uint32_t gc_trace_object(gc_object *object, gc_visitor *visit, void *context) {
    const gc_type *type = gc_type_of(object);
    if (GC_LIKELY(type->kind < GC_KIND_PRIMITIVE_ARRAY)) {
        if (GC_UNLIKELY(type->kind == GC_KIND_WEAK)) {
            gc_weak_list_add(&gc_reached_weaks, object);
        }
        gc_visit_fields(object, type, visit, context);
        return type->bytes;
    }
    if (type->kind == GC_KIND_REFERENCE_ARRAY) {
        const gc_handle *elements = gc_elements(object);
        gc_visit_slots(elements, elements + gc_length(object), visit, context);
    }
    return gc_array_bytes(type, gc_length(object));
}

/* Cheney's algorithm: the copies from `scan` to `top` are the queue. */
typedef struct gc_cheney {
    uint32_t scan;
    uint32_t top;
    uint32_t stays; /* the handle bit of an object that is not to be copied */
    uint32_t gains; /* the bits that a copy gets, that one among them */
} gc_cheney;

/* A visitor, for roots of the collector's own. */
void gc_cheney_keep(gc_handle target, void *cheney);
/* Copies all that the roots and the queue reach, and clears the weak references to the rest. */
void gc_cheney_finish(gc_cheney *self);

/* Frees the handles of the objects that were left behind in a range. */
void gc_release_evacuated(uint32_t start, uint32_t end);

#endif
