/* The allocation calls of gc.h, in terms of two that each collector defines. */
#ifndef GC_PARTS_ALLOCATION_H
#define GC_PARTS_ALLOCATION_H

#include "object.h"

/* Returns an object of `bytes` with its gc_object filled in and the rest zeroed, or null. `status`
 * is GC_HANDLE_ARRAY or 0. It collects if it has to. */
gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status);
/* The same, in fast_paths.h. It calls nothing, and returns null whenever it is not easy. */
GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status);

GC_INLINE gc_handle gc_with_length(gc_handle array, uint32_t length) {
    if (GC_LIKELY(!gc_is_null(array))) {
        ((gc_array *)gc_object_of(array))->length = length;
    }
    return array;
}

GC_INLINE gc_handle gc_try_new_object(const gc_type *type) {
    return gc_try_allocate(type, type->bytes, 0);
}

GC_INLINE gc_handle gc_try_new_array(const gc_type *type, uint32_t length) {
    /* Short enough that the size cannot wrap. */
    if (GC_UNLIKELY(length > UINT16_MAX)) {
        return GC_NULL;
    }
    return gc_with_length(gc_try_allocate(type, gc_array_bytes(type, length), GC_HANDLE_ARRAY),
                          length);
}

#endif
