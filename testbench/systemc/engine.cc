// The engine behind `--engine systemc`.
#include "engine.hh"
#include "rtl_cpu.hh"

namespace {

struct BareEngine : engine {
    BareEngine(const sc_core::sc_module_name &name, const platform &opened)
        : engine(name, opened, engine_patience(&opened.config)),
          cpu("cpu", clocking, state.config.boot_address, jem::Targets::never_wait),
          board("board", clocking, state, cpu) {
        watch(cpu);
    }

    jem::RtlCpu cpu;
    jem::Board board;
};

engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume) {
    platform state;
    if (resume != nullptr || !platform_open(&state, config, ram)) {
        return nullptr;
    }
    begin_kernel(config->seed);
    return new BareEngine("jemsim", state);
}

} // namespace

extern "C" __attribute__((visibility("default"))) const engine_api jem_engine =
    interface_with(create, nullptr);
