#include "sweeps.h"

#include "counting.h"
#include "space.h"
#include "turn.h"

young_generation young;

/* Where the sweep of the space goes on. Allocation only splits gaps, so something starts there. */
static uint32_t sweep_cursor;
/* Where count_young goes on in the first condemned range, or 0 at its start. */
static uint32_t count_cursor;

void young_add(uint32_t start, uint32_t end) {
    young.bytes += end - start;
    if (young.ranges != NULL && young.ranges->end == start) {
        young.ranges->end = end;
        return;
    }
    record *range = records_add(&young.ranges, 0);
    if (range == NULL) {
        young.incomplete = true;
        return;
    }
    range->start = start;
    range->end = end;
    young.range_count++;
}

void young_condemn(void) {
    young = (young_generation){.condemned = young.ranges};
}

/* A young range holds no gap: an object cannot be freed before the cycle that condemns it. */
GC_INLINE uint32_t end_of(const gc_object *object, uint32_t word) {
    return gc_address(object) + gc_object_bytes(object, word);
}

/* The clock is read only once in this many bytes of a walk. */
GC_INLINE uint32_t end_of_piece(uint32_t at, uint32_t end) {
    return gc_min(at + PIECE_ITEMS * 2 * sizeof(gc_object), end);
}

GC_INLINE void free_run(uint32_t start, uint32_t end) {
    if (start != end) {
        space_free(start, end);
    }
}

/* Moves on the start of the first range of a list, and releases a range that is used up. */
static void advance_range(record_list *list, uint32_t start) {
    record *range = (*list)->next;
    range->start = start;
    if (start == range->end) {
        records_release(records_take_first(list));
    }
}

static uint32_t sweep_young_piece(uint32_t at, uint32_t end) {
    gc_handle_list handles = gc_free_handles;
    uint32_t dead_from = at;
    while (at < end) {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        uint32_t word = *gc_word(handle);
        at = end_of(object, word);
        if (GC_LIKELY((word & GC_HANDLE_OLD) == 0)) {
            gc_handle_list_push(&handles, handle);
        } else {
            free_run(dead_from, gc_address(object));
            dead_from = at;
        }
    }
    free_run(dead_from, at);
    gc_free_handles = handles;
    return at;
}

bool sweep_young(void) {
    while (young.condemned != NULL && turn_goes_on()) {
        const record *range = young.condemned->next;
        advance_range(&young.condemned,
                      sweep_young_piece(range->start, end_of_piece(range->start, range->end)));
    }
    return young.condemned == NULL;
}

bool count_young(void) {
    if (young.condemned == NULL) {
        return true;
    }
    const record *range = young.condemned->next;
    uint32_t at = count_cursor != 0 ? count_cursor : range->start;
    at = counting_promote(at, end_of_piece(at, range->end));
    count_cursor = at != range->end ? at : 0;
    if (count_cursor == 0) {
        records_append(&young.counted, records_take_first(&young.condemned));
    }
    return false;
}

/* Nothing is freed until the walk is over, or a new object could come to lie in its way. */
bool find_dead_young(void) {
    while (young.counted != NULL && turn_goes_on()) {
        const record *range = young.counted->next;
        uint32_t at = range->start;
        for (uint32_t end = end_of_piece(at, range->end); at < end;) {
            const gc_object *object = gc_pointer(at);
            gc_handle handle = object->handle;
            uint32_t word = *gc_word(handle);
            at = end_of(object, word);
            if (rc_count(handle) == 0) {
                gc_chain_push(&counting.dead, handle, word);
            }
        }
        advance_range(&young.counted, at);
    }
    return young.counted == NULL;
}

bool drop_young(void) {
    while (young.condemned != NULL && turn_goes_on()) {
        records_release(records_take_first(&young.condemned));
    }
    return young.condemned == NULL;
}

void begin_sweep_from(uint32_t start) {
    sweep_cursor = start;
    space.ran_short = false;
}

/* The sweep itself can lower the wilderness only at its very end. */
GC_INLINE bool sweep_space_piece(bool frees) {
    uint32_t at = sweep_cursor;
    uint32_t dead_from = at;
    for (uint32_t end = end_of_piece(at, space.wilderness); at < end;) {
        gc_object *object = gc_pointer(at);
        if (gc_is_gap(object)) {
            at += space_take_gap(object);
            continue;
        }
        gc_handle handle = object->handle;
        uint32_t word = *gc_word(handle);
        at = end_of(object, word);
        if (frees && (word & LIVE_BITS) == 0) {
            rc_reset_count(handle);
            gc_handle_list_push(&gc_free_handles, handle);
        } else {
            free_run(dead_from, gc_address(object));
            dead_from = at;
        }
    }
    free_run(dead_from, at);
    sweep_cursor = at;
    return at == space.wilderness;
}

bool sweep_space(void) {
    return sweep_space_piece(true);
}

bool join_gaps(void) {
    return sweep_space_piece(false);
}
