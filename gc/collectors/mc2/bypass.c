#include "bypass.h"

#include "demand.h"
#include "gc/parts/heap.h"
#include "marking.h"
#include "pacing.h"
#include "schedule.h"

enum {
    /* A bypass lasts for twice as many windows as the one before it, up to this. */
    MOST_WINDOWS = 64,
    /* A heap of so few windows can ill afford garbage, and tries the nursery after each one. */
    SMALL_HEAP_WINDOWS = 20,
    /* Unless time is short, a nursery is kept while less than one byte in this many survives. */
    LEAST_SURVIVAL = 4,
    /* Large objects may well die young although the small ones did not. Unless they were among the
     * survivors, they use up a bypass this many times as fast. */
    UNTRIED_LARGE_WEIGHT = 16,
};

bool bypass_is_on;
uint32_t mc2_birth_bits;

/* Sums over the last few collections, in which each counts for less than the next. */
static struct {
    uint32_t allocated_bytes;
    uint32_t surviving_bytes;
    uint32_t cycles;
} recent;

static uint32_t windows = 1; /* of the next bypass */
static uint32_t bytes_left;
static uint32_t large_weight;
/* Where the objects in gc_bump begin that have yet to be counted as old. */
static uint32_t uncounted;
/* The last collection was long enough to be to blame if the schedule is overdrawn. */
static bool nursery_is_slow;

static bool lacks_time(void) {
    return nursery_is_slow && schedule_is_overdrawn();
}

void bypass_set_barrier(void) {
    bool needed = !bypass_is_on || marking_is_under_way();
    gc_set_barrier_boundary(needed ? gc_address(nursery.remembered) : JEM_JBCR_OFF);
}

void bypass_begin(void) {
    bypass_is_on = true;
    bytes_left = windows * gc_settings.window_bytes;
    uint32_t spare =
        gc_excess(gc_settings.heap_bytes / gc_settings.window_bytes, SMALL_HEAP_WINDOWS);
    windows = gc_min(2 * windows, gc_min(spare / 2 + 1, MOST_WINDOWS));
    gc_bump_open(0, 0);
    uncounted = 0;
    bypass_set_barrier();
}

void bypass_consider(nursery_outcome outcome, uint32_t cycles) {
    recent.allocated_bytes = recent.allocated_bytes / 2 + outcome.allocated_bytes;
    recent.surviving_bytes = recent.surviving_bytes / 2 + outcome.surviving_bytes;
    recent.cycles = recent.cycles / 2 + cycles;
    bool pays =
        recent.surviving_bytes * LEAST_SURVIVAL < recent.allocated_bytes ||
        recent.cycles < pacing_cycles_to_reclaim(recent.allocated_bytes - recent.surviving_bytes);
    nursery_is_slow = cycles > TURN_CYCLES / 2;
    large_weight = outcome.surviving_large_bytes != 0 ? 1 : UNTRIED_LARGE_WEIGHT;
    if (!pays || lacks_time()) {
        bypass_begin();
    } else {
        windows -= windows / 2;
    }
}

static void count(uint32_t large_bytes) {
    uint32_t objects = nursery_objects();
    uint32_t bytes = gc_bump.top - uncounted;
    demand_note_tenured(objects, bytes, large_bytes);
    bytes_left = gc_excess(bytes_left, bytes + gc_min(large_bytes, bytes_left) * large_weight);
    space.objects += objects;
    nursery.large = mc2_next_handle;
    nursery.small = mc2_next_handle;
    uncounted = gc_bump.top;
}

void bypass_note_large(uint32_t bytes) {
    count(bytes);
}

void bypass_seal(void) {
    count(0);
    space_release(gc_bump.top, gc_bump.end);
    gc_bump_open(0, 0);
    uncounted = 0;
}

void bypass_end(void) {
    if (!bypass_is_on) {
        return;
    }
    bypass_seal();
    bypass_is_on = false;
    mc2_birth_bits = 0;
    nursery_reopen();
    bypass_set_barrier();
}

static bool open_region(uint32_t bytes) {
    bypass_seal();
    region taken = space_take(bytes, gc_settings.window_bytes);
    gc_bump_open(taken.start, taken.end);
    uncounted = taken.start;
    mc2_birth_bits = GC_HANDLE_NURSERY_MARK | space_mark_at(taken.start);
    return taken.start != 0;
}

void bypass_prepare(uint32_t bytes) {
    if (!nursery_has_handle()) {
        count(0);
        nursery_refill_list();
    }
    bool over = bytes_left == 0 && !lacks_time();
    if (over || !nursery_has_handle() ||
        !(nursery_is_large(bytes) || gc_bump_can_hold(bytes) || open_region(bytes))) {
        bypass_end();
    }
}
