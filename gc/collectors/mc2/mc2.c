/* Memory-Constrained Copying. The heap, by rising address:
 *
 *   nursery | mark stack | old, large and unused windows | handle windows | immortal window
 *           ^ JBCR
 *
 * This file decides what each pause does. An ordinary one is either a nursery collection or an
 * increment of the old generation's cycle. Only when room runs out does one do whatever it takes.
 */
#include "copying.h"
#include "cycle.h"
#include "gc/parts/full_heap.h"
#include "handle_windows.h"
#include "marking.h"
#include "nursery.h"
#include "pacing.h"
#include "work.h"

enum {
    WINDOWS_PER_MARK_STACK = 8,

    /* While the timer drives a cycle, the program gets at least half of the time. */
    CYCLES_BETWEEN_TURNS = WORK_USUAL_INCREMENT,
    CYCLES_OF_GRACE = 200,
};

/* This pause has run a whole cycle and found no room, so only defragmenting is left to try. */
static bool swept_in_vain;

/* Large objects use up room in too few allocations to pay for a cycle in short pauses. So once one
 * comes, the timer drives the rest of the cycle too. */
static enum { TIMER_OFF, TIMER_WAITING, TIMER_GRACE } timer;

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

static bool cycle_is_under_way(void) {
    return cycle.state != GC_STATE_NORMAL;
}

static void await_turn(void) {
    timer = cycle_is_under_way() ? TIMER_WAITING : TIMER_OFF;
    if (timer == TIMER_WAITING) {
        gc_request_turn(CYCLES_BETWEEN_TURNS);
    }
}

static void enter_pause(gc_cause cause) {
    cycle_enter_pause(cause);
}

static void leave_pause(void) {
    if (exhausted) {
        gc_bump.limit = gc_bump.top;
        pacing_forget_large_requests();
    }
    if (timer != TIMER_OFF) {
        await_turn();
    }
    gc_pause_leave();
}

/* Stranded survivors stay put during marking, since they may be on the mark stack. */
static bool has_room(uint32_t bytes) {
    bool lacks_handles = nursery_objects() == 0 && gc_is_null(*mc2_next_handle);
    if (nursery_is_closed() ? cycle.state != GC_STATE_MARKING : lacks_handles) {
        nursery_reopen();
    }
    return !nursery_is_closed() &&
           (nursery_is_large(bytes) ? nursery_can_hold_large(bytes) : nursery_can_hold(bytes));
}

static bool force_cycle_until_room(uint32_t bytes) {
    while (!has_room(bytes)) {
        if (!cycle_is_under_way()) {
            return false;
        }
        cycle_force(WORK_USUAL_INCREMENT);
    }
    return true;
}

/* The cycle under way keeps what has died since it began, so a whole one may have to follow. */
static bool force_room(uint32_t bytes) {
    if (force_cycle_until_room(bytes)) {
        return true;
    }
    cycle_start();
    return force_cycle_until_room(bytes);
}

static void ensure_room(uint32_t bytes) {
    if (!cycle.nursery_collected && !has_room(bytes)) {
        cycle_collect_nursery();
    }
    if (!exhausted && !has_room(bytes)) {
        gc_signal(GC_TAG_FORCED, 0);
        swept_in_vain = !force_room(bytes);
        if (swept_in_vain) {
            reclaim_or_give_up(bytes);
        }
    }
}

static void finish_cycle(void) {
    while (cycle_is_under_way()) {
        cycle_force(WORK_UNLIMITED);
    }
}

static bool reclaim_everything(uint32_t bytes) {
    if (!swept_in_vain) {
        cycle_collect_nursery();
        finish_cycle();
        cycle_start();
        finish_cycle();
    }
    swept_in_vain = false;
    copying_defragment();
    return has_room(bytes);
}

static void collect_nursery_and_plan(uint32_t coming_bytes) {
    cycle_collect_nursery();
    if (!cycle_is_under_way() && pacing_wants_cycle(coming_bytes)) {
        cycle_start();
    }
}

static void pause_for_nursery(gc_cause cause, uint32_t bytes) {
    enter_pause(cause);
    collect_nursery_and_plan(0);
    ensure_room(bytes);
    leave_pause();
}

static void pause_for_increment(gc_cause cause, uint32_t bytes) {
    if (cycle.marker_idle) {
        pause_for_nursery(cause, bytes);
        pacing_plan_increment();
        return;
    }
    enter_pause(cause);
    cycle_work(cause == GC_CAUSE_TIMER ? pacing_budget_for_turn() : pacing_budget());
    pacing_plan_increment();
    leave_pause();
}

/* The increments are small, so that a cycle spans many pauses. */
static void pause_for_stress(uint32_t bytes) {
    enter_pause(GC_CAUSE_STRESS);
    cycle_collect_nursery();
    if (cycle_is_under_way()) {
        cycle_force(WORK_USUAL_INCREMENT / 8);
    } else {
        cycle_start();
    }
    ensure_room(bytes);
    leave_pause();
}

static void pay_for_large(uint32_t bytes) {
    uint32_t budget = pacing_budget_for_large(bytes);
    if (cycle.state == GC_STATE_MARKING) {
        cycle_work(budget);
    }
    if (cycle.marker_idle && cycle.work + WORK_FULL_NURSERY < budget) {
        cycle_collect_nursery();
    }
    if (cycle.state == GC_STATE_COPYING) {
        cycle_work(budget);
    }
}

/* Most large objects die young too, and the longer they are left, the more of them have. */
static bool large_needs_nursery_collection(uint32_t bytes) {
    if (nursery_large_work() >= WORK_USUAL_INCREMENT || !nursery_can_hold_large(bytes)) {
        return true;
    }
    if (!cycle_is_under_way()) {
        return pacing_wants_cycle(bytes);
    }
    return cycle.marker_idle || nursery.large_bytes + 2 * bytes > windows.unused_bytes;
}

static void prepare_large(uint32_t bytes) {
    bool collects = large_needs_nursery_collection(bytes);
    if (!collects && !cycle_is_under_way()) {
        return;
    }
    enter_pause(GC_CAUSE_LARGE_ALLOCATION);
    if (collects) {
        collect_nursery_and_plan(bytes);
        ensure_room(bytes);
    }
    if (cycle_is_under_way()) {
        pay_for_large(bytes);
        ensure_room(bytes);
    }
    leave_pause();
}

static void prepare_small(uint32_t bytes) {
    if (!nursery_can_hold(bytes)) {
        pause_for_nursery(GC_CAUSE_ALLOCATION, bytes);
    } else if (cycle_is_under_way() && pacing_bytes_to_increment() < bytes) {
        pause_for_increment(GC_CAUSE_ALLOCATION, bytes);
    }
}

static gc_handle allocate_large(const gc_type *type, uint32_t bytes, uint32_t status) {
    gc_handle handle = nursery_allocate_large(type, bytes, status);
    pacing_note_large_allocated();
    await_turn();
    return handle;
}

/* The limit stops the fast path at the next increment, and lets no large object through. */
static gc_handle allocate_small(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t slice = nursery_capacity() / 2;
    gc_bump_extend(bytes,
                   cycle_is_under_way() ? gc_min(slice, pacing_bytes_to_increment()) : slice);
    return gc_try_allocate(type, bytes, status);
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    bool large = nursery_is_large(bytes);
    if (large) {
        pacing_note_large_request(bytes);
    }
    if (exhausted) {
        pause_after_exhaustion(bytes);
    } else if (gc_stress_is_due()) {
        pause_for_stress(bytes);
    } else if (large) {
        prepare_large(bytes);
    } else {
        prepare_small(bytes);
    }
    if (exhausted) {
        return GC_NULL;
    }
    return large ? allocate_large(type, bytes, status) : allocate_small(type, bytes, status);
}

/* The interrupt may come straight after a long native call that began with a pause. The grace lets
 * bytecodes run, so that the two pauses are not one. */
void gc_take_turn(void) {
    if (timer == TIMER_WAITING) {
        timer = TIMER_GRACE;
        gc_request_turn(CYCLES_OF_GRACE);
    } else if (timer == TIMER_GRACE) {
        pause_for_increment(GC_CAUSE_TIMER, 0);
    }
}

/* Nothing young may lie below a stack's `changed`, so only a nursery collection can move that up.
 * The marker has to keep up with the stack too. */
void gc_roots_grown(void) {
    if (exhausted) {
        return;
    }
    enter_pause(GC_CAUSE_STACK);
    bool marks_anyway = cycle.marker_idle;
    collect_nursery_and_plan(0);
    if (cycle.state == GC_STATE_MARKING && !marks_anyway) {
        cycle_force(GC_STACK_STEP_BYTES / GC_WORD_BYTES * WORK_STACK_WORD +
                    WORK_USUAL_INCREMENT / 4);
    }
    ensure_room(0);
    leave_pause();
}
