#ifndef GC_COLLECTORS_GEN_RC_FAST_PATHS_H
#define GC_COLLECTORS_GEN_RC_FAST_PATHS_H

#include "gc/parts/bump_allocation.h"
#include "gc/parts/no_static_barrier.h"
#include "update_log.h"

/* JBCR is 0, so every reference store comes here, with the old value still in its slot. */
GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    uint32_t word = *gc_word(holder);
    gc_handle *slot = gc_field(gc_word_object(word), offset);
    if (rc_counts_slots_of(word)) {
        rc_log_slot(slot);
    }
    *slot = value;
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    (void)values;
    uint32_t word = *gc_word(holder);
    gc_handle *slots = gc_field(gc_word_object(word), offset);
    for (uint32_t i = 0; rc_counts_slots_of(word) && i < count; i++) {
        rc_log_slot(slots + i);
    }
}

#endif
