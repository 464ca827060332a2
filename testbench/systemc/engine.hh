// What the SystemC engines share: RTL on a Board, paused at the end of each batch. One file of each
// engine includes this.
#ifndef TESTBENCH_SYSTEMC_ENGINE_HH
#define TESTBENCH_SYSTEMC_ENGINE_HH

#include "board.hh"
#include "verilated_cpu.hh"

#include "testbench/verilator/runtime_hooks.hh"

#include <cinttypes>

struct engine : sc_core::sc_module,
                tlm::tlm_analysis_if<jem_retirement>,
                tlm::tlm_analysis_if<bus_transfer> {
    JEM_HAS_PROCESS(engine);

    engine(const sc_core::sc_module_name &name, const platform &opened, uint64_t patience)
        : sc_module(name), state(opened), patience(patience) {
        SC_METHOD(watch_for_hang);
    }

    void watch(jem::VerilatedCpu &cpu) {
        cpu.retired.bind(*this);
        cpu.transferred.bind(*this);
    }

    virtual void write_ram(uint32_t address, uint32_t value) {
        platform_poke(&state, address, value);
    }

    virtual void close() {
        platform_close(&state);
    }

    void write(const jem_retirement &retirement) override {
        guard_heartbeat = 1;
        idle = false;
        out->retirements[out->retirement_count++] = retirement;
        if (reported_ram != nullptr && retirement.mem_write) {
            follow_store(retirement);
        }
        if (is_event_store(&state.config, &retirement) || retirement.cycle >= until ||
            out->retirement_count == BATCH_RETIREMENTS ||
            out->transfer_count > BATCH_TRANSFERS - ENGINE_MOST_TRANSFERS) {
            sc_core::sc_pause();
        }
    }

    void write(const bus_transfer &transfer) override {
        if (out->transfer_count == BATCH_TRANSFERS + UNTIMED_MOST_TRANSFERS) {
            status = ENGINE_BUS_ERROR;
            guard_abort("data transfers go on and on with nothing retiring");
        }
        out->transfers[out->transfer_count++] = transfer;
    }

    uint8_t *reported_word(uint32_t address) const {
        return reported_ram + (address & (state.config.ram_bytes - 1));
    }

    void follow_store(const jem_retirement &store) const {
        for (uint32_t word = 0; word < reported_words(&store); word++) {
            const bus_transfer made = reported_write(&store, word);
            if (made.address < JEM_IO_BASE) {
                write_word(reported_word(made.address), &made);
            }
        }
    }

    void watch_for_hang() {
        if (idle) {
            status = ENGINE_HUNG;
            guard_abort("nothing has retired for %" PRIu64 " cycles", patience);
        }
        idle = true;
        next_trigger(clocking.span(patience));
    }

    // Only cycles are reported, so any period serves.
    const jem::Clocking clocking{sc_core::sc_time(8, sc_core::SC_NS)};
    platform state; // RAM as the program sees it
    // RAM as the retirements have left it, if the core may keep stores to itself.
    uint8_t *reported_ram = nullptr;
    uint64_t patience;
    batch *out = nullptr;
    uint64_t until = 0;
    bool idle = false;
    engine_status status = ENGINE_RUNNING;
    char problem[GUARD_MESSAGE_BYTES] = "";
};

namespace {

// SystemC cannot take a design apart, so each engine gets a kernel of its own, and leaves it.
void begin_kernel(uint64_t seed) {
    sc_core::sc_curr_simcontext = nullptr;
    sc_core::sc_default_global_context = nullptr;
    Verilated::threadContextp(configure(*new VerilatedContext, seed));
    guard_watch();
}

void destroy(engine *self) {
    std::free(self->reported_ram);
    self->close();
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
    return self->reported_ram != nullptr ? self->reported_ram : self->state.ram;
}

bool allow_other_timing(engine *self) {
    self->patience *= UNTIMED_MOST_TRANSFERS / ENGINE_MOST_TRANSFERS;
    self->reported_ram = try_sparse_copy(self->state.ram, self->state.config.ram_bytes);
    return self->reported_ram != nullptr;
}

void write_ram(engine *self, uint32_t address, uint32_t value) {
    self->write_ram(address, value);
    if (self->reported_ram != nullptr) {
        std::memcpy(self->reported_word(address), &value, sizeof value);
    }
}

// Each runs from reset only. Checkpoints, waveforms and coverage are the plain engines'.
constexpr engine_api interface_with(decltype(engine_api::create) create,
                                    decltype(engine_api::create_cached) create_cached) {
    engine_api api{};
    api.create = create;
    api.create_cached = create_cached;
    api.destroy = destroy;
    api.run = run;
    api.problem = problem;
    api.cycle = cycle;
    api.ram = ram;
    api.write_ram = write_ram;
    api.allow_other_timing = allow_other_timing;
    return api;
}

} // namespace

// The SystemC library wants one, for a main() that this process does not use.
extern "C" __attribute__((visibility("default"))) int sc_main(int /*count*/, char * /*words*/[]) {
    return EXIT_FAILURE;
}

#endif
