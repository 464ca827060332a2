/* GC_HANDLE_NURSERY_MARK means "survives the next nursery collection". A new object starts without
 * it, gets it from the barrier or from nursery marking, and keeps it for the rest of its life. So
 * one test of a handle word tells the barrier that it has nothing to do. */
#ifndef GC_COLLECTORS_MC2_FAST_PATHS_H
#define GC_COLLECTORS_MC2_FAST_PATHS_H

#include "gc/parts/allocation.h"
#include "gc/parts/bump.h"
#include "gc/parts/cpu.h"
#include "gc/parts/mark_stack.h"

/* The next spare handle of the nursery's list, which ends in null. */
extern gc_handle *mc2_next_handle;
/* The bits that an object must have once an old one refers to it: the nursery mark, and while the
 * old generation is being marked, the mark too. */
extern uint32_t mc2_keep_bits;
extern gc_mark_stack mc2_grey;

GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t address = gc_bump.top;
    gc_handle *entry = mc2_next_handle;
    uint32_t limit = gc_bump.limit;
    gc_handle handle = *entry;
    if (GC_UNLIKELY(address + bytes > limit || gc_is_null(handle))) {
        return GC_NULL;
    }
    gc_bump.top = address + bytes;
    mc2_next_handle = entry + 1;
    return gc_make_object(address, handle, type, status);
}

/* A young object is left for the nursery collection to scan, and an old one for the marker. */
GC_INLINE void mc2_keep(gc_handle value, uint32_t keep_bits) {
    uint32_t word = *gc_word(value);
    uint32_t kept = word | keep_bits;
    if (kept != word) {
        *gc_word(value) = kept;
        if (GC_UNLIKELY((word & GC_HANDLE_NURSERY_MARK) != 0)) {
            gc_mark_stack_push(&mc2_grey, value, word);
        }
    }
}

GC_INLINE void gc_store_static(gc_handle *slot, gc_handle value) {
    *slot = value;
    if (!gc_is_null(value)) {
        mc2_keep(value, mc2_keep_bits);
    }
}

GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_store_static(gc_field(gc_object_of(holder), offset), value);
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    (void)holder;
    (void)offset;
    uint32_t keep_bits = mc2_keep_bits;
    /* What an old object holds has had its nursery mark. */
    if (keep_bits == GC_HANDLE_NURSERY_MARK && gc_address(values) >= gc_barrier_boundary()) {
        return;
    }
    for (const gc_handle *end = values + count; values != end; values++) {
        if (!gc_is_null(*values)) {
            mc2_keep(*values, keep_bits);
        }
    }
}

#endif
