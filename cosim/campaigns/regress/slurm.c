#include "slurm.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

/* sbatch --wait leaves its job running when it is interrupted, so this shell cancels it. */
static const char cancel_when_ended[] = "name=$1; shift; trap 'scancel --name=\"$name\"' TERM; "
                                        "sbatch --job-name=\"$name\" \"$@\" & wait $!";

/* As --array takes them: "1,3,4". Empty if no result is missing. */
static char *unfinished_shards(const campaign *self) {
    uint64_t shard_count = json_get_count(self->plan, "shards");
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

static void write_job_script(const campaign *self, const char *regress_command,
                             const char *folder) {
    char *out = shell_quote(self->out);
    char *command = format_text("%s --shard \"$SLURM_ARRAY_TASK_ID/%" PRIu64 "\" --resume "
                                "--jobs \"${SLURM_CPUS_PER_TASK:-1}\" --out=%s",
                                regress_command, json_get_count(self->plan, "shards"), out);
    write_script(folder, "shard.sh", command);
    free(command);
    free(out);
}

void run_on_slurm(const campaign *self, const char *regress_command, unsigned cpus_per_shard) {
    char *shards = unfinished_shards(self);
    if (*shards == '\0') {
        note("every shard already has its results in %s", self->folder);
        free(shards);
        return;
    }
    char *folder = format_text("%s/slurm", self->folder);
    write_job_script(self, regress_command, folder);
    string_list argv = {0};
    list_add(&argv, "sh");
    list_add(&argv, "-c");
    list_add(&argv, "%s", cancel_when_ended);
    list_add(&argv, "sh");
    list_add(&argv, "jemsim-%s-%d", json_get_text(self->plan, "campaign"), (int)getpid());
    list_add(&argv, "--wait");
    list_add(&argv, "--array=%s", shards);
    list_add(&argv, "--cpus-per-task=%u", cpus_per_shard);
    list_add(&argv, "--output=shard-%%a.log");
    list_add(&argv, "shard.sh");
    note("submitting shards %s of %" PRIu64 "; their logs go to %s", shards,
         json_get_count(self->plan, "shards"), folder);
    /* Its status is the worst shard's. The results on disk tell more. */
    (void)run_tool(argv.items, (tool_call){.folder = folder});
    list_free(&argv);
    free(folder);
    free(shards);
}
