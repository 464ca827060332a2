/* Runs a timeline forwards or backwards, until one of the user's conditions holds. */
#ifndef COSIM_DEBUG_STOPS_H
#define COSIM_DEBUG_STOPS_H

#include "timeline.h"

enum { MOST_BREAKPOINTS = 1024, MOST_WATCHPOINTS = 64 };

/* In place of the number of a trap or a pause. They count from 1, so 0 stands for none. */
#define WHICHEVER_IS_NEXT UINT64_MAX

typedef struct breakpoint_set {
    uint32_t items[MOST_BREAKPOINTS];
    size_t count;
} breakpoint_set;

/* Returns false if the set is full. */
bool breakpoint_set_add(breakpoint_set *self, uint32_t address);
void breakpoint_set_remove(breakpoint_set *self, uint32_t address);

typedef struct stop_conditions {
    breakpoint_set breakpoints; /* GDB's own */
    breakpoint_set java_breakpoints;
    jem_watchpoint watchpoints[MOST_WATCHPOINTS];
    size_t watchpoint_count;
    uint64_t barrier_trap; /* at the first instruction of its handler */
    uint64_t pause;        /* just after its first marker */
    bool has_cycle;
    uint64_t cycle;   /* before the first instruction that retires in or after it */
    bool leaves_java; /* just after a trap out of Java mode */
} stop_conditions;

typedef enum stop_reason {
    STOP_NONE,
    STOP_STEPPED,
    STOP_BREAKPOINT,
    STOP_WATCHPOINT,
    STOP_JAVA_BREAKPOINT,
    STOP_BARRIER_TRAP,
    STOP_PAUSE,
    STOP_CYCLE,
    STOP_LEFT_JAVA,
    STOP_INTERRUPTED,
    STOP_AT_START,
    STOP_AT_END,
} stop_reason;

typedef struct stop {
    stop_reason reason;
    uint64_t position;
    const jem_watchpoint *watchpoint; /* one of the conditions', for STOP_WATCHPOINT */
} stop;

typedef struct movement {
    bool backwards;
    bool single_step;
    bool (*interrupted)(void *context); /* asked every few milliseconds; may be NULL */
    void *context;
} movement;

/* As a RISC-V trigger does, a watchpoint stops short of the instruction that makes the access, in
 * either direction. GDB then steps over that instruction itself. */
stop move_until(timeline *time, const stop_conditions *conditions, movement how);

#endif
