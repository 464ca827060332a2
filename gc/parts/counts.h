/* What the reference-counting collectors share: a count for each handle, and a bit for each word of
 * the heap which says that the slot there has been logged.
 *
 * Counting is deferred and coalesced. The barrier logs a slot once, with the value that was counted
 * in it. However often the slot changes after that, the next collection makes one increment and one
 * decrement. Roots are counted only from one collection to the next. */
#ifndef GC_PARTS_COUNTS_H
#define GC_PARTS_COUNTS_H

#include "generations.h"

/* A count that reaches the top sticks there, until a backup trace counts afresh. */
enum {
    RC_STUCK = 15,
    RC_COUNT_BITS = 4,
    RC_HANDLE_BYTES_PER_COUNT_BYTE = 2 * GC_HANDLE_BYTES,
    RC_HEAP_BYTES_PER_BIT_BYTE = 8 * GC_WORD_BYTES,
};

/* Where the count, and the bit, of address 0 would be. */
extern uint32_t rc_counts_origin;
extern uint32_t rc_bits_origin;

/* Lays out the bits and the counts from `start`, and returns where they end. */
uint32_t rc_tables_init(uint32_t start);

GC_INLINE uint8_t *rc_pair_of(gc_handle handle) {
    return gc_pointer(rc_counts_origin + handle.address / RC_HANDLE_BYTES_PER_COUNT_BYTE);
}

GC_INLINE uint32_t rc_shift_of(gc_handle handle) {
    return handle.address / GC_HANDLE_BYTES % 2 * RC_COUNT_BITS;
}

GC_INLINE uint32_t rc_count(gc_handle handle) {
    return (uint32_t)*rc_pair_of(handle) >> rc_shift_of(handle) & RC_STUCK;
}

GC_INLINE void rc_increment(gc_handle handle) {
    if (rc_count(handle) != RC_STUCK) {
        *rc_pair_of(handle) += (uint8_t)(1U << rc_shift_of(handle));
    }
}

/* Returns whether that was the last reference. */
GC_INLINE bool rc_decrement(gc_handle handle) {
    uint32_t count = rc_count(handle);
    if (count != RC_STUCK) {
        *rc_pair_of(handle) -= (uint8_t)(1U << rc_shift_of(handle));
    }
    return count == 1;
}

GC_INLINE void rc_reset_count(gc_handle handle) {
    *rc_pair_of(handle) &= (uint8_t)(~(RC_STUCK << rc_shift_of(handle)));
}

/* Before a backup trace: makes the objects of a run of handles young, unmarked and uncounted. */
void rc_forget_objects(uint32_t start, uint32_t end);

GC_INLINE uint8_t *rc_bits_of(const gc_handle *slot) {
    return gc_pointer(rc_bits_origin + gc_address(slot) / RC_HEAP_BYTES_PER_BIT_BYTE);
}

GC_INLINE uint32_t rc_bit_of(const gc_handle *slot) {
    return 1U << gc_address(slot) / GC_WORD_BYTES % 8;
}

GC_INLINE bool rc_is_logged(const gc_handle *slot) {
    return (*rc_bits_of(slot) & rc_bit_of(slot)) != 0;
}

GC_INLINE void rc_set_logged(const gc_handle *slot) {
    *rc_bits_of(slot) |= (uint8_t)rc_bit_of(slot);
}

GC_INLINE void rc_clear_logged(const gc_handle *slot) {
    *rc_bits_of(slot) &= (uint8_t)~rc_bit_of(slot);
}

/* Young objects are not yet scanned and immortal ones are roots, so neither has counted slots. */
GC_INLINE bool rc_counts_slots_of(uint32_t word) {
    return (word & (GC_HANDLE_OLD | GC_HANDLE_IMMORTAL)) == GC_HANDLE_OLD;
}

/* A weak object's referent is counted too, so only a backup trace clears it. */
GC_INLINE void rc_visit_counted(const gc_object *object, gc_visitor *visit, void *context) {
    gc_visit_references(object, visit, context);
    if (GC_UNLIKELY(gc_type_of(object)->kind == GC_KIND_WEAK)) {
        gc_visit_unless_null(((const gc_weak *)object)->referent, visit, context);
    }
}

/* For a structure verifier. The sum of these, over the old objects and over every entry that waits
 * to be counted, is how many references lack a count. It may be below zero, since a count that is
 * too high does no harm. The first also checks that the barrier has missed no young object. */
int32_t rc_audit_objects(void);
/* `slot` is NULL for a root. */
int32_t rc_audit_entry(const gc_handle *slot, gc_handle before);

#endif
