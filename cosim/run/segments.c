/* Checks one long run on several cores.
 *
 * A leading model runs ahead and cuts the run into segments at trap entries. A worker checks each
 * on the RTL, from one checkpoint to the next. The run's own model follows over the segments that
 * passed, so output and pauses come as in a serial run. At a segment that failed, it attaches the
 * RTL and goes on serially, so the verdict and the failing cycle are a serial run's too. */
#include "run.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Segments grow with the run, so that starting one stays cheap and short runs still split. */
    SHORTEST_SEGMENT = 1 << 19,
    LONGEST_SEGMENT = 1 << 23,
    /* A guest that goes this long without a trap offers no checkpoint, and is checked serially. */
    LONGEST_WAIT_FOR_TRAP = 1 << 28,
};

typedef enum segment_state { CHECKING, PASSED, GO_SERIAL } segment_state;

typedef struct segment {
    jem_retirement before; /* the trap that it starts after; zero at reset */
    milestone end;
    int worker;
    segment_state state;
} segment;

typedef struct splitter {
    run *follower;
    jem_model *leader;
    jem_retirement last; /* the leader's */
    bool leader_done;
    segment *ring;
    size_t ring_size;
    size_t oldest;
    size_t next;
    unsigned running;
} splitter;

static bool can_cut_after(const splitter *self) {
    jem_counters counters;
    jem_get_counters(self->leader, &counters);
    return can_resume_after(&self->last, &counters);
}

/* Returns false if it found no place to cut. */
static bool advance_leader(splitter *self) {
    uint64_t length = self->last.cycle / 16;
    length = length < SHORTEST_SEGMENT ? SHORTEST_SEGMENT : length;
    length = length > LONGEST_SEGMENT ? LONGEST_SEGMENT : length;
    uint64_t limit = self->follower->cycle_limit;
    jem_goal goal = {.trap_cycle = self->last.cycle + length, .barrier_trap = JEM_NEVER};
    goal.cycle = goal.trap_cycle + LONGEST_WAIT_FOR_TRAP;
    goal.cycle = goal.cycle < limit ? goal.cycle : limit;
    for (;;) {
        jem_run(self->leader, &goal, &self->last);
        self->leader_done =
            self->last.cycle >= limit || ends_guest(&self->follower->config, &self->last);
        if (self->leader_done || (self->last.cycle >= goal.trap_cycle && can_cut_after(self))) {
            return true;
        }
        if (self->last.cycle >= goal.cycle) {
            self->leader_done = true;
            return false;
        }
    }
}

static bool ends_at_checkpoint(const run *checked, const jem_model *checkpoint) {
    jem_state expected = {0};
    jem_state actual = {0};
    jem_get_state(checkpoint, &expected);
    const uint8_t *ram = checked->api->ram(checked->rtl);
    size_t state_bytes = offsetof(jem_state, mtval) + sizeof expected.mtval;
    return memcmp(ram, jem_ram(checkpoint), checked->config.ram_bytes) == 0 &&
           checked->api->read_state(checked->rtl, &actual) &&
           memcmp(&expected, &actual, state_bytes) == 0;
}

static bool check_segment(const splitter *self, const segment *part, jem_model *start) {
    const simulation_plan *whole = self->follower->plan;
    simulation_plan plan = {whole->options, whole->program, .rtl = self->follower->api};
    outcome result;
    run *checked = run_open(&plan, start, &result);
    run_attach_rtl(checked, &part->before);
    run_until(checked, part->end);
    return result.status != STATUS_BUG_FOUND && result.counters.retired == part->end.retired &&
           (self->leader_done || ends_at_checkpoint(checked, self->leader));
}

static void start_segment(splitter *self) {
    segment *part = &self->ring[self->next++ % self->ring_size];
    *part = (segment){.before = self->last, .state = GO_SERIAL};
    jem_model *start = copy_model(self->leader);
    if (advance_leader(self)) {
        jem_counters counters;
        jem_get_counters(self->leader, &counters);
        part->end = (milestone){self->last.cycle, counters.retired};
        part->state = CHECKING;
        part->worker = fork_child();
        if (part->worker == 0) {
            _Exit(check_segment(self, part, start) ? EXIT_SUCCESS : EXIT_FAILURE);
        }
        self->running++;
    }
    jem_destroy(start);
}

static void await_segment(splitter *self) {
    int status = 0;
    int worker = wait_child(-1, &status);
    for (size_t i = self->oldest; i < self->next; i++) {
        segment *part = &self->ring[i % self->ring_size];
        if (part->state == CHECKING && part->worker == worker) {
            part->state = status == EXIT_SUCCESS ? PASSED : GO_SERIAL;
            self->running--;
        }
    }
}

static void stop_workers(splitter *self) {
    for (size_t i = self->oldest; i < self->next; i++) {
        segment *part = &self->ring[i % self->ring_size];
        if (part->state == CHECKING) {
            stop_child(part->worker);
        }
    }
}

void run_in_segments(run *self, const jem_retirement *trap, unsigned jobs) {
    splitter split = {.follower = self, .leader = copy_model(self->model), .ring_size = 2 * jobs};
    split.last = *trap;
    split.ring = allocate(split.ring_size * sizeof *split.ring);
    const segment *oldest = split.ring;
    while (!self->ended && oldest->state != GO_SERIAL) {
        if (!split.leader_done && split.running < jobs &&
            split.next - split.oldest < split.ring_size) {
            start_segment(&split);
        } else if (oldest->state == PASSED) {
            run_until(self, oldest->end);
            oldest = &split.ring[++split.oldest % split.ring_size];
        } else {
            await_segment(&split);
        }
    }
    stop_workers(&split);
    if (!self->ended) {
        run_attach_rtl(self, &oldest->before);
        run_until(self, END_OF_RUN);
    }
    jem_destroy(split.leader);
    free(split.ring);
}
