/* A trace of the tiny program, under the checkers of a timed run and of an untimed one. */
#include <stdlib.h>

#include "cosim/run/report.h"
#include "cosim/run/simulation.h"
#include "cosim/run/trace_engine.h"
#include "tests/fuzz/harness.h"

static void check(const uint8_t *data, size_t size, bool untimed) {
    static outcome result;
    run_spec spec = {.machine = {.engine = USE_COSIM}, .checks = {.untimed = untimed}};
    program loaded = {.memory = {tiny_program(), JEM_MIN_RAM_BYTES}};
    trace_source source = {fmemopen((void *)data, size, "r"), "input"};
    simulate(&(simulation_plan){&spec, &loaded, trace_engine(&source)}, &result);
    if ((result.status == STATUS_PASSED) != (result.finding_count == 0)) {
        abort();
    }
    if (result.status != STATUS_PASSED) {
        char *report = NULL;
        size_t length = 0;
        FILE *stream = open_text(&report, &length);
        print_failure(stream, &result, NULL);
        (void)fclose(stream);
        free(report);
    }
    outcome_free(&result);
    (void)fclose(source.stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0) {
        check(data, size, false);
        check(data, size, true);
    }
    return 0;
}
