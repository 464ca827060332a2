#include "support.h"

#include <stdlib.h>
#include <sys/mman.h>

void *allocate_shared(size_t bytes) {
    void *block = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) {
        die("out of memory");
    }
    return block;
}

void run_workers(const worker_plan *plan) {
    int *children = allocate(plan->count * sizeof *children);
    size_t started = 0;
    size_t running = 0;
    while (started < plan->count || running > 0) {
        if (started < plan->count && running < plan->jobs) {
            children[started] = fork_child();
            if (children[started] == 0) {
                exit(plan->work(started, plan->context));
            }
            started++;
            running++;
            continue;
        }
        int status = 0;
        int ended = wait_child(-1, &status);
        for (size_t index = 0; index < started; index++) {
            if (children[index] == ended) {
                children[index] = 0;
                running--;
                plan->done(index, status, plan->context);
            }
        }
    }
    free(children);
}

void note_progress(size_t finished, size_t count, const char *name, const char *verdict,
                   double seconds) {
    int width = snprintf(NULL, 0, "%zu", count);
    (void)fprintf(stderr, "[%*zu/%zu] %-40s %s (%.1f s)\n", width, finished, count, name, verdict,
                  seconds);
}
