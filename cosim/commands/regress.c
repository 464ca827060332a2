#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/campaigns/regress/results.h"
#include "cosim/run/simulation.h"

typedef struct local_run {
    const campaign *campaign;
    const regress_case **queue;
    size_t count;
    size_t finished;
} local_run;

static int work(size_t index, void *context) {
    const local_run *self = context;
    run_case(self->campaign, self->queue[index]);
    return STATUS_PASSED;
}

static void show_progress(size_t index, int status, void *context) {
    local_run *self = context;
    const char *name = self->queue[index]->name;
    if (status == STATUS_BAD_INPUT) {
        die("case %s could not run, for the reason above", name);
    }
    if (status != STATUS_PASSED) {
        campaign_forget_result(self->campaign, name);
    }
    json_t *result = load_result(self->campaign->folder, self->campaign->plan, name);
    char *verdict = result == NULL ? format_text("killed by %s", strsignal(status - 128))
                                   : format_text("%s", json_get_text(result, "status"));
    note_progress(++self->finished, self->count, name, verdict,
                  json_number_value(json_object_get(result, "host_seconds")));
    free(verdict);
    json_decref(result);
}

static bool is_due(const campaign *self, const regress_case *planned) {
    if (planned->shard != self->given->shard.index) {
        return false;
    }
    json_t *kept =
        self->given->resume ? load_result(self->folder, self->plan, planned->name) : NULL;
    json_decref(kept);
    return kept == NULL;
}

/* The cheapest case goes first, for a quick first verdict. The rest go costliest first, so that
 * the cores finish together. */
static void run_locally(const campaign *self) {
    const options *given = self->given;
    size_t *order = cases_by_cost(&self->cases);
    local_run local = {self, .queue = allocate(self->cases.count * sizeof(regress_case *))};
    for (size_t i = 0; i < self->cases.count; i++) {
        size_t rank = (i + self->cases.count - 1) % self->cases.count;
        if (is_due(self, &self->cases.items[order[rank]])) {
            local.queue[local.count++] = &self->cases.items[order[rank]];
        }
    }
    unsigned jobs = options_jobs(given);
    note("running %zu case%s, %u at a time", local.count, local.count == 1 ? "" : "s", jobs);
    campaign_mark_started(self, given->shard.index);
    run_workers(&(worker_plan){local.count, jobs, work, show_progress, &local});
    free((void *)local.queue);
    free(order);
}

static exit_status list_cases(const options *given) {
    case_list cases = regression_cases(given);
    deal_shards(&cases, given->shard.count);
    for (size_t i = 0; i < cases.count; i++) {
        if (cases.items[i].shard == given->shard.index) {
            (void)puts(cases.items[i].name);
        }
    }
    return STATUS_PASSED;
}

exit_status command_regress(const options *given) {
    if (given->list_cases) {
        return list_cases(given);
    }
    if (given->slurm ? options_has(given, "--shard") : options_has(given, "--shards")) {
        die("--shard I/N runs one shard here; --slurm --shards N runs all N on Slurm");
    }
    refuse_rtl_options_on_model(given);
    if (given->slurm) {
        require_tool("sbatch", "slurm-client");
    }
    require_writable(given->json);
    require_writable(given->junit);
    /* RTL that does not compile is bad input, said once, and not a failure of every case. */
    if (given->engine != USE_MODEL) {
        (void)load_rtl(given);
    }
    campaign self = campaign_open(given, given->slurm ? given->shards : given->shard.count);
    campaign_save_plan(&self);
    if (given->slurm) {
        run_on_slurm(&self);
    } else {
        run_locally(&self);
    }
    uint64_t shard_index = given->slurm ? 0 : given->shard.index;
    return publish_results(given, collect_results(self.folder, self.plan, shard_index));
}

exit_status command_merge(const options *given) {
    if (given->operands.count == 0) {
        die("name the shards' --out folders or --json files");
    }
    return publish_results(given, merge_results(&given->operands));
}
