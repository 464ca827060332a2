// jem_system in its engine: against cycles worked out by hand from docs/reference/system.md, and
// against the model, from reset and from warm caches.
#include "cosim/inputs/builds/rtl_build.h"
#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/stimulus.h"

#include <gtest/gtest.h>

#include <cstring>
#include <memory>
#include <vector>

namespace {

// The shortest line, and caches of two sizes. Only the sizes cost a build.
constexpr jem_cache_config caches_before(uint32_t first_word_cycles, uint32_t next_word_cycles) {
    return {1024, 4096, 8, first_word_cycles, next_word_cycles};
}

class System {
  public:
    System(const jem_config &config, const jem_cache_config &caches, const uint8_t *ram,
           const jem_state *resume = nullptr, const jem_cache_state *warm = nullptr)
        : cpu(api()->create_cached(&config, ram, resume, &caches, warm)) {}
    System(const System &) = delete;
    System &operator=(const System &) = delete;
    ~System() {
        api()->destroy(cpu);
    }

    static const engine_api *api() {
        static const jem_cache_config sizes = caches_before(1, 1);
        static const rtl_request request = {{}, nullptr, RTL_PLAIN, &sizes};
        static const engine_api *const built = rtl_engine_load(&request);
        return built;
    }

    jem_retirement step() {
        EXPECT_EQ(api()->run(cpu, last.get(), 0), ENGINE_RUNNING) << api()->problem(cpu);
        return last->retirements[0];
    }

    engine *cpu;
    std::unique_ptr<batch> last = std::make_unique<batch>();
};

// With a first word after 5 cycles and the second 2 later, a burst takes T = 7.
class ByHand : public testing::Test {
  protected:
    static constexpr uint32_t ram_bytes = 1 << 16;
    static constexpr int32_t data = 0x400;

    // Runs the code twice, and gives the cycles that each instruction took with its line cached.
    std::vector<uint64_t> cycles_when_cached() {
        uint32_t count = code.pc / 4 - 1;
        asm_jal(&code, RV_ZERO, 0);
        System system(config, caches_before(5, 2), ram.data());
        for (uint32_t i = 0; i < count + 2; i++) {
            system.step();
        }
        std::vector<uint64_t> cycles;
        uint64_t before = system.step().cycle;
        for (uint32_t i = 0; i < count; i++) {
            uint64_t now = system.step().cycle;
            cycles.push_back(now - before);
            before = now;
        }
        return cycles;
    }

    void SetUp() override {
        asm_word(&code, RV_NOP);
    }

    std::vector<uint8_t> ram = std::vector<uint8_t>(ram_bytes);
    assembler code = {ram.data(), ram_bytes, 0};
    jem_config config = {1, ram_bytes, 0, 0, 0};
};

// The fetch misses in cycles 0 and 1, so the refill ends in 1 + 2 + 7, and the fetch in 12.
TEST_F(ByHand, TheFirstInstructionWaitsForItsLine) {
    System system(config, caches_before(5, 2), ram.data());
    EXPECT_EQ(system.step().cycle, 14U);
}

TEST_F(ByHand, EachKindOfDataTransferTakesItsCycles) {
    asm_li(&code, RV_T0, data + 4096);
    asm_word(&code, RV_NOP);
    uint32_t set_up = code.pc / 4 - 1;
    asm_i(&code, RV_LW, RV_ZERO, RV_ZERO, data);     // a miss, over a dirty line: 1 + 2T + 6
    asm_i(&code, RV_LW, RV_ZERO, RV_ZERO, data);     // in the buffer
    asm_i(&code, RV_LW, RV_ZERO, RV_ZERO, data + 4); // in the cache
    asm_i(&code, RV_LW, RV_ZERO, RV_T0, 0);          // a miss, over a clean line: 1 + T + 4
    asm_store(&code, RV_SW, RV_T0, RV_T0, 0);        // in the buffer, but not writable
    asm_store(&code, RV_SW, RV_T0, RV_T0, 0);        // writable
    asm_store(&code, RV_SB, RV_T0, RV_T0, 0);        // narrow
    asm_i(&code, RV_LW, RV_ZERO, RV_T0, 0);          // which emptied the entry
    asm_store_device(&code, RV_ZERO, JEM_IO_STDOUT); // 1 + 21
    asm_store_device(&code, RV_ZERO, JEM_IO_MARKER); // 1 + 3 + L
    asm_i(&code, RV_LW, RV_ZERO, RV_ZERO, static_cast<int32_t>(JEM_IO_MTIME));
    std::vector<uint64_t> cycles = cycles_when_cached();
    cycles.erase(cycles.begin(), cycles.begin() + set_up);
    EXPECT_EQ(cycles, (std::vector<uint64_t>{21, 1, 2, 12, 2, 1, 2, 2, 22, 9, 2}));
}

TEST_F(ByHand, ALoadGetsWhatTheHostWroteBehindADirtyLine) {
    asm_store(&code, RV_SW, RV_ZERO, RV_ZERO, data);
    asm_i(&code, RV_LW, RV_T0, RV_ZERO, data);
    System system(config, caches_before(5, 2), ram.data());
    system.step();
    system.step();
    System::api()->write_ram(system.cpu, data, 0x12345678);
    EXPECT_EQ(system.step().rd_value, 0x12345678U);
}

class Stimulus {
  public:
    Stimulus(const char *name, uint64_t seed, const jem_cache_config &timing) : caches(timing) {
        test_case source;
        case_error error;
        EXPECT_TRUE(stimulus_generate(name, seed, nullptr, &source));
        uint8_t *ram = case_build(&source, &error);
        config = case_config(&source);
        model = jem_create_cached(&config, &caches);
        jem_write_ram(model, 0, ram, config.ram_bytes);
        std::free(ram);
        case_free(&source);
    }
    Stimulus(const Stimulus &) = delete;
    Stimulus &operator=(const Stimulus &) = delete;
    ~Stimulus() {
        jem_destroy(model);
    }

    // Runs both up to the end, or to the first place to resume from after `count` retirements.
    void follow(System &system, uint64_t count) {
        jem_retirement expected;
        for (uint64_t done = 0; !ended; done++) {
            jem_trace(model, &expected, 1);
            jem_retirement got = system.step();
            ASSERT_EQ(got.cycle, expected.cycle) << "at pc " << std::hex << expected.pc;
            ASSERT_EQ(std::memcmp(&got, &expected, sizeof got), 0) << "in cycle " << got.cycle;
            ended = expected.mem_write && expected.mem_addr == JEM_IO_EXIT;
            if (done >= count && expected.trap != JEM_NO_TRAP && jem_caches_are_idle(model)) {
                return;
            }
        }
    }

    jem_cache_config caches;
    jem_config config{};
    jem_model *model = nullptr;
    bool ended = false;
};

TEST(AgainstTheModel, WithTheFastestMemoryAndASlowOne) {
    for (const char *name : {"cache-evictions", "cache-traffic", RANDOM_PROGRAM}) {
        for (const jem_cache_config &caches : {caches_before(1, 1), caches_before(9, 3)}) {
            SCOPED_TRACE(name);
            Stimulus stimulus(name, caches.first_word_cycles, caches);
            System system(stimulus.config, caches, jem_ram(stimulus.model));
            ASSERT_NO_FATAL_FAILURE(stimulus.follow(system, UINT64_MAX));
        }
    }
}

TEST(AgainstTheModel, EachSegmentResumesWarmAndEndsInTheModelsState) {
    for (const char *name : {"cache-traffic", RANDOM_PROGRAM}) {
        SCOPED_TRACE(name);
        Stimulus stimulus(name, 2, caches_before(6, 2));
        auto system =
            std::make_unique<System>(stimulus.config, stimulus.caches, jem_ram(stimulus.model));
        for (int segment = 0; segment < 12; segment++) {
            ASSERT_NO_FATAL_FAILURE(stimulus.follow(*system, 700));
            ASSERT_FALSE(stimulus.ended);
            jem_state expected;
            jem_state got;
            jem_cache_state warm;
            jem_get_state(stimulus.model, &expected);
            ASSERT_TRUE(System::api()->read_state(system->cpu, &got))
                << System::api()->problem(system->cpu);
            ASSERT_EQ(std::memcmp(&got, &expected, sizeof got), 0);
            ASSERT_TRUE(jem_get_cache_state(stimulus.model, &warm));
            system = std::make_unique<System>(stimulus.config, stimulus.caches,
                                              jem_ram(stimulus.model), &expected, &warm);
        }
    }
}

} // namespace
