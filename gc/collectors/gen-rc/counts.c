/* Counting is deferred: roots are counted only from one collection to the next. Each collection
 * increments for the roots that it finds and logs them, and the next one decrements. */
#include "counts.h"

#include <stddef.h>
#include <string.h>

#include "gc/parts/free_list.h"
#include "gc/parts/mark_stack.h"
#include "gc/parts/roots.h"
#include "gc/parts/verify.h"

enum {
    HEAP_BYTES_PER_UPDATE = 256,
    HEAP_BYTES_PER_HANDLE = sizeof(gc_object) + GC_HANDLE_BYTES,
};

rc_update_log rc_log;
uint32_t rc_counts_origin;

/* During a collection: where its own roots begin in the log. */
static rc_update *new_roots;

static uint32_t words_for(uint32_t bytes) {
    return (bytes / GC_WORD_BYTES + 2) * GC_WORD_BYTES;
}

uint32_t rc_init(uint32_t start) {
    uint32_t heap_bytes = gc_settings.heap_bytes;
    rc_log.base = gc_pointer(start);
    rc_log.top = rc_log.base;
    rc_log.limit = rc_log.base + heap_bytes / HEAP_BYTES_PER_UPDATE;
    uint32_t bits = gc_address(rc_log.limit);
    rc_log.bits_origin = bits - start / RC_BYTES_PER_BIT_BYTE;
    uint32_t counts = bits + words_for(heap_bytes / RC_BYTES_PER_BIT_BYTE);
    /* The table grows only when every handle has an object, and then by a quarter of what is free
     * at most. So it stays below a third of the heap. */
    uint32_t table_bytes = heap_bytes / HEAP_BYTES_PER_HANDLE * GC_HANDLE_BYTES;
    rc_counts_origin = counts - (gc_handles.end - table_bytes) / RC_HANDLE_BYTES_PER_COUNT_BYTE;
    return counts + words_for(table_bytes / RC_HANDLE_BYTES_PER_COUNT_BYTE);
}

/* A young object that gains a count lives, and goes on the chain to have its own references
 * counted. That is the trace of the young generation. */
GC_INLINE void count_up(gc_handle target, void *chain) {
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_IMMORTAL) != 0) {
        return;
    }
    rc_increment(target);
    if ((word & GC_HANDLE_OLD) == 0) {
        *gc_word(target) = word | GC_HANDLE_OLD;
        gc_chain_push(chain, target, word);
    }
}

GC_INLINE void count_down(gc_handle target, void *chain) {
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_IMMORTAL) == 0 && rc_decrement(target)) {
        gc_chain_push(chain, target, word);
    }
}

static __attribute__((noinline)) void count_root(gc_handle target, void *chain) {
    count_up(target, chain);
    if (!rc_log_is_full() && (*gc_word(target) & GC_HANDLE_IMMORTAL) == 0) {
        *rc_log.top++ = (rc_update){NULL, target};
    }
}

static void count_survivors(gc_chain survivors) {
    while (!gc_chain_is_empty(survivors)) {
        rc_visit_counted(gc_chain_pop(&survivors), count_up, &survivors);
    }
}

static void free_unreferenced(gc_chain dead) {
    while (!gc_chain_is_empty(dead)) {
        gc_object *object = gc_chain_pop(&dead);
        gc_handle handle = object->handle;
        uint32_t bytes = gc_object_bytes(object, *gc_word(handle));
        rc_visit_counted(object, count_down, &dead);
        gc_handle_list_push(&gc_free_handles, handle);
        gc_free_list_release(gc_address(object), gc_address(object) + bytes);
    }
}

void rc_count_up(void) {
    const rc_update *end = rc_log.top;
    new_roots = rc_log.top;
    gc_chain chain = {GC_NULL};
    gc_enter_phase(GC_PHASE_ROOTS);
    for (const rc_update *update = rc_log.base; update != end; update++) {
        if (update->slot != NULL) {
            *rc_bits_of(update->slot) = 0;
            gc_visit_unless_null(*update->slot, count_up, &chain);
        }
    }
    gc_visit_roots(count_root, &chain);
    gc_enter_phase(GC_PHASE_NURSERY_MARK);
    count_survivors(chain);
}

/* Every increment has been made, so a count that reaches zero stays there. */
void rc_count_down(void) {
    const rc_update *end = new_roots;
    gc_chain chain = {GC_NULL};
    gc_enter_phase(GC_PHASE_COUNT);
    for (const rc_update *update = rc_log.base; update != end; update++) {
        gc_visit_unless_null(update->before, count_down, &chain);
    }
    free_unreferenced(chain);
    /* A root that did not fit is counted for good, which is safe until the next backup trace. */
    size_t roots = (size_t)(rc_log.top - end);
    memmove(rc_log.base, end, roots * sizeof *end);
    rc_log.top = rc_log.base + roots;
}

void rc_forget_counts(void) {
    for (const rc_update *update = rc_log.base; update != rc_log.top; update++) {
        if (update->slot != NULL) {
            *rc_bits_of(update->slot) = 0;
        }
    }
    rc_log.top = rc_log.base;
    for (gc_handle handle = {gc_handles.start}; handle.address != gc_handles.end;
         handle.address += GC_HANDLE_BYTES) {
        uint32_t word = *gc_word(handle);
        *rc_pair_of(handle) = 0;
        if (!GC_HANDLE_IS_FREE(word)) {
            *gc_word(handle) = word & ~GC_HANDLE_OLD;
        }
    }
}

void rc_count_afresh(void) {
    gc_chain chain = {GC_NULL};
    gc_enter_phase(GC_PHASE_COUNT);
    gc_visit_roots(count_root, &chain);
    count_survivors(chain);
}

/* The references that the counts should hold, less those that they do. Roots that missed the log
 * can only bring it below zero. */
static int32_t uncounted;

static void tally(gc_handle target, void *step) {
    if (rc_counts_slots_of(*gc_word(target)) && rc_count(target) != RC_STUCK) {
        uncounted += *(const int32_t *)step;
    }
}

static bool is_logged(const gc_handle *slot) {
    return (*rc_bits_of(slot) & rc_bit_of(slot)) != 0;
}

void rc_verify(void) {
    int32_t up = 1;
    int32_t down = -1;
    if (rc_log_is_full()) {
        return;
    }
    uncounted = 0;
    for (gc_handle handle = {gc_handles.start}; handle.address != gc_handles.end;
         handle.address += GC_HANDLE_BYTES) {
        uint32_t count = rc_count(handle);
        bool old = rc_counts_slots_of(*gc_word(handle));
        gc_require(old == (count != 0), "only an old object may have a count, and each must",
                   handle.address);
        if (old) {
            uncounted -= count != RC_STUCK ? (int32_t)count : 0;
            rc_visit_counted(gc_object_of(handle), tally, &up);
            gc_verify_recorded(gc_object_of(handle), is_logged);
        }
    }
    for (const rc_update *update = rc_log.base; update != rc_log.top; update++) {
        gc_visit_unless_null(update->slot != NULL ? *update->slot : GC_NULL, tally, &down);
        gc_visit_unless_null(update->before, tally, &up);
    }
    gc_require(uncounted <= 0, "there are more references than counts", gc_handles.start);
}
