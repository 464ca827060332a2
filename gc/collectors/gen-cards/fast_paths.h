#ifndef GC_COLLECTORS_GEN_CARDS_FAST_PATHS_H
#define GC_COLLECTORS_GEN_CARDS_FAST_PATHS_H

#include "cards.h"
#include "gc/parts/bump_allocation.h"
#include "gc/parts/generations.h"
#include "gc/parts/no_static_barrier.h"

/* The card is the slot's, so that a long array is scanned only where it changed. */
GC_INLINE void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_handle *slot = gc_field(gc_object_of(holder), offset);
    *slot = value;
    *card_of(gc_address(slot)) = CARD_DIRTY;
}

GC_INLINE void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                              uint32_t count) {
    (void)values;
    uint32_t first = gc_address(gc_object_of(holder)) + offset;
    const uint8_t *last = card_of(first + (count - 1) * sizeof(gc_handle));
    for (uint8_t *card = card_of(first); count != 0 && card <= last; card++) {
        *card = CARD_DIRTY;
    }
}

#endif
