/* The run loop: an engine retires a batch, the checkers watch it, and the host serves its event. */
#include "run.h"

#include <stdlib.h>
#include <string.h>

#include "checker_set.h"
#include "guest_events.h"
#include "tally.h"

/* The model at full speed comes back this often, for the progress line to be redrawn. */
enum { FAST_STRIDE = 1 << 26 };

void run_serve(run *self, const jem_retirement *last) {
    if (last->cycle >= self->cycle_limit) {
        finding what;
        (void)found(&what, last, "reached the limit of %s cycles",
                    with_commas(self->cycle_limit).text);
        outcome_add_finding(self->result, "limit", STATUS_LIMIT, &what);
        self->ended = true;
    } else if (stores_to_device(last)) {
        handle_event(self, last);
    } else if (is_stray_trap(self->plan->program, last)) {
        end_at_stray_trap(self, last);
    }
    if (!self->ended && self->host.tohost != 0) {
        serve_htif(self, last);
    }
}

static size_t count_up_to(const batch *seen, uint64_t cycle) {
    size_t count = 0;
    while (count < seen->retirement_count && seen->retirements[count].cycle <= cycle) {
        count++;
    }
    return count;
}

static size_t count_up_to_stray_trap(const run *self) {
    const program *loaded = self->plan->program;
    size_t count = self->seen.retirement_count;
    for (size_t i = 0; loaded->memory.lacks_reset_handler && i < count; i++) {
        if (is_stray_trap(loaded, &self->seen.retirements[i])) {
            return i + 1;
        }
    }
    return count;
}

static void check_batch(run *self, const uint8_t *ram) {
    finding findings[MOST_CHECKERS];
    uint64_t first_cycle = JEM_NEVER;
    size_t watching = 0;
    unsigned objecting = 0;
    for (size_t i = 0; i < self->checker_count; i++) {
        const checker *each = &self->checkers[i];
        if (self->silenced[i]) {
            continue;
        }
        if (each->watch(each->self, &self->seen, ram, &findings[i])) {
            watching++;
        } else {
            objecting |= 1U << i;
            first_cycle = findings[i].cycle < first_cycle ? findings[i].cycle : first_cycle;
        }
    }
    self->ended = objecting != 0 && (!self->plan->keep_going || watching == 0);
    size_t count =
        self->ended ? count_up_to(&self->seen, first_cycle) : count_up_to_stray_trap(self);
    tally(self, count);
    for (size_t i = 0; i < self->checker_count; i++) {
        /* What follows the first finding in its batch is only its consequence. */
        if ((objecting >> i & 1) && (self->plan->keep_going || findings[i].cycle == first_cycle)) {
            self->silenced[i] = true;
            self->result->rtl_at_fault |= self->rtl != NULL && i >= self->program_checker_count;
            outcome_add_finding(self->result, self->checkers[i].name, STATUS_BUG_FOUND,
                                &findings[i]);
        }
    }
    if (!self->ended) {
        run_serve(self, &self->seen.retirements[count - 1]);
    }
}

static void report_engine_problem(run *self, engine_status status) {
    const outcome *result = self->result;
    jem_retirement at = {.cycle = self->api->cycle(self->rtl), .pc = self->config.boot_address};
    if (result->recent_count > 0) {
        at.pc = result->recent[result->recent_count - 1].next_pc;
    }
    finding what;
    (void)found(&what, &at, "%s", self->api->problem(self->rtl));
    static const char *const checker_names[] = {[ENGINE_HUNG] = "watchdog",
                                                [ENGINE_BUS_ERROR] = "bus",
                                                [ENGINE_STOPPED] = "simulator",
                                                [ENGINE_OUTER_BUS_ERROR] = "outer-bus",
                                                [ENGINE_UNKNOWN_VALUE] = "unknown-value",
                                                [ENGINE_BAD_TRACE] = "trace"};
    bool is_bug = status != ENGINE_BAD_TRACE;
    outcome_add_finding(self->result, checker_names[status],
                        is_bug ? STATUS_BUG_FOUND : STATUS_BAD_INPUT, &what);
    self->result->rtl_at_fault = is_bug;
    self->ended = true;
}

static void step_rtl(run *self, uint64_t until) {
    engine_status status = self->api->run(self->rtl, &self->seen, until);
    if (self->seen.retirement_count > 0) {
        check_batch(self, self->api->ram(self->rtl));
    }
    if (status != ENGINE_RUNNING && !self->ended) {
        report_engine_problem(self, status);
    }
}

static void step_traced_model(run *self, uint64_t retired_goal) {
    uint64_t left = self->host.due != JEM_NEVER ? 1 : retired_goal - self->result->counters.retired;
    batch *seen = &self->seen;
    seen->retirement_count = jem_trace(self->model, seen->retirements,
                                       left < BATCH_RETIREMENTS ? left : BATCH_RETIREMENTS);
    if (seen->retirements[seen->retirement_count - 1].cycle >= self->cycle_limit) {
        seen->retirement_count = count_up_to(seen, self->cycle_limit - 1) + 1;
    }
    check_batch(self, jem_ram(self->model));
}

static void step_fast_model(run *self, uint64_t until) {
    uint64_t trap_cycle = self->plan->program->memory.lacks_reset_handler ? 0 : JEM_NEVER;
    jem_goal goal = {.cycle = until, .trap_cycle = trap_cycle, .barrier_trap = JEM_NEVER};
    jem_retirement last;
    jem_run(self->model, &goal, &last);
    jem_get_counters(self->model, &self->result->counters);
    const model_follower *follower = self->plan->follower;
    if (follower != NULL) {
        follower->stop(follower->profiler.context, self->model, &last);
    }
    run_serve(self, &last);
}

void run_until(run *self, milestone goal) {
    uint64_t end = goal.cycle < self->cycle_limit ? goal.cycle : self->cycle_limit;
    while (!self->ended && self->result->counters.cycles <= goal.cycle) {
        uint64_t before = self->result->counters.cycles;
        uint64_t until = htif_bound(&self->host, end);
        if (self->rtl != NULL) {
            step_rtl(self, until);
        } else if (self->checker_count > 0) {
            step_traced_model(self, goal.retired);
        } else {
            step_fast_model(self, until < before + FAST_STRIDE ? until : before + FAST_STRIDE);
        }
        if (!self->plan->is_side_run) {
            progress_add_cycles(self->result->counters.cycles - before);
        }
    }
}

run *run_open(const simulation_plan *plan, jem_model *model, outcome *result) {
    run *self = allocate(sizeof *self);
    *result = (outcome){.status = STATUS_PASSED};
    self->plan = plan;
    self->result = result;
    self->model = model;
    self->api = plan->rtl;
    self->cycle_limit =
        plan->spec->checks.max_cycles != 0 ? plan->spec->checks.max_cycles : JEM_NEVER;
    self->barrier_since = JEM_NEVER;
    if (plan->follower != NULL) {
        jem_set_profiler(model, &plan->follower->profiler);
    }
    jem_get_config(model, &self->config);
    self->host = htif_open(plan->program, &self->config, plan->spec->checks.untimed);
    jem_get_counters(model, &result->counters);
    return self;
}

static engine *create_engine(const run *self, const jem_state *resume) {
    const uint8_t *ram = jem_ram(self->model);
    jem_cache_config caches;
    jem_cache_state warm;
    if (!jem_get_cache_config(self->model, &caches) || !jem_get_cache_state(self->model, &warm)) {
        return self->api->create(&self->config, ram, resume);
    }
    return self->api->create_cached(&self->config, ram, resume, &caches, &warm);
}

void run_attach_rtl(run *self, const jem_retirement *trap) {
    jem_state state;
    jem_get_state(self->model, &state);
    const jem_state *resume = trap->trap != JEM_NO_TRAP ? &state : NULL;
    self->rtl = create_engine(self, resume);
    bool allows = self->plan->spec->checks.untimed && self->api->allow_other_timing != NULL;
    const device_list *devices = &self->plan->spec->machine.devices;
    if (self->rtl == NULL || (allows && !self->api->allow_other_timing(self->rtl)) ||
        (devices->count > 0 && !self->api->set_devices(self->rtl, devices))) {
        die("the host is out of memory for the RTL's RAM");
    }
    if (trap->trap == JEM_JAVA_TRAP && trap->cause == JEM_TRAP_BARRIER) {
        self->barrier_since = trap->cycle;
    }
    self->program_checker_count = self->checker_count;
    if (!self->plan->unchecked) {
        add_rtl_checkers(self, resume);
    }
}

void run_close(run *self) {
    for (size_t i = 0; i < self->checker_count; i++) {
        if (self->owned[i] && self->checkers[i].destroy != NULL) {
            self->checkers[i].destroy(self->checkers[i].self);
        }
    }
    if (self->rtl != NULL) {
        self->api->destroy(self->rtl);
    }
    jem_destroy(self->model);
    free(self);
}
