// Breakpoints, watchpoints and the other probes of jem/debug.h.
#include <gtest/gtest.h>
#include <jem/debug.h>

#include "tests/model/rig.h"

namespace {

constexpr uint32_t kTable = 0x1000, kFunction = 0x800, kWords = 200;

// Calls a function that adds one to each word of a table in turn, and exits.
Program table_walk() {
    Program program;
    assembler a = program.at(0);
    asm_li(&a, RV_A0, kTable);
    asm_li(&a, RV_A1, kTable + 4 * kWords);
    asm_li(&a, RV_A2, kFunction);
    uint32_t loop = a.pc;
    asm_i(&a, RV_JALR, RV_RA, RV_A2, 0);
    asm_i(&a, RV_ADDI, RV_A0, RV_A0, 4);
    asm_branch(&a, RV_BNE, RV_A0, RV_A1, loop);
    asm_store_device(&a, RV_T0, JEM_IO_EXIT);
    a.pc = kFunction;
    asm_i(&a, RV_LW, RV_T0, RV_A0, 0);
    asm_i(&a, RV_ADDI, RV_T0, RV_T0, 1);
    asm_store(&a, RV_SW, RV_T0, RV_A0, 0);
    asm_i(&a, RV_JALR, RV_ZERO, RV_RA, 0);
    return program;
}

void expect_same_end(const Model &probed) {
    Model plain = table_walk().load();
    run(plain);
    EXPECT_TRUE(save(probed) == save(plain));
}

TEST(Debug, StopsBeforeEachBreakpointInBlocksMadeEarlier) {
    const uint32_t pcs[] = {kFunction, kFunction + 8};
    Model model = table_walk().load();
    run(model, {1000, JEM_NEVER, JEM_NEVER});
    jem_set_breakpoints(model.get(), pcs, 2);
    Model tracer = restore(save(model));
    for (jem_retirement last{}; !is_exit(last);) {
        last = run(model);
        jem_retirement expected = step(tracer);
        while (expected.next_pc != pcs[0] && expected.next_pc != pcs[1] && !is_exit(expected)) {
            expected = step(tracer);
        }
        ASSERT_EQ(last.cycle, expected.cycle);
        ASSERT_EQ(last.next_pc, expected.next_pc);
    }
    expect_same_end(model);
}

TEST(Debug, StopsAfterTheAccessesThatAWatchpointNames) {
    const jem_watchpoint watched[] = {{{0x80000000 + kTable + 4 * 100 + 3, 1}, true, false},
                                      {{kTable + 4 * 150, 4}, false, true}};
    Model model = table_walk().load();
    run(model, {500, JEM_NEVER, JEM_NEVER});
    jem_set_watchpoints(model.get(), watched, 2);
    jem_retirement last = run(model);
    EXPECT_EQ(jem_watchpoint_hit(model.get()), &watched[0]);
    EXPECT_EQ(last.pc, kFunction);
    EXPECT_EQ(last.mem_addr, kTable + 4 * 100);
    last = run(model);
    EXPECT_EQ(jem_watchpoint_hit(model.get()), &watched[1]);
    EXPECT_EQ(last.pc, kFunction + 8);
    EXPECT_EQ(last.mem_addr, kTable + 4 * 150);
    EXPECT_TRUE(is_exit(run(model)));
    EXPECT_EQ(jem_watchpoint_hit(model.get()), nullptr);
    expect_same_end(model);
}

TEST(Debug, TakesTheReadsOfAUsersDeviceFromTheUser) {
    const jem_range device = {kTable + 4 * (kWords - 1), 4};
    Model model = table_walk().load();
    auto read = [](void *, uint32_t address, uint32_t bytes) {
        return address + bytes;
    };
    jem_set_devices(model.get(), &device, 1, read, nullptr);
    EXPECT_EQ(run(model).mem_wdata[0], device.address + 4 + 1);
    EXPECT_EQ(jem_ram(model.get())[device.address - 4], 1);
    EXPECT_EQ(jem_ram(model.get())[device.address], 0);
}

TEST(Debug, SetsRegistersButForBitsThatCannotBeWritten) {
    Model model = table_walk().load();
    jem_state state = state_of(model);
    state.pc = kFunction + 4;
    state.x[0] = 5;
    state.x[RV_T0] = 41;
    state.jtba = UINT32_MAX;
    jem_set_registers(model.get(), &state);
    EXPECT_EQ(step(model).rd_value, 42U);
    EXPECT_EQ(state_of(model).x[0], 0U);
    EXPECT_EQ(state_of(model).jtba, 0xFFFFC000U);
}

} // namespace
