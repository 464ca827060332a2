#include "core.h"

#include "runtime_hooks.hh"
#include "rvfi.hh"

#include "Vjem_core.h"
#include "Vjem_core___024root.h"
#if VM_TRACE
#include "tracer.hh"
#endif

#include <cstdio>

// The ports are members of Verilator's root, and Vjem_core holds only references to them.
using Ports = Vjem_core___024root;
void Vjem_core___024root___eval(Ports *root); // NOLINT(bugprone-reserved-identifier)

namespace {

// Long enough for reset to reach a register that only follows others.
constexpr int reset_cycles = 4;

inline core_outputs outputs_of(const Ports &top) {
    return {top.ibus_addr_o,     top.dbus_addr_o,     top.dbus_wdata_o,     top.dbus_wstrb_o,
            top.dbus_req_o != 0, top.ibus_req_o != 0, top.ibus_first_o != 0};
}

void drive(Ports &top, const core_inputs &inputs) {
    top.ibus_ready_i = inputs.ibus_ready;
    top.ibus_rdata_i = inputs.ibus_rdata;
    top.dbus_ready_i = inputs.dbus_ready;
    top.dbus_rdata_i = inputs.dbus_rdata;
    top.irq_timer_i = inputs.irq_timer;
    top.irq_external_i = inputs.irq_external;
}

void set_clock(Vjem_core &top, bool level) {
    top.clk_i = level;
    top.eval();
}

// Vjem_core::eval also starts the model, and serves tracing and threads. That is a seventh of the
// time of a cycle, which a started model can save if it is not traced. The way round it is not
// public, so it is taken only with the versions of Verilator that have been tried.
void set_clock_quickly(Vjem_core &top, bool level) {
#if VM_TRACE || VERILATOR_VERSION_INTEGER > 5032000
    set_clock(top, level);
#else
    top.rootp->clk_i = level;
    Vjem_core___024root___eval(top.rootp);
#endif
}

bool same_requests(const core_outputs &a, const core_outputs &b) {
    return a.ibus_req == b.ibus_req && a.ibus_first == b.ibus_first && a.ibus_addr == b.ibus_addr &&
           a.dbus_req == b.dbus_req && a.dbus_addr == b.dbus_addr && a.dbus_wstrb == b.dbus_wstrb &&
           a.dbus_wdata == b.dbus_wdata;
}

} // namespace

struct core {
    explicit core(uint64_t seed) : top(configure(context, seed)) {}

    VerilatedContext context;
    Vjem_core top;
#if VM_TRACE
    Tracer trace;
#endif
};

core *core_create(uint64_t seed) {
    return new core(seed);
}

void core_destroy(core *self) {
#if VM_TRACE
    if (self != nullptr) {
        self->trace.close();
    }
#endif
    delete self;
}

void core_reset(core *self, uint32_t boot_address, core_outputs *outputs) {
    Vjem_core &top = self->top;
    drive(*top.rootp, core_inputs{});
    top.boot_addr_i = boot_address;
    top.rst_ni = 0;
    for (int cycle = 0; cycle < reset_cycles; cycle++) {
        set_clock(top, false);
        set_clock(top, true);
    }
    top.rst_ni = 1;
    top.eval();
    *outputs = outputs_of(*top.rootp);
}

void core_set_reset(core *self, bool active, uint32_t boot_address) {
    self->top.rst_ni = !active;
    self->top.boot_addr_i = boot_address;
}

void core_settle(core *self, const core_inputs *inputs, core_outputs *outputs) {
    drive(*self->top.rootp, *inputs);
    self->top.eval();
    *outputs = outputs_of(*self->top.rootp);
}

bool core_reports(const core *self) {
    return self->top.rvfi_valid_o != 0;
}

// A cycle begins with the rising edge, and its inputs show from then on.
static void trace_cycle([[maybe_unused]] core *self) {
#if VM_TRACE
    if (self->trace.is_open()) {
        set_clock(self->top, true);
        self->trace.dump_first_half();
        set_clock(self->top, false);
        self->trace.dump_second_half();
    }
#endif
}

bool core_step(core *self, const core_inputs *inputs, core_outputs *outputs) {
    Ports &top = *self->top.rootp;
    drive(top, *inputs);
    trace_cycle(self);
    set_clock_quickly(self->top, false);
    if (!same_requests(*outputs, outputs_of(top))) {
        guard_abort("a bus output changed within a cycle: it depends combinationally on an input");
    }
    set_clock_quickly(self->top, true);
    guard_heartbeat = 1;
    *outputs = outputs_of(top);
    return top.rvfi_valid_o != 0;
}

void core_retirement(const core *self, jem_retirement *out) {
    const Ports &top = *self->top.rootp;
#define READ_FIELD(name) out->name = top.rvfi_##name##_o;
    RVFI_PLAIN_FIELDS(READ_FIELD)
    out->mem_wdata[0] = static_cast<uint32_t>(top.rvfi_mem_wdata_o);
    out->mem_wdata[1] = static_cast<uint32_t>(top.rvfi_mem_wdata_o >> 32);
    std::memcpy(out->stack, top.rvfi_stack_o.data(), sizeof out->stack);
}

bool core_start_trace([[maybe_unused]] core *self, [[maybe_unused]] const trace_request *request,
                      [[maybe_unused]] uint64_t cycle) {
#if VM_TRACE
    return self->trace.open(self->top, *request, cycle);
#else
    return false;
#endif
}

bool core_write_coverage([[maybe_unused]] core *self, [[maybe_unused]] const char *path) {
#if VM_COVERAGE
    self->context.coveragep()->write(path);
    return true;
#else
    return false;
#endif
}
