#include "detection.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/run/machines.h"

/* A core that has gone astray may never end a stimulus, and some checker may never object. */
enum { STIMULUS_CYCLES_PER_COST = 3000000 };

const detection *detection_by(const detection_log *result, const char *checker_name) {
    for (size_t i = 0; i < result->count; i++) {
        if (strcmp(result->detections[i].checker, checker_name) == 0) {
            return &result->detections[i];
        }
    }
    return NULL;
}

/* A guest that fails or never ends shows that something is wrong, but no checker has said what. */
static bool is_symptom(const char *checker_name) {
    return strcmp(checker_name, "limit") == 0 || strcmp(checker_name, "guest") == 0;
}

static void record(detection_log *result, size_t case_index, const finding *what) {
    if (detection_by(result, what->checker) != NULL || result->count == MOST_CHECKERS) {
        return;
    }
    detection *added = &result->detections[result->count++];
    *added = (detection){.cycles = result->cycles + what->cycle + 1, .case_index = case_index};
    (void)snprintf(added->checker, sizeof added->checker, "%s", what->checker);
    (void)snprintf(added->headline, sizeof added->headline, "%.*s",
                   (int)strcspn(what->message, "\n"), what->message);
}

/* Returns the cycles that the case ran for. */
static uint64_t try_case(const detection_plan *plan, size_t index, const run_spec *run,
                         detection_log *result) {
    program loaded = program_load(&run->program, &run->machine);
    outcome *tried = allocate(sizeof *tried);
    simulate(&(simulation_plan){run, &loaded, plan->rtl, .keep_going = plan->patience > 0}, tried);
    for (size_t i = 0; i < tried->finding_count; i++) {
        const char *name = tried->findings[i].checker;
        if (!is_symptom(name)) {
            record(result, index, &tried->findings[i]);
        } else if (*result->symptom == '\0') {
            (void)snprintf(result->symptom, sizeof result->symptom, "%s", name);
        }
    }
    uint64_t cycles = tried->counters.cycles;
    outcome_free(tried);
    free(tried);
    program_free(&loaded);
    return cycles;
}

/* With right RTL the model retires the very same instructions many times faster, so it goes ahead
 * and the RTL's checkers see only the case that fails. */
static uint64_t try_firmware(const detection_plan *plan, size_t index, run_spec run,
                             detection_log *result) {
    run_spec ahead = run;
    ahead.machine.engine = USE_MODEL;
    uint64_t cycles = try_case(plan, index, &ahead, result);
    if (result->count > 0) {
        run.checks.max_cycles = result->detections[0].cycles - result->cycles;
        (void)try_case(plan, index, &run, result);
    }
    return cycles;
}

static bool is_over(const detection_plan *plan, const detection_log *result) {
    bool both_objected = detection_by(result, "lock-step") != NULL &&
                         detection_by(result, "barrier-monitor") != NULL;
    return both_objected ||
           (result->count > 0 && (plan->patience == 0 ||
                                  result->cycles >= result->detections[0].cycles + plan->patience));
}

void detect(const detection_plan *plan, detection_log *result) {
    *result = (detection_log){0};
    for (size_t i = 0; i < plan->cases->count && !is_over(plan, result); i++) {
        const regress_case *each = &plan->cases->items[i];
        bool is_workload = is_workload_case(each);
        if (is_workload ? !plan->with_workloads || result->count > 0 : !plan->with_stimuli) {
            continue;
        }
        if (!is_same_memory_build(&each->run.machine.memory, &plan->memory)) {
            continue;
        }
        run_spec run = each->run;
        run.machine.fault = plan->fault;
        if (!is_workload) {
            run.checks.max_cycles = (uint64_t)each->cost * STIMULUS_CYCLES_PER_COST;
        }
        uint64_t spent = plan->with_stimuli ? try_case(plan, i, &run, result)
                                            : try_firmware(plan, i, run, result);
        result->cycles += spent;
    }
}
