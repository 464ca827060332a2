// Each timing rule of docs/reference/cpu.md, against cycles worked out from that page.
#include <gmock/gmock.h>

#include "tests/model/rig.h"

namespace {

using testing::ElementsAre;
using Costs = std::vector<uint64_t>;

constexpr uint32_t kBoot = 0x4000, kBytecodes = 0x5000, kLocals = 0x6000;
constexpr uint32_t kHandle = 0x7000, kObject = 0x7100;

// Both trap vectors are at 0 after reset. Below the boot address there are only nops.
class Timing : public testing::Test {
  protected:
    Program program{1 << 16, kBoot};
    assembler code = program.at(0);
    assembler *a = &code;
    Model model{nullptr, jem_destroy};
    std::vector<jem_retirement> seen;

    Timing() {
        while (code.pc < kBytecodes) {
            asm_word(a, RV_NOP);
        }
        code.pc = kBoot;
    }

    // The cycles from one retirement to the next, from the instruction at `first` on.
    Costs costs(size_t count, uint32_t first = kBoot) {
        model = program.load();
        seen.clear();
        Costs result;
        while (result.size() < count) {
            uint64_t before = counters_of(model).cycles;
            jem_retirement next = step(model);
            if (next.pc == first || !result.empty()) {
                seen.push_back(next);
                result.push_back(next.cycle + 1 - before);
            }
        }
        return result;
    }

    void write_csr(uint32_t csr, uint32_t value) {
        asm_li(a, RV_T0, value);
        asm_csr(a, RV_CSRRW, RV_ZERO, csr, RV_T0);
    }

    // Leaves the assembler in Java mode, behind a nop that pays for the retj.
    void enter_java(const std::vector<uint32_t> &operands) {
        asm_word_at(a, kHandle, kObject | 0xC0000003);
        asm_word_at(a, kObject + JEM_ARRAY_LENGTH_OFFSET, 4);
        asm_li(a, JEM_REG_LOCALS, kLocals);
        asm_li(a, JEM_REG_POOL, kLocals);
        for (uint32_t operand : operands) {
            asm_li(a, RV_T0, operand);
            asm_jpush(a, RV_T0);
        }
        asm_li(a, RV_T0, kBytecodes);
        asm_retj(a, RV_T0, -1);
        code.pc = kBytecodes;
    }

    void bytecodes(const std::vector<uint32_t> &opcodes) {
        for (uint32_t opcode : opcodes) {
            asm_bytecode(a, opcode, 0);
        }
    }
};

TEST_F(Timing, TheFirstInstructionRetiresInCycleTwo) {
    EXPECT_THAT(costs(3), ElementsAre(3, 1, 1));
    EXPECT_EQ(seen[0].cycle, 2U);
}

TEST_F(Timing, ALateResultStallsOnlyTheNextInstructionThatUsesIt) {
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0);
    asm_r(a, RV_ADD, RV_A1, RV_ZERO, RV_A0);
    asm_r(a, RV_MUL, RV_A2, RV_A1, RV_A1);
    asm_store(a, RV_SW, RV_A2, RV_ZERO, 0);
    asm_csr(a, RV_CSRRS, RV_A3, RV_MSCRATCH, RV_ZERO);
    asm_jpush(a, RV_A3);
    asm_jpop(a, RV_A4);
    asm_i(a, RV_LW, RV_ZERO, RV_A4, 0);
    asm_i(a, RV_LW, RV_A5, RV_ZERO, 0);
    asm_i(a, RV_ADDI, RV_A5, RV_ZERO, RV_A5); // the immediate is no rs2
    EXPECT_THAT(costs(10), ElementsAre(3, 2, 1, 2, 1, 2, 1, 1, 1, 1));
}

TEST_F(Timing, ADivideTakes34CyclesEvenByZero) {
    asm_r(a, RV_DIV, RV_A0, RV_ZERO, RV_ZERO);
    asm_r(a, RV_REMU, RV_A1, RV_A0, RV_A0);
    EXPECT_THAT(costs(3), ElementsAre(36, 35, 1));
}

TEST_F(Timing, ARedirectCostsOneFromXAndTwoFromM) {
    asm_branch(a, RV_BNE, RV_ZERO, RV_ZERO, kBoot);
    asm_branch(a, RV_BEQ, RV_ZERO, RV_ZERO, code.pc + 4);
    asm_jal(a, RV_RA, code.pc + 4);
    asm_i(a, RV_JALR, RV_ZERO, RV_RA, 4);
    asm_word(a, RV_FENCE_I);
    asm_word(a, RV_MRET);
    EXPECT_THAT(costs(7), ElementsAre(3, 1, 2, 2, 2, 3, 3));
}

TEST_F(Timing, AnInstructionThatTrapsWaitsOnlyIfItsFieldsAreLegal) {
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0);
    asm_csr(a, RV_CSRRW, RV_ZERO, 0x123, RV_A0);
    EXPECT_THAT(costs(3), ElementsAre(3, 2, 3));
    code.pc -= 4;
    asm_r(a, RV_ADD | 1U << 31, RV_A0, RV_A0, RV_A0);
    EXPECT_THAT(costs(3), ElementsAre(3, 1, 3));
    EXPECT_EQ(seen[1].cause, JEM_CAUSE_ILLEGAL);
}

// With two waits: fetches end in 2, 5, 8 and 11. The load is in M from 4 to 6, the add waits for
// its fetch and retires in 7, and the store is in M from 10 to 12.
TEST_F(Timing, FixedWaitsOverlapFetchesWithData) {
    program.config.wait_states = 2;
    asm_i(a, RV_LW, RV_A0, RV_ZERO, 0);
    asm_r(a, RV_ADD, RV_A1, RV_ZERO, RV_ZERO);
    asm_store(a, RV_SW, RV_A1, RV_ZERO, 0);
    EXPECT_THAT(costs(4), ElementsAre(7, 1, 5, 1));
}

TEST_F(Timing, RandomWaitsFollowTheSchedule) {
    program.config.wait_states = JEM_WAIT_RANDOM;
    program.config.seed = 7;
    Costs expected;
    for (uint64_t start = 0; expected.size() < 200; start += expected.back()) {
        uint64_t z = (4 * start + 1) * 0x9E3779B97F4A7C15 + 7 * 0xD1B54A32D192ED03;
        z = (z ^ (z >> 32)) * 0xD6E8FEB86659FD93;
        expected.push_back(1 + Costs{0, 0, 0, 0, 1, 1, 2, 5}[(z >> 32) % 8]);
    }
    expected[0] += 2;
    EXPECT_EQ(costs(200), expected);
}

TEST_F(Timing, BytecodesWithinAWordShareItsFetch) {
    program.config.wait_states = 5;
    enter_java({});
    // Each word is asked for as the last byte of the one before it enters X.
    EXPECT_THAT(costs(8, kBytecodes), ElementsAre(6, 1, 1, 1, 6, 1, 1, 1));
}

TEST_F(Timing, ABytecodeThatSpansTwoWordsCostsMoreOnlyAfterARedirect) {
    enter_java({});
    asm_bytecode_branch(a, JEM_OP_GOTO, code.pc + 3);
    asm_bytecode_branch(a, JEM_OP_GOTO, code.pc + 5); // at 3
    code.pc += 2;
    bytecodes({JEM_OP_SIPUSH, JEM_OP_SIPUSH}); // at 8 and 11
    EXPECT_THAT(costs(4, kBytecodes), ElementsAre(1, 3, 2, 1));
}

TEST_F(Timing, OnlyABytecodeThatPopsInHardwareWaitsForALateOne) {
    enter_java({});
    bytecodes({JEM_OP_ILOAD_0, JEM_OP_ILOAD_0, JEM_OP_IADD, JEM_OP_DUP, JEM_OP_IMUL, JEM_OP_POP,
               JEM_OP_IINC, JEM_OP_LCONST_1, JEM_OP_SWAP, JEM_OP_LSTORE_0, JEM_OP_LLOAD_0,
               JEM_OP_LNEG});
    EXPECT_THAT(costs(13, kBytecodes), ElementsAre(1, 1, 2, 1, 1, 2, 2, 2, 3, 3, 2, 1, 3));
}

TEST_F(Timing, ABytecodeCostsItsSteps) {
    enum { kDirect, kHandles, kBarrier, kCompletes = -1 };
    const struct {
        uint32_t opcode;
        std::vector<uint32_t> operands;
        int mode;
        uint64_t cycles;
        int trap;
    } rows[] = {
        {JEM_OP_LDC2_W, {}, kDirect, 2, kCompletes},
        {JEM_OP_PUTSTATIC_QUICK, {1}, kHandles, 1, kCompletes},
        {JEM_OP_DUP_X1, {1, 2}, kDirect, 3, kCompletes},
        {JEM_OP_DUP_X2, {1, 2, 3}, kDirect, 4, kCompletes},
        {JEM_OP_DUP2, {1, 2}, kDirect, 2, kCompletes},
        {JEM_OP_DUP2_X1, {1, 2, 3}, kDirect, 5, kCompletes},
        {JEM_OP_DUP2_X2, {1, 2, 3, 4}, kDirect, 6, kCompletes},
        {JEM_OP_IDIV, {1, 2}, kDirect, 34, kCompletes},
        {JEM_OP_IREM, {1, 0}, kDirect, 1, JEM_TRAP_DIVIDE},
        {JEM_OP_IADD, {1}, kDirect, 1, JEM_TRAP_UNDERFLOW},
        {JEM_OP_LLOAD_0, std::vector<uint32_t>(15), kDirect, 1, JEM_TRAP_OVERFLOW},
        {JEM_OP_GETFIELD_QUICK, {kObject}, kDirect, 1, kCompletes},
        {JEM_OP_GETFIELD2_QUICK, {kHandle}, kHandles, 3, kCompletes},
        {JEM_OP_GETFIELD_QUICK, {0}, kHandles, 1, JEM_TRAP_NULL},
        {JEM_OP_ARRAYLENGTH, {kHandle}, kHandles, 2, kCompletes},
        {JEM_OP_BALOAD, {kObject, 3}, kDirect, 2, kCompletes},
        {JEM_OP_LASTORE, {kHandle, 3, 0, 0}, kHandles, 4, kCompletes},
        {JEM_OP_LALOAD, {kHandle, 4}, kHandles, 3, JEM_TRAP_BOUNDS},
        {JEM_OP_APUTFIELD_QUICK, {kHandle, 0}, kHandles, 2, kCompletes},
        {JEM_OP_APUTFIELD_QUICK, {kHandle, 0}, kBarrier, 2, JEM_TRAP_BARRIER},
        {JEM_OP_AASTORE, {kHandle, 0, 0}, kBarrier, 3, JEM_TRAP_BARRIER},
        {JEM_OP_AASTORE, {kHandle, 4, 0}, kBarrier, 3, JEM_TRAP_BOUNDS},
    };
    for (const auto &row : rows) {
        SCOPED_TRACE(&row - rows);
        code.pc = kBoot;
        write_csr(JEM_CSR_JSR, row.mode == kDirect ? 0 : JEM_JSR_H);
        write_csr(JEM_CSR_JBCR, row.mode == kBarrier ? kObject : kObject + 1);
        enter_java(row.operands);
        bytecodes({row.opcode, JEM_OP_NOP});
        EXPECT_THAT(costs(2, kBytecodes), ElementsAre(row.cycles, row.trap == kCompletes ? 1 : 3));
        EXPECT_EQ(seen[0].trap == JEM_JAVA_TRAP ? seen[0].cause : int{kCompletes}, row.trap);
    }
}

TEST_F(Timing, BarrierCyclesRunFromTheTrapToTheRetj) {
    write_csr(JEM_CSR_JSR, JEM_JSR_H);
    write_csr(JEM_CSR_JBCR, 0);
    enter_java({kHandle, 0});
    bytecodes({JEM_OP_APUTFIELD_QUICK});
    code.pc = 0;
    asm_jdrop(a, 2);
    asm_retj(a, RV_RA, 0);
    EXPECT_THAT(costs(4, kBytecodes), ElementsAre(2, 3, 1, 2));
    EXPECT_EQ(counters_of(model).barrier_cycles, 4U);
}

TEST_F(Timing, CountersAreSampledInMAndDoNotStepWhenWritten) {
    asm_csr(a, RV_CSRRS, RV_A0, RV_CYCLE, RV_ZERO);
    asm_csr(a, RV_CSRRWI, RV_A0, RV_MCYCLE, 20);
    asm_csr(a, RV_CSRRS, RV_A0, RV_TIME, RV_ZERO);
    asm_csr(a, RV_CSRRWI, RV_A0, RV_MINSTRET, 9);
    asm_csr(a, RV_CSRRS, RV_A0, RV_INSTRET, RV_ZERO);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, static_cast<int32_t>(JEM_IO_MTIME));
    asm_word(a, RV_ECALL);
    code.pc = 0;
    asm_csr(a, RV_CSRRS, RV_A0, RV_INSTRET, RV_ZERO);
    costs(8);
    std::vector<uint32_t> read;
    read.reserve(seen.size());
    for (const jem_retirement &retirement : seen) {
        read.push_back(retirement.rd_value);
    }
    EXPECT_THAT(read, ElementsAre(2, 3, 20, 3, 9, 7, 0, 11));
}

// The second store ends in cycle 7, so the line is high from 8 and mip shows it in 9.
TEST_F(Timing, AnInterruptIsTakenTwoCyclesAfterTheStoreThatRaisesIt) {
    write_csr(RV_MIE, 1 << JEM_IRQ_TIMER);
    asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, 8);
    asm_word(a, RV_NOP);
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP);
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP + 4);
    EXPECT_THAT(costs(9), ElementsAre(3, 1, 1, 1, 1, 1, 1, 1, 3));
    EXPECT_EQ(seen[6].trap, JEM_NO_TRAP);
    EXPECT_EQ(seen[7].trap, JEM_INTERRUPT);
    EXPECT_EQ(seen[7].cycle, 9U);
}

TEST_F(Timing, AnUntimedStepTakesCountersAndInterruptsFromItsCaller) {
    write_csr(RV_MIE, 1 << JEM_IRQ_EXTERNAL);
    asm_csr(a, RV_CSRRS, RV_A0, RV_CYCLE, RV_ZERO);
    asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, 8);
    asm_i(a, RV_LW, RV_A0, RV_ZERO, static_cast<int32_t>(JEM_IO_MTIME));
    model = program.load();
    auto untimed = [&](uint32_t interrupt) {
        jem_retirement retirement;
        jem_step_untimed(model.get(), interrupt, 1234, &retirement);
        return retirement;
    };
    while (state_of(model).mie == 0) {
        untimed(0);
    }
    EXPECT_EQ(untimed(JEM_IRQ_EXTERNAL).rd_value, 1234U); // MIE is still clear
    untimed(0);
    EXPECT_EQ(untimed(JEM_IRQ_TIMER).rd_value, 1234U); // not in mie
    EXPECT_EQ(untimed(JEM_IRQ_EXTERNAL).trap, JEM_INTERRUPT);
}

} // namespace
