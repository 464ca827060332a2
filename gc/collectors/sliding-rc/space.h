/* The space of all objects, which stay where they are:
 *
 *   | objects and gaps ... | wilderness | handles |
 *
 * Gaps that are worth using are chunks, in bins by size, and each can leave its bin at once. So
 * memory can be freed, joined and used again a little at a time. Allocation takes the smallest
 * chunk that fits, and the wilderness last, since large objects and the handle table need it. */
#ifndef GC_COLLECTORS_SLIDING_RC_SPACE_H
#define GC_COLLECTORS_SLIDING_RC_SPACE_H

#include "gc/parts/handles.h"

typedef struct space_state {
    uint32_t start;
    uint32_t wilderness;
    uint32_t gap_bytes;   /* Of all gaps, in a bin or not. */
    uint32_t chunk_bytes; /* Of those in a bin. */
    /* The run that has been freed last is not yet a gap, since its neighbours often follow. */
    uint32_t run_start;
    uint32_t run_end;
    /* The largest request of late. It halves with each cycle. */
    uint32_t large_request;
    uint32_t least_used_chunk; /* A smaller one is used only when the wilderness has run out. */
    bool ran_short; /* Since the gaps were last joined, an allocation has needed the wilderness. */
} space_state;

extern space_state space;

void space_init(uint32_t start);

/* After each turn: decides which chunks to allocate from. */
void space_plan(void);

/* Points gc_bump, which must be closed, at room for `bytes`, and for up to `wanted` if it can. */
bool space_open(uint32_t bytes, uint32_t wanted);
bool space_can_hold(uint32_t bytes);
/* Takes back what is left of gc_bump. */
void space_close(void);

/* Makes a gap of the run, and joins it to the gaps that follow. */
void space_flush(void);

GC_INLINE void space_free(uint32_t start, uint32_t end) {
    if (start == space.run_end) {
        space.run_end = end;
        return;
    }
    if (end != space.run_start) {
        space_flush();
        space.run_end = end;
    }
    space.run_start = start;
}

/* For a sweep that will free it again as part of a longer run. Returns its size. */
uint32_t space_take_gap(const gc_object *gap);

/* Slides all objects together. No slot may be logged, and no range of young objects remembered. */
void space_compact(void);

GC_INLINE uint32_t space_wilderness_bytes(void) {
    return gc_handles.start - space.wilderness;
}

GC_INLINE uint32_t space_usable_bytes(void) {
    return space.chunk_bytes + space_wilderness_bytes();
}

/* The part of that which is sure to serve requests as large as large_request. */
uint32_t space_unfragmented_bytes(void);

GC_INLINE uint32_t space_free_bytes(void) {
    return space.gap_bytes + (space.run_end - space.run_start) + space_wilderness_bytes();
}

void space_verify_bins(void);

#endif
