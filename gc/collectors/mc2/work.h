/* Pauses are planned in units of work, each about a cycle without wait states. They are counted,
 * not timed, so a program meets the same collections on any memory. */
#ifndef GC_COLLECTORS_MC2_WORK_H
#define GC_COLLECTORS_MC2_WORK_H

#include "gc/parts/object.h"

enum {
    /* An increment does this much, unless the heap would run out before the cycle's end. */
    WORK_USUAL_INCREMENT = 12000,
    /* With the overshoot of one step, a pause of this much still ends within 125,000 cycles. */
    WORK_LONGEST_PAUSE = 96000,
    WORK_UNLIMITED = INT32_MAX,

    WORK_MARK_OBJECT = 32,
    WORK_MARK_SLOT = 12,
    WORK_STACK_WORD = 8,
    WORK_STACK = 40,
    WORK_CLEAR_WEAK = 36,
    WORK_PROMOTE_OBJECT = 100,
    WORK_SWEEP_OBJECT = 22,
    WORK_MOVE_OBJECT = 34,
    WORK_WINDOW = 300,
    WORK_HANDLE_WINDOW = 2000,
};

GC_INLINE uint32_t work_to_copy(uint32_t bytes) {
    return bytes / 2 + bytes / 16;
}

#endif
