// Programs and models for the model's tests.
#ifndef TESTS_MODEL_RIG_H
#define TESTS_MODEL_RIG_H

#include <jem/caches.h>

#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "testbench/stimulus/assembler.h"

using Model = std::unique_ptr<jem_model, decltype(&jem_destroy)>;

constexpr jem_goal kNoGoal = {JEM_NEVER, JEM_NEVER, JEM_NEVER};

struct Program {
    jem_config config{};
    std::optional<jem_cache_config> caches;
    std::vector<uint8_t> ram;

    explicit Program(uint32_t ram_bytes = 1 << 16, uint32_t boot_address = 0) : ram(ram_bytes) {
        config.ram_bytes = ram_bytes;
        config.boot_address = boot_address;
    }

    assembler at(uint32_t pc) {
        return {ram.data(), config.ram_bytes, pc};
    }

    Model load() const {
        Model model(caches ? jem_create_cached(&config, &*caches) : jem_create(&config),
                    jem_destroy);
        jem_write_ram(model.get(), 0, ram.data(), ram.size());
        return model;
    }
};

inline jem_retirement step(const Model &model) {
    jem_retirement retirement;
    jem_trace(model.get(), &retirement, 1);
    return retirement;
}

inline jem_retirement run(const Model &model, const jem_goal &goal = kNoGoal) {
    jem_retirement last;
    jem_run(model.get(), &goal, &last);
    return last;
}

inline jem_counters counters_of(const Model &model) {
    jem_counters counters;
    jem_get_counters(model.get(), &counters);
    return counters;
}

inline jem_cache_counters cache_counters_of(const Model &model) {
    jem_cache_counters counters;
    jem_get_cache_counters(model.get(), &counters);
    return counters;
}

inline jem_state state_of(const Model &model) {
    jem_state state;
    jem_get_state(model.get(), &state);
    return state;
}

inline std::string save(const Model &model) {
    size_t size = 0;
    std::unique_ptr<void, decltype(&free)> bytes(jem_save(model.get(), &size), free);
    return {static_cast<const char *>(bytes.get()), size};
}

inline Model restore(const std::string &bytes, std::string *error = nullptr) {
    const char *message = nullptr;
    Model model(jem_restore(bytes.data(), bytes.size(), &message), jem_destroy);
    if (error != nullptr && !model) {
        *error = message;
    }
    return model;
}

inline bool is_exit(const jem_retirement &retirement) {
    return retirement.mem_write && retirement.mem_addr == JEM_IO_EXIT;
}

#endif
