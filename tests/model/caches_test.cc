// Each timing rule of docs/reference/system.md, against cycles worked out from that page.
#include <gmock/gmock.h>

#include "tests/model/rig.h"

namespace {

using testing::ElementsAre;

constexpr uint32_t kBoot = 0x4000;

// With the default caches a burst takes T = 12 cycles. The first fetch waits for the stream address
// in cycle 0 and misses in 1 and 2, so e = 16, the word comes in 18, and it retires in 20.
class Caches : public testing::Test {
  protected:
    Program program{1 << 16, kBoot};
    assembler code = program.at(0);
    assembler *a = &code;
    Model model{nullptr, jem_destroy};

    Caches() {
        program.caches = JEM_DEFAULT_CACHES;
        nops(kBoot / 4 + 64);
        code.pc = kBoot;
    }

    void nops(uint32_t count) {
        while (count-- > 0) {
            asm_word(a, RV_NOP);
        }
    }

    // All the code is then one line, T = 37, and the first instruction takes 46 cycles.
    void use_long_lines() {
        program.caches = {1024, 1024, 128, 6, 1};
    }

    // The cycles from each retirement to the next.
    std::vector<uint64_t> costs(size_t count) {
        model = program.load();
        std::vector<uint64_t> result;
        while (result.size() < count) {
            uint64_t before = counters_of(model).cycles;
            result.push_back(step(model).cycle + 1 - before);
        }
        return result;
    }
};

TEST_F(Caches, StraightCodeWaitsOnlyForEachNewLine) {
    // The fifth word misses in 22 and 23, so e = 37, and it comes in 39.
    EXPECT_THAT(costs(6), ElementsAre(21, 1, 1, 1, 18, 1));
    EXPECT_EQ(cache_counters_of(model).instruction_misses, 2U);
    EXPECT_EQ(cache_counters_of(model).stall_cycles, 18U + 17U);
}

TEST_F(Caches, AJumpWaitsUnlessItGoesToTheStreamAddress) {
    use_long_lines();
    for (uint32_t distance : {4, 8, 12}) {
        code.pc = asm_jal(a, RV_ZERO, code.pc + distance) + distance;
    }
    EXPECT_THAT(costs(4), ElementsAre(46, 3, 2, 3));
}

TEST_F(Caches, TheBufferServesOnlyWordsThatItHoldsInTheRightState) {
    use_long_lines();
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x100); // ends in e + 2 = b + 41
    asm_i(a, RV_LB, RV_A0, RV_ZERO, 0x101);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x104);
    asm_store(a, RV_SW, RV_ZERO, RV_ZERO, 0x100); // readable, not writable
    asm_store(a, RV_SW, RV_ZERO, RV_ZERO, 0x100);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x100);
    asm_store(a, RV_SW, RV_ZERO, RV_ZERO, 0x100); // the load left it writable
    asm_store(a, RV_SB, RV_ZERO, RV_ZERO, 0x100);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x100);
    asm_u(a, RV_LUI, RV_A1, 0x80000000);
    asm_i(a, RV_LW, RV_A0, RV_A1, 0x100); // a repeat of RAM is the same word
    EXPECT_THAT(costs(11), ElementsAre(45 + 42, 1, 2, 2, 1, 1, 1, 2, 2, 1, 1));
    EXPECT_EQ(cache_counters_of(model).data_accesses, 10U);
    EXPECT_EQ(cache_counters_of(model).data_misses, 1U);
}

TEST_F(Caches, OnlyADirtyLineIsWrittenBack) {
    use_long_lines();
    nops(1);
    asm_store(a, RV_SW, RV_ZERO, RV_ZERO, 0x100);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x500); // e = b + 4 + 2 × 37
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x100);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x304); // another place, but the same entries of the buffer
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0x100);
    EXPECT_THAT(costs(6), ElementsAre(46, 42, 81, 42, 42, 2));
    EXPECT_EQ(cache_counters_of(model).write_backs, 1U);
}

TEST_F(Caches, EachDeviceHasItsOwnTime) {
    use_long_lines();
    nops(1);
    asm_store_device(a, RV_ZERO, JEM_IO_STDOUT);
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP);
    asm_store_device(a, RV_ZERO, JEM_IO_MARKER);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, static_cast<int32_t>(JEM_IO_MTIME));
    EXPECT_THAT(costs(5), ElementsAre(46, 22, 2, 10, 2));
    EXPECT_EQ(state_of(model).x[RV_A0], 81U);
    EXPECT_EQ(cache_counters_of(model).data_accesses, 0U);
}

TEST_F(Caches, AMissOfOneCycleOnTheWrongPathBringsNoLine) {
    nops(3);
    asm_branch(a, RV_BEQ, RV_A0, RV_ZERO, kBoot);
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 1, 3));
    EXPECT_EQ(cache_counters_of(model).instruction_misses, 1U);
}

TEST_F(Caches, TheInterlockLetsTheWrongPathBringALine) {
    nops(2);
    asm_r(a, RV_MUL, RV_A0, RV_A0, RV_A0);
    asm_branch(a, RV_BEQ, RV_A0, RV_ZERO, kBoot);
    // The branch is in X in 22 and 23, so d = 23, and its target comes in e + 2 = 39.
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 2, 17));
    EXPECT_EQ(cache_counters_of(model).instruction_misses, 2U);
}

TEST_F(Caches, NoRefillIsDecidedInTheCycleOfATrap) {
    nops(3);
    asm_word(a, RV_ECALL);
    // The wrong path misses in 22 and 23. The handler misses in 25 and 26, and comes in 42.
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 1, 21));
    asm_word_at(a, kBoot + 12, RV_FENCE_I);
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 1, 18));
}

TEST_F(Caches, AHandlerWaitsForARefillOfTheWrongPath) {
    nops(2);
    asm_r(a, RV_MUL, RV_A0, RV_A0, RV_A0);
    asm_i(a, RV_LW, RV_A1, RV_A0, 1);
    // d = 23, and the load traps in 24. The handler then misses in 39 and 40, and comes in 56.
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 2, 34));
    costs(4);
    EXPECT_FALSE(jem_caches_are_idle(model.get()));
}

TEST_F(Caches, DataWaitsForARefillThatTheNextInstructionStarted) {
    nops(2);
    asm_r(a, RV_MUL, RV_A0, RV_A0, RV_A0);
    asm_i(a, RV_LW, RV_A1, RV_A0, 0);
    // The load starts in 24, begins in e + 1 = 38, and ends 16 cycles later.
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 1, 32, 1));
}

TEST_F(Caches, DataWinsTheBus) {
    nops(2);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0);
    // The fifth word misses from 22 on, but the load runs from 22 to 38, so d = 39.
    EXPECT_THAT(costs(5), ElementsAre(21, 1, 17, 1, 18));
}

TEST_F(Caches, AStoreTakesItsLineOutOfTheInstructionCache) {
    asm_u(a, RV_LUI, RV_A0, kBoot);
    asm_store(a, RV_SW, RV_ZERO, RV_A0, 0);
    nops(1);
    asm_jal(a, RV_ZERO, kBoot + 8);
    // The target misses in 40 and 41, and its line is written back first, so e = 69.
    EXPECT_THAT(costs(5), ElementsAre(21, 17, 1, 1, 34));
    jem_cache_state state;
    ASSERT_TRUE(jem_get_cache_state(model.get(), &state));
    const jem_cache_line &line = state.data_lines[kBoot / 16];
    EXPECT_TRUE(line.valid && !line.dirty && line.address == kBoot);
    EXPECT_FALSE(state.buffered_words[0].valid);
    EXPECT_EQ(state.stream_address, kBoot + 16);
}

TEST_F(Caches, RefuseAGeometryThatTheSystemCannotHave) {
    for (jem_cache_config geometry :
         {jem_cache_config{512, 1024, 16, 6, 2}, jem_cache_config{1024, 3072, 16, 6, 2},
          jem_cache_config{1024, 1024, 4, 6, 2}, jem_cache_config{1024, 1024, 16, 0, 2},
          jem_cache_config{1024, 1024, 16, 6, 9}}) {
        EXPECT_EQ(jem_create_cached(&program.config, &geometry), nullptr);
    }
    program.config.wait_states = 1;
    EXPECT_EQ(jem_create_cached(&program.config, &*program.caches), nullptr);
}

} // namespace
