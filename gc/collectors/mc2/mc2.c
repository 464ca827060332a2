/* Memory-Constrained Copying. The heap, by rising address:
 *
 *   nursery | mark stack | old, large and unused windows | handle windows | immortal window
 *           ^ JBCR
 *
 * An ordinary pause is either a nursery collection or an increment of the old generation's cycle.
 * Only when room runs out does one pause do whatever it takes. */
#include "copying.h"
#include "gc/parts/heap.h"
#include "gc/parts/weak.h"
#include "handle_windows.h"
#include "marking.h"
#include "nursery.h"
#include "pacing.h"
#include "work.h"

enum { WINDOWS_PER_MARK_STACK = 8, MOST_YOUNG_LARGE_OBJECTS = 32 };

static gc_state state;
/* The marker ran out of work, and needs a nursery collection to learn whether it is done. */
static bool marker_idle;
/* The last allocation failed. The program has probably dropped data since, and if the next object
 * got one of the last free handles, it would keep the table from shrinking. */
static bool exhausted;
static uint32_t pause_work;
static bool pause_has_collected_nursery;

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    uint32_t boundary = config->heap_start + config->window_bytes;
    uint32_t old_start = boundary + config->window_bytes / WINDOWS_PER_MARK_STACK;
    nursery_init(config->heap_start);
    marking_init(boundary, old_start);
    windows_init(old_start, (uint32_t)(nursery.list_end - nursery.list));
    handle_windows_rewind();
    nursery_reopen();
    gc_set_barrier_boundary(boundary);
}

uint32_t gc_used_bytes(void) {
    uint32_t objects = windows.objects + nursery_objects() + nursery.large_count;
    return windows_used_bytes() + (gc_bump.top - nursery.start) + objects * GC_HANDLE_BYTES;
}

static void enter_state(gc_state next) {
    state = next;
    gc_signal(GC_TAG_STATE, next);
}

static void enter_pause(gc_cause cause) {
    gc_pause_enter(cause);
    pause_work = 0;
    pause_has_collected_nursery = false;
}

static void start_cycle(void) {
    enter_state(GC_STATE_MARKING);
    marker_idle = false;
    marking_start();
    pacing_note_cycle_start();
}

static void mark(uint32_t budget) {
    uint32_t work = marking_step(budget);
    pause_work += work;
    pacing_note_marking(work);
    marker_idle = work < budget;
}

/* In a pause that has collected the nursery, a marker with nothing to do is done. */
static void mark_and_try_to_end(uint32_t budget) {
    mark(budget);
    if (marker_idle) {
        marker_idle = false;
        marking_stop();
        copying_start();
        enter_state(GC_STATE_COPYING);
        if (nursery_is_closed()) {
            gc_weak_list_clear(&gc_reached_weaks, GC_HANDLE_MARK, UINT32_MAX);
            nursery_sweep_stranded();
        }
    }
}

/* The first step may take up to `first_limit`, so that a long one is not put off for ever. */
static void copy(uint32_t budget, uint32_t first_limit) {
    uint32_t wanted_bytes = pacing_wanted_bytes();
    uint32_t work = 0;
    for (uint32_t step = copying_step(first_limit, wanted_bytes); step != 0;) {
        work += step;
        step = copying.done ? 0 : copying_step(gc_excess(budget, work), wanted_bytes);
    }
    pause_work += work;
    gc_enter_phase(GC_PHASE_CONTROL);
    if (copying.done) {
        gc_signal_cycle(copying.live_bytes);
        enter_state(GC_STATE_NORMAL);
        pacing_note_cycle_end(copying.live_bytes);
    }
}

/* Needs the nursery collected in this pause. */
static void advance_cycle(uint32_t budget) {
    if (state == GC_STATE_MARKING) {
        mark_and_try_to_end(budget);
    } else {
        copy(budget, WORK_UNLIMITED);
    }
}

static void collect_nursery(void) {
    nursery_outcome outcome = nursery_collect();
    pause_work += outcome.work;
    pause_has_collected_nursery = true;
    pacing_note_nursery(&outcome);
    if (marker_idle) {
        mark_and_try_to_end(WORK_USUAL_INCREMENT / 4 + outcome.stack_words * WORK_STACK_WORD);
    }
}

static bool has_room(uint32_t bytes) {
    bool needs_handles = nursery_objects() == 0 && gc_is_null(*mc2_next_handle);
    if (nursery_is_closed() ? state == GC_STATE_NORMAL : needs_handles) {
        nursery_reopen();
    }
    return !nursery_is_closed() &&
           (nursery_is_large(bytes) ? nursery_can_hold_large(bytes) : nursery_can_hold(bytes));
}

static bool continue_cycle_until_room(uint32_t bytes) {
    while (!has_room(bytes)) {
        if (state == GC_STATE_NORMAL) {
            return false;
        }
        advance_cycle(WORK_USUAL_INCREMENT);
    }
    return true;
}

static bool force_room(uint32_t bytes) {
    if (continue_cycle_until_room(bytes)) {
        return true;
    }
    start_cycle();
    if (continue_cycle_until_room(bytes)) {
        return true;
    }
    pause_work += work_to_move(windows.objects, windows_used_bytes());
    copying_defragment();
    return has_room(bytes);
}

static void leave_with_room(uint32_t bytes) {
    if (!pause_has_collected_nursery && !has_room(bytes)) {
        collect_nursery();
    }
    if (!has_room(bytes)) {
        exhausted = !force_room(bytes);
        if (pause_work > WORK_LONGEST_PAUSE) {
            gc_signal(GC_TAG_FORCED, 0);
        }
    }
    if (exhausted) {
        gc_signal(GC_TAG_EXHAUSTED, 0);
        gc_bump.limit = gc_bump.top;
    }
    gc_pause_leave();
}

static void finish_cycle(void) {
    while (state != GC_STATE_NORMAL) {
        advance_cycle(WORK_UNLIMITED);
    }
}

/* A cycle that is under way keeps what has died since it began, so a whole one must follow. */
static void collect_everything(gc_cause cause, uint32_t bytes) {
    enter_pause(cause);
    collect_nursery();
    finish_cycle();
    start_cycle();
    finish_cycle();
    copying_defragment();
    exhausted = !has_room(bytes);
    if (exhausted && cause == GC_CAUSE_EXHAUSTED) {
        gc_signal(GC_TAG_EXHAUSTED, 0);
    }
    gc_pause_leave();
}

void gc_collect(void) {
    collect_everything(GC_CAUSE_EXPLICIT, 0);
}

static void start_cycle_if_due(uint32_t coming_bytes) {
    if (state == GC_STATE_NORMAL && !nursery_is_closed() && pacing_wants_cycle(coming_bytes)) {
        start_cycle();
    }
}

static void nursery_pause(uint32_t bytes) {
    enter_pause(GC_CAUSE_ALLOCATION);
    collect_nursery();
    start_cycle_if_due(0);
    leave_with_room(bytes);
}

static void increment_pause(void) {
    enter_pause(GC_CAUSE_ALLOCATION);
    if (state == GC_STATE_MARKING) {
        mark(pacing_budget());
    } else {
        copy(pacing_budget(), WORK_UNLIMITED);
    }
    pacing_plan_increment();
    gc_pause_leave();
}

/* Small increments, so that a cycle spans many pauses. */
static void stress_pause(uint32_t bytes) {
    enter_pause(GC_CAUSE_STRESS);
    collect_nursery();
    if (state == GC_STATE_NORMAL) {
        start_cycle();
    } else {
        advance_cycle(WORK_USUAL_INCREMENT / 8);
    }
    leave_with_room(bytes);
}

static void prepare_small(uint32_t bytes) {
    bool due = state != GC_STATE_NORMAL && pacing_bytes_to_increment() < bytes;
    if (!nursery_can_hold(bytes) || (due && marker_idle)) {
        nursery_pause(bytes);
    } else if (due) {
        increment_pause();
    }
}

static void pay_for_large(uint32_t bytes) {
    uint32_t budget = pacing_budget_for_large(bytes);
    if (state == GC_STATE_MARKING && pause_work < budget) {
        mark(budget - pause_work);
        if (marker_idle && pause_work < WORK_LONGEST_PAUSE - WORK_FULL_NURSERY) {
            collect_nursery();
        }
    }
    if (state == GC_STATE_COPYING && pause_work < budget) {
        copy(budget - pause_work,
             pause_work < WORK_USUAL_INCREMENT ? WORK_UNLIMITED : WORK_LONGEST_PAUSE - pause_work);
    }
}

/* Most large objects die young too, and the longer they are left, the more of them have. */
static bool large_needs_nursery_collection(uint32_t bytes) {
    if (nursery.large_count == MOST_YOUNG_LARGE_OBJECTS || !nursery_can_hold_large(bytes)) {
        return true;
    }
    return state == GC_STATE_NORMAL
               ? pacing_wants_cycle(bytes)
               : marker_idle || nursery.large_bytes + 2 * bytes > windows.unused_bytes;
}

static void prepare_large(uint32_t bytes) {
    pacing_note_large_request(bytes);
    bool collects = large_needs_nursery_collection(bytes);
    if (!collects && state == GC_STATE_NORMAL) {
        return;
    }
    enter_pause(GC_CAUSE_LARGE_ALLOCATION);
    if (collects) {
        collect_nursery();
        start_cycle_if_due(bytes);
    }
    if (state != GC_STATE_NORMAL && !nursery_is_closed()) {
        pay_for_large(bytes);
    }
    leave_with_room(bytes);
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    bool large = nursery_is_large(bytes);
    if (exhausted) {
        collect_everything(GC_CAUSE_EXHAUSTED, bytes);
    } else if (gc_stress_is_due()) {
        stress_pause(bytes);
    } else if (large) {
        prepare_large(bytes);
    } else {
        prepare_small(bytes);
    }
    if (exhausted) {
        return GC_NULL;
    }
    if (large) {
        return nursery_allocate_large(type, bytes, status);
    }
    /* The limit lets no large object through the fast path. */
    uint32_t slice = nursery_capacity() / 2;
    gc_bump_extend(bytes,
                   state == GC_STATE_NORMAL ? slice : gc_min(slice, pacing_bytes_to_increment()));
    return gc_try_allocate(type, bytes, status);
}

/* A stack holds nothing young below `changed`, so that can move up only in a nursery collection. */
void gc_roots_grown(void) {
    if (exhausted) {
        return;
    }
    enter_pause(GC_CAUSE_STACK);
    collect_nursery();
    if (state == GC_STATE_MARKING) {
        mark_and_try_to_end(2 * GC_STACK_STEP_BYTES / GC_WORD_BYTES * WORK_STACK_WORD);
    }
    start_cycle_if_due(0);
    leave_with_room(0);
}
