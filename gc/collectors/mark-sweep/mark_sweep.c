/* Mark-sweep: stops the world when the heap is full, marks by pointer reversal, and sweeps once
 * over the objects. It moves them only when the alternative is to fail. */
#include <stddef.h>

#include "gc/api/gc.h"
#include "gc/parts/free_list.h"
#include "gc/parts/reversal.h"
#include "gc/parts/roots.h"
#include "gc/parts/verify.h"

/* The last allocation failed. The program has probably dropped data since, and if the next object
 * got one of the last free handles, it would keep the table from shrinking. */
static bool exhausted;
/* Collections in a row that came early, because objects stood where the table had to grow. */
static uint32_t handle_shortages;
/* What the last sweep left. */
static uint32_t live_objects;
static uint32_t live_object_bytes;

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    gc_free_list_init(config->heap_start);
    gc_set_barrier_boundary(JEM_JBCR_OFF);
}

/* The fast path counts no handles, so new objects are taken to be as many as they can be. */
uint32_t gc_used_bytes(void) {
    uint32_t object_bytes = gc_free_list_object_bytes();
    uint32_t most_objects = live_objects + (object_bytes - live_object_bytes) / sizeof(gc_object);
    return object_bytes + gc_min(most_objects * GC_HANDLE_BYTES, gc_handle_table_bytes());
}

void gc_verify_heap(void) {
    gc_verify_handles_and_roots(gc_free_list_verify());
}

static void begin_collection(gc_cause cause) {
    gc_free_list_close();
    gc_pause_enter(cause);
    gc_mark_by_reversal();
    gc_enter_phase(GC_PHASE_SWEEP);
    live_objects = gc_free_list_sweep();
    live_object_bytes = gc_free_list_object_bytes();
    if (cause == GC_CAUSE_EXPLICIT || cause == GC_CAUSE_EXHAUSTED) {
        gc_free_list_trim();
    }
    gc_signal_cycle(gc_used_bytes());
    exhausted = false;
}

static void end_collection(void) {
    gc_free_list_close();
    gc_pause_leave();
}

GC_INLINE bool find_room(uint32_t bytes) {
    return gc_free_list_find(bytes) &&
           (!gc_handle_list_is_empty(gc_free_handles) || gc_free_list_find_handle(bytes));
}

static void compact(void) {
    gc_enter_phase(GC_PHASE_COMPACT);
    gc_free_list_close();
    gc_free_list_compact();
}

static bool find_room_at_any_cost(uint32_t bytes) {
    gc_free_list_close();
    gc_free_list_trim();
    if (find_room(bytes)) {
        return true;
    }
    if (gc_free_list_free_bytes() < bytes) {
        return false;
    }
    compact();
    return find_room(bytes);
}

static void count_handle_shortage(void) {
    bool early = gc_handle_list_is_empty(gc_free_handles) &&
                 gc_free_list_free_bytes() > gc_free_list_object_bytes() - live_object_bytes;
    handle_shortages = early ? handle_shortages + 1 : 0;
}

static bool collect_for(uint32_t bytes, gc_cause cause) {
    /* What stands next to the table the first time is new, and usually gone by the second. */
    enum { SHORTAGES_TO_COMPACT = 3 };
    begin_collection(cause);
    if (handle_shortages == SHORTAGES_TO_COMPACT) {
        handle_shortages = 0;
        compact();
    }
    exhausted = !find_room(bytes) && !find_room_at_any_cost(bytes);
    if (exhausted) {
        gc_signal(GC_TAG_EXHAUSTED, 0);
    }
    end_collection();
    return !exhausted && find_room(bytes);
}

static bool make_room(uint32_t bytes) {
    if (exhausted) {
        return collect_for(bytes, GC_CAUSE_EXHAUSTED);
    }
    if (gc_stress_is_due()) {
        return collect_for(bytes, GC_CAUSE_STRESS);
    }
    if (find_room(bytes)) {
        return true;
    }
    count_handle_shortage();
    return collect_for(bytes, GC_CAUSE_ALLOCATION);
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    if (!make_room(bytes)) {
        return GC_NULL;
    }
    return gc_bump_allocate(type, bytes, status, GC_USUAL_SLICE_BYTES);
}

void gc_collect(void) {
    begin_collection(GC_CAUSE_EXPLICIT);
    end_collection();
}
