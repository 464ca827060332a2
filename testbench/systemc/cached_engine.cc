// The engine behind `--engine systemc --memory cached`.
#include "cached_cpu.hh"
#include "engine.hh"

#include <unordered_set>

namespace {

// The board's memory lacks what is dirty, so `state` follows the core's own transfers.
struct CachedEngine : engine {
    CachedEngine(const sc_core::sc_module_name &name, const platform &seen, const platform &outer,
                 const jem_cache_config &caches)
        : engine(name, seen, engine_patience_behind(&caches)), external(outer),
          cpu("cpu", clocking, state.config, caches), board("board", clocking, external, cpu) {
        watch(cpu);
        cpu.replace_load = [this](uint32_t address, uint32_t &word) {
            if (hosts_words.empty() || address >= JEM_IO_BASE ||
                hosts_words.count(address % state.config.ram_bytes) == 0) {
                return false;
            }
            word = platform_fetch(&state, address);
            return true;
        };
    }

    void write(const bus_transfer &transfer) override {
        engine::write(transfer);
        if (transfer.strobe != 0) {
            platform_write(&state, transfer.address, transfer.data, transfer.strobe,
                           transfer.cycle);
        }
    }

    void write_ram(uint32_t address, uint32_t value) override {
        engine::write_ram(address, value);
        hosts_words.insert(address % state.config.ram_bytes);
    }

    void close() override {
        engine::close();
        platform_close(&external);
    }

    platform external;
    std::unordered_set<uint32_t> hosts_words;
    jem::CachedCpu cpu;
    jem::Board board;
};

engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume,
               const jem_cache_config *caches, const jem_cache_state * /*warm*/) {
    platform seen{};
    platform outer{};
    if (resume != nullptr || !platform_open(&seen, config, ram) ||
        !platform_open(&outer, config, ram)) {
        platform_close(&seen);
        return nullptr;
    }
    begin_kernel(config->seed);
    return new CachedEngine("jemsim", seen, outer, *caches);
}

} // namespace

extern "C" __attribute__((visibility("default"))) const engine_api jem_engine =
    interface_with(nullptr, create);
