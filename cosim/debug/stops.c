#include "stops.h"

#include <string.h>

enum { CYCLES_BETWEEN_POLLS = 1 << 20 };

typedef struct search {
    timeline *time;
    const stop_conditions *conditions;
    movement how;
    uint64_t origin;
    uint64_t unpolled_cycles;
} search;

static size_t index_in(const breakpoint_set *self, uint32_t address) {
    size_t index = 0;
    while (index < self->count && self->items[index] != address) {
        index++;
    }
    return index;
}

static bool contains(const breakpoint_set *self, uint32_t address) {
    return index_in(self, address) < self->count;
}

bool breakpoint_set_add(breakpoint_set *self, uint32_t address) {
    if (!contains(self, address) && self->count < MOST_BREAKPOINTS) {
        self->items[self->count++] = address;
    }
    return contains(self, address);
}

void breakpoint_set_remove(breakpoint_set *self, uint32_t address) {
    size_t index = index_in(self, address);
    if (index < self->count) {
        self->items[index] = self->items[--self->count];
    }
}

static bool is_wanted(uint64_t wanted, uint64_t number) {
    return wanted == WHICHEVER_IS_NEXT || wanted == number;
}

static bool begins_pause(const progress *now) {
    const pause_log *log = &now->pauses;
    return log->inside && log->pauses[log->count - 1].start == now->last.cycle;
}

/* The condition that holds at the present position, however it was reached. */
static stop stop_on_arrival(const search *self) {
    const stop_conditions *wanted = self->conditions;
    const progress *now = &self->time->now;
    const jem_retirement *last = &now->last;
    stop found = {.position = now->counters.retired};
    if (last->trap == JEM_JAVA_TRAP && last->cause == JEM_TRAP_BARRIER &&
        is_wanted(wanted->barrier_trap, now->counters.barrier_traps)) {
        found.reason = STOP_BARRIER_TRAP;
    } else if (begins_pause(now) &&
               is_wanted(wanted->pause, self->time->earlier_pauses + now->pauses.count)) {
        found.reason = STOP_PAUSE;
    } else if (contains(&wanted->java_breakpoints, last->next_pc)) {
        found.reason = STOP_JAVA_BREAKPOINT;
    } else if (contains(&wanted->breakpoints, last->next_pc)) {
        found.reason = STOP_BREAKPOINT;
    } else if (wanted->leaves_java && last->java && last->trap != JEM_NO_TRAP) {
        found.reason = STOP_LEFT_JAVA;
    }
    return found;
}

/* Runs on to the next place where a condition may hold. Returns whether it has just passed the
 * wanted cycle. */
static bool advance(search *self, uint64_t limit) {
    const stop_conditions *wanted = self->conditions;
    const jem_counters *counters = &self->time->now.counters;
    uint64_t cycles_before = counters->cycles;
    bool awaits_cycle = wanted->has_cycle && wanted->cycle >= cycles_before;
    jem_goal goal = {
        .cycle = awaits_cycle ? wanted->cycle : JEM_NEVER,
        .trap_cycle = wanted->leaves_java ? 0 : JEM_NEVER,
        .barrier_trap = wanted->barrier_trap == WHICHEVER_IS_NEXT ? counters->barrier_traps + 1
                        : wanted->barrier_trap != 0               ? wanted->barrier_trap
                                                                  : JEM_NEVER,
    };
    timeline_advance(self->time, goal, limit);
    self->unpolled_cycles += counters->cycles - cycles_before;
    return awaits_cycle && wanted->cycle < counters->cycles;
}

static bool is_interrupted(search *self) {
    if (self->how.interrupted == NULL || self->unpolled_cycles < CYCLES_BETWEEN_POLLS) {
        return false;
    }
    self->unpolled_cycles = 0;
    return self->how.interrupted(self->how.context);
}

static stop search_forwards(search *self) {
    timeline *time = self->time;
    while (!timeline_ended(time)) {
        bool passed_cycle = advance(self, self->how.single_step ? self->origin + 1 : JEM_NEVER);
        uint64_t here = timeline_position(time);
        stop arrival = stop_on_arrival(self);
        if (passed_cycle) {
            return (stop){STOP_CYCLE, here - 1, NULL};
        }
        if (time->watchpoint_hit != NULL) {
            return (stop){STOP_WATCHPOINT, here - 1, time->watchpoint_hit};
        }
        if (timeline_ended(time)) {
            break;
        }
        if (arrival.reason != STOP_NONE) {
            return arrival;
        }
        if (self->how.single_step || is_interrupted(self)) {
            return (stop){self->how.single_step ? STOP_STEPPED : STOP_INTERRUPTED, here, NULL};
        }
    }
    return (stop){STOP_AT_END, timeline_position(time), NULL};
}

/* Going back has to leave the present, unless it is to find the last bytecode. */
static bool counts_going_back(const search *self, stop arrival) {
    return arrival.reason == STOP_LEFT_JAVA ||
           (arrival.reason != STOP_NONE && arrival.position < self->origin);
}

/* Replays the instructions between two positions, for the stop that going back would meet first. */
static stop last_stop_between(search *self, uint64_t start, uint64_t end) {
    timeline *time = self->time;
    timeline_seek(time, start);
    stop found = stop_on_arrival(self);
    while (timeline_position(time) < end) {
        bool passed_cycle = advance(self, end);
        uint64_t here = timeline_position(time);
        stop arrival = stop_on_arrival(self);
        if (counts_going_back(self, arrival)) {
            found = arrival;
        } else if (time->watchpoint_hit != NULL) {
            found = (stop){STOP_WATCHPOINT, here, time->watchpoint_hit};
        } else if (passed_cycle) {
            found = (stop){STOP_CYCLE, here - 1, NULL};
        }
        if (is_interrupted(self)) {
            return (stop){STOP_INTERRUPTED, end, NULL};
        }
    }
    return found;
}

static stop search_backwards(search *self) {
    timeline *time = self->time;
    for (uint64_t end = self->origin; end > timeline_start(time);) {
        uint64_t start = self->how.single_step ? end - 1 : timeline_snapshot_before(time, end);
        stop found = last_stop_between(self, start, end);
        if (found.reason != STOP_NONE) {
            return found;
        }
        if (self->how.single_step) {
            return (stop){STOP_STEPPED, start, NULL};
        }
        end = start;
    }
    return (stop){STOP_AT_START, timeline_start(time), NULL};
}

stop move_until(timeline *time, const stop_conditions *conditions, movement how) {
    const breakpoint_set *own = &conditions->breakpoints;
    const breakpoint_set *java = &conditions->java_breakpoints;
    uint32_t all[2 * MOST_BREAKPOINTS];
    memcpy(all, own->items, own->count * sizeof *all);
    memcpy(all + own->count, java->items, java->count * sizeof *all);
    timeline_set_probes(time, (probes){all, own->count + java->count, conditions->watchpoints,
                                       conditions->watchpoint_count});
    search self = {time, conditions, how, timeline_position(time), 0};
    stop found = how.backwards ? search_backwards(&self) : search_forwards(&self);
    timeline_set_probes(time, (probes){0});
    timeline_seek(time, found.position);
    return found;
}
