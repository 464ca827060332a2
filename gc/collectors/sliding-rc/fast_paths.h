#ifndef GC_COLLECTORS_SLIDING_RC_FAST_PATHS_H
#define GC_COLLECTORS_SLIDING_RC_FAST_PATHS_H

#include "cycle.h"
#include "gc/parts/allocation.h"
#include "gc/parts/bump.h"
#include "gc/parts/counts.h"
#include "gc/parts/handles.h"
#include "view.h"

GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    return gc_bump_try_allocate(type, bytes, status | cycle_new_object_bits);
}

GC_INLINE bool needs_slow_path(uint32_t holder_word, const gc_handle *slot) {
    return view.tracing || (rc_counts_slots_of(holder_word) && !rc_is_logged(slot));
}

/* JBCR is 0, so every reference store comes here, with the old value still in its slot. */
GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    uint32_t word = *gc_word(holder);
    gc_handle *slot = gc_field(gc_word_object(word), offset);
    if (GC_UNLIKELY(needs_slow_path(word, slot))) {
        view_store(holder, slot, value);
    } else {
        *slot = value;
    }
}

GC_INLINE void gc_store_static(gc_handle *slot, gc_handle value) {
    if (GC_UNLIKELY(view.open)) {
        view_store(GC_NULL, slot, value);
    } else {
        *slot = value;
    }
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    uint32_t word = *gc_word(holder);
    gc_handle *slots = gc_field(gc_word_object(word), offset);
    for (uint32_t i = 0; (view.tracing || rc_counts_slots_of(word)) && i < count; i++) {
        if (needs_slow_path(word, slots + i)) {
            view_note_store(holder, slots + i, values[i]);
        }
    }
}

#endif
