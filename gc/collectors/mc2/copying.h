/* Incremental copying: clears weak references, takes the old generation a window at a time from the
 * bottom up, and then releases empty handle windows. A window is the objects between two runs, but
 * no more than half a nursery, or it is one large object. It is swept, and then copied if
 * that is worth the cost. */
#ifndef GC_COLLECTORS_MC2_COPYING_H
#define GC_COLLECTORS_MC2_COPYING_H

#include "schedule.h"

typedef struct copying_plan {
    /* A window is copied if it has more than this many bytes of gaps for WHOLE bytes of objects. */
    uint32_t tolerated_gaps;
    /* Windows that lie between two runs are copied while there is less than `wanted_room` for
     * objects of `wanted_bytes`. */
    uint32_t wanted_bytes;
    uint32_t wanted_room;
    /* Windows make way for the handle table, until it could have this many bytes free. */
    uint32_t wanted_handle_bytes;
    uint32_t kept_table_bytes; /* the table does not shrink below this */
    uint32_t most_gathered;    /* the bytes that may be moved at the end for `wanted_bytes` */
    bool thorough;             /* everything slides down, so that all free memory is wilderness */
} copying_plan;

typedef struct copying_progress {
    copying_plan plan;
    uint32_t live_objects; /* found so far */
    uint32_t live_bytes;
    bool handles_renewed;
} copying_progress;

extern copying_progress copying;

/* Needs an empty young generation, and finished marking. */
void copying_start(copying_plan plan);
/* Changes the plan for a pause that cannot end without room for `bytes`. */
void copying_insist(uint32_t bytes, bool thorough);
/* Works until the deadline. Returns true, and sooner, when the cycle is over. A large object is
 * copied past the deadline only as the first step, and only if `pause_is_fresh`. */
bool copying_work(moment deadline, bool pause_is_fresh);

#endif
