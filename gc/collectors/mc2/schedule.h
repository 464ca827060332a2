/* Scheduling by time. While the program runs, the collector earns credit at its share of the time,
 * and every pause spends it. Little can be saved up or owed, so over any stretch of time the pauses
 * exceed that share by about SCHEDULE_SLACK_CYCLES at most. */
#ifndef GC_COLLECTORS_MC2_SCHEDULE_H
#define GC_COLLECTORS_MC2_SCHEDULE_H

#include "gc/parts/heap.h"

enum {
    /* A share is a fraction of this. */
    WHOLE = 256,
    /* A turn begins once there is this much credit. */
    TURN_CYCLES = 12000,
    SCHEDULE_SLACK_CYCLES = 44000,
};

/* A value of the cycle counter, which wraps. */
typedef uint32_t moment;

GC_INLINE bool has_passed(moment deadline) {
    return (int32_t)(gc_cycle_count() - deadline) >= 0;
}

/* With `saves`, credit builds up through a long native call, and the next turn is longer. */
void schedule_set_share(uint32_t share, bool saves);

/* In place of gc_pause_enter and gc_pause_leave. Time in the verifier counts for neither side. */
void schedule_enter_pause(gc_cause cause);
void schedule_leave_pause(void);

/* In a pause: when the credit will be used up. */
moment schedule_deadline(void);
/* Outside one: how long the program is to run before the next turn. It is 0 if that is due. */
uint32_t schedule_cycles_to_turn(void);
/* Nursery collections have taken more than the collector's share. */
bool schedule_is_overdrawn(void);
/* The cycles outside pauses, which may wrap. */
uint32_t schedule_program_cycles(void);

#endif
