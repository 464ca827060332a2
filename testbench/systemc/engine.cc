// The engine behind `--engine systemc`: the RTL on a Board, paused at the end of each batch.
#include "board.hh"
#include "rtl_cpu.hh"

#include "testbench/verilator/runtime_hooks.hh"

#include <cinttypes>

struct engine : sc_core::sc_module,
                tlm::tlm_analysis_if<jem_retirement>,
                tlm::tlm_analysis_if<bus_transfer> {
    JEM_HAS_PROCESS(engine);

    engine(const sc_core::sc_module_name &name, const platform &opened)
        : sc_module(name), state(opened),
          cpu("cpu", clocking, state.config.boot_address, jem::Targets::never_wait),
          board("board", clocking, state, cpu) {
        cpu.retired.bind(*this);
        cpu.transferred.bind(*this);
        board.memory.on_tohost = [this] {
            event = true;
        };
        SC_METHOD(watch_for_hang);
    }

    void write(const jem_retirement &retirement) override {
        guard_heartbeat = 1;
        idle = false;
        out->retirements[out->retirement_count++] = retirement;
        if (event || retirement.cycle >= until || out->retirement_count == BATCH_RETIREMENTS ||
            out->transfer_count > BATCH_TRANSFERS - ENGINE_MOST_TRANSFERS) {
            event = false;
            sc_core::sc_pause();
        }
    }

    void write(const bus_transfer &transfer) override {
        if (out->transfer_count == BATCH_TRANSFERS) {
            status = ENGINE_BUS_ERROR;
            guard_abort("data transfers go on and on with nothing retiring");
        }
        out->transfers[out->transfer_count++] = transfer;
        event |= transfer.strobe != 0 && transfer.address >= JEM_IO_BASE;
    }

    void watch_for_hang() {
        const uint64_t patience = engine_patience(&state.config);
        if (idle) {
            status = ENGINE_HUNG;
            guard_abort("nothing has retired for %" PRIu64 " cycles", patience);
        }
        idle = true;
        next_trigger(clocking.span(patience));
    }

    // Only cycles are reported, so any period serves.
    const jem::Clocking clocking{sc_core::sc_time(8, sc_core::SC_NS)};
    platform state;
    jem::RtlCpu cpu;
    jem::Board board;
    batch *out = nullptr;
    uint64_t until = 0;
    bool event = false;
    bool idle = false;
    engine_status status = ENGINE_RUNNING;
    char problem[GUARD_MESSAGE_BYTES] = "";
};

namespace {

// SystemC cannot take a design apart, so each engine gets a kernel of its own, and leaves it.
engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume) {
    platform state;
    if (resume != nullptr || !platform_open(&state, config, ram)) {
        return nullptr;
    }
    sc_core::sc_curr_simcontext = nullptr;
    sc_core::sc_default_global_context = nullptr;
    Verilated::threadContextp(configure(*new VerilatedContext, config->seed));
    guard_watch();
    return new engine("jemsim", state);
}

void destroy(engine *self) {
    platform_close(&self->state);
}

engine_status run(engine *self, batch *out, uint64_t until) {
    out->retirement_count = 0;
    out->transfer_count = 0;
    self->out = out;
    self->until = until;
    if (self->status == ENGINE_RUNNING &&
        !guard_run([](void *) { sc_core::sc_start(); }, nullptr, self->problem) &&
        self->status == ENGINE_RUNNING) {
        self->status = ENGINE_STOPPED;
    }
    return self->status;
}

const char *problem(const engine *self) {
    return self->problem;
}

uint64_t cycle(const engine *self) {
    return self->clocking.cycle_at(sc_core::sc_time_stamp());
}

const uint8_t *ram(const engine *self) {
    return self->state.ram;
}

void write_ram(engine *self, uint32_t address, uint32_t value) {
    platform_poke(&self->state, address, value);
}

} // namespace

extern "C" {

// The SystemC library wants one, for a main() that this process does not use.
__attribute__((visibility("default"))) int sc_main(int /*count*/, char * /*words*/[]) {
    return EXIT_FAILURE;
}

// It runs from reset only. Checkpoints, waveforms and coverage are the plain engine's.
__attribute__((visibility("default"))) extern const engine_api jem_engine = {
    create, destroy, run, problem, cycle, ram, nullptr, nullptr, nullptr, nullptr, write_ram};
}
