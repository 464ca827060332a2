/* GC_HANDLE_NURSERY_MARK means "survives the next nursery collection". A young object starts
 * without it, gets it from the barrier or from nursery marking, and keeps it for the rest of its
 * life. So one test of a handle word tells the barrier that it has nothing to do. */
#ifndef GC_COLLECTORS_MC2_FAST_PATHS_H
#define GC_COLLECTORS_MC2_FAST_PATHS_H

#include "gc/parts/allocation.h"
#include "gc/parts/bump.h"
#include "gc/parts/cpu.h"
#include "gc/parts/mark_stack.h"

/* The next spare handle of the nursery's list, which ends in null. */
extern gc_handle *mc2_next_handle;
/* The marks that a new object starts with: none, unless it bypasses the nursery. */
extern uint32_t mc2_birth_bits;
/* The bits that an object must have once an old one refers to it: the nursery mark, and while the
 * old generation is being marked, the mark too. */
extern uint32_t mc2_keep_bits;
/* The old objects that are marked but not yet scanned. */
extern gc_chain mc2_grey;
/* The top of a stack of the young objects that have their nursery mark but are not yet scanned. It
 * has room for every young object. */
extern gc_handle *mc2_remembered;

GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t address = gc_bump.top;
    gc_handle *entry = mc2_next_handle;
    uint32_t limit = gc_bump.limit;
    gc_handle handle = *entry;
    if (GC_UNLIKELY(address + bytes > limit || gc_is_null(handle))) {
        return GC_NULL;
    }
    status |= mc2_birth_bits;
    gc_bump.top = address + bytes;
    mc2_next_handle = entry + 1;
    return gc_make_object(address, handle, type, status);
}

/* A young object is left for the nursery collection to scan, and an old one for the marker. */
GC_INLINE void mc2_keep(gc_handle value, uint32_t keep_bits, gc_handle **remembered) {
    uint32_t word = *gc_word(value);
    uint32_t kept = word | keep_bits;
    if (kept != word) {
        *gc_word(value) = kept;
        if (GC_UNLIKELY((word & GC_HANDLE_NURSERY_MARK) != 0)) {
            gc_chain_push(&mc2_grey, value, word);
        } else {
            *(*remembered)++ = value;
        }
    }
}

GC_INLINE void gc_store_static(gc_handle *slot, gc_handle value) {
    *slot = value;
    if (!gc_is_null(value)) {
        mc2_keep(value, mc2_keep_bits, &mc2_remembered);
    }
}

GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_store_static(gc_field(gc_object_of(holder), offset), value);
}

GC_INLINE void mc2_keep_copied(gc_handle value, void *keep_bits) {
    mc2_keep(value, *(const uint32_t *)keep_bits, &mc2_remembered);
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    (void)holder;
    (void)offset;
    uint32_t keep_bits = mc2_keep_bits;
    /* What an old object holds has had its nursery mark. */
    if (keep_bits != GC_HANDLE_NURSERY_MARK || gc_address(values) < gc_barrier_boundary()) {
        gc_visit_slots(values, values + count, mc2_keep_copied, &keep_bits);
    }
}

#endif
