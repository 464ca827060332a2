/* Incremental marking of the old generation. The barrier marks what is stored, so that no scanned
 * object comes to hold an unmarked one. Stacks and young objects have no barrier: marking can end
 * only in a pause that has also collected the nursery. */
#ifndef GC_COLLECTORS_MC2_MARKING_H
#define GC_COLLECTORS_MC2_MARKING_H

#include "gc/api/gc.h"
#include "schedule.h"

/* The part of the statics, or of one long array, that is yet to be scanned. */
typedef struct slot_range {
    const gc_handle *next;
    const gc_handle *end;
} slot_range;

extern slot_range marking_range;

/* Needs an empty young generation. */
void marking_start(void);
/* Works until the deadline. Returns true, and sooner, if nothing is left to do. */
bool marking_work(moment deadline);
void marking_stop(void);

GC_INLINE bool marking_is_under_way(void) {
    return (mc2_keep_bits & GC_HANDLE_MARK) != 0;
}

#endif
