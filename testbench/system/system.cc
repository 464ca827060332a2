#include "system.h"

#include "testbench/verilator/top.hh"

namespace {

void drive(Ports &top, const system_inputs &inputs) {
    top.wb_ack_i = inputs.bus_ack;
    top.wb_dat_i = inputs.bus_data;
    top.irq_external_i = inputs.irq_external;
    top.test_load_i = inputs.replaces_load;
    if (inputs.replaces_load) {
        top.test_data_i = inputs.loaded;
    }
}

core_outputs test_requests(const Ports &top) {
    uint32_t address = top.test_addr_i << 2;
    return {address,
            address,
            top.test_data_i,
            top.test_wstrb_i,
            top.test_access_i != 0,
            top.test_fetch_i != 0,
            false};
}

void read_outputs(const Ports &top, system_outputs &out) {
    out.requests = top.test_i != 0 ? test_requests(top) : requests_of(top);
    out.answers = {top.ibus_rdata_o,      top.dbus_rdata_o,     top.ibus_ready_o != 0,
                   top.dbus_ready_o != 0, top.irq_timer_o != 0, false};
    out.bus = {top.wb_adr_o << 2, top.wb_dat_o,     top.wb_sel_o,
               top.wb_cti_o,      top.wb_bte_o,     top.wb_cyc_o != 0,
               top.wb_stb_o != 0, top.wb_we_o != 0, top.wb_tgc_o != 0};
    out.uart = top.uart_tx_o != 0;
    out.running = top.running_o != 0;
}

void drive_test_port(Ports &top, const core_outputs &request) {
    top.test_fetch_i = request.ibus_req;
    top.test_access_i = request.dbus_req;
    top.test_addr_i = (request.ibus_req ? request.ibus_addr : request.dbus_addr) >> 2;
    top.test_wstrb_i = request.dbus_wstrb;
    top.test_data_i = request.dbus_wdata;
    top.test_ready_i = 0;
    top.test_reset_i = 0;
}

} // namespace

void system_reset(core *self, const jem_config *config, system_outputs *outputs) {
    Vjem_core &top = self->top;
    drive(*top.rootp, system_inputs{});
    drive_test_port(*top.rootp, core_outputs{});
    top.test_i = 0;
    top.boot_addr_i = config->boot_address;
    top.ram_mask_i = (config->ram_bytes - 1) >> 2;
    top.rst_ni = 0;
    hold_for_reset(top);
    top.rst_ni = 1;
    top.eval();
    read_outputs(*top.rootp, *outputs);
}

bool system_step(core *self, const system_inputs *inputs, system_outputs *outputs) {
    Ports &top = *self->top.rootp;
    drive(top, *inputs);
    trace_cycle(self);
    lower_clock(self->top);
    raise_clock(self->top);
    guard_heartbeat = 1;
    read_outputs(top, *outputs);
    return top.rvfi_valid_o != 0;
}

void system_take_over(core *self, const core_outputs *request, uint64_t time,
                      system_outputs *outputs) {
    self->top.test_i = 1;
    self->top.test_time_i = time;
    drive_test_port(*self->top.rootp, *request);
    self->top.eval();
    read_outputs(*self->top.rootp, *outputs);
}

void system_hand_back(core *self, system_outputs *outputs) {
    self->top.test_i = 0;
    self->top.eval();
    read_outputs(*self->top.rootp, *outputs);
}

// These two need system_take_over first.

void core_reset(core *self, uint32_t boot_address, core_outputs *outputs) {
    Vjem_core &top = self->top;
    drive(*top.rootp, system_inputs{});
    top.boot_addr_i = boot_address;
    top.test_reset_i = 1;
    hold_for_reset(top);
    top.test_reset_i = 0;
    top.eval();
    *outputs = requests_of(*top.rootp);
}

bool core_step(core *self, const core_inputs *inputs, core_outputs *outputs) {
    self->top.test_ready_i = inputs->ibus_ready;
    self->top.test_data_i = inputs->ibus_rdata;
    system_inputs quiet{};
    system_outputs unused;
    bool retired = system_step(self, &quiet, &unused);
    *outputs = requests_of(*self->top.rootp);
    return retired;
}
