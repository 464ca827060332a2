/* A copying nursery below a mature space that is compacted:
 *
 *   | remembered set | nursery | JBCR: reserve | mature | large ... wilderness | handles |
 *
 * The mature space grows downward. After every collection the nursery takes all below it but a
 * reserve for the survivors that it expects, so JBCR moves. If more survive than fit, the minor
 * collection falls back to a major one.
 *
 * In the non-generational mode the barrier is off. A minor collection then traces the whole heap,
 * but moves only the nursery's survivors. The mode can change whenever the nursery is empty. */
#include <stddef.h>

#include "gc/parts/evacuation.h"
#include "gc/parts/free_list.h"
#include "gc/parts/large_space.h"
#include "gc/parts/mark_stack.h"
#include "gc/parts/reversal.h"
#include "gc/parts/roots.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/sweep.h"
#include "gc/parts/verify.h"

enum {
    HEAP_BYTES_PER_REMEMBERED_SLOT = 256,
    LARGEST_SMALL_BYTES = GC_USUAL_SLICE_BYTES,
    /* The reserve, in 64ths of the nursery. */
    WHOLE = 64,
    FIRST_RESERVE = 32,
    LEAST_RESERVE = 4,

    /* What each mode costs that the other does not, roughly. */
    CYCLES_PER_TRAP = 32,
    TRACING_CYCLES_PER_MATURE_BYTE = 3,
    /* With the barrier off no traps are counted, so it is tried again after so many collections. */
    COLLECTIONS_WITHOUT_BARRIER = 8,
};

/* The modes of about.txt. */
enum { ADAPTIVE, GENERATIONAL, NON_GENERATIONAL };

remembered_set remembered;

static uint32_t nursery_start;
static uint32_t mature_start;
static uint32_t reserve = FIRST_RESERVE;
static uint32_t free_after_major;
/* Collections without the barrier leave these among the mature objects. */
static uint32_t mature_gap_bytes;
/* The barrier is to be off for so many more fillings of the nursery. */
static uint32_t fillings_without_barrier;

static bool barrier_is_on(void) {
    return gc_barrier_boundary() != JEM_JBCR_OFF;
}

static gc_handle **remembered_slots(void) {
    return gc_pointer(gc_settings.heap_start);
}

static uint32_t free_below_mature(void) {
    return mature_start - nursery_start;
}

static void open_nursery(void) {
    bool generational = gc_settings.mode != NON_GENERATIONAL && fillings_without_barrier == 0;
    uint32_t parts = generational ? WHOLE + reserve : WHOLE;
    uint32_t words = free_below_mature() / GC_WORD_BYTES / parts * WHOLE;
    uint32_t bytes =
        gc_max(words * GC_WORD_BYTES, gc_min(free_below_mature(), LARGEST_SMALL_BYTES));
    gc_bump_open(nursery_start, nursery_start + bytes);
    gc_set_barrier_boundary(generational ? gc_bump.end : JEM_JBCR_OFF);
    remembered.top = remembered_slots();
    remembered.traps = 0;
}

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    remembered.limit = remembered_slots() + config->heap_bytes / HEAP_BYTES_PER_REMEMBERED_SLOT;
    nursery_start = gc_address(remembered.limit);
    gc_large_init(nursery_start);
    mature_start = gc_large_floor;
    free_after_major = free_below_mature();
    open_nursery();
}

static uint32_t mature_bytes(void) {
    return gc_large_floor - mature_start - mature_gap_bytes;
}

static uint32_t object_bytes(void) {
    return gc_bump.top - nursery_start + mature_bytes() + gc_large_object_bytes();
}

static bool is_remembered(const gc_handle *slot) {
    gc_handle **entry = remembered_slots();
    while (entry != remembered.top && *entry != slot) {
        entry++;
    }
    return entry != remembered.top || entry == remembered.limit;
}

static void verify_old(const gc_object *object, uint32_t word) {
    gc_require((word & GC_HANDLE_OLD) != 0, "a young object lies above JBCR", gc_address(object));
    if (barrier_is_on()) {
        gc_verify_recorded(object, is_remembered);
    }
}

void gc_verify_heap(void) {
    gc_require((!barrier_is_on() || gc_barrier_boundary() == gc_bump.end) &&
                   gc_bump.end <= mature_start,
               "JBCR is not between the nursery and the mature space", gc_barrier_boundary());
    gc_verify_handles_and_roots(gc_verify_range(nursery_start, gc_bump.top).objects +
                                gc_verify_range(mature_start, gc_large_floor).objects +
                                gc_large_verify());
    gc_verify_objects(mature_start, gc_free_list_end(), verify_old);
}

static void seal(void) {}

static bool is_large(uint32_t bytes) {
    return bytes > LARGEST_SMALL_BYTES;
}

static bool find_room(uint32_t bytes) {
    return is_large(bytes) ? gc_large_find_room(bytes)
                           : gc_bump_can_hold(bytes) && gc_large_find_room(0);
}

static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    return is_large(bytes) ? gc_large_place(type, bytes, status | GC_HANDLE_OLD)
                           : gc_bump_allocate(type, bytes, status, LARGEST_SMALL_BYTES);
}

/* Depth-first copying, downward from the mature space to `floor`. */
typedef struct promotion {
    uint32_t bottom;
    uint32_t floor;
    gc_chain unscanned;
    bool overflowed;
} promotion;

GC_INLINE void promote(gc_handle target, void *context) {
    promotion *self = context;
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_OLD) != 0) {
        return;
    }
    uint32_t bytes = gc_object_bytes(gc_word_object(word), word);
    if (GC_UNLIKELY(bytes > self->bottom - self->floor)) {
        self->overflowed = true;
        return;
    }
    self->bottom -= bytes;
    gc_evacuate(word | GC_HANDLE_OLD, bytes, self->bottom);
    gc_chain_push(&self->unscanned, target, self->bottom);
}

static __attribute__((noinline)) void promote_root(gc_handle target, void *context) {
    promote(target, context);
}

static promotion promote_reachable(promotion self) {
    while (!gc_chain_is_empty(self.unscanned)) {
        gc_trace_object(gc_chain_pop(&self.unscanned), promote, &self);
    }
    return self;
}

/* Returns false if the survivors did not fit. Every handle still leads to its object then. */
static bool collect_minor(void) {
    promotion moved = {mature_start, gc_bump.top, {GC_NULL}, false};
    gc_enter_phase(GC_PHASE_ROOTS);
    gc_visit_roots(promote_root, &moved);
    for (gc_handle **entry = remembered_slots(); entry != remembered.top; entry++) {
        gc_visit_unless_null(**entry, promote_root, &moved);
    }
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    moved = promote_reachable(moved);
    if (!moved.overflowed &&
        gc_weak_list_revive_all(&gc_reached_weaks, GC_HANDLE_OLD, promote_root, &moved)) {
        moved = promote_reachable(moved);
    }
    uint32_t survival = (mature_start - moved.bottom) / ((gc_bump.top - nursery_start) / WHOLE + 1);
    mature_start = moved.bottom;
    if (moved.overflowed) {
        reserve = WHOLE;
        gc_weak_list_drop(&gc_reached_weaks);
        return false;
    }
    reserve = gc_min(gc_max(reserve / 2, survival + survival / 4 + LEAST_RESERVE), WHOLE);
    gc_weak_list_clear_all(&gc_reached_weaks, GC_HANDLE_OLD);
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_release_evacuated(nursery_start, gc_bump.top);
    open_nursery();
    return true;
}

typedef struct sweeper {
    gc_handle_list handles; /* It comes first, for gc_free_handle_onto. */
    uint32_t gap_bytes;
} sweeper;

GC_INLINE void leave_gap(uint32_t start, uint32_t end, void *context) {
    ((sweeper *)context)->gap_bytes += end - start;
    gc_make_gap(start, end);
}

/* Returns the bytes of the gaps that it leaves. */
static uint32_t sweep(uint32_t start, uint32_t end) {
    sweeper self = {gc_free_handles, 0};
    gc_sweep(start, end, gc_free_handle_onto, leave_gap, &self);
    gc_free_handles = self.handles;
    return self.gap_bytes;
}

static void compact_below(uint32_t end) {
    gc_enter_phase(GC_PHASE_COMPACT);
    mature_start = gc_slide_up(nursery_start, end, gc_large_floor, GC_HANDLE_OLD);
    mature_gap_bytes = 0;
    if (mature_start != nursery_start) {
        gc_make_gap(nursery_start, mature_start);
    }
    open_nursery();
}

static void mark_and_sweep(void) {
    gc_mark_by_reversal();
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_large_sweep(mature_start - gc_bump.top);
    sweep(nursery_start, gc_bump.top);
    mature_gap_bytes = sweep(mature_start, gc_large_floor);
}

/* The dead mature objects are swept too, since what they refer to in the nursery is gone. */
static void collect_minor_without_barrier(void) {
    mark_and_sweep();
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    mature_start = gc_slide_up(nursery_start, gc_bump.top, mature_start, GC_HANDLE_OLD);
    open_nursery();
    gc_signal_cycle(gc_used_bytes());
}

static void collect_major(uint32_t bytes, bool thorough) {
    mark_and_sweep();
    if (gc_bump.top != mature_start) {
        gc_make_gap(gc_bump.top, mature_start);
    }
    if (thorough) {
        gc_free_handles = gc_handles_tidy();
    }
    compact_below(gc_large_floor);
    uint32_t live = gc_large_floor - mature_start;
    if (gc_large_balance(live, is_large(bytes) ? 0 : bytes, is_large(bytes) ? bytes : 0,
                         !find_room(bytes))) {
        compact_below(nursery_start + live);
    }
    free_after_major = free_below_mature();
    gc_signal_cycle(gc_used_bytes());
}

/* A minor collection helps no large object, and little once the nursery has shrunk or the handles
 * run out long before it is full. */
static bool minor_is_worthwhile(uint32_t bytes) {
    bool short_of_handles = gc_handle_list_is_empty(gc_free_handles) && !gc_large_find_room(0) &&
                            gc_bump.top - nursery_start < (gc_bump.end - nursery_start) / 4;
    return (!is_large(bytes) || gc_large_find_room(bytes)) && !short_of_handles &&
           remembered.top != remembered.limit && free_below_mature() > free_after_major / 3;
}

/* The barrier goes off when its traps have cost more than tracing the mature space would have. That
 * space is taken to hold the survivors that are expected too, or at first any trap would do. */
static void choose_next_mode(void) {
    uint32_t traced_bytes = mature_bytes() + (gc_bump.top - nursery_start) / WHOLE * LEAST_RESERVE;
    if (fillings_without_barrier != 0) {
        fillings_without_barrier--;
    } else if (gc_settings.mode == ADAPTIVE &&
               remembered.traps > traced_bytes * TRACING_CYCLES_PER_MATURE_BYTE / CYCLES_PER_TRAP) {
        fillings_without_barrier = COLLECTIONS_WITHOUT_BARRIER;
    }
}

static bool collect_nursery(void) {
    if (barrier_is_on()) {
        return collect_minor();
    }
    collect_minor_without_barrier();
    return true;
}

static void collect(uint32_t bytes) {
    choose_next_mode();
    if (!minor_is_worthwhile(bytes) || !collect_nursery() || !find_room(bytes)) {
        collect_major(bytes, false);
    }
}

static void collect_thoroughly(uint32_t bytes) {
    collect_major(bytes, true);
}
