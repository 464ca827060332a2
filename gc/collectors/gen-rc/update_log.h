/* What the next collection has to count: each slot that has changed, with the value that it had at
 * the last one, and the roots of that one. A bit for each word of the heap keeps a slot from being
 * logged twice, so however often it changes, it costs one increment and one decrement. */
#ifndef GC_COLLECTORS_GEN_RC_UPDATE_LOG_H
#define GC_COLLECTORS_GEN_RC_UPDATE_LOG_H

#include "gc/parts/object.h"

typedef struct rc_update {
    gc_handle *slot; /* NULL for a root */
    gc_handle before;
} rc_update;

/* A log that is full may have missed some, and then the next collection is the backup trace. */
typedef struct rc_update_log {
    rc_update *top;
    rc_update *limit;
    rc_update *base;
    uint32_t bits_origin; /* where the bit of address 0 would be */
} rc_update_log;

extern rc_update_log rc_log;

enum { RC_BYTES_PER_BIT_BYTE = 8 * GC_WORD_BYTES };

GC_INLINE uint8_t *rc_bits_of(const gc_handle *slot) {
    return gc_pointer(rc_log.bits_origin + gc_address(slot) / RC_BYTES_PER_BIT_BYTE);
}

GC_INLINE uint32_t rc_bit_of(const gc_handle *slot) {
    return 1U << gc_address(slot) / GC_WORD_BYTES % 8;
}

GC_INLINE bool rc_log_is_full(void) {
    return rc_log.top == rc_log.limit;
}

GC_INLINE void rc_log_slot(gc_handle *slot) {
    uint8_t *bits = rc_bits_of(slot);
    uint32_t bit = rc_bit_of(slot);
    if ((*bits & bit) == 0 && !rc_log_is_full()) {
        *bits |= (uint8_t)bit;
        *rc_log.top++ = (rc_update){slot, *slot};
    }
}

#endif
