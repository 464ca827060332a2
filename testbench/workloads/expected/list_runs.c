// Prints the runs that need an expected output, for WriteExpected.java: main class, size and the
// resource path of the output.
#include "testbench/workloads/workloads.h"

#include <stdio.h>

static void print_run(const struct workload *workload, unsigned size) {
    printf("%s %u " WORKLOAD_EXPECTED_FORMAT "\n", workload->main_class, size, workload->name,
           size);
}

int main(void) {
    for (size_t i = 0; i < workload_count(); i++) {
        const struct workload *workload = workload_at(i);
        print_run(workload, workload->default_size);
        print_run(workload, workload->regression_size);
    }
    return 0;
}
