#include "commands.h"

#include <strings.h>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/inputs/builds/faults.h"
#include "testbench/stimulus/stimulus.h"
#include "testbench/workloads/workloads.h"

static void list_workloads(const options *given) {
    (void)given;
    for (size_t i = 0; i < workload_count(); i++) {
        printf("%-16s %s\n", workload_at(i)->name, workload_at(i)->summary);
    }
}

static void list_collectors(const options *given) {
    collector_list all = collectors_and_modes_in(given->run.machine.firmware);
    for (size_t i = 0; i < all.count; i++) {
        printf("%-28s %s\n", all.items[i].name, all.items[i].summary);
    }
}

static void list_stimuli(const options *given) {
    (void)given;
    for (size_t i = 0; i < stimulus_count(); i++) {
        printf("%-20s %s\n", stimulus_name(i), stimulus_summary(i));
    }
}

static void list_faults(const options *given) {
    (void)given;
    size_t count = 0;
    const fault *faults = fault_list(&count);
    for (size_t i = 0; i < count; i++) {
        printf("%-28s %s\n", faults[i].name, faults[i].story);
    }
}

exit_status command_list(const options *given) {
    static const struct {
        const char *name;
        void (*print)(const options *given);
    } lists[] = {
        {"workloads", list_workloads},
        {"collectors", list_collectors},
        {"stimuli", list_stimuli},
        {"faults", list_faults},
    };
    if (given->operands.count != 1) {
        die("say what to list: workloads, collectors, faults or stimuli");
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (strcasecmp(given->operands.items[0], lists[i].name) == 0) {
            lists[i].print(given);
            return STATUS_PASSED;
        }
    }
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        list_add(&names, "%s", lists[i].name);
    }
    die_unknown("list", given->operands.items[0], &names);
}
