// `export` and `check`, with a real Verilator and a real Icarus between them.
#include <gmock/gmock.h>

#include <array>
#include <filesystem>

#include "tests/command/edited_rtl.h"
#include "tests/support/json.h"

using testing::HasSubstr;

namespace {

constexpr const char *CHAIN = SOURCE_DIR "/tests/debug/programs/Chain.java";
constexpr const char *OWN_TESTBENCH = SOURCE_DIR "/tests/export/own_testbench.sv";

void must(const Outcome &outcome) {
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

// Exports, simulates and checks. The trace must pass, with the figures of a run on the model.
void expect_figures_of_the_model(const Sandbox &box, const char *simulator,
                                 const std::vector<std::string> &words) {
    std::vector<std::string> exporting = {"export", "--out", "my export"};
    std::vector<std::string> running = {"run", "--engine", "model", "--json", "run.json"};
    exporting.insert(exporting.end(), words.begin(), words.end());
    running.insert(running.end(), words.begin(), words.end());
    must(box.jemsim(exporting));
    const Outcome simulated = box.run({"make", "-C", "my export", simulator});
    must(simulated);
    const Outcome checked = box.jemsim({"check", "my export", "--json", "check.json"});
    const Outcome ran = box.jemsim(running);
    must(checked);
    EXPECT_EQ(checked.out, ran.out);
    EXPECT_THAT(simulated.out, HasSubstr(ran.out));
    for (const char *key : {"cycles", "retired", "bytecodes", "barrier", "pauses", "gc"}) {
        EXPECT_EQ(Json(box.read("check.json"))[key].dump(), Json(box.read("run.json"))[key].dump());
    }
}

TEST(Simulators, VerilatorRunsJavaToTheCycleAndThroughAPipe) {
    const Sandbox box;
    std::vector<std::string> words = {CHAIN, "--wait-states=random", "--interrupts=500"};
    expect_figures_of_the_model(box, "verilator", words);
    const Outcome piped =
        box.run({"sh", "-ec",
                 "mkfifo pipe; make -C 'my export' verilator TRACE=../pipe >log 2>&1 & "
                 "\"$0\" check 'my export' --trace - <pipe; wait $!",
                 JEMSIM});
    must(piped);
    EXPECT_EQ(piped.out, "start\nend 1999\n");
}

TEST(Simulators, IcarusRunsTheNetlistToTheCycle) {
    const Sandbox box;
    expect_figures_of_the_model(box, "icarus", {"random-risc", "--wait-states=random"});
    box.write("Hello.java", "class Hello { public static void main(String[] a) {"
                            " System.out.println(\"hello\"); } }");
    expect_figures_of_the_model(box, "icarus", {"Hello.java", "--heap=64k"});
}

TEST(Simulators, ResetsInMidRunKeepTheCycleUpToTheLimit) {
    const Sandbox box;
    must(box.jemsim({"export", "core-resets", "--max-cycles", "3000", "--out", "."}));
    must(box.run({"make", "icarus"}));
    const Outcome checked = box.jemsim({"check", "."});
    EXPECT_EQ(checked.status, 4) << checked.err;
    EXPECT_THAT(box.read("trace.txt"), testing::ContainsRegex("\nB [1-9]"));
}

// Two-state simulators that start from zero pass this core.
TEST(Simulators, IcarusCatchesARegisterThatLacksItsReset) {
    const Sandbox box;
    const std::string rtl = edited_rtl(box, {"jem_csr.sv", "      jecr_q <= '0;\n", ""});
    must(box.jemsim({"export", "barrier-slow-memory", "--rtl", rtl, "--out", "out"}));
    must(box.run({"make", "-C", "out", "icarus"}));
    const Outcome checked = box.jemsim({"check", "out"});
    EXPECT_EQ(checked.status, 3);
    EXPECT_THAT(checked.err, HasSubstr("unknown-value: rvfi_jecr_o has X or Z bits: xxxxxxxx"));
}

TEST(Simulators, TheProbeTellsOfAHangAndOfABreachOfTheBus) {
    const Sandbox box;
    const std::string impatient =
        edited_rtl(box, {"jem_core.sv", "      .dbus_ready_i,", "      .dbus_ready_i(1'b1),"});
    for (const auto &[option, value, message] :
         {std::array<std::string, 3>{"--fault", "barrier-deadlock", "watchdog: nothing retires"},
          {"--rtl", impatient, "before dbus_ready_i"}}) {
        must(box.jemsim({"export", "barrier-slow-memory", "--wait-states=1", option, value}));
        must(box.run({"make", "-C", "jemsim-export", "icarus"}));
        const Outcome checked = box.jemsim({"check", "jemsim-export", "--untimed"});
        EXPECT_EQ(checked.status, 3);
        EXPECT_THAT(box.read("jemsim-export/trace.txt") + checked.err, HasSubstr(message));
    }
}

TEST(Simulators, AFaultInTheRtlGetsTheReportOfARun) {
    const Sandbox box;
    must(box.jemsim({"export", "barrier-slow-memory", "--fault", "jbcr-link-clobber"}));
    must(box.run({"make", "-C", "jemsim-export", "icarus", "PLUSARGS=+max_cycles=2000"}));
    const Outcome checked = box.jemsim({"check", "jemsim-export"});
    const Outcome ran = box.jemsim(
        {"run", "barrier-slow-memory", "--fault", "jbcr-link-clobber", "--out", "/dev/null/none"});
    EXPECT_EQ(checked.status, 3);
    EXPECT_THAT(checked.err, HasSubstr("barrier-monitor: JBCR is"));
    EXPECT_THAT(ran.err, HasSubstr(checked.err));
}

// Runs the export in the sandbox's own folder. The testbench is built once, since it takes its
// image and its memory map when it starts.
std::string own_testbench_command(const Sandbox &box) {
    static const Sandbox built;
    if (!std::filesystem::exists(built.path("obj_dir"))) {
        must(built.jemsim({"export", "barrier-slow-memory", "--out", "."}));
        must(built.run({"verilator", "--binary", "-Wno-fatal", "-Wno-lint", "--top-module",
                        "own_testbench", "-f", "rtl.f", "jem_probe.sv", OWN_TESTBENCH}));
    }
    const Json manifest(box.read("export.json"));
    return built.path("obj_dir/Vown_testbench") +
           " +boot_address=" + manifest["boot_address"].dump() +
           " +ram_bytes=" + manifest["ram_bytes"].dump();
}

TEST(Simulators, ATestbenchWithItsOwnTimingPassesUntimed) {
    const Sandbox box;
    must(box.jemsim({"export", CHAIN, "--out", "."}));
    must(box.run({"sh", "-c", own_testbench_command(box)}));
    const Outcome timed = box.jemsim({"check", "."});
    EXPECT_EQ(timed.status, 3);
    EXPECT_THAT(timed.err, HasSubstr("--untimed"));
    const Outcome untimed = box.jemsim({"check", ".", "--untimed"});
    must(untimed);
    EXPECT_EQ(untimed.out, "start\nend 1999\n");
}

// The simulation ends when `check` closes the pipe.
TEST(Simulators, TheOracleNamesALostObjectInATrace) {
    const Sandbox box;
    must(box.jemsim({"export", "lost-object", "--heap=96k", "--fault", "barrier-ignores-marking",
                     "--out", "."}));
    const Outcome faulty = box.run({"sh", "-c",
                                    "mkfifo pipe; " + own_testbench_command(box) +
                                        " +jem_trace=pipe & "
                                        "exec \"$0\" check . --untimed --trace pipe",
                                    JEMSIM});
    EXPECT_EQ(faulty.status, 3);
    EXPECT_THAT(faulty.err, HasSubstr("heap-oracle: lost object"));
    // Which of the program's moves hides the object depends on the compiler.
    EXPECT_THAT(faulty.err,
                testing::ContainsRegex("store: [^\n]*\\.(exchange|move) \\(LostObject"));
}

// The counter lies where RAM repeats, at the program's first word. The program fails if its store
// reaches that word, and passes whatever the counter reads as.
std::string build_device_program(const Sandbox &box) {
    box.write("device.S", R"(
        .globl _start, tohost
_start: li s0, 0x40000000
        lw s1, _start
        li t0, 0x12345680
        sw t0, 0(s0)
        lb a0, 0(s0)
        lhu a1, 2(s0)
        lw zero, 0(s0)
        lw a2, 0(s0)
        add a0, a0, a1
        add a0, a0, a2
        lw s2, _start
        sub s2, s2, s1
        sw s2, -0x7F8(zero)
1:      j 1b
tohost: .word 0, 0
)");
    must(box.run({"riscv64-unknown-elf-gcc", "-march=rv32im", "-mabi=ilp32", "-nostdlib",
                  "-Wl,-n,--no-relax,-Ttext=0x80000000", "device.S", "-o", "device.elf"}));
    return "device.elf";
}

TEST(Devices, OneInTheTestbenchPassesOnlyIfItIsNamed) {
    const Sandbox box;
    must(box.jemsim({"export", build_device_program(box), "--out", "."}));
    must(box.run({"sh", "-c", own_testbench_command(box)}));
    EXPECT_EQ(box.jemsim({"check", ".", "--untimed"}).status, 3);
    EXPECT_EQ(box.jemsim({"check", ".", "--untimed", "--device", "0x40000004+4k"}).status, 3);
    must(box.jemsim({"check", ".", "--untimed", "--device", "0x40000000+4"}));

    // The byte that the core says it loaded is now not extended by its sign.
    box.replace("trace.txt", " 0a ffffff80 ", " 0a 00000080 ");
    const Outcome wrong = box.jemsim({"check", ".", "--untimed", "--device", "0x40000000+4"});
    EXPECT_EQ(wrong.status, 3);
    EXPECT_THAT(wrong.err, HasSubstr("register value, at `lb a0"));
}

TEST(Devices, ARunKeepsTheirStoresFromRamAndTakesTheirReads) {
    const Sandbox box;
    const std::string elf = build_device_program(box);
    EXPECT_EQ(box.jemsim({"run", elf}).status, 1);
    must(box.jemsim({"run", elf, "--device", "0xFFFFF900+0x700", "--device", "0x40000000+4k"}));
    must(box.jemsim({"run", elf, "--device", "0x40000000+4k", "--untimed"}));
    for (const char *range : {"0x40000000", "0x40000001+4", "0xFFFFF000+4k", "0xFFFFF900+4k"}) {
        EXPECT_EQ(box.jemsim({"run", elf, "--device", range}).status, 2) << range;
    }
}

TEST(Simulators, AMissingSimulatorIsNamedWithItsPackageAndLeavesNoOldTrace) {
    const Sandbox box;
    must(box.jemsim({"export", "barrier-slow-memory", "--out", "out"}));
    box.write("out/mine.v", "");
    box.write("out/trace.txt", "of an earlier simulation");
    std::filesystem::create_directory(box.path("bin"));
    for (const char *tool : {"make", "find", "sed", "rm"}) {
        std::filesystem::create_symlink(std::string("/usr/bin/") + tool, box.path("bin/") + tool);
    }
    const Outcome made = box.run(
        {"env", "PATH=" + box.path("bin"), "make", "-C", "out", "icarus", "NETLIST=mine.v"});
    EXPECT_NE(made.status, 0);
    EXPECT_THAT(made.err, HasSubstr("install the Debian package iverilog"));
    EXPECT_FALSE(std::filesystem::exists(box.path("out/trace.txt")));
}

TEST(Export, OverwritesNothingThatTheUserWrote) {
    const Sandbox box;
    box.write("mine/Makefile", "all:\n");
    const Outcome foreign = box.jemsim({"export", "random-risc", "--out", "mine"});
    EXPECT_EQ(foreign.status, 2);
    EXPECT_THAT(foreign.err, HasSubstr("mine/Makefile: it exists already"));
    EXPECT_EQ(box.read("mine/Makefile"), "all:\n");

    must(box.jemsim({"export", "random-risc", "--out", "out"}));
    box.write("out/trace.txt", "of the earlier program");
    must(box.jemsim({"export", "machine-traps", "--out", "out"}));
    EXPECT_FALSE(std::filesystem::exists(box.path("out/trace.txt")));
    box.write("out/rtl/jem_alu.sv", "// edited\n");
    const Outcome edited = box.jemsim({"export", "random-risc", "--out", "out"});
    EXPECT_EQ(edited.status, 2);
    EXPECT_THAT(edited.err, HasSubstr("out/rtl/jem_alu.sv: it has been edited"));
}

} // namespace
