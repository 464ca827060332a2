/* Memory-Constrained Copying. The heap, by rising address:
 *
 *   nursery | remembered stack, handle index | old generation | handle windows | immortal window
 *           ^ JBCR
 *
 * This file decides what each pause does. An ordinary one is either a nursery collection, or a turn
 * at the old generation's cycle, which the timer gives. Only when room runs out does one do
 * whatever it takes. */
#include "bypass.h"
#include "copying.h"
#include "cycle.h"
#include "gathering.h"
#include "gc/parts/full_heap.h"
#include "gc/parts/words.h"
#include "handle_windows.h"
#include "pacing.h"

enum {
    /* Freeing this many takes about as long as a turn. */
    MOST_YOUNG_LARGE = 48,
    /* The program gets at least this long between two pauses. */
    GRACE_CYCLES = 400,
    /* Under stress, one pause in four leaves the nursery bypassed, in stretches of this many. */
    STRESS_STRETCH = 16,
};

/* The last pause was in an allocation, which may go on for long after it. No bytecode need then
 * have run when the timer fires, and the program would feel the two pauses as one. */
static bool owes_grace;

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    space_init(handle_windows_init(nursery_init(config->heap_start)));
    nursery_reopen();
    pacing_init();
    bypass_set_barrier();
}

uint32_t gc_used_bytes(void) {
    uint32_t old_bytes = space_used_bytes() + (space.objects + nursery_objects()) * GC_HANDLE_BYTES;
    return bypass_is_on ? old_bytes - (gc_bump.end - gc_bump.top)
                        : old_bytes + (gc_bump.top - nursery.start);
}

static void enter_pause(gc_cause cause) {
    cycle_enter_pause(cause);
    owes_grace = cause != GC_CAUSE_TIMER && cause != GC_CAUSE_BEHIND;
}

static void await_turn(void) {
    gc_request_turn(gc_max(schedule_cycles_to_turn(), GRACE_CYCLES));
}

static void leave_pause(void) {
    if (exhausted) {
        gc_bump.limit = gc_bump.top;
        pacing_forget_requests();
    } else if (cycle_is_under_way()) {
        pacing_revise_share();
    }
    schedule_leave_pause();
    if (cycle_is_under_way()) {
        await_turn();
    }
}

static bool can_place_large(uint32_t bytes) {
    return nursery_has_handle() && nursery.small - nursery.large < MOST_YOUNG_LARGE &&
           space_can_hold(bytes);
}

/* In a pause that has collected the nursery, which then has room for any small object. Stranded
 * survivors stay put during marking, since they may be on the marker's chain. */
static bool has_room(uint32_t bytes) {
    if (nursery.stranded && cycle.state != GC_STATE_MARKING) {
        nursery_reopen();
    }
    if (nursery.stranded) {
        return false;
    }
    if (!nursery_has_handle()) {
        nursery_refill_list();
    }
    return nursery_is_large(bytes) ? can_place_large(bytes) : nursery_has_handle();
}

static void force_turn(uint32_t bytes, bool thorough) {
    if (cycle.state == GC_STATE_COPYING) {
        copying_insist(bytes, thorough);
    }
    cycle_force(gc_cycle_count() + TURN_CYCLES / 4);
}

static bool force_cycle_until_room(uint32_t bytes) {
    while (!has_room(bytes)) {
        if (!cycle_is_under_way()) {
            return false;
        }
        force_turn(bytes, false);
    }
    return true;
}

static void finish_cycle(bool thorough) {
    while (cycle_is_under_way()) {
        force_turn(0, thorough);
    }
}

static bool reclaim_everything(uint32_t bytes) {
    cycle_collect_nursery();
    bypass_end();
    finish_cycle(false);
    cycle_start();
    finish_cycle(true);
    return has_room(bytes);
}

static bool gather_for(uint32_t bytes, uint32_t most_moved) {
    return nursery_is_large(bytes) && gather_room(bytes, most_moved) && has_room(bytes);
}

/* The cycle under way keeps what has died since it began, so a whole one may have to follow. Moving
 * a few objects comes before that if it is the quicker. */
static bool force_room(uint32_t bytes) {
    if (force_cycle_until_room(bytes) || gather_for(bytes, pacing_bytes_worth_a_cycle())) {
        return true;
    }
    cycle_start();
    return force_cycle_until_room(bytes) || gather_for(bytes, UINT32_MAX);
}

static void ensure_room(uint32_t bytes) {
    if (!has_room(bytes)) {
        gc_signal(GC_TAG_FORCED, 0);
        if (!force_room(bytes)) {
            reclaim_or_give_up(bytes);
        }
    }
}

static void pause_for_nursery(gc_cause cause, uint32_t bytes) {
    enter_pause(cause);
    cycle_collect_nursery();
    if (!cycle_is_under_way() && pacing_wants_cycle(nursery_is_large(bytes) ? bytes : 0)) {
        cycle_start();
    }
    ensure_room(bytes);
    leave_pause();
}

/* The turns are short, so that a cycle spans many pauses. */
static void pause_for_stress(uint32_t bytes) {
    static uint32_t pauses;
    enter_pause(GC_CAUSE_STRESS);
    cycle_collect_nursery();
    bypass_end();
    if (cycle_is_under_way()) {
        cycle_force(gc_cycle_count() + TURN_CYCLES / 8);
    } else {
        cycle_start();
    }
    ensure_room(bytes);
    if (!exhausted && pauses++ / STRESS_STRETCH % 4 == 3) {
        bypass_begin();
    }
    leave_pause();
}

/* Where large objects die young, the longer they are left, the more of them have. They may then
 * take four fifths of the room, and otherwise a third. */
static bool large_needs_pause(uint32_t bytes) {
    uint32_t least_free =
        nursery.large_die_young ? nursery.large_bytes / 4 : nursery.large_bytes * 2;
    return !can_place_large(bytes) || space_free_bytes() < least_free ||
           (!cycle_is_under_way() && pacing_wants_cycle(bytes));
}

static bool small_needs_pause(uint32_t bytes) {
    return !gc_bump_can_hold(bytes) || !nursery_has_handle() ||
           (bypass_is_on && !cycle_is_under_way() && pacing_wants_cycle(0));
}

static gc_handle allocate_large(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t address = space_take(bytes, bytes).start;
    gc_handle handle = *mc2_next_handle++;
    if (bypass_is_on) {
        status |= GC_HANDLE_NURSERY_MARK;
        bypass_note_large(bytes);
    } else {
        nursery_adopt_large(bytes);
    }
    /* During marking, a young object is marked together with its nursery mark, or not at all. */
    if (bypass_is_on || cycle.state == GC_STATE_COPYING) {
        status |= space_mark_at(address);
    }
    gc_zero_words(address, address + bytes);
    return gc_make_object(address, handle, type, status);
}

/* A pause wastes what has been zeroed ahead, and the nursery must let no large object through. */
static gc_handle allocate_small(const gc_type *type, uint32_t bytes, uint32_t status) {
    if (bypass_is_on && !gc_bump_can_hold(bytes)) {
        bypass_prepare(bytes);
    }
    bool may_last = bypass_is_on && !cycle_is_under_way();
    gc_bump_extend(bytes, may_last ? gc_settings.window_bytes : nursery_capacity() / 4);
    return gc_try_allocate(type, bytes, status);
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    bool large = nursery_is_large(bytes);
    if (bytes > LEAST_RUN_BYTES) {
        pacing_note_request(bytes);
    }
    if (exhausted) {
        pause_after_exhaustion(bytes);
    } else if (gc_stress_is_due()) {
        pause_for_stress(bytes);
    } else {
        if (bypass_is_on) {
            bypass_prepare(bytes);
        }
        if (large ? large_needs_pause(bytes) : small_needs_pause(bytes)) {
            pause_for_nursery(large ? GC_CAUSE_LARGE_ALLOCATION : GC_CAUSE_ALLOCATION, bytes);
        }
    }
    if (exhausted) {
        return GC_NULL;
    }
    return large ? allocate_large(type, bytes, status) : allocate_small(type, bytes, status);
}

/* A turn must strand no survivor, since only a forced finish could follow. The allocation that
 * fills the nursery then collects it instead. */
static bool can_take_turn(void) {
    return cycle_is_under_way() &&
           (!cycle.marker_idle || bypass_is_on || space_can_hold(gc_bump.top - nursery.start));
}

void gc_take_turn(void) {
    if (!can_take_turn()) {
        return;
    }
    if (owes_grace || schedule_cycles_to_turn() != 0) {
        owes_grace = false;
        await_turn();
        return;
    }
    enter_pause(pacing_is_behind() ? GC_CAUSE_BEHIND : GC_CAUSE_TIMER);
    if (cycle.marker_idle) {
        cycle_collect_nursery();
    } else {
        cycle_work(schedule_deadline());
    }
    leave_pause();
}

/* Nothing young may lie in the settled part of a stack, so settling takes a nursery collection. */
void gc_roots_grown(void) {
    if (!exhausted) {
        pause_for_nursery(GC_CAUSE_STACK, 0);
    }
}
