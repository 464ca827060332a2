/* Hands the shards to Slurm as one job array. The nodes must share --out and jemsim's files. */
#include "campaign.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

/* sbatch --wait leaves its job running when it is interrupted, so this shell cancels it. */
static const char cancel_when_ended[] = "name=$1; shift; trap 'scancel --name=\"$name\"' TERM; "
                                        "sbatch --job-name=\"$name\" \"$@\" & wait $!";

/* As --array takes them: "1,3,4". Empty if no result is missing. */
static char *unfinished_shards(const campaign *self) {
    uint64_t shard_count = self->given->shards;
    bool *unfinished = allocate(shard_count + 1);
    for (size_t i = 0; i < self->cases.count; i++) {
        json_t *result = load_result(self->folder, self->plan, self->cases.items[i].name);
        unfinished[self->cases.items[i].shard] |= result == NULL;
        json_decref(result);
    }
    string_list indices = {0};
    for (uint64_t index = 1; index <= shard_count; index++) {
        if (unfinished[index]) {
            list_add(&indices, "%" PRIu64, index);
        }
    }
    char *list = list_join(&indices, ",");
    list_free(&indices);
    free(unfinished);
    return list;
}

static void write_job_script(const campaign *self, const char *folder) {
    char *out = shell_quote(self->given->out);
    char *extra = format_text("--shard \"$SLURM_ARRAY_TASK_ID/%" PRIu64 "\" --resume "
                              "--jobs \"${SLURM_CPUS_PER_TASK:-1}\" --out=%s",
                              self->given->shards, out);
    char *command = options_to_shell(self->given, FOR_REGRESS, "regress", extra);
    write_script(folder, "shard.sh", command);
    free(command);
    free(extra);
    free(out);
}

void run_on_slurm(const campaign *self) {
    char *shards = unfinished_shards(self);
    if (*shards == '\0') {
        note("every shard already has its results in %s", self->folder);
        free(shards);
        return;
    }
    char *folder = format_text("%s/slurm", self->folder);
    write_job_script(self, folder);
    string_list argv = {0};
    list_add(&argv, "sh");
    list_add(&argv, "-c");
    list_add(&argv, "%s", cancel_when_ended);
    list_add(&argv, "sh");
    list_add(&argv, "jemsim-%s-%d", json_get_text(self->plan, "campaign"), (int)getpid());
    list_add(&argv, "--wait");
    list_add(&argv, "--array=%s", shards);
    list_add(&argv, "--cpus-per-task=%" PRIu64, self->given->jobs > 0 ? self->given->jobs : 1);
    list_add(&argv, "--output=shard-%%a.log");
    list_add(&argv, "shard.sh");
    note("submitting shards %s of %" PRIu64 "; their logs go to %s", shards, self->given->shards,
         folder);
    /* Its status is the worst shard's. The results on disk tell more. */
    (void)run_tool(argv.items, (tool_call){.folder = folder});
    list_free(&argv);
    free(folder);
    free(shards);
}
