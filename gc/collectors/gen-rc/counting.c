#include "counting.h"

#include <stddef.h>
#include <string.h>

#include "gc/parts/free_list.h"
#include "gc/parts/mark_stack.h"
#include "gc/parts/roots.h"
#include "gc/parts/verify.h"

enum { HEAP_BYTES_PER_UPDATE = 256 };

rc_update_log rc_log;

/* During a collection: where its own roots begin in the log. */
static rc_update *new_roots;

uint32_t rc_init(uint32_t start) {
    rc_log.base = gc_pointer(start);
    rc_log.top = rc_log.base;
    rc_log.limit = rc_log.base + gc_settings.heap_bytes / HEAP_BYTES_PER_UPDATE;
    return rc_tables_init(gc_address(rc_log.limit));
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
    rc_forget_objects(gc_handles.start, gc_handles.end);
}

void rc_count_afresh(void) {
    gc_chain chain = {GC_NULL};
    gc_enter_phase(GC_PHASE_COUNT);
    gc_visit_roots(count_root, &chain);
    count_survivors(chain);
}

void rc_verify(void) {
    if (rc_log_is_full()) {
        return;
    }
    for (gc_handle handle = {gc_handles.start}; handle.address != gc_handles.end;
         handle.address += GC_HANDLE_BYTES) {
        gc_require(rc_counts_slots_of(*gc_word(handle)) == (rc_count(handle) != 0),
                   "only an old object may have a count, and each must", handle.address);
    }
    int32_t uncounted = rc_audit_objects();
    for (const rc_update *update = rc_log.base; update != rc_log.top; update++) {
        uncounted += rc_audit_entry(update->slot, update->before);
    }
    gc_require(uncounted <= 0, "there are more references than counts", gc_handles.start);
}
