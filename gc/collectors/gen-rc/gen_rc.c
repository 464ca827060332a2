/* Generational reference counting, in which objects stay where they are:
 *
 *   | young ranges | log, bits, counts | objects and free chunks ... wilderness | handles |
 *
 * Young objects are traced and old ones counted. What either frees is left as gaps, which are
 * gathered into the free list only when that runs dry. A backup trace finds cycles. */
#include "counting.h"
#include "gc/parts/free_list.h"
#include "gc/parts/reversal.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/verify.h"

enum { HEAP_BYTES_PER_RANGE = 1024, HEAPS_PER_YOUNG_GENERATION = 8 };

typedef struct range {
    uint32_t start;
    uint32_t end;
} range;

/* Where the young objects lie. The last range is open: it ends at gc_bump.top. */
static struct {
    range *ranges;
    uint32_t count;
    uint32_t most;
    uint32_t open_start;
    uint32_t closed_bytes;
} young;

static uint32_t free_after_trace;

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    young.ranges = gc_pointer(config->heap_start);
    young.most = config->heap_bytes / HEAP_BYTES_PER_RANGE;
    gc_free_list_init(rc_init(gc_address(young.ranges + young.most)));
    free_after_trace = gc_free_list_free_bytes();
    gc_set_barrier_boundary(0);
}

static uint32_t object_bytes(void) {
    return gc_free_list_object_bytes();
}

void gc_verify_heap(void) {
    gc_verify_handles_and_roots(gc_free_list_verify());
    rc_verify();
}

static void seal(void) {
    if (young.open_start != gc_bump.top) {
        young.ranges[young.count++] = (range){young.open_start, gc_bump.top};
        young.closed_bytes += gc_bump.top - young.open_start;
    }
    gc_free_list_close();
    young.open_start = gc_bump.top;
}

static bool young_generation_is_full(void) {
    uint32_t bytes = young.closed_bytes + gc_bump.top - young.open_start;
    bool log_is_filling = rc_log.top - rc_log.base > (rc_log.limit - rc_log.base) / 2;
    return bytes > gc_settings.heap_bytes / HEAPS_PER_YOUNG_GENERATION ||
           young.count + 2 >= young.most || (log_is_filling && bytes > GC_USUAL_SLICE_BYTES);
}

static bool find_room(uint32_t bytes) {
    if (young_generation_is_full()) {
        return false;
    }
    if (!gc_bump_can_hold(bytes)) {
        seal();
        bool found = gc_free_list_find(bytes);
        young.open_start = gc_bump.top;
        if (!found) {
            return false;
        }
    }
    return gc_free_list_find_handle(bytes);
}

static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    return gc_bump_allocate(type, bytes, status, GC_USUAL_SLICE_BYTES);
}

static void sweep_young(range within) {
    uint32_t dead_from = within.start;
    for (uint32_t at = within.start; at != within.end;) {
        const gc_object *object = gc_pointer(at);
        uint32_t word = *gc_word(object->handle);
        uint32_t next = at + gc_object_bytes(object, word);
        if (GC_LIKELY((word & GC_HANDLE_OLD) == 0)) {
            gc_handle_list_push(&gc_free_handles, object->handle);
        } else {
            gc_free_list_release(dead_from, at);
            dead_from = next;
        }
        at = next;
    }
    gc_free_list_release(dead_from, within.end);
}

static void forget_young(void) {
    young.count = 0;
    young.closed_bytes = 0;
}

/* The sweep comes before the decrements, whose gaps it could not walk. */
static void collect_young(void) {
    rc_count_up();
    gc_enter_phase(GC_PHASE_SWEEP);
    for (uint32_t i = 0; i < young.count; i++) {
        sweep_young(young.ranges[i]);
    }
    forget_young();
    rc_count_down();
}

static void trace(bool thorough) {
    gc_enter_phase(GC_PHASE_COUNT);
    rc_forget_counts();
    gc_mark_by_reversal();
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_free_list_sweep();
    forget_young();
    if (thorough) {
        gc_free_list_trim();
    }
    rc_count_afresh();
    free_after_trace = gc_free_list_free_bytes();
    gc_signal_cycle(gc_used_bytes());
}

/* Cycles and stuck counts only pile up, so the trace is due when they have taken half of what the
 * last one left free. */
static void collect(uint32_t bytes) {
    if (!rc_log_is_full()) {
        collect_young();
        if (find_room(bytes)) {
            return;
        }
        seal();
        gc_enter_phase(GC_PHASE_SWEEP);
        gc_free_list_gather();
        if (gc_free_list_free_bytes() > free_after_trace / 2 && find_room(bytes)) {
            return;
        }
        seal();
    }
    trace(false);
}

static void collect_thoroughly(uint32_t bytes) {
    trace(true);
    if (!find_room(bytes) && gc_free_list_free_bytes() >= bytes) {
        seal();
        gc_enter_phase(GC_PHASE_COMPACT);
        gc_free_list_compact();
    }
}
