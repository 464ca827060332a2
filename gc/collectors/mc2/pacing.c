#include "pacing.h"

#include "copying.h"
#include "gc/parts/heap.h"
#include "handle_windows.h"
#include "marking.h"
#include "work.h"

enum {
    START_PERCENT = 80,
    /* The survival rate is a fraction of this. */
    WHOLE = 256,
    /* Increments are never closer, in bytes of allocation. They get longer instead. */
    LEAST_INTERVAL = 256,
    /* The most work that a byte of allocation pays for, with increments of the usual length. */
    USUAL_TOP_RATE = WORK_USUAL_INCREMENT / LEAST_INTERVAL,
    LONGEST_GAP_WORK = 16 * WORK_LONGEST_PAUSE,
};

static struct {
    uint32_t average_survival;
    uint32_t survival; /* what it plans for */
    /* The clock counts nursery bytes, and may wrap. This is its value at the nursery's start. */
    uint32_t clock_base;
    uint32_t last_increment;
    uint32_t interval;
    uint32_t last_large;
    uint32_t last_large_cycle;
    /* The work that increments and the timer could do between the last two large objects. */
    uint32_t payable;
    uint32_t average_payable;
    uint32_t shortfall;       /* what the last large object owed beyond one pause */
    uint32_t largest_request; /* it fades with each cycle */
    uint32_t last_live_bytes;
    uint32_t promoted_bytes; /* since a cycle last started */
    uint64_t marking_work;   /* still to do, at worst */
    uint32_t allowance;      /* the promotion within which the cycle should end */
} pace;

static uint32_t at_most(uint64_t work, uint32_t limit) {
    return work < limit ? (uint32_t)work : limit;
}

static uint32_t allocation_clock(void) {
    return pace.clock_base + (gc_bump.top - nursery.start);
}

static uint32_t capacity(void) {
    return gc_handles.end - windows.start;
}

/* Free handles count too: no object can use their memory. */
static uint32_t taken_bytes(void) {
    return capacity() - windows.unused_bytes;
}

/* What can be promoted, after one more full nursery. The handle table can grow only at its end. */
static uint32_t room(void) {
    enum { LEAST_BYTES_PER_HANDLE = sizeof(gc_object) + GC_HANDLE_BYTES };
    uint32_t handle_room =
        gc_handle_table_bytes() - windows.objects * GC_HANDLE_BYTES + windows_survey(0).at_end;
    uint32_t bytes =
        gc_min(windows.unused_bytes, handle_room * (LEAST_BYTES_PER_HANDLE / GC_HANDLE_BYTES));
    return gc_excess(bytes, gc_settings.window_bytes + HANDLE_WINDOW_BYTES);
}

/* The estimates take every object to be live, half of all words to be references, and windows to
 * be half of their full size. */

static uint64_t work_to_mark_all(void) {
    uint32_t words = (windows_used_bytes() - windows.plain_bytes) / GC_WORD_BYTES;
    return (uint64_t)windows.objects * WORK_MARK_OBJECT +
           (uint64_t)(words / 2 + gc_settings.static_count) * WORK_MARK_SLOT;
}

static uint64_t work_to_copy(uint32_t objects, uint32_t bytes) {
    uint32_t half_windows = 2 * (bytes / gc_settings.window_bytes);
    return (uint64_t)objects * (WORK_SWEEP_OBJECT + WORK_MOVE_OBJECT) + work_to_move(0, bytes) +
           (uint64_t)half_windows * copying_work_per_window();
}

static uint64_t work_to_copy_all(void) {
    return work_to_copy(windows.objects, windows_used_bytes());
}

/* The last steps free nothing, but the next cycle has to wait for them. */
static uint64_t work_left(void) {
    enum { LAST_STEPS = 2 * WORK_USUAL_INCREMENT };
    return marking_is_under_way()
               ? pace.marking_work + work_to_copy_all()
               : work_to_copy(copying.condemned_objects, copying_bytes_left()) + LAST_STEPS;
}

/* Work for each byte, rounded up, by a division that the CPU has. */
static uint32_t rate(uint64_t work, uint32_t bytes) {
    enum { SCALE = 8, HIGHEST = 1 << 16 };
    return gc_min((uint32_t)(work >> SCALE) / gc_max(bytes >> SCALE, 1) + 1, HIGHEST);
}

void pacing_note_nursery(const nursery_outcome *outcome) {
    pace.clock_base += outcome->window_bytes;
    if (outcome->allocated_bytes != 0) {
        uint32_t latest = outcome->surviving_bytes * WHOLE / outcome->allocated_bytes;
        pace.average_survival = (3 * pace.average_survival + latest) / 4;
        /* The margin also keeps a cycle going when nothing survives. */
        pace.survival = gc_min(gc_max(pace.average_survival, latest) + WHOLE / 8, WHOLE);
    }
    uint32_t promoted = outcome->surviving_bytes + outcome->surviving_large_bytes;
    pace.promoted_bytes += promoted;
    pace.allowance = gc_excess(pace.allowance, promoted);
}

void pacing_note_large_request(uint32_t bytes) {
    pace.largest_request = gc_max(pace.largest_request, bytes);
    uint64_t payable = (uint64_t)(allocation_clock() - pace.last_large) * USUAL_TOP_RATE +
                       (gc_cycle_count() - pace.last_large_cycle) / 2;
    pace.payable = at_most(payable, LONGEST_GAP_WORK);
    pace.average_payable = (7 * pace.average_payable + pace.payable) / 8;
}

void pacing_note_large_allocated(void) {
    pace.last_large = allocation_clock();
    pace.last_large_cycle = gc_cycle_count();
}

void pacing_forget_large_requests(void) {
    pace.largest_request = 0;
}

/* Arrays are commonly grown by doubling. */
uint32_t pacing_wanted_bytes(void) {
    return 2 * pace.largest_request;
}

void pacing_note_cycle_start(void) {
    pace.marking_work = work_to_mark_all();
    pace.promoted_bytes = 0;
    uint32_t bytes = room();
    pace.allowance =
        gc_min(gc_max(gc_excess(bytes, pacing_wanted_bytes()), bytes / 2), capacity() / 8);
    pacing_plan_increment();
}

void pacing_note_marking(uint32_t work) {
    pace.marking_work -= work < pace.marking_work ? work : pace.marking_work;
}

void pacing_note_cycle_end(uint32_t live_bytes) {
    pace.last_live_bytes = live_bytes;

    pace.largest_request -= pace.largest_request / 8;
}

/* An object cannot wait for a cycle to make room for it. One may come that is over half the heap
 * less what lives, so where there are large objects at all, garbage is kept to a third. */
static bool large_objects_need_cycle(uint32_t coming_bytes) {
    uint32_t used = gc_used_bytes() + coming_bytes;
    return pace.largest_request != 0 &&
           (gc_excess(used, pace.last_live_bytes) >= capacity() / 3 ||
            windows_survey(0).largest < coming_bytes + pacing_wanted_bytes());
}

/* The next chance is a nursery collection away, and any nursery may survive whole. A large object
 * pays for one pause only, however much room it takes. */
static bool later_is_too_late(uint32_t coming_bytes) {
    uint32_t room_then = gc_excess(room(), coming_bytes + gc_settings.window_bytes);
    /* A byte in use never costs half of the top rate. */
    if (coming_bytes == 0 && room_then >= windows_used_bytes() / 2) {
        return false;
    }
    uint64_t work = work_to_mark_all() + work_to_copy_all();
    uint32_t needed = rate(work, room_then);
    return needed >= USUAL_TOP_RATE ||
           (work > WORK_LONGEST_PAUSE &&
            (uint64_t)(needed - 1) * coming_bytes > WORK_LONGEST_PAUSE + pace.payable);
}

bool pacing_wants_cycle(uint32_t coming_bytes) {
    uint32_t taken = taken_bytes() + coming_bytes;
    /* A heap that is full of live objects must not be collected without end. */
    if (pace.promoted_bytes + nursery.large_bytes + coming_bytes <= windows.unused_bytes / 6) {
        return false;
    }
    return taken >= capacity() / 100 * START_PERCENT || later_is_too_late(coming_bytes) ||
           large_objects_need_cycle(coming_bytes);
}

uint32_t pacing_bytes_to_increment(void) {
    return gc_excess(pace.interval, allocation_clock() - pace.last_increment);
}

/* The formula of the MC2 paper, solved for the interval: the work left is spread over the
 * allocation that will use up the room at the nursery's survival rate. */
void pacing_plan_increment(void) {
    uint32_t bytes = gc_min(gc_max(pace.allowance, capacity() / 32), room() / 2);
    uint32_t interval =
        WORK_USUAL_INCREMENT * WHOLE / (rate(work_left(), bytes) * pace.survival + 1);
    pace.interval = gc_min(gc_max(interval, LEAST_INTERVAL), nursery_capacity());
    pace.last_increment = allocation_clock();
}

/* While another object like the largest would find no room, the cycle is in a hurry. */
static uint32_t clamp_budget(uint64_t work) {
    bool hurry = windows_survey(0).largest < pace.largest_request;
    return gc_max(at_most(work, WORK_LONGEST_PAUSE),
                  hurry ? WORK_LONGEST_PAUSE / 2 : WORK_USUAL_INCREMENT);
}

uint32_t pacing_budget(void) {
    uint32_t allocated = allocation_clock() - pace.last_increment;
    return clamp_budget((uint64_t)(rate(work_left(), room()) * pace.survival) * allocated / WHOLE);
}

/* The gap before this object is the best guess at what the next gap can pay. But large objects
 * often come in short bursts, so while there is room for one, the average gap will do. */
uint32_t pacing_budget_for_large(uint32_t bytes) {
    enum { BURST = 4 };
    uint32_t room_for_more = gc_excess(room(), pace.largest_request);
    uint32_t payable =
        room_for_more / BURST > bytes ? gc_max(pace.payable, pace.average_payable) : pace.payable;
    uint64_t share = (uint64_t)rate(work_left(), gc_max(room_for_more, bytes)) * bytes;
    uint32_t owed = gc_excess(at_most(share, UINT32_MAX), payable);

    pace.shortfall = gc_excess(owed, WORK_LONGEST_PAUSE);
    return clamp_budget(owed);
}

uint32_t pacing_budget_for_turn(void) {
    uint32_t budget = clamp_budget(pace.shortfall);
    pace.shortfall = gc_excess(pace.shortfall, budget);
    return budget;
}
