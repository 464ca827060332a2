/* Pauses are planned in units of work, each about a cycle without wait states. */
#ifndef GC_COLLECTORS_MC2_WORK_H
#define GC_COLLECTORS_MC2_WORK_H

#include "gc/parts/object.h"

enum {
    /* An increment does this much, unless the heap would run out before the cycle's end. */
    WORK_USUAL_INCREMENT = 12000,
    /* With the overshoot of one step, a pause of this much still ends within 125,000 cycles. */
    WORK_LONGEST_PAUSE = 100000,
    WORK_FULL_NURSERY = 40000,
    WORK_UNLIMITED = INT32_MAX,

    WORK_MARK_OBJECT = 32,
    WORK_MARK_SLOT = 12,
    WORK_STACK_WORD = 16,
    WORK_STACK = 80,
    WORK_CLEAR_WEAK = 36,
    WORK_PROMOTE_OBJECT = 100,
    WORK_SWEEP_OBJECT = 23,
    WORK_SWEEP_LIVE_OBJECT = 16,
    WORK_MOVE_OBJECT = 30,
    WORK_WINDOW = 300,
    WORK_UNUSED_WINDOW = 12, /* to pass it in a walk of their list */
    WORK_HANDLE_WINDOW = 2000,
};

GC_INLINE uint32_t work_to_move(uint32_t objects, uint32_t bytes) {
    return objects * WORK_MOVE_OBJECT + bytes - bytes / 4;
}

GC_INLINE uint32_t work_to_move_large(uint32_t bytes) {
    return bytes / 2 + bytes / 16;
}

#endif
