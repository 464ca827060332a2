// What core.h asks of any Verilated top that has the core's retirement port and shows its requests.
// The class is Vjem_core whichever module that is. One file of each engine includes this.
#ifndef TESTBENCH_VERILATOR_TOP_HH
#define TESTBENCH_VERILATOR_TOP_HH

#include "core.h"
#include "runtime_hooks.hh"
#include "rvfi.hh"

#include "Vjem_core.h"
#include "Vjem_core___024root.h"
#if VM_TRACE
#include "tracer.hh"
#endif

#include <cstdio>
#include <type_traits>

// The ports are members of Verilator's root, and Vjem_core holds only references to them.
using Ports = Vjem_core___024root;

// Long enough for reset to reach a register that only follows others.
constexpr int reset_cycles = 4;

inline core_outputs requests_of(const Ports &top) {
    return {top.ibus_addr_o,     top.dbus_addr_o,     top.dbus_wdata_o,     top.dbus_wstrb_o,
            top.dbus_req_o != 0, top.ibus_req_o != 0, top.ibus_first_o != 0};
}

inline void set_clock(Vjem_core &top, bool level) {
    top.clk_i = level;
    top.eval();
}

inline void hold_for_reset(Vjem_core &top) {
    for (int cycle = 0; cycle < reset_cycles; cycle++) {
        set_clock(top, false);
        set_clock(top, true);
    }
}

// Vjem_core::eval also starts the model, serves tracing and threads, and settles all logic that
// follows an input before it looks for edges. A cycle can do without that, which saves a quarter of
// its time. The way round it is not public, so it is taken only with the versions of Verilator that
// have been tried.
#if VM_TRACE || (VERILATOR_VERSION_INTEGER != 5006000 && VERILATOR_VERSION_INTEGER != 5032000)

inline void lower_clock(Vjem_core &top) {
    set_clock(top, false);
}

inline void raise_clock(Vjem_core &top) {
    set_clock(top, true);
}

#else

// NOLINTBEGIN(bugprone-reserved-identifier)
void Vjem_core___024root___eval(Ports *root);
void Vjem_core___024root___eval_triggers__act(Ports *root);
void Vjem_core___024root___eval_nba(Ports *root);
// NOLINTEND(bugprone-reserved-identifier)

inline void lower_clock(Vjem_core &top) {
    top.rootp->clk_i = 0;
    Vjem_core___024root___eval(top.rootp);
}

// The other inputs have settled since lower_clock. So if all of the RTL waits for one event, and
// the pin itself raises that, only the registers have to be clocked.
inline void raise_clock(Vjem_core &top) {
    Ports *root = top.rootp;
    root->clk_i = 1;
    if constexpr (std::is_same_v<decltype(root->__VactTriggered), VlTriggerVec<1>>) {
        Vjem_core___024root___eval_triggers__act(root);
        if (root->__VactTriggered.any()) {
            root->__VnbaTriggered = root->__VactTriggered;
            Vjem_core___024root___eval_nba(root);
            root->__VnbaTriggered.clear();
            return;
        }
    }
    Vjem_core___024root___eval(root);
}

#endif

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

// A cycle begins with the rising edge, and its inputs show from then on.
inline void trace_cycle([[maybe_unused]] core *self) {
#if VM_TRACE
    if (self->trace.is_open()) {
        set_clock(self->top, true);
        self->trace.dump_first_half();
        set_clock(self->top, false);
        self->trace.dump_second_half();
    }
#endif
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

#endif
