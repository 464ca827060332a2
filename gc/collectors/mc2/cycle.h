/* The old generation's cycle, from normal through marking and copying, as the work of one pause. */
#ifndef GC_COLLECTORS_MC2_CYCLE_H
#define GC_COLLECTORS_MC2_CYCLE_H

#include "gc/parts/heap.h"

typedef struct cycle_status {
    gc_state state;
    /* The marker ran out of work. Only a nursery collection can tell whether it is done. */
    bool marker_idle;
    /* In this pause: */
    bool nursery_collected;
    uint32_t work;
} cycle_status;

extern cycle_status cycle;

void cycle_enter_pause(gc_cause cause);
/* Also tries to end marking, if the marker is idle. */
void cycle_collect_nursery(void);
/* Needs the nursery collected in this pause. */
void cycle_start(void);
/* Works until the pause has done `budget`, or the state changes. */
void cycle_work(uint32_t budget);
/* Does `work` more, however much the pause has done. It needs the nursery collected. */
void cycle_force(uint32_t work);

#endif
