/* What the next collection has to count: each slot that has changed, with the value that it had at
 * the last one, and the roots of that one. */
#ifndef GC_COLLECTORS_GEN_RC_UPDATE_LOG_H
#define GC_COLLECTORS_GEN_RC_UPDATE_LOG_H

#include "gc/parts/counts.h"

typedef struct rc_update {
    gc_handle *slot; /* NULL for a root */
    gc_handle before;
} rc_update;

/* A log that is full may have missed some, and then the next collection is the backup trace. */
typedef struct rc_update_log {
    rc_update *top;
    rc_update *limit;
    rc_update *base;
} rc_update_log;

extern rc_update_log rc_log;

GC_INLINE bool rc_log_is_full(void) {
    return rc_log.top == rc_log.limit;
}

GC_INLINE void rc_log_slot(gc_handle *slot) {
    if (!rc_is_logged(slot) && !rc_log_is_full()) {
        rc_set_logged(slot);
        *rc_log.top++ = (rc_update){slot, *slot};
    }
}

#endif
