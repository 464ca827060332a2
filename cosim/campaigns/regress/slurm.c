#include "slurm.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cosim/inputs/builds/rtl_sources.h"

/* Takes what sbatch says of a job that it has accepted. */
#define RECEIPT "sbatch.log"

/* sbatch --wait leaves its job running when it is interrupted, so this shell cancels it. */
static const char cancel_when_ended[] = "name=$1; shift; trap 'scancel --name=\"$name\"' TERM; "
                                        "sbatch --job-name=\"$name\" \"$@\" >" RECEIPT " & wait $!";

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

static void add_quoted(string_list *words, const char *prefix, const char *text) {
    char *quoted = shell_quote(text);
    list_add(words, "%s%s", prefix, quoted);
    free(quoted);
}

/* A site may export nothing to its jobs, so the script carries the variables that matter. */
static void add_environment(const campaign *self, string_list *words) {
    static const char *const usual[] = {"PATH", "LD_LIBRARY_PATH", "VERILATOR_ROOT", "HOME",
                                        "XDG_CACHE_HOME"};
    rtl_sources rtl = rtl_sources_read(&self->suite->base.machine.rtl, NULL);
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        list_add(&rtl.variables, "%s", usual[i]);
    }
    list_add(words, "/usr/bin/env");
    for (size_t i = 0; i < rtl.variables.count; i++) {
        const char *value = getenv(rtl.variables.items[i]);
        char *assignment = format_text("%s=", rtl.variables.items[i]);
        if (value != NULL) {
            add_quoted(words, assignment, value);
        }
        free(assignment);
    }
    rtl_sources_free(&rtl);
}

static void write_job_script(const campaign *self, const char *regress_command,
                             const char *folder) {
    char *typed_name = shell_quote(own_name());
    char *executable = own_executable();
    string_list words = {0};
    add_environment(self, &words);
    add_quoted(&words, "", executable);
    list_add(&words, "%s", regress_command + strlen(typed_name) + 1);
    list_add(&words, "--shard \"$SLURM_ARRAY_TASK_ID/%" PRIu64 "\"",
             json_get_count(self->plan, "shards"));
    list_add(&words, "--resume --jobs \"${SLURM_CPUS_PER_TASK:-1}\"");
    add_quoted(&words, "--out=", self->out);
    char *command = list_join(&words, " ");
    write_script(folder, "shard.sh", command);
    free(command);
    list_free(&words);
    free(executable);
    free(typed_name);
}

/* The limit on an array's indices, which all lie below it. UINT64_MAX if Slurm does not tell. */
static uint64_t max_array_size(void) {
    char *scratch = scratch_folder();
    char *log = path_in(scratch, "config");
    char *argv[] = {"sh", "-c", "scontrol show config", NULL};
    (void)run_tool(argv, (tool_call){.log = log});
    char *config = read_file(log, NULL);
    const char *setting = strstr(config, "MaxArraySize");
    const char *value = setting != NULL ? strchr(setting, '=') : NULL;
    uint64_t size = value != NULL ? strtoull(value + 1, NULL, 10) : UINT64_MAX;
    free(config);
    free(log);
    free(scratch);
    return size;
}

void require_slurm(uint64_t shard_count) {
    require_tool("sbatch", "slurm-client");
    uint64_t size = max_array_size();
    if (size < 2) {
        die("--slurm needs job arrays, and this cluster's MaxArraySize is %" PRIu64, size);
    }
    if (shard_count >= size) {
        die("--shards %" PRIu64 ": this cluster's MaxArraySize of %" PRIu64
            " allows at most %" PRIu64,
            shard_count, size, size - 1);
    }
}

/* After sbatch has failed: whether it neither named a job nor had any of these shards finish. */
static bool was_refused(const campaign *self, const char *folder, const char *shards) {
    char *path = path_in(folder, RECEIPT);
    char *receipt = read_file(path, NULL);
    char *unfinished = unfinished_shards(self);
    bool refused = *receipt == '\0' && strcmp(unfinished, shards) == 0;
    free(unfinished);
    free(receipt);
    free(path);
    return refused;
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
    /* Once the job runs, the status is the worst shard's, and the results on disk tell more. */
    int status = run_tool(argv.items, (tool_call){.folder = folder});
    if (status != 0 && was_refused(self, folder, shards)) {
        die("sbatch refused the job, with status %d, so nothing ran; SBATCH_PARTITION, "
            "SBATCH_ACCOUNT and Slurm's other variables reach it",
            status);
    }
    list_free(&argv);
    free(folder);
    free(shards);
}
