#include "checker_set.h"

#include "cosim/checkers/barrier_monitor.h"
#include "cosim/checkers/bus_monitor.h"
#include "cosim/checkers/oracle/heap_oracle.h"
#include "cosim/checkers/time_monitor.h"
#include "user_devices.h"

static void add(run *self, checker added, bool owned) {
    self->owned[self->checker_count] = owned;
    self->checkers[self->checker_count++] = added;
}

static void add_monitor(run *self, checker added) {
    add(self, hiding_devices(added, &self->plan->spec->machine.devices), true);
}

/* These follow the program from reset, and the model's retirements serve them as well as the
 * RTL's. */
void add_program_checkers(run *self) {
    const image *code = self->plan->program->image;
    if (self->plan->spec->checks.oracle && is_java_image(code)) {
        add_monitor(self,
                    heap_oracle(&(check_context){&self->config, jem_ram(self->model), NULL, code}));
    }
    for (size_t i = 0; i < self->plan->extra_count; i++) {
        add(self, self->plan->extra[i], false);
    }
}

void add_rtl_checkers(run *self, const jem_state *resume) {
    const run_spec *spec = self->plan->spec;
    check_context context = {&self->config, jem_ram(self->model), resume,
                             self->plan->program->image};
    add_monitor(self, barrier_monitor(&context));
    if (spec->machine.engine != USE_RTL) {
        checker lockstep = lockstep_checker(self->model, spec->checks.untimed);
        add(self, reading_devices(lockstep, self->model, &spec->machine.devices), true);
    }
    if (spec->checks.untimed) {
        add_monitor(self, buffered_bus_monitor(&context));
        add_monitor(self, time_monitor(&context));
    } else {
        add_monitor(self, exact_bus_monitor(&context));
    }
}
