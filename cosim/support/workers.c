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

typedef struct worker {
    int process; /* 0 while this place is free */
    size_t index;
    char *reply;
} worker;

static worker *find_worker(worker *workers, unsigned count, int process) {
    for (worker *each = workers; each != workers + count; each++) {
        if (each->process == process) {
            return each;
        }
    }
    return NULL;
}

static void start_worker(const worker_plan *plan, worker *place, size_t index) {
    *place = (worker){.index = index, .reply = allocate_shared(plan->reply_bytes + 1)};
    place->process = fork_child();
    if (place->process == 0) {
        exit(plan->work(index, place->reply, plan->context));
    }
}

static void free_worker(const worker_plan *plan, worker *place) {
    (void)munmap(place->reply, plan->reply_bytes + 1);
    place->process = 0;
}

void run_workers(const worker_plan *plan) {
    worker *workers = allocate(plan->jobs * sizeof *workers);
    size_t started = 0;
    size_t finished = 0;
    progress_begin(plan->count);
    for (bool going_on = true; going_on && finished < plan->count;) {
        if (started < plan->count && started - finished < plan->jobs) {
            start_worker(plan, find_worker(workers, plan->jobs, 0), started++);
            continue;
        }
        int status = 0;
        worker *ended = find_worker(workers, plan->jobs, wait_child(-1, &status));
        if (ended != NULL) {
            finished++;
            progress_finish_case();
            going_on = plan->done(ended->index, status, ended->reply, plan->context);
            free_worker(plan, ended);
        }
    }
    for (worker *each = workers; each != workers + plan->jobs; each++) {
        if (each->process != 0) {
            stop_child(each->process);
            free_worker(plan, each);
        }
    }
    progress_begin(0);
    free(workers);
}

bool attempt(void (*action)(void *context), void *context) {
    int child = fork_child();
    if (child == 0) {
        action(context);
        exit(STATUS_PASSED);
    }
    int status = 0;
    (void)wait_child(child, &status);
    return status == STATUS_PASSED;
}
