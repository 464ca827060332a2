#include "scout.h"

#include "cosim/run/guest_events.h"

enum { CYCLES_BETWEEN_CHECKPOINTS = 1 << 24 };

scout scout_from(const program *loaded, const checkpoint *start, uint64_t max_cycles) {
    scout self = {
        .loaded = loaded,
        .now = checkpoint_copy(start),
        .last = start->trap,
        .log = {.state = start->state},
        .cycle_limit = max_cycles != 0 ? max_cycles : JEM_NEVER,
    };
    jem_get_config(self.now.model, &self.config);
    self.host = htif_open(loaded, &self.config, false);
    jem_get_counters(self.now.model, &self.counters);
    return self;
}

/* Returns whether `now` is a checkpoint. */
static bool run_to(scout *self, jem_goal goal) {
    uint64_t pauses_before = self->log.count;
    goal.cycle =
        htif_bound(&self->host, goal.cycle < self->cycle_limit ? goal.cycle : self->cycle_limit);
    jem_run(self->now.model, &goal, &self->last);
    jem_get_counters(self->now.model, &self->counters);
    if (self->last.mem_write && self->last.mem_addr == JEM_IO_MARKER) {
        pause_log_mark(&self->log, self->last.mem_wdata[0], &self->counters);
    }
    self->ended = self->last.cycle >= self->cycle_limit || ends_guest(&self->last) ||
                  htif_serve_model(&self->host, &self->last, self->now.model) != HTIF_GOES_ON ||
                  is_stray_trap(self->loaded, &self->last);
    self->now.trap = self->last;
    self->now.pauses += self->log.count - pauses_before;
    self->now.state = self->log.state;
    return self->host.due == JEM_NEVER && can_resume_after(&self->last, self->now.model);
}

void scout_advance(scout *self, uint64_t cycle, uint64_t barrier_trap) {
    uint64_t newest = self->kept[1].model != NULL ? self->kept[1].trap.cycle : 0;
    uint64_t due = newest + CYCLES_BETWEEN_CHECKPOINTS;
    if (run_to(self, (jem_goal){cycle, due, barrier_trap}) && self->last.cycle >= due) {
        checkpoint_free(&self->kept[0]);
        self->kept[0] = self->kept[1];
        self->kept[1] = checkpoint_copy(&self->now);
    }
}

/* Stops at every trap, which is slower than running but far faster than the RTL. */
static uint64_t last_trap_before(const program *loaded, const checkpoint *from, uint64_t cycle) {
    scout ahead = scout_from(loaded, from, 0);
    uint64_t found_at = JEM_NEVER;
    while (!ahead.ended && ahead.last.cycle < cycle) {
        if (run_to(&ahead, (jem_goal){cycle, 0, JEM_NEVER}) && ahead.last.cycle < cycle) {
            found_at = ahead.last.cycle;
        }
    }
    scout_free(&ahead);
    return found_at;
}

checkpoint scout_back_to(const scout *self, const checkpoint *start, uint64_t cycle) {
    for (size_t i = 0; i < COUNT_OF(self->kept); i++) {
        if (self->kept[i].model != NULL && self->kept[i].trap.cycle < cycle) {
            start = &self->kept[i];
        }
    }
    uint64_t trap_cycle = last_trap_before(self->loaded, start, cycle);
    if (trap_cycle == JEM_NEVER) {
        return checkpoint_copy(start);
    }
    scout ahead = scout_from(self->loaded, start, 0);
    while (ahead.last.cycle < trap_cycle) {
        (void)run_to(&ahead, (jem_goal){trap_cycle, JEM_NEVER, JEM_NEVER});
    }
    checkpoint reached = ahead.now;
    ahead.now.model = NULL;
    scout_free(&ahead);
    return reached;
}

checkpoint checkpoint_before(const program *loaded, const checkpoint *start, uint64_t cycle) {
    scout ahead = scout_from(loaded, start, 0);
    while (!ahead.ended && ahead.last.cycle < cycle) {
        scout_advance(&ahead, cycle, JEM_NEVER);
    }
    checkpoint near = scout_back_to(&ahead, start, cycle);
    scout_free(&ahead);
    return near;
}

void scout_free(scout *self) {
    checkpoint_free(&self->now);
    checkpoint_free(&self->kept[0]);
    checkpoint_free(&self->kept[1]);
    pause_log_free(&self->log);
}
