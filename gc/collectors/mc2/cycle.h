/* The old generation's cycle, from normal through marking and copying, as the work of one pause. */
#ifndef GC_COLLECTORS_MC2_CYCLE_H
#define GC_COLLECTORS_MC2_CYCLE_H

#include "schedule.h"

typedef struct cycle_status {
    gc_state state;
    /* The marker ran out of work. Only a nursery collection can tell whether it is done. */
    bool marker_idle;
    bool nursery_collected; /* in this pause */
} cycle_status;

extern cycle_status cycle;

GC_INLINE bool cycle_is_under_way(void) {
    return cycle.state != GC_STATE_NORMAL;
}

void cycle_enter_pause(gc_cause cause);
/* Also tries to end marking, if the marker is idle. */
void cycle_collect_nursery(void);
/* Needs the nursery collected in this pause. */
void cycle_start(void);
/* Works until the deadline or the cycle's end, or until marking needs a nursery collection. */
void cycle_work(moment deadline);
/* Works until the deadline or the next state, and puts nothing off. Needs the nursery collected. */
void cycle_force(moment deadline);

#endif
