/* Times the collector's pauses from its phase markers. */
#ifndef COSIM_CHECKERS_PAUSE_LOG_H
#define COSIM_CHECKERS_PAUSE_LOG_H

#include <jem/model.h>

#include "gc/api/phases.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gc_pause {
    uint64_t start; /* the cycle in which GC_TAG_ENTER retired */
    uint64_t cycles;
    uint64_t phase_cycles[GC_PHASE_LIMIT]; /* they add up to `cycles` */
    uint32_t used_before;                  /* bytes of the heap */
    uint32_t used_after;
    uint32_t live_bytes; /* 0 unless the host has walked the heap in this pause */
    uint8_t cause;       /* a gc_cause */
    uint8_t state;       /* a gc_state, at the start */
    bool forced;         /* incremental work had to be finished at once */
    bool exhausted;      /* it ended with no room for its allocation */
    bool ended_cycle;
} gc_pause;

const char *gc_cause_name(gc_cause cause);
const char *gc_phase_name(gc_phase phase);
const char *gc_state_name(gc_state state);
/* Neither System.gc() nor an exhausted heap is to blame for it. */
bool pause_is_ordinary(const gc_pause *pause);

typedef struct pause_log {
    gc_pause *pauses;
    size_t count;
    size_t capacity;
    uint64_t max_cycles;
    uint64_t total_cycles;
    uint64_t whole_cycles;       /* collections of the whole heap */
    uint64_t incremental_cycles; /* those that marked and copied between bytecodes */
    size_t printed;              /* how many of the pauses --gc-log has shown */

    /* Where the collector is now. */
    bool inside;
    gc_phase phase;
    gc_state state;
    unsigned states_between_pauses; /* a bit for each, since the last whole cycle */
    uint64_t last_cycle;
    uint64_t bytecodes_at_leave;
} pause_log;

/* Takes a store to JEM_IO_MARKER, with the counters as it left them. */
void pause_log_mark(pause_log *log, uint32_t marker, const jem_counters *counters);
/* Ends the run, perhaps in the middle of a pause. */
void pause_log_stop(pause_log *log, const jem_counters *counters);
/* How many pauses are over for good. The last may yet grow, until a bytecode has run. */
size_t pause_log_closed(const pause_log *log, const jem_counters *counters);
void pause_log_free(pause_log *log);

#ifdef __cplusplus
}
#endif

#endif
