/* The reference counts of old objects: four bits for each handle. A count that reaches the top
 * sticks there, until the backup trace counts afresh. */
#ifndef GC_COLLECTORS_GEN_RC_COUNTS_H
#define GC_COLLECTORS_GEN_RC_COUNTS_H

#include "gc/parts/handles.h"

enum { RC_STUCK = 15, RC_COUNT_BITS = 4, RC_HANDLE_BYTES_PER_COUNT_BYTE = 2 * GC_HANDLE_BYTES };

/* Where the count of address 0 would be. */
extern uint32_t rc_counts_origin;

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

/* A weak object's referent is counted too, so only the backup trace clears it. */
GC_INLINE void rc_visit_counted(const gc_object *object, gc_visitor *visit, void *context) {
    gc_visit_references(object, visit, context);
    if (GC_UNLIKELY(gc_type_of(object)->kind == GC_KIND_WEAK)) {
        gc_visit_unless_null(((const gc_weak *)object)->referent, visit, context);
    }
}

/* Lays out the counts and the log from `start`, and returns where they end. */
uint32_t rc_init(uint32_t start);
/* Counts the new values of the logged slots, and the roots. The young objects that these reach
 * become old. The log must not be full. */
void rc_count_up(void);
/* Next: takes back the counts of the logged values, and frees the objects that have none left. */
void rc_count_down(void);
/* Before the backup trace: empties the log, and makes every object young again. */
void rc_forget_counts(void);
/* After the backup trace and its sweep: counts from scratch, which makes every object old. */
void rc_count_afresh(void);
void rc_verify(void);

#endif
