/* The barriers of a collector that leaves JBCR off, for its fast_paths.h. */
#ifndef GC_PARTS_NO_BARRIER_H
#define GC_PARTS_NO_BARRIER_H

#include "no_static_barrier.h"

GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    *gc_field(gc_object_of(holder), offset) = value;
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    (void)holder;
    (void)offset;
    (void)values;
    (void)count;
}

#endif
