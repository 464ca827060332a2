#include "cycle.h"

#include "copying.h"
#include "gc/parts/weak.h"
#include "marking.h"
#include "nursery.h"
#include "pacing.h"
#include "work.h"

cycle_status cycle;

static void enter_state(gc_state next) {
    cycle.state = next;
    cycle.marker_idle = false;
    gc_signal(GC_TAG_STATE, next);
}

void cycle_enter_pause(gc_cause cause) {
    gc_pause_enter(cause);
    cycle.nursery_collected = false;
    cycle.work = 0;
}

void cycle_start(void) {
    enter_state(GC_STATE_MARKING);
    marking_start();
    pacing_note_cycle_start();
}

static void end_marking(void) {
    if (gc_weak_list_begin_revival(&gc_reached_weaks, GC_HANDLE_MARK)) {
        cycle.marker_idle = false;
        return;
    }
    marking_stop();
    copying_start();
    enter_state(GC_STATE_COPYING);
    if (nursery_is_closed()) {
        gc_weak_list_clear(&gc_reached_weaks, UINT32_MAX);
        nursery_sweep_stranded();
    }
}

static void mark(uint32_t budget) {
    uint32_t work = marking_step(budget);
    cycle.work += work;
    pacing_note_marking(work);
    cycle.marker_idle = work < budget;
    if (cycle.marker_idle && cycle.nursery_collected) {
        end_marking();
    }
}

static void copy(uint32_t budget, uint32_t first_step_limit) {
    uint32_t wanted_bytes = pacing_wanted_bytes();
    uint32_t work = 0;
    for (uint32_t step = copying_step(first_step_limit, wanted_bytes); step != 0;) {
        work += step;
        step = copying.done ? 0 : copying_step(gc_excess(budget, work), wanted_bytes);
    }
    cycle.work += work;
    gc_enter_phase(GC_PHASE_CONTROL);
    if (copying.done) {
        gc_signal_cycle(copying.live_bytes);
        enter_state(GC_STATE_NORMAL);
        pacing_note_cycle_end(copying.live_bytes);
    }
}

void cycle_collect_nursery(void) {
    nursery_outcome outcome = nursery_collect();
    cycle.nursery_collected = true;
    cycle.work += outcome.work;
    pacing_note_nursery(&outcome);
    if (cycle.marker_idle) {
        mark(WORK_USUAL_INCREMENT / 4 + outcome.stack_words * WORK_STACK_WORD);
    }
}

void cycle_work(uint32_t budget) {
    uint32_t left = gc_excess(budget, cycle.work);
    if (left != 0 && cycle.state == GC_STATE_MARKING) {
        mark(left);
    } else if (left != 0 && cycle.state == GC_STATE_COPYING) {
        /* A step that no budget allows must not be put off for ever. */
        copy(left, cycle.work < WORK_USUAL_INCREMENT / 2 ? WORK_UNLIMITED : left);
    }
}

void cycle_force(uint32_t work) {
    if (cycle.state == GC_STATE_MARKING) {
        mark(work);
    } else {
        copy(work, WORK_UNLIMITED);
    }
}
