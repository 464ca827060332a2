#include "result_files.h"

#include <fcntl.h>
#include <stdlib.h>

#include "junit.h"
#include "table.h"

/* A case that failed takes about this much, with its report. */
enum { RESERVED_BYTES_PER_CASE = 4096 };

typedef struct file_job {
    void (*write)(const char *path, const json_t *results);
    const char *path;
    const json_t *results;
} file_job;

static void write_result_file(void *context) {
    const file_job *job = context;
    job->write(job->path, job->results);
}

/* A file with no name, beside `path`, that holds room until it is closed. */
static FILE *reserve_room(const char *path, size_t bytes) {
    output_file file = output_open(path);
    (void)remove(file.draft);
    cleanup_forget_path(file.draft);
    /* On a disk that is nearly full, whatever room there is goes to the verdict. */
    while (bytes > 0 && fallocate(fileno(file.stream), 0, 0, (off_t)bytes) != 0) {
        bytes /= 2;
    }
    free(file.draft);
    free(file.path);
    return file.stream;
}

void result_files_begin(result_files *self, json_t *pending) {
    json_t *results = pending != NULL ? pending
                                      : json_pack("{si s[{ss ss ss}]}", "schema", REGRESS_SCHEMA,
                                                  "cases", "name", "regress", "status", NOT_RUN,
                                                  "reason", "it ended before its first case");
    (void)sum_up_results(results);
    size_t room = RESERVED_BYTES_PER_CASE * json_array_size(json_object_get(results, "cases"));
    const file_job jobs[] = {{write_junit, self->junit, results},
                             {json_write, self->json, results}};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        if (jobs[i].path != NULL && !is_stream(jobs[i].path)) {
            jobs[i].write(jobs[i].path, results);
        }
    }
    for (size_t i = 0; i < COUNT_OF(jobs) && pending != NULL; i++) {
        if (jobs[i].path != NULL && !is_stream(jobs[i].path)) {
            self->reserves[i] = reserve_room(jobs[i].path, room);
        }
    }
    json_decref(results);
}

exit_status result_files_publish(result_files *self, json_t *results) {
    exit_status status = sum_up_results(results);
    keep_verdict(status);
    file_job jobs[] = {{write_junit, self->junit, results}, {json_write, self->json, results}};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        if (self->reserves[i] != NULL) {
            (void)fclose(self->reserves[i]);
        }
    }
    /* The files come first, since a closed pipe ends the process. */
    bool written = true;
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        written &= jobs[i].path == NULL || attempt(write_result_file, &jobs[i]);
    }
    print_results(stdout, results);
    return written || status == STATUS_BUG_FOUND ? status : STATUS_BAD_INPUT;
}
