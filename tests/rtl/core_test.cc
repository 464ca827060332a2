// The RTL on its own. Every cycle count here is worked out from docs/reference/cpu.md.
#include "rig.h"

#include <gmock/gmock.h>

#include <cstring>

namespace {

using testing::ElementsAre;

class Rtl : public testing::Test, public Rig {
  protected:
    static constexpr uint32_t handle = 0xC000;
    static constexpr uint32_t object = 0xD000;
    static constexpr uint32_t status_bits = 0xC0000003;

    std::vector<uint64_t> retirement_cycles(size_t count) {
        std::vector<uint64_t> cycles;
        start();
        while (cycles.size() < count) {
            cycles.push_back(step().cycle);
        }
        return cycles;
    }

    // The cycles from each retirement to the next, starting with that of the first bytecode.
    std::vector<uint64_t> bytecode_costs(size_t count) {
        start();
        do {
            latest = step();
        } while (status == ENGINE_RUNNING && latest.java == 0);
        std::vector<uint64_t> costs;
        while (costs.size() < count) {
            const uint64_t before = latest.cycle;
            latest = step();
            costs.push_back(latest.cycle - before);
        }
        return costs;
    }

    void assemble_reference_store(uint32_t jbcr) {
        asm_word_at(&code, handle, object | status_bits);
        set_csr(JEM_CSR_JSR, JEM_JSR_H);
        set_csr(JEM_CSR_JBCR, jbcr);
        push(handle);
        push(0x1234);
        enter_java();
        asm_bytecode(&code, JEM_OP_NOP, 0);
        asm_bytecode(&code, JEM_OP_APUTFIELD_QUICK, 5);
    }

    // Counts for ever in a local, through a trap handler, under random stalls and interrupts.
    void assemble_busy_program() {
        constexpr uint32_t interrupt_handler = 0x400;
        config.wait_states = JEM_WAIT_RANDOM;
        for (uint32_t reg = RV_RA; reg <= RV_T6; reg++) {
            asm_li(&code, reg, 0x87654321 * reg);
        }
        asm_li(&code, RV_S11, object);
        asm_li(&code, RV_S0, 150);
        asm_store_device(&code, RV_S0, JEM_IO_NOISE);
        set_csr(RV_MTVEC, interrupt_handler);
        set_csr(RV_MSCRATCH, 0xCAFEF00D);
        set_csr(RV_MIE, 1U << JEM_IRQ_EXTERNAL);
        set_csr(RV_MCYCLE, 0xFFFFFE00); // both carry into their high halves on the way
        set_csr(RV_MINSTRET, 0xFFFFFF80);
        push(11);
        push(22);
        enter_java();
        asm_bytecode(&code, JEM_OP_IINC, 1);
        asm_bytecode(&code, JEM_OP_SWAP, 0);
        asm_bytecode(&code, JEM_OP_LADD, 0);
        asm_bytecode_branch(&code, JEM_OP_GOTO, bytecodes);

        code.pc = trap_table + JEM_TRAP_ENTRY_BYTES * JEM_OP_LADD;
        for (uint32_t csr : {RV_MCYCLE, RV_MCYCLEH, RV_MINSTRET, RV_MINSTRETH, RV_MSCRATCH}) {
            asm_csr(&code, RV_CSRRS, RV_A0, csr, RV_ZERO);
        }
        asm_r(&code, RV_ADD, RV_T6, RV_T6, RV_A5);
        asm_retj(&code, RV_RA, 0);

        code.pc = interrupt_handler;
        asm_store_device(&code, RV_S0, JEM_IO_NOISE);
        asm_word(&code, RV_MRET);
    }

    jem_retirement latest = {};
};

TEST_F(Rtl, ForwardsEarlyResultsAndWaitsForLateOnes) {
    asm_i(&code, RV_ADDI, RV_A0, RV_ZERO, 0x100);
    asm_i(&code, RV_LW, RV_A1, RV_A0, 0);
    asm_i(&code, RV_ADDI, RV_A1, RV_A1, 1);
    asm_r(&code, RV_MUL, RV_A2, RV_A1, RV_A1);
    asm_i(&code, RV_ADDI, RV_A3, RV_A0, 1);
    asm_r(&code, RV_DIV, RV_A4, RV_A3, RV_A2);
    asm_store(&code, RV_SW, RV_A4, RV_A0, 0);
    EXPECT_THAT(retirement_cycles(7), ElementsAre(2, 3, 5, 6, 7, 41, 43));
    EXPECT_EQ(last->transfers[0].data, 0x101U);
}

TEST_F(Rtl, RedirectsCostOneCycleFromXAndTwoFromM) {
    asm_jal(&code, RV_ZERO, 0x100);
    code.pc = 0x100;
    asm_branch(&code, RV_BNE, RV_ZERO, RV_ZERO, 0);
    asm_word(&code, RV_FENCE_I);
    asm_word(&code, RV_ECALL);
    EXPECT_THAT(retirement_cycles(5), ElementsAre(2, 4, 5, 8, 11));
}

TEST_F(Rtl, FetchesOverlapDataTransfersUnderWaitStates) {
    config.wait_states = 2;
    asm_word(&code, RV_NOP);
    asm_i(&code, RV_LW, RV_A0, RV_ZERO, 0);
    asm_word(&code, RV_NOP);
    EXPECT_THAT(retirement_cycles(3), ElementsAre(4, 9, 10));
}

TEST_F(Rtl, BytecodesCostTheirSteps) {
    asm_li(&code, RV_S11, object);
    enter_java();
    for (uint32_t opcode : {JEM_OP_ICONST_1, JEM_OP_ILOAD_0, JEM_OP_IADD, JEM_OP_LCONST_1,
                            JEM_OP_DUP2_X1, JEM_OP_IINC, JEM_OP_LSTORE_0, JEM_OP_IMUL}) {
        asm_bytecode(&code, opcode, 0);
    }
    EXPECT_THAT(bytecode_costs(7), ElementsAre(1, 1 + 1, 2, 5 + 1, 2, 2, 1));
    EXPECT_THAT(latest.stack, ElementsAre(0, 1, 0, 0));
}

TEST_F(Rtl, StoresIntoAHolderBelowTheBoundary) {
    assemble_reference_store(object + 1);
    EXPECT_THAT(bytecode_costs(1), ElementsAre(2));
    EXPECT_EQ(latest.trap, JEM_NO_TRAP);
    EXPECT_EQ(latest.josp, 0);
    ASSERT_EQ(last->transfer_count, 2U);
    EXPECT_EQ(last->transfers[1].address, object + 20);
    EXPECT_EQ(last->transfers[1].data, 0x1234U);
}

TEST_F(Rtl, TrapsOnAHolderAtTheBoundary) {
    assemble_reference_store(object);
    EXPECT_THAT(bytecode_costs(1), ElementsAre(2));
    EXPECT_EQ(latest.trap, JEM_JAVA_TRAP);
    EXPECT_EQ(latest.jecr, 0x0005E700U);
    EXPECT_EQ(latest.next_pc, trap_table);
    EXPECT_EQ(latest.rd_value, bytecodes + 4);
    EXPECT_EQ(latest.jbcr, object);
    EXPECT_THAT(latest.stack, ElementsAre(0x1234, handle, 0, 0));
    EXPECT_EQ(last->transfer_count, 1U);
}

TEST_F(Rtl, ReadsItsStateAfterATrap) {
    push(7);
    push(8);
    asm_li(&code, RV_T6, 99);
    asm_word(&code, RV_EBREAK);
    ASSERT_THAT(retirement_cycles(6), ElementsAre(2, 3, 4, 5, 6, 7));
    jem_state state;
    ASSERT_TRUE(api->read_state(cpu, &state));
    EXPECT_EQ(state.cycle, 8U);
    EXPECT_EQ(state.mcycle, 8U);
    EXPECT_EQ(state.minstret, 5U);
    EXPECT_EQ(state.x[RV_T6], 99U);
    EXPECT_EQ(state.josp, 2U);
    EXPECT_EQ(state.stack[0], 7U);
    EXPECT_EQ(state.stack[1], 8U);
    EXPECT_EQ(state.mepc, 20U);
    EXPECT_EQ(state.mcause, JEM_CAUSE_BREAKPOINT);
    EXPECT_EQ(state.jbcr, JEM_JBCR_OFF);
}

TEST_F(Rtl, ResumingAtEveryTrapChangesNothing) {
    assemble_busy_program();
    start();
    std::vector<jem_retirement> from_reset(1000);
    for (jem_retirement &retirement : from_reset) {
        retirement = step();
    }
    start();
    int interrupts = 0;
    for (const jem_retirement &expected : from_reset) {
        const jem_retirement seen = step();
        ASSERT_EQ(std::memcmp(&seen, &expected, sizeof seen), 0) << "cycle " << expected.cycle;
        if (seen.trap != JEM_NO_TRAP) {
            jem_state state;
            ASSERT_TRUE(api->read_state(cpu, &state));
            start(&state);
        }
        interrupts += seen.trap == JEM_INTERRUPT;
    }
    EXPECT_GT(interrupts, 10);
}

} // namespace
