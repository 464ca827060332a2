/* Handles, objects and their references, as the firmware sees them. */
#ifndef GC_PARTS_OBJECT_H
#define GC_PARTS_OBJECT_H

#include <stdbool.h>
#include <stdint.h>

#include "gc/api/layout.h"

/* For code that takes a function and must be compiled with it in place. */
#define GC_INLINE static inline __attribute__((always_inline))
#define GC_LIKELY(condition) __builtin_expect((condition), 1)
#define GC_UNLIKELY(condition) __builtin_expect((condition), 0)

#define GC_NULL ((gc_handle){0})

enum { GC_WORD_BYTES = 4, GC_HANDLE_BYTES = 4 };

GC_INLINE uint32_t gc_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

GC_INLINE uint32_t gc_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* a - b, or 0 if b is the greater. */
GC_INLINE uint32_t gc_excess(uint32_t a, uint32_t b) {
    return a > b ? a - b : 0;
}

GC_INLINE uint32_t gc_address(const void *pointer) {
    return (uint32_t)(uintptr_t)pointer;
}

GC_INLINE void *gc_pointer(uint32_t address) {
    return (void *)(uintptr_t)address;
}

GC_INLINE bool gc_is_null(gc_handle handle) {
    return handle.address == 0;
}

GC_INLINE uint32_t *gc_word(gc_handle handle) {
    return gc_pointer(handle.address);
}

GC_INLINE gc_object *gc_word_object(uint32_t word) {
    return gc_pointer(word & JEM_HANDLE_ADDRESS);
}

GC_INLINE bool gc_word_is_array(uint32_t word) {
    return (word & GC_HANDLE_ARRAY) != 0;
}

GC_INLINE gc_object *gc_object_of(gc_handle handle) {
    return gc_word_object(*gc_word(handle));
}

GC_INLINE bool gc_is_marked(gc_handle handle) {
    return (*gc_word(handle) & GC_HANDLE_MARK) != 0;
}

GC_INLINE const gc_type *gc_type_of(const gc_object *object) {
    return gc_pointer(object->type);
}

GC_INLINE gc_handle *gc_field(const gc_object *object, uint32_t offset) {
    return gc_pointer(gc_address(object) + offset);
}

GC_INLINE uint32_t gc_length(const gc_object *array) {
    return ((const gc_array *)array)->length;
}

GC_INLINE gc_handle *gc_elements(const gc_object *array) {
    return gc_field(array, sizeof(gc_array));
}

GC_INLINE uint32_t gc_array_bytes(const gc_type *type, uint32_t length) {
    return ((length << type->element_shift) + sizeof(gc_array) + GC_WORD_BYTES - 1) &
           ~(uint32_t)(GC_WORD_BYTES - 1);
}

/* `word` is the object's handle word. */
GC_INLINE uint32_t gc_object_bytes(const gc_object *object, uint32_t word) {
    const gc_type *type = gc_type_of(object);
    return GC_UNLIKELY(gc_word_is_array(word)) ? gc_array_bytes(type, gc_length(object))
                                               : type->bytes;
}

/* A gap keeps a space walkable where no object is. It can be as small as a word, which holds its
 * size with a bit that no type's address has. */
enum { GC_GAP_TAG = 1 };

GC_INLINE void gc_make_gap(uint32_t start, uint32_t end) {
    *(uint32_t *)gc_pointer(start) = end - start + GC_GAP_TAG;
}

GC_INLINE bool gc_is_gap(const gc_object *object) {
    return (object->type & GC_GAP_TAG) != 0;
}

GC_INLINE uint32_t gc_gap_bytes(const gc_object *gap) {
    return gap->type - GC_GAP_TAG;
}

/* Is given each reference that is not null. */
typedef void gc_visitor(gc_handle target, void *context);

GC_INLINE void gc_visit_unless_null(gc_handle target, gc_visitor *visit, void *context) {
    if (!gc_is_null(target)) {
        visit(target, context);
    }
}

/* Hot loops load this many words before they use any. That hides the delay of each load. */
enum { GC_GROUP = 4 };
#define GC_EACH_OF_GROUP(i) _Pragma("GCC unroll 4") for (int i = 0; i < GC_GROUP; i++)

GC_INLINE void gc_visit_slots(const gc_handle *slot, const gc_handle *end, gc_visitor *visit,
                              void *context) {
    for (const gc_handle *last = end - GC_GROUP; slot <= last; slot += GC_GROUP) {
        gc_handle targets[GC_GROUP];
        GC_EACH_OF_GROUP (i) {
            targets[i] = slot[i];
        }
        GC_EACH_OF_GROUP (i) {
            gc_visit_unless_null(targets[i], visit, context);
        }
    }
    for (; slot != end; slot++) {
        gc_visit_unless_null(*slot, visit, context);
    }
}

/* The strong references of anything but an array. */
GC_INLINE void gc_visit_fields(const gc_object *object, const gc_type *type, gc_visitor *visit,
                               void *context) {
    const uint16_t *offset = gc_pointer(type->reference_map);
    const uint16_t *end = offset + type->reference_count;
    if (offset == end) {
        return;
    }
    /* Each offset is read a round early, which hides the delay of two loads. The map lies in the
     * image, so the read past its end is harmless. */
    uint32_t next = *offset;
    do {
        gc_handle target = *gc_field(object, next);
        next = *++offset;
        gc_visit_unless_null(target, visit, context);
    } while (offset != end);
}

/* The strong references of any object. */
GC_INLINE void gc_visit_references(const gc_object *object, gc_visitor *visit, void *context) {
    const gc_type *type = gc_type_of(object);
    if (type->kind == GC_KIND_REFERENCE_ARRAY) {
        const gc_handle *elements = gc_elements(object);
        gc_visit_slots(elements, elements + gc_length(object), visit, context);
    } else {
        gc_visit_fields(object, type, visit, context);
    }
}

#endif
