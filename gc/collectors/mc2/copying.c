#include "copying.h"

#include "gathering.h"
#include "gc/parts/sweep.h"
#include "gc/parts/weak.h"
#include "handle_windows.h"
#include "nursery.h"

enum {
    /* The clock is read after each window, and after this much that is dead. */
    PIECE_BYTES = 4096,
    /* How far the sweep looks for free memory after a window, before that is judged. */
    LOOKAHEAD_BYTES = 1024,
    PIECE_WEAKS = 32,
    /* A window this many times shorter than the runs on both sides of it is always in the way. */
    SPLINTER_RATIO = 16,
};

/* It has been swept, so it holds unmarked objects and short gaps. */
typedef struct window {
    uint32_t start;
    uint32_t end;
    uint32_t objects;
    uint32_t bytes;    /* of the objects */
    uint32_t free_end; /* the free memory that is known to follow it ends here */
} window;

copying_progress copying;

/* While copying works, the free memory from here to space.unswept is its own, and is on no list. */
static uint32_t free_start;

void copying_start(copying_plan plan) {
    copying = (copying_progress){.plan = plan};
}

void copying_insist(uint32_t bytes, bool thorough) {
    copying_plan *plan = &copying.plan;
    plan->wanted_bytes = bytes;
    plan->wanted_room = 1;
    plan->kept_table_bytes = 0;
    plan->most_gathered = 0;
    plan->thorough = thorough;
}

GC_INLINE void free_handle(gc_handle handle, void *freed) {
    freed_handles_add(freed, handle);
}

/* Passes dead objects, gaps and runs, up to a live object or for about `bytes`. */
__attribute__((noinline)) static uint32_t sweep_dead(uint32_t at, uint32_t bytes) {
    uint32_t limit = gc_min(at + bytes, space.wilderness);
    freed_handles freed = freed_handles_begin();
    while (at < limit) {
        at = gc_sweep_dead_until(at, limit, LEAST_RUN_BYTES, free_handle, &freed);
        if (at >= limit || !gc_is_gap(gc_pointer(at))) {
            break;
        }
        at = space_take_gap(at);
    }
    space.objects -= freed_handles_end(&freed);
    return at;
}

static window sweep_large(uint32_t start) {
    uint32_t objects = 0;
    uint32_t end = gc_sweep_live_until(start, start + 1, UINT32_MAX, &objects);
    return (window){start, end, objects, end - start, end};
}

/* `start` is a small live object. It calls nothing, so that all of it stays in registers. */
__attribute__((noinline)) static window sweep_small(uint32_t start) {
    uint32_t largest = nursery_capacity() / 2;
    uint32_t limit = gc_min(start + largest, space.wilderness);
    window self = {.start = start};
    freed_handles freed = freed_handles_begin();
    uint32_t at = start;
    for (uint32_t end; (end = gc_sweep_live_until(at, limit, largest, &self.objects)) != at;) {
        self.bytes += end - at;
        self.end = end;
        at = end;
        if (end >= limit) {
            break;
        }
        at = gc_sweep_dead_until(end, limit, LEAST_RUN_BYTES, free_handle, &freed);
        if (at == end || at - end >= LEAST_RUN_BYTES) {
            break;
        }
        gc_make_gap(end, at);
    }
    self.free_end = at;
    space.objects -= freed_handles_end(&freed);
    return self;
}

/* It needs no free window: at worst the objects slide down within their own. */
static void slide(const window *self) {
    gc_enter_phase(GC_PHASE_COPY);
    move_objects(self->start, self->end, free_start);
    free_start += self->bytes;
    gc_enter_phase(GC_PHASE_SWEEP);
}

/* The sweep will come to the objects again if their new place lies ahead of it. */
static void evacuate(const window *self) {
    gc_enter_phase(GC_PHASE_COPY);
    uint32_t to = space_take(self->bytes, self->bytes).start;
    move_objects(self->start, self->end, to);
    if (space_mark_at(to) != 0) {
        copying.live_objects -= self->objects;
        copying.live_bytes -= self->bytes;
    }
    gc_enter_phase(GC_PHASE_SWEEP);
}

/* A window that leaves is copied into a run elsewhere. */
typedef enum fate { STAYS, SLIDES, LEAVES } fate;

/* Leaving frees more than sliding does, unless it breaks up a longer run than it makes. */
static fate make_way(const window *self, uint32_t longest_run) {
    uint32_t run = space_shortest_run(self->bytes);
    if (run != 0 && run < longest_run) {
        return LEAVES;
    }
    return free_start != self->start ? SLIDES : STAYS;
}

/* Large objects are left to gather_room, which moves the fewest. */
static bool splits_wanted_room(const window *self, uint32_t below, uint32_t above) {
    const copying_plan *plan = &copying.plan;
    return plan->wanted_room != 0 && (self->objects > 1 || !nursery_is_large(self->bytes)) &&
           gc_max(below, above) < plan->wanted_bytes && below + above >= self->bytes / 2 &&
           space_room_for(plan->wanted_bytes) < plan->wanted_room;
}

static fate judge(const window *self) {
    const copying_plan *plan = &copying.plan;
    uint32_t gaps = self->end - self->start - self->bytes;
    uint32_t below = self->start - free_start;
    uint32_t above = self->free_end - self->end;
    if (plan->thorough) {
        return below + gaps != 0 ? SLIDES : STAYS;
    }
    if (self->bytes > LONGEST_MOVE_BYTES) {
        return STAYS;
    }
    if (gc_handles.start - self->end + space_free_handle_bytes() < plan->wanted_handle_bytes) {
        return make_way(self, UINT32_MAX);
    }
    if (gaps * WHOLE > self->bytes * plan->tolerated_gaps ||
        gc_min(below, above) / SPLINTER_RATIO >= self->bytes) {
        return SLIDES;
    }
    return splits_wanted_room(self, below, above) ? make_way(self, self->free_end - free_start)
                                                  : STAYS;
}

/* Leaves a large object as the sweep found it, for the first step of another pause. */
static void put_off(const window *self) {
    *gc_word(((const gc_object *)gc_pointer(self->start))->handle) |= GC_HANDLE_MARK;
    space_sweep_from(self->start);
    space_release(self->end, self->free_end);
}

/* Returns false if it has had to put the window off. */
static bool take_window(moment deadline, bool may_overrun) {
    uint32_t start = space.unswept;
    const gc_object *first = gc_pointer(start);
    bool large = nursery_is_large(gc_object_bytes(first, *gc_word(first->handle)));
    window self = large ? sweep_large(start) : sweep_small(start);
    if (self.free_end != space.wilderness && !gc_sweep_keeps(self.free_end)) {
        self.free_end = sweep_dead(self.free_end, LOOKAHEAD_BYTES);
    }
    space_sweep_from(self.free_end);
    fate verdict = judge(&self);
    /* Moving a byte takes about half a cycle. */
    if (verdict != STAYS && large && !may_overrun && has_passed(deadline - self.bytes / 2)) {
        put_off(&self);
        return false;
    }
    copying.live_objects += self.objects;
    copying.live_bytes += self.bytes;
    if (verdict == SLIDES) {
        slide(&self);
    } else if (verdict == LEAVES) {
        evacuate(&self);
    } else {
        space_release(free_start, self.start);
        free_start = self.end;
    }
    return true;
}

static void sweep_until(moment deadline, bool may_overrun) {
    gc_enter_phase(GC_PHASE_SWEEP);
    free_start = space.last_gap;
    if (free_start != space.unswept) {
        space_take_gap(free_start);
    }
    bool goes_on = true;
    while (goes_on && space.unswept != space.wilderness) {
        if (gc_sweep_keeps(space.unswept)) {
            goes_on = take_window(deadline, may_overrun);
        } else {
            space_sweep_from(sweep_dead(space.unswept, PIECE_BYTES));
        }
        may_overrun = false;
        goes_on = goes_on && !has_passed(deadline);
    }
    space_release(free_start, space.unswept);
    if (space.unswept == space.wilderness) {
        space_sweep_from(ALL_SWEPT);
    }
}

/* Returns false if the table is as small as it will get. */
static bool shrink_table(void) {
    if (gc_handle_table_bytes() <= copying.plan.kept_table_bytes) {
        return false;
    }
    gc_enter_phase(GC_PHASE_SWEEP);
    if (copying.handles_renewed) {
        return handle_windows_shrink();
    }
    nursery_renew_handles();
    copying.handles_renewed = true;
    return true;
}

/* Makes room for the wanted bytes, or first for half. Returns false if that has to wait for another
 * pause. */
static bool gather(moment deadline, bool may_overrun) {
    const copying_plan *plan = &copying.plan;
    if (plan->most_gathered == 0 || space_can_hold(plan->wanted_bytes)) {
        return true;
    }
    if (!may_overrun && has_passed(deadline - plan->most_gathered / 2)) {
        return false;
    }
    bool has_half = space_can_hold(plan->wanted_bytes / 2);
    gather_room(has_half ? plan->wanted_bytes : plan->wanted_bytes / 2, plan->most_gathered);
    return true;
}

bool copying_work(moment deadline, bool pause_is_fresh) {
    bool over = false;
    do {
        if (gc_weak_list_is_clearing(&gc_reached_weaks)) {
            gc_enter_phase(GC_PHASE_MARK);
            gc_weak_list_clear(&gc_reached_weaks, PIECE_WEAKS);
        } else if (space.unswept != ALL_SWEPT) {
            sweep_until(deadline, pause_is_fresh);
            pause_is_fresh = false;
            if (space.unswept != ALL_SWEPT) {
                break;
            }
        } else if (!shrink_table()) {
            over = gather(deadline, pause_is_fresh);
            break;
        }
    } while (!has_passed(deadline));
    gc_enter_phase(GC_PHASE_CONTROL);
    return over;
}
