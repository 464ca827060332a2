/* The model with its history: it can be put at any position of the run. A position is a count of
 * retirements. The model is deterministic, so the past is replayed from snapshots. */
#ifndef COSIM_DEBUG_TIMELINE_H
#define COSIM_DEBUG_TIMELINE_H

#include <jem/debug.h>

#include "cosim/run/checkpoint.h"
#include "cosim/run/htif.h"
#include "cosim/run/plan.h"

/* What is known of the run at one position, beside the model. */
typedef struct progress {
    jem_retirement last; /* at the start or a breakpoint, it may tell only what comes next */
    jem_counters counters;
    pause_log pauses;
    htif host; /* once it has ended the run, as it was just before */
    bool host_has_ended;
} progress;

typedef struct snapshot {
    progress at;
    void *bytes;
    size_t size;
    bool edited; /* the debugger changed the machine here, so no replay leads to it */
} snapshot;

/* Where timeline_advance stops early. The arrays stay the caller's. */
typedef struct probes {
    const uint32_t *breakpoints;
    size_t breakpoint_count;
    const jem_watchpoint *watchpoints;
    size_t watchpoint_count;
} probes;

typedef struct timeline {
    const simulation_plan *plan; /* its streams get each byte once, however often it is replayed */
    uint64_t cycle_limit;
    jem_config config;
    jem_model *model;
    progress now;
    uint64_t earlier_pauses; /* those before the checkpoint that it started from */
    uint64_t furthest;       /* the latest position that has been reached */
    bool unsaved_edit;
    probes probes;
    const jem_watchpoint *watchpoint_hit; /* by the last retirement of timeline_advance, or NULL */
    snapshot *snapshots;                  /* by rising position; the first is the start */
    size_t snapshot_count;
} timeline;

/* Takes over the checkpoint's model. */
timeline *timeline_open(const simulation_plan *plan, checkpoint start);
void timeline_close(timeline *self);

static inline uint64_t timeline_position(const timeline *self) {
    return self->now.counters.retired;
}

static inline uint64_t timeline_start(const timeline *self) {
    return self->snapshots[0].at.counters.retired;
}

/* Whether the guest has ended, or has reached the limit of cycles. */
bool timeline_ended(const timeline *self);
/* How the run went. It must have ended. */
void timeline_outcome(const timeline *self, outcome *result);
/* The position of the last snapshot before `position`, which must lie after the start. */
uint64_t timeline_snapshot_before(const timeline *self, uint64_t position);
/* Reads the aligned word of RAM that holds this address. */
uint32_t timeline_word(const timeline *self, uint32_t address);

void timeline_set_probes(timeline *self, probes wanted);
/* Runs at least one instruction, and for some milliseconds at most. It stops as jem_run does, and
 * never passes `position`, which must lie ahead. */
void timeline_advance(timeline *self, jem_goal goal, uint64_t position);
/* Goes to a position, or to the end of the run if that comes first. */
void timeline_seek(timeline *self, uint64_t position);

/* An edit becomes part of the history, and discards what came after it. */
void timeline_write_memory(timeline *self, uint32_t address, const uint8_t *bytes, size_t count);
void timeline_write_registers(timeline *self, const jem_state *state);
/* Whether the present follows from an edit. */
bool timeline_was_edited(const timeline *self);

#endif
