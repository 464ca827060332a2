#include "top.hh"

namespace {

void drive(Ports &top, const core_inputs &inputs) {
    top.ibus_ready_i = inputs.ibus_ready;
    top.ibus_rdata_i = inputs.ibus_rdata;
    top.dbus_ready_i = inputs.dbus_ready;
    top.dbus_rdata_i = inputs.dbus_rdata;
    top.irq_timer_i = inputs.irq_timer;
    top.irq_external_i = inputs.irq_external;
}

bool same_requests(const core_outputs &a, const core_outputs &b) {
    return a.ibus_req == b.ibus_req && a.ibus_first == b.ibus_first && a.ibus_addr == b.ibus_addr &&
           a.dbus_req == b.dbus_req && a.dbus_addr == b.dbus_addr && a.dbus_wstrb == b.dbus_wstrb &&
           a.dbus_wdata == b.dbus_wdata;
}

} // namespace

void core_reset(core *self, uint32_t boot_address, core_outputs *outputs) {
    Vjem_core &top = self->top;
    drive(*top.rootp, core_inputs{});
    top.boot_addr_i = boot_address;
    top.rst_ni = 0;
    hold_for_reset(top);
    top.rst_ni = 1;
    top.eval();
    *outputs = requests_of(*top.rootp);
}

void core_set_reset(core *self, bool active, uint32_t boot_address) {
    self->top.rst_ni = !active;
    self->top.boot_addr_i = boot_address;
}

void core_settle(core *self, const core_inputs *inputs, core_outputs *outputs) {
    drive(*self->top.rootp, *inputs);
    self->top.eval();
    *outputs = requests_of(*self->top.rootp);
}

bool core_reports(const core *self) {
    return self->top.rvfi_valid_o != 0;
}

bool core_step(core *self, const core_inputs *inputs, core_outputs *outputs) {
    Ports &top = *self->top.rootp;
    drive(top, *inputs);
    trace_cycle(self);
    lower_clock(self->top);
    if (!same_requests(*outputs, requests_of(top))) {
        guard_abort("a bus output changed within a cycle: it depends combinationally on an input");
    }
    raise_clock(self->top);
    guard_heartbeat = 1;
    *outputs = requests_of(top);
    return top.rvfi_valid_o != 0;
}
