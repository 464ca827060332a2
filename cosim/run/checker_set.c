#include "checker_set.h"

#include "cosim/checkers/barrier_monitor.h"
#include "cosim/checkers/bus_monitor.h"
#include "cosim/checkers/oracle/heap_oracle.h"
#include "cosim/checkers/time_monitor.h"

static void add(run *self, checker added, bool owned) {
    self->owned[self->checker_count] = owned;
    self->checkers[self->checker_count++] = added;
}

/* These follow the program from reset, and the model's retirements serve them as well as the
 * RTL's. */
void add_program_checkers(run *self) {
    const image *code = self->plan->program->image;
    if (self->plan->spec->checks.oracle && is_java_image(code)) {
        add(self, heap_oracle(&(check_context){&self->config, jem_ram(self->model), NULL, code}),
            true);
    }
    for (size_t i = 0; i < self->plan->extra_count; i++) {
        add(self, self->plan->extra[i], false);
    }
}

void add_rtl_checkers(run *self, const jem_state *resume) {
    const run_spec *spec = self->plan->spec;
    check_context context = {&self->config, jem_ram(self->model), resume,
                             self->plan->program->image};
    add(self, barrier_monitor(&context), true);
    if (spec->machine.engine != USE_RTL) {
        add(self, lockstep_checker(self->model, spec->checks.untimed), true);
    }
    if (spec->checks.untimed) {
        add(self, buffered_bus_monitor(&context), true);
        add(self, time_monitor(&context), true);
    } else {
        add(self, exact_bus_monitor(&context), true);
    }
}
