// The Java programs that come with jemsim. Each takes its size as its only argument.
#ifndef TESTBENCH_WORKLOADS_WORKLOADS_H
#define TESTBENCH_WORKLOADS_WORKLOADS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Resource paths: the classes of all workloads, and what OpenJDK prints for a name and a size.
// There is such an output for the default size and for the regression size.
#define WORKLOAD_CLASSES "workloads/classes"
#define WORKLOAD_EXPECTED_FORMAT "workloads/%s.%u.expected"

struct workload {
    const char *name;
    const char *summary;
    const char *main_class; // with dots, as `java` takes it
    const char *jar;        // absolute path of the library to add to the class path, or NULL
    const char *package;    // the Debian package that holds the jar, or NULL
    unsigned default_size;
    unsigned regression_size;
    uint32_t regression_heap; // in bytes
    // At the regression size and heap, enough survives the nursery to fill the old generation.
    // False for a program that by its nature makes next to no garbage.
    bool fills_old_generation;
    bool stand_in; // for one of the six EEMBC GrinderBench programs
};

size_t workload_count(void);

// Returns NULL past the last one.
const struct workload *workload_at(size_t index);

// Returns NULL if no workload has this name.
const struct workload *workload_find(const char *name);

#endif
