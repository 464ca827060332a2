/* On-the-fly generational reference counting, after Azatchi and Petrank:
 *
 *   | records | bits | counts | objects and gaps ... wilderness | handles | immortal |
 *
 * This file decides when the collector has a turn. Allocation earns it one at an interval that
 * shrinks with the free memory, and the timer gives it one when the program allocates little. */
#include "counting.h"
#include "gc/parts/full_heap.h"
#include "space.h"
#include "sweeps.h"

enum {
    TURN_CYCLES = 24000,
    CYCLES_BETWEEN_TURNS = 2 * TURN_CYCLES,
    /* All that is stored while the view is open survives the cycle, so it should close soon. */
    CYCLES_BETWEEN_HANDSHAKES = 3000,
    /* A large object earns many turns at once. They then come from the timer, this far apart. */
    CYCLES_BETWEEN_OWED_TURNS = TURN_CYCLES / 4,
    CYCLES_OF_GRACE = 200,
    STRESS_TURN_CYCLES = 1500,

    HEAPS_PER_YOUNG_GENERATION = 8,
    /* The bytes allocated between two turns would be this many if the whole heap were free. */
    GREATEST_INTERVAL = 16 * 1024,
    LEAST_INTERVAL = 128,
    SHORTAGES_TO_COMPACT = 3,
};

/* The young objects in gc_bump start here. */
static uint32_t open_start;
/* What was allocated during this cycle, less an interval for each turn. */
static uint32_t unpaid_bytes;
static uint32_t interval;
static uint32_t young_limit;
static bool grace_is_over;
/* So many forced pauses in a row came because objects stood where the handle table had to grow. */
static uint32_t handle_shortages;

static uint32_t cycles_to_next_turn(void) {
    if (view.open) {
        return CYCLES_BETWEEN_HANDSHAKES;
    }
    return unpaid_bytes > interval ? CYCLES_BETWEEN_OWED_TURNS : CYCLES_BETWEEN_TURNS;
}

static void plan_next_turn(void) {
    space_plan();
    uint32_t usable = space_unfragmented_bytes();
    uint32_t bytes = usable / (gc_settings.heap_bytes / GREATEST_INTERVAL);
    bytes = gc_max(gc_min(bytes, usable / 32), LEAST_INTERVAL);
    interval = bytes - bytes % GC_WORD_BYTES;
    young_limit = gc_min(gc_settings.heap_bytes / HEAPS_PER_YOUNG_GENERATION,
                         (usable + young.bytes) / 4 + LEAST_INTERVAL);
    unpaid_bytes = cycle_is_under_way() ? gc_excess(unpaid_bytes, interval) : 0;
    grace_is_over = false;
    if (cycle_is_under_way() && gc_settings.stress_period == 0) {
        gc_request_turn(cycles_to_next_turn());
    }
}

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    space_init(rc_tables_init(records_init(config->heap_start)));
    cycle_init();
    plan_next_turn();
    gc_set_barrier_boundary(0);
}

/* The fast path counts no handles, so the whole table counts as used. */
uint32_t gc_used_bytes(void) {
    return gc_handles.end - space.start - space_free_bytes() - (gc_bump.end - gc_bump.top);
}

static void note_new_objects(void) {
    if (open_start != gc_bump.top) {
        young_add(open_start, gc_bump.top);
        unpaid_bytes += cycle_is_under_way() ? gc_bump.top - open_start : 0;
        open_start = gc_bump.top;
    }
}

static void seal(void) {
    note_new_objects();
    space_close();
    open_start = 0;
}

static bool find_handle(void) {
    return !gc_handle_list_is_empty(gc_free_handles) ||
           gc_handles_provide(space_wilderness_bytes());
}

static bool find_room(uint32_t bytes) {
    if (!find_handle()) {
        return false;
    }
    if (gc_bump_can_hold(bytes)) {
        return true;
    }
    seal();
    bool found = space_open(bytes, gc_min(interval, GC_USUAL_SLICE_BYTES));
    open_start = gc_bump.top;
    return found;
}

/* The same inside a pause, where gc_bump must stay closed. */
static bool has_room(uint32_t bytes) {
    return find_handle() && space_can_hold(bytes);
}

static void enter_pause(gc_cause cause) {
    seal();
    gc_pause_enter(cause);
}

static void leave_pause(void) {
    plan_next_turn();
    gc_pause_leave();
}

static void finish_cycle(void) {
    while (cycle_is_under_way()) {
        cycle_work(TURN_CYCLES);
    }
}

/* Logs hold the addresses of slots, and the trace's own enqueuing may have logged some. */
static void compact(void) {
    cycle_begin_ordinary();
    finish_cycle();
    gc_enter_phase(GC_PHASE_COMPACT);
    space_compact();
    handle_shortages = 0;
}

static bool reclaim_everything(uint32_t bytes) {
    finish_cycle();
    cycle_begin_backup();
    finish_cycle();
    gc_free_handles = gc_handles_tidy();
    if (handle_shortages >= SHORTAGES_TO_COMPACT ||
        (!has_room(bytes) && space_free_bytes() >= bytes)) {
        compact();
    }
    return has_room(bytes);
}

static bool work_until_room(uint32_t bytes) {
    while (cycle_is_under_way() && !has_room(bytes)) {
        cycle_work(TURN_CYCLES);
    }
    return has_room(bytes);
}

/* The cycle under way keeps what was allocated since it began, so another may have to follow. */
static void force_room(uint32_t bytes) {
    gc_signal(GC_TAG_FORCED, 0);
    bool crowded = !find_handle() && space_free_bytes() > gc_settings.heap_bytes / 4;
    handle_shortages = crowded ? handle_shortages + 1 : 0;
    if (handle_shortages < SHORTAGES_TO_COMPACT) {
        if (work_until_room(bytes)) {
            return;
        }
        cycle_begin();
        if (work_until_room(bytes)) {
            return;
        }
    }
    reclaim_or_give_up(bytes);
}

static void take_turn(uint32_t cycles) {
    if (!cycle_is_under_way()) {
        cycle_begin();
    }
    cycle_work(cycles);
}

static void pause_for(uint32_t bytes, gc_cause cause) {
    enter_pause(cause);
    take_turn(cause == GC_CAUSE_STRESS ? STRESS_TURN_CYCLES : TURN_CYCLES);
    if (!has_room(bytes)) {
        force_room(bytes);
    }
    leave_pause();
}

static bool turn_is_due(uint32_t bytes) {
    if (cycle_is_under_way()) {
        return unpaid_bytes + bytes > interval;
    }
    return young.bytes + bytes > young_limit || young.range_count >= records.size / 8 ||
           view_logs_are_long();
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    note_new_objects();
    if (exhausted) {
        pause_after_exhaustion(bytes);
    } else if (gc_stress_is_due()) {
        pause_for(bytes, GC_CAUSE_STRESS);
    } else if ((gc_settings.stress_period == 0 && turn_is_due(bytes)) || !find_room(bytes)) {
        pause_for(bytes, GC_CAUSE_ALLOCATION);
    }
    if (exhausted || !find_room(bytes)) {
        return GC_NULL;
    }
    gc_bump_extend(bytes, GC_USUAL_SLICE_BYTES);
    return gc_try_allocate(type, bytes, status);
}

void gc_roots_grown(void) {
    if (view.follows_stacks) {
        enter_pause(GC_CAUSE_STACK);
        gc_enter_phase(GC_PHASE_ROOTS);
        view_read_changed_stacks();
        leave_pause();
    }
}

/* The interrupt may come straight after a long allocation that began with a pause. The grace lets a
 * bytecode run first, so that the two pauses are not one. */
void gc_take_turn(void) {
    if (exhausted || gc_settings.stress_period != 0 ||
        (!cycle_is_under_way() && !view_logs_are_long())) {
        return;
    }
    if (!grace_is_over) {
        grace_is_over = true;
        gc_request_turn(CYCLES_OF_GRACE);
        return;
    }
    enter_pause(GC_CAUSE_TIMER);
    take_turn(TURN_CYCLES);
    leave_pause();
}
