#ifndef GC_COLLECTORS_GEN_COMPACT_FAST_PATHS_H
#define GC_COLLECTORS_GEN_COMPACT_FAST_PATHS_H

#include "gc/parts/bump_allocation.h"
#include "gc/parts/generations.h"
#include "gc/parts/no_static_barrier.h"

/* The slots of old objects that have been given a young value since the last collection. A set that
 * is full may have missed some, and then the next collection is a major one. */
typedef struct remembered_set {
    gc_handle **top;
    gc_handle **limit;
    uint32_t traps; /* The barrier has been taken so often since the last collection. */
} remembered_set;

extern remembered_set remembered;

/* A slot that holds a young object is in the set already. */
GC_INLINE void remember(gc_handle *slot, gc_handle value) {
    if (gc_is_young(value) && !gc_is_young(*slot) && remembered.top != remembered.limit) {
        *remembered.top++ = slot;
    }
}

GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_handle *slot = gc_field(gc_object_of(holder), offset);
    remembered.traps++;
    remember(slot, value);
    *slot = value;
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    gc_handle *slots = gc_field(gc_object_of(holder), offset);
    for (uint32_t i = 0; i < count; i++) {
        remember(slots + i, values[i]);
    }
}

#endif
