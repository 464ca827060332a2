// Faults, and RTL as users bring it: rearranged, wrong, or not compiling at all.
#include "rig.h"

#include "cosim/inputs/builds/faults.h"
#include "tests/support/command.h"

#include <gmock/gmock.h>

#include <filesystem>

namespace {

using testing::ExitedWithCode;
using testing::HasSubstr;

std::string replaced(std::string text, const std::string &before, const std::string &after) {
    return text.replace(text.find(before), before.size(), after);
}

// The boot address picks how this RTL misbehaves, so that one build serves every case.
const char saboteur[] = R"(`include "modes.v"
module saboteur(input clk, input running, input [31:0] mode, output reg [31:0] ring);
  wire [3:0] narrowed = mode;
  wire looped = running && mode == `LOOP && !looped;
  integer n;
  always @(posedge clk) if (running) begin
    if (mode == `FINISH) $finish;
    if (mode == `STOP) $stop;
    n = 0;
    while (mode == `SPIN && n >= 0) n = (n + 1) & 7;
    ring <= n + looped;
    if (ring == 99) $display("%0d", ring);
  end
endmodule
)";

enum Mode : uint32_t { sound, finish, stop, loop, spin, hang, fickle, feedthrough, mode_bytes = 4 };

void write_sabotaged_rtl(const Sandbox &box, const std::string &folder) {
    ASSERT_EQ(box.jemsim({"copy-rtl", folder}).status, 0);
    box.write(folder + "/more/saboteur.v", saboteur);
    box.write(folder + "/include/modes.v",
              "`define FINISH 4\n`define STOP 8\n`define LOOP 12\n`define SPIN 16\n");
    std::filesystem::rename(box.path(folder + "/jem_pkg.sv"), box.path(folder + "/z types.sv"));
    std::string top = box.read(folder + "/jem_core.sv");
    top = replaced(top, "  jem_fetch u_fetch (", R"(
  logic toggle_q;
  logic [31:0] address;
  always_ff @(posedge clk_i) toggle_q <= rst_ni && !toggle_q;
  assign dbus_addr_o = address ^ {boot_addr_i == 24 && toggle_q, boot_addr_i == 28 && dbus_ready_i,
                                  30'b0};
  saboteur u_saboteur (clk_i, rst_ni, boot_addr_i, );
  jem_fetch u_fetch ()");
    top = replaced(top, ".dbus_addr_o,", ".dbus_addr_o(address),");
    top = replaced(top, "(m_ready),", "(m_ready && boot_addr_i != 20),");
    box.write(folder + "/jem_core.sv", top);
}

TEST(UsersRtl, WhateverItDoesIsAFindingAndNoCrash) {
    const Sandbox box;
    write_sabotaged_rtl(box, "my rtl");
    Rig rig(box.path("my rtl").c_str());
    rig.config.wait_states = 1;
    while (rig.code.pc < 0x100) {
        asm_i(&rig.code, RV_LW, RV_A0, RV_ZERO, 0);
    }
    const struct {
        Mode mode;
        engine_status status;
        const char *problem;
    } cases[] = {
        {finish, ENGINE_STOPPED, "$finish at rtl/more/saboteur.v:7"},
        {stop, ENGINE_STOPPED, "$stop"},
        {loop, ENGINE_STOPPED, "combinational loop"},
        {spin, ENGINE_STOPPED, "endless loop"},
        {hang, ENGINE_HUNG, "nothing has retired"},
        {fickle, ENGINE_BUS_ERROR, "changed before dbus_ready_i"},
        {feedthrough, ENGINE_STOPPED, "depends combinationally"},
        {sound, ENGINE_RUNNING, ""},
    };
    for (const auto &expected : cases) {
        rig.config.boot_address = expected.mode * mode_bytes;
        rig.start();
        rig.step();
        EXPECT_EQ(rig.status, expected.status) << expected.problem;
        EXPECT_THAT(rig.api->problem(rig.cpu), HasSubstr(expected.problem));
    }
}

TEST(UsersRtl, ThatDoesNotCompileGivesVerilatorsMessage) {
    const Sandbox box;
    box.write("rtl/jem_core.sv", "module jem_core;\n  assign = 1;\nendmodule\n");
    EXPECT_EXIT(Rig(box.path("rtl").c_str()), ExitedWithCode(2),
                "jem_core.sv:2.*syntax error.*does not compile");
}

TEST(UsersRtl, ThatIsMissingIsNamed) {
    const Sandbox box;
    box.write("empty/notes.txt", "");
    EXPECT_EXIT(Rig(box.path("nowhere").c_str()), ExitedWithCode(2), "nowhere: no such folder");
    EXPECT_EXIT(Rig(box.path("empty").c_str()), ExitedWithCode(2), "empty: holds no .sv or .v");
}

TEST(Faults, EachOneOfTheRtlApplies) {
    const Sandbox box;
    size_t count = 0;
    size_t applied = 0;
    const fault *faults = fault_list(&count);
    for (const fault &each : std::vector<fault>(faults, faults + count)) {
        if (each.kind != FAULT_FIRMWARE) {
            const std::string name = each.name;
            const Outcome copy = box.jemsim({"copy-rtl", name + "/rtl", "--fault", name});
            ASSERT_EQ(copy.status, 0) << copy.err;
            EXPECT_THAT(box.read(name + "/" + each.edits[0].file), HasSubstr(each.edits[0].after));
            applied++;
        }
    }
    EXPECT_GE(applied, 24U);
}

TEST(Faults, AnEditMustMatchExactlyOnce) {
    const Sandbox box;
    box.write("none/jem_barrier.sv", "");
    box.write("twice/jem_barrier.sv", "holder >= jbcr_i, holder >= jbcr_i");
    box.write("renamed/barrier.sv", "holder >= jbcr_i");
    for (const auto &[folder, cause] : {std::pair{"none", "has this text nowhere"},
                                        {"twice", "has this text more than once"},
                                        {"renamed", "have no rtl/jem_barrier.sv"}}) {
        const Outcome copy =
            box.jemsim({"copy-rtl", "copy", "--rtl", folder, "--fault", "greater-than"});
        EXPECT_EQ(copy.status, 2);
        EXPECT_THAT(copy.err, HasSubstr(cause));
        EXPECT_FALSE(std::filesystem::exists(box.path("copy")));
    }
}

TEST(Faults, ACopyNeverReplacesAFolder) {
    const Sandbox box;
    box.write("mine/jem_core.sv", "my work");
    EXPECT_EQ(box.jemsim({"copy-rtl", "mine"}).status, 2);
    EXPECT_EQ(box.read("mine/jem_core.sv"), "my work");
}

} // namespace
