#include "cycle.h"

#include "bypass.h"
#include "copying.h"
#include "gc/parts/weak.h"
#include "marking.h"
#include "pacing.h"

/* The marker gets this long to finish what a nursery collection has found for it. */
enum { LAST_MARKING_CYCLES = 2500 };

cycle_status cycle;

static void enter_state(gc_state next) {
    cycle.state = next;
    cycle.marker_idle = false;
    bypass_set_barrier();
    gc_signal(GC_TAG_STATE, next);
}

void cycle_enter_pause(gc_cause cause) {
    if (bypass_is_on) {
        bypass_seal();
    }
    schedule_enter_pause(cause);
    cycle.nursery_collected = false;
}

void cycle_start(void) {
    marking_start();
    space_sweep_from(space.start);
    enter_state(GC_STATE_MARKING);
    pacing_note_cycle_start();
}

static void end_marking(void) {
    marking_stop();
    copying_start(pacing_plan_copying());
    enter_state(GC_STATE_COPYING);
    if (nursery.stranded) {
        gc_weak_list_clear(&gc_reached_weaks, UINT32_MAX);
        nursery_sweep_stranded();
    }
}

static void mark(moment deadline) {
    moment start = gc_cycle_count();
    cycle.marker_idle = marking_work(deadline);
    pacing_note_work(GC_STATE_MARKING, gc_cycle_count() - start);
    if (cycle.marker_idle && cycle.nursery_collected) {
        cycle.marker_idle = false;
        if (!gc_weak_list_begin_revival(&gc_reached_weaks, GC_HANDLE_MARK)) {
            end_marking();
        }
    }
}

static void copy(moment deadline, bool pause_is_fresh) {
    moment start = gc_cycle_count();
    bool over = copying_work(deadline, pause_is_fresh);
    pacing_note_work(GC_STATE_COPYING, gc_cycle_count() - start);
    if (over) {
        gc_signal_cycle(copying.live_bytes + copying.live_objects * GC_HANDLE_BYTES);
        enter_state(GC_STATE_NORMAL);
        pacing_note_cycle_end();
    }
}

void cycle_collect_nursery(void) {
    moment start = gc_cycle_count();
    nursery_outcome outcome = nursery_collect();
    cycle.nursery_collected = true;
    if (outcome.allocated_bytes != 0 && !nursery.stranded && gc_settings.stress_period == 0) {
        bypass_consider(outcome, gc_cycle_count() - start);
    }
    if (cycle.marker_idle) {
        mark(gc_cycle_count() + LAST_MARKING_CYCLES);
    }
}

void cycle_work(moment deadline) {
    if (cycle.state == GC_STATE_COPYING) {
        copy(deadline, !cycle.nursery_collected);
        return;
    }
    mark(deadline);
    if (cycle.marker_idle && nursery_objects() == 0) {
        cycle_collect_nursery();
    }
    if (cycle.state == GC_STATE_COPYING && !has_passed(deadline)) {
        copy(deadline, false);
    }
}

void cycle_force(moment deadline) {
    if (cycle.state == GC_STATE_COPYING) {
        copy(deadline, true);
    } else {
        mark(deadline);
    }
}
