/* Mark-sweep: stops the world when the heap is full, marks by pointer reversal, and sweeps once
 * over the objects. It slides them together in two cases: when an allocation would otherwise fail,
 * and when they have kept the handle table from growing for several collections in a row. */
#include "gc/parts/free_list.h"
#include "gc/parts/reversal.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/verify.h"

/* Collections in a row that came early, because objects stood where the table had to grow. */
static uint32_t handle_shortages;
/* This pause has swept and found no room, so its thorough collection need not mark again. */
static bool swept_in_vain;

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    gc_free_list_init(config->heap_start);
    gc_set_barrier_boundary(JEM_JBCR_OFF);
}

static uint32_t object_bytes(void) {
    return gc_free_list_object_bytes();
}

void gc_verify_heap(void) {
    gc_verify_handles_and_roots(gc_free_list_verify());
}

static void seal(void) {
    gc_free_list_close();
}

GC_INLINE bool find_room(uint32_t bytes) {
    return gc_free_list_find(bytes) &&
           (!gc_handle_list_is_empty(gc_free_handles) || gc_free_list_find_handle(bytes));
}

GC_INLINE gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    return gc_bump_allocate(type, bytes, status, GC_USUAL_SLICE_BYTES);
}

static void mark_and_sweep(void) {
    gc_mark_by_reversal();
    gc_enter_phase(GC_PHASE_SWEEP);
    note_survivors(gc_free_list_sweep());
    gc_signal_cycle(gc_used_bytes());
}

static void compact(void) {
    gc_enter_phase(GC_PHASE_COMPACT);
    seal();
    gc_free_list_compact();
}

static void collect(uint32_t bytes) {
    /* What stands next to the table the first time is new, and usually gone by the second. */
    enum { SHORTAGES_TO_COMPACT = 3 };
    bool early = gc_handle_list_is_empty(gc_free_handles) &&
                 gc_free_list_free_bytes() > object_bytes() - left.object_bytes;
    handle_shortages = early ? handle_shortages + 1 : 0;
    mark_and_sweep();
    if (handle_shortages == SHORTAGES_TO_COMPACT) {
        handle_shortages = 0;
        compact();
    }
    swept_in_vain = !find_room(bytes);
}

static void collect_thoroughly(uint32_t bytes) {
    if (!swept_in_vain) {
        mark_and_sweep();
    }
    swept_in_vain = false;
    gc_free_list_trim();
    if (!find_room(bytes) && gc_free_list_free_bytes() >= bytes) {
        compact();
    }
}
