/* The collector works in turns, and each loop over a list or the heap ends when its turn does. */
#ifndef GC_COLLECTORS_SLIDING_RC_TURN_H
#define GC_COLLECTORS_SLIDING_RC_TURN_H

#include "gc/parts/cpu.h"

/* Long arrays and tables are taken in pieces of this many items, between looks at the clock. */
enum { PIECE_ITEMS = 64 };

/* The low word of the cycle counter at which this turn ends. */
extern uint32_t turn_deadline;

GC_INLINE bool is_before(uint32_t deadline) {
    return (int32_t)(gc_cycle_count() - deadline) < 0;
}

GC_INLINE bool turn_goes_on(void) {
    return is_before(turn_deadline);
}

GC_INLINE void turn_end_in(uint32_t cycles) {
    turn_deadline = gc_cycle_count() + cycles;
}

#endif
