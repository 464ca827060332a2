#include "local_run.h"

#include <stdlib.h>
#include <string.h>

typedef struct local_run {
    case_runner runner;
    const regress_case **queue;
    size_t count;
    size_t finished;
    double total_cost;
    double finished_cost;
    local_results results;
} local_run;

static int work(size_t index, void *reply, void *context) {
    const local_run *self = context;
    run_case(&self->runner, self->queue[index], reply);
    return STATUS_PASSED;
}

/* Returns whether to go on. */
static bool keep_result(local_run *self, const char *name, json_t *result) {
    json_put(self->results.by_name, name, result);
    if (self->runner.fail_fast && json_is_object(json_object_get(result, "failure"))) {
        self->results.why_unfinished = "stopped at its first failure";
        return false;
    }
    return true;
}

static bool take_result(size_t index, int status, const void *reply, void *context) {
    local_run *self = context;
    const char *name = self->queue[index]->name;
    self->finished_cost += self->queue[index]->cost;
    progress_set_share(self->finished_cost / self->total_cost);
    json_t *result = json_loads(reply, 0, NULL);
    if (result != NULL) {
        note_progress(++self->finished, self->count, name, json_get_text(result, "status"),
                      json_get_number(result, "host_seconds"));
        return keep_result(self, name, result);
    }
    if (status == STATUS_BAD_INPUT) {
        note("case %s could not run, for the reason above", name);
        self->results.why_unfinished = "met a case that could not run";
        self->results.had_bad_input = true;
        return false;
    }
    if (status != STATUS_PASSED) {
        char *verdict = format_text("killed by %s", strsignal(status - 128));
        note_progress(++self->finished, self->count, name, verdict, 0);
        free(verdict);
    }
    return true;
}

/* Returns whether to go on. */
static bool enqueue(local_run *self, const local_plan *plan, const regress_case *planned) {
    const campaign *whole = plan->runner.campaign;
    if (planned->shard != plan->shard_index) {
        return true;
    }
    json_t *kept = plan->resume ? load_result(whole->folder, whole->plan, planned->name) : NULL;
    if (kept != NULL) {
        return keep_result(self, planned->name, kept);
    }
    campaign_forget_case(whole, planned->name);
    self->queue[self->count++] = planned;
    self->total_cost += planned->cost;
    return true;
}

/* The stimuli go first and in their own order, which brings an edit's first failure early. The
 * workloads go costliest first, so that the cores finish together. */
local_results run_locally(const local_plan *plan) {
    const case_list *cases = &plan->runner.campaign->cases;
    local_run self = {plan->runner, allocate(cases->count * sizeof(regress_case *)),
                      .results = {json_object(), "was killed before the end", false}};
    self.runner.tally = allocate_shared(sizeof *self.runner.tally);
    size_t *by_cost = cases_by_cost(cases);
    bool going_on = true;
    for (size_t i = 0; i < cases->count; i++) {
        going_on &= is_workload_case(&cases->items[i]) || enqueue(&self, plan, &cases->items[i]);
    }
    for (size_t i = 0; i < cases->count; i++) {
        const regress_case *each = &cases->items[by_cost[i]];
        going_on &= !is_workload_case(each) || enqueue(&self, plan, each);
    }
    if (going_on) {
        note("running %zu case%s, %u at a time", self.count, self.count == 1 ? "" : "s",
             plan->jobs);
        run_workers(
            &(worker_plan){self.count, plan->jobs, work, take_result, &self, CASE_REPLY_BYTES});
    }
    free((void *)self.queue);
    free(by_cost);
    return self.results;
}
