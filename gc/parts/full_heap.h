/* What every collector does when the heap is full, and for System.gc(). A plan includes this once,
 * and defines the three functions declared here. */
#ifndef GC_PARTS_FULL_HEAP_H
#define GC_PARTS_FULL_HEAP_H

#include "gc/api/gc.h"
#include "heap.h"

static void enter_pause(gc_cause cause);
static void leave_pause(void);
/* Leaves no garbage and the smallest handle table. Returns whether `bytes` can then be had. */
static bool reclaim_everything(uint32_t bytes);

/* The last allocation failed, so the next must begin with pause_after_exhaustion. The program has
 * probably dropped data since, and if the next object got one of the last free handles, it would
 * keep the table from shrinking. */
static bool exhausted;

/* The last resort of a pause that has found no room for `bytes`. */
static void reclaim_or_give_up(uint32_t bytes) {
    exhausted = !reclaim_everything(bytes);
    if (exhausted) {
        gc_signal(GC_TAG_EXHAUSTED, 0);
    }
}

static void pause_after_exhaustion(uint32_t bytes) {
    enter_pause(GC_CAUSE_EXHAUSTED);
    reclaim_or_give_up(bytes);
    leave_pause();
}

void gc_collect(void) {
    enter_pause(GC_CAUSE_EXPLICIT);
    exhausted = !reclaim_everything(0);
    leave_pause();
}

#endif
