/* The run is cut into segments at trap entries, which workers take as they come free. Each worker
 * has a model that runs ahead to find the cuts, and checks its own segments on the RTL from one
 * checkpoint to the next. The run's own model follows over the segments that passed, so output and
 * pauses come as in a serial run. At a segment that failed, it attaches the RTL and goes on
 * serially, so the verdict and the failing cycle are a serial run's too. */
#include "segments.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "checkpoint.h"
#include "guest_events.h"
#include "run.h"

enum {
    /* Segments grow with the run, so that starting one stays cheap and short runs still split. */
    SHORTEST_SEGMENT = 1 << 19,
    LONGEST_SEGMENT = 1 << 22,
    /* A guest that goes this long without a trap offers no checkpoint, and is checked serially. */
    LONGEST_WAIT_FOR_TRAP = 1 << 28,
};

/* The end of a segment. A worker sends one down its pipe for each that passes. */
typedef struct cut {
    jem_retirement last;
    uint64_t retired;
    bool ends_run;
} cut;

/* Arrays of two are pipes. */
typedef struct pool_member {
    int process;
    int reports[2];
} pool_member;

typedef struct worker_pool {
    int next_number[2]; /* holds the number of the first segment that no worker has taken */
    int claims[2];      /* which worker took each segment */
    pool_member *workers;
    unsigned count;
} worker_pool;

/* Runs `ahead` from one cut to the next. Returns false if it finds no place for one. */
static bool find_next_cut(const run *whole, jem_model *ahead, cut *at) {
    uint64_t length = at->last.cycle / 16;
    length = length < SHORTEST_SEGMENT ? SHORTEST_SEGMENT : length;
    length = length > LONGEST_SEGMENT ? LONGEST_SEGMENT : length;
    jem_goal goal = {.trap_cycle = at->last.cycle + length, .barrier_trap = JEM_NEVER};
    goal.cycle = goal.trap_cycle + LONGEST_WAIT_FOR_TRAP;
    goal.cycle = goal.cycle < whole->cycle_limit ? goal.cycle : whole->cycle_limit;
    do {
        jem_counters counters;
        jem_run(ahead, &goal, &at->last);
        jem_get_counters(ahead, &counters);
        at->retired = counters.retired;
        /* The models that run ahead answer no request, so from the first the run is serial. */
        if (stores_to_tohost(&whole->config, &at->last)) {
            return false;
        }
        at->ends_run = at->last.cycle >= whole->cycle_limit || ends_guest(&at->last);
        if (at->ends_run ||
            (at->last.cycle >= goal.trap_cycle && can_resume_after(&at->last, ahead))) {
            return true;
        }
    } while (at->last.cycle < goal.cycle);
    return false;
}

static void catch_up(jem_model *model, const cut *to) {
    jem_goal goal = {to->last.cycle, JEM_NEVER, JEM_NEVER};
    jem_counters counters;
    for (jem_get_counters(model, &counters); counters.retired < to->retired;
         jem_get_counters(model, &counters)) {
        jem_retirement last;
        jem_run(model, &goal, &last);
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

/* `whole`'s model serves for lock-step, since this process has its own copy. */
static bool check_segment(const run *whole, const cut *from, const cut *to,
                          const jem_model *checkpoint) {
    simulation_plan plan = {whole->plan->spec, whole->plan->program, .rtl = whole->api,
                            .is_side_run = true};
    outcome result;
    catch_up(whole->model, from);
    run *checked = run_open(&plan, whole->model, &result);
    run_attach_rtl(checked, &from->last);
    run_until(checked, (milestone){to->last.cycle, to->retired});
    bool passed = result.status != STATUS_BUG_FOUND && result.counters.retired == to->retired &&
                  (to->ends_run || ends_at_checkpoint(checked, checkpoint));
    checked->model = NULL;
    run_close(checked);
    outcome_free(&result);
    return passed;
}

static void open_pipe(int ends[2]) {
    if (pipe(ends) != 0) {
        die("--jobs: cannot make a pipe: %s", strerror(errno));
    }
}

/* Each message is short enough to pass whole. */
static bool put(const int ends[2], const void *message, size_t size) {
    return write(ends[1], message, size) == (ssize_t)size;
}

static bool take(const int ends[2], void *message, size_t size) {
    return read(ends[0], message, size) == (ssize_t)size;
}

/* Only one worker holds the number at a time, so the claims come in the segments' order. */
static bool claim_segment(const worker_pool *self, unsigned worker, uint64_t *number) {
    if (!take(self->next_number, number, sizeof *number)) {
        return false;
    }
    uint64_t next = *number + 1;
    return put(self->claims, &worker, sizeof worker) && put(self->next_number, &next, sizeof next);
}

/* Ends at the first of its segments that does not pass, which closes its pipe. */
static void work(const worker_pool *self, const run *whole, cut to, unsigned worker) {
    /* Each segment's engine can then reuse the last one's RAM, where fresh pages cost dearly. */
    (void)mallopt(M_MMAP_MAX, 0);
    (void)mallopt(M_TRIM_THRESHOLD, -1);
    jem_model *ahead = copy_model(whole->model);
    uint64_t cuts = 0;
    for (uint64_t number = 0; claim_segment(self, worker, &number);) {
        cut from = to;
        for (; cuts <= number; cuts++) {
            from = to;
            if (to.ends_run || !find_next_cut(whole, ahead, &to)) {
                return;
            }
        }
        if (!check_segment(whole, &from, &to, ahead) ||
            !put(self->workers[worker].reports, &to, sizeof to)) {
            return;
        }
    }
}

static worker_pool start_worker_pool(const run *whole, cut from, unsigned jobs) {
    worker_pool self = {.workers = allocate(jobs * sizeof *self.workers), .count = jobs};
    uint64_t first = 0;
    open_pipe(self.next_number);
    open_pipe(self.claims);
    (void)put(self.next_number, &first, sizeof first);
    for (unsigned i = 0; i < jobs; i++) {
        open_pipe(self.workers[i].reports);
        self.workers[i].process = fork_child();
        if (self.workers[i].process == 0) {
            work(&self, whole, from, i);
            _Exit(EXIT_SUCCESS);
        }
        (void)close(self.workers[i].reports[1]);
    }
    (void)close(self.next_number[0]);
    (void)close(self.next_number[1]);
    (void)close(self.claims[1]);
    return self;
}

static void stop_worker_pool(worker_pool *self) {
    for (unsigned i = 0; i < self->count; i++) {
        stop_child(self->workers[i].process);
        (void)close(self->workers[i].reports[0]);
    }
    (void)close(self->claims[0]);
    free(self->workers);
}

void run_in_segments(run *self, const jem_retirement *trap, unsigned jobs) {
    cut passed = {*trap, self->result->counters.retired, false};
    worker_pool checking = start_worker_pool(self, passed, jobs);
    unsigned worker = 0;
    cut next;
    while (!self->ended && take(checking.claims, &worker, sizeof worker) &&
           take(checking.workers[worker].reports, &next, sizeof next)) {
        passed = next;
        run_until(self, (milestone){passed.last.cycle, passed.retired});
    }
    stop_worker_pool(&checking);
    if (!self->ended) {
        run_attach_rtl(self, &passed.last);
        run_until(self, END_OF_RUN);
    }
}
