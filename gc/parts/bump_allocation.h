/* The fast path of a collector that takes memory from gc_bump and handles from gc_free_handles,
 * for its fast_paths.h. */
#ifndef GC_PARTS_BUMP_ALLOCATION_H
#define GC_PARTS_BUMP_ALLOCATION_H

#include "allocation.h"
#include "bump.h"

GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    return gc_bump_try_allocate(type, bytes, status);
}

/* The slow path's end, once there is room. The fast path then takes nothing above `slice`. */
GC_INLINE gc_handle gc_bump_allocate(const gc_type *type, uint32_t bytes, uint32_t status,
                                     uint32_t slice) {
    gc_bump_extend(bytes, slice);
    return gc_try_allocate(type, bytes, status);
}

#endif
