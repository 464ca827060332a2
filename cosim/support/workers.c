#include "support.h"

#include <stdlib.h>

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
