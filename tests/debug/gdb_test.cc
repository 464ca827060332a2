// `jemsim debug` and `run --gdb`, under a real GDB.
#include <gmock/gmock.h>

#include <filesystem>

#include "server.h"
#include "tests/support/json.h"

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

namespace {

constexpr const char *CHAIN = SOURCE_DIR "/tests/debug/programs/Chain.java";
constexpr const char *COUNT = SOURCE_DIR "/tests/debug/programs/count.c";

// Gives all that GDB and the guest print. A command that fails ends the script, and fails the test.
std::string debug(const Sandbox &box, std::vector<std::string> words, const std::string &script) {
    box.write("script.gdb", script);
    words.insert(words.begin(), {JEMSIM, "debug", "--gdb-args", "--batch -nx -x 'script.gdb'"});
    Background gdb(box, "gdb.log", words);
    EXPECT_EQ(gdb.wait(), 0) << gdb.log();
    return gdb.log();
}

void expect_in_order(const std::string &text, const std::vector<std::string> &parts) {
    size_t at = 0;
    for (const std::string &part : parts) {
        at = text.find(part, at);
        ASSERT_NE(at, std::string::npos) << "no '" << part << "' where expected in:\n" << text;
        at += part.size();
    }
}

std::string build_count(const Sandbox &box) {
    const Outcome built =
        box.run({"riscv64-unknown-elf-gcc", "-march=rv32im", "-mabi=ilp32", "-g", "-nostdlib",
                 "-Wl,-n,--no-relax,-Ttext=0x80000000", COUNT, "-o", "count.elf"});
    EXPECT_EQ(built.status, 0) << built.err;
    return "count.elf";
}

TEST(Gdb, StepsThroughSourceLinesBothWays) {
    const Sandbox box;
    const std::string log = debug(box, {build_count(box)},
                                  "break add if amount == 9\ncontinue\nbacktrace\nprint total\n"
                                  "next\nprint total\nreverse-next\nprint total\ndelete\n"
                                  "reverse-finish\nprint i\nstep\nfinish\nprint total\ncontinue\n");
    expect_in_order(log,
                    {"add (amount=9)", "#1 ", " in main () at ", "count.c:12", "$1 = 9", "$2 = 18",
                     "$3 = 9", "$4 = 3", "add (amount=9)", "$5 = 18", "exited normally"});
}

TEST(Gdb, WatchpointsStopAtTheAccessBothWays) {
    const Sandbox box;
    const std::string log = debug(box, {build_count(box)},
                                  "watch total\ncontinue\ncontinue\nx/i $pc - 4\n"
                                  "reverse-continue\nx/i $pc\nreverse-continue\nreverse-continue\n"
                                  "delete\nrwatch step\ncontinue\nx/i $pc - 4\nprint i\n"
                                  "continue\nprint i\n");
    expect_in_order(log, {"Hardware watchpoint", "New value = 3", "New value = 9", "\tsw\t",
                          "New value = 3", "\tsw\t", "New value = 0", " history", "Value = 3",
                          "\tlw\t", "$1 = 1", "$2 = 2"});
}

TEST(Gdb, AnEditBecomesPartOfTheHistory) {
    const Sandbox box;
    const std::string log = debug(box, {build_count(box)},
                                  "break add if amount == 6\ncontinue\nset var total = 20\n"
                                  "delete\nreverse-continue\nprint total\ncontinue\nprint total\n"
                                  "continue\n");
    expect_in_order(log, {"$1 = 0", "the guest exited with status 47", "SIGABRT", "$2 = 47",
                          "exited with code 057"});
}

TEST(Gdb, CallsAFunctionOfTheGuestAndSetsItsRegisters) {
    const Sandbox box;
    const std::string log = debug(box, {build_count(box)},
                                  "tbreak main\ncontinue\ncall add(5)\nprint total\n"
                                  "set $jbcr = 64\nset $jtba = 0x4001\nstepi\nprint $jbcr\n"
                                  "print/x $jtba\nreverse-stepi 2\nprint/x $jbcr\n");
    expect_in_order(log, {"$1 = 5", "$2 = 64", "$3 = 0x4000\n", "$4 = 0xffffffff"});
}

TEST(Gdb, ShowsTheJavaSide) {
    const Sandbox box;
    const std::string log =
        debug(box, {CHAIN},
              "monitor bt\nmonitor break Chain.java:11\ncontinue\ncontinue\nmonitor delete\n"
              "monitor bt\nstepi 2\nprint $jmode\nmonitor object $op0\nmonitor object 0\n"
              "monitor pause 2\ncontinue\nbacktrace\nmonitor trap\ncontinue\nprint $jmode\n"
              "print $jecr & 0xffff\nprint (*(unsigned *)$op1 & 0x3ffffffc) >= $jbcr\n"
              "info registers java\nmonitor bt\nmonitor cycle 5,000\nreverse-continue\n"
              "print $mcycle <= 5000 && $mcycle > 4960\ncontinue\n");
    expect_in_order(log, {"No bytecode has run yet",
                          "start\n",
                          "Java breakpoint. ",
                          "Java breakpoint. ",
                          "Chain.attach (Chain.java:11)",
                          "#1 ",
                          "Chain.grow (Chain.java:16)",
                          "#2 ",
                          "Chain.main (Chain.java:23)",
                          "$1 = 1",
                          " Chain, at 0x",
                          "next ",
                          "null",
                          "serial ",
                          "0x0000000000000001 1",
                          "java.lang.String \"link\"",
                          "0x00000000 null",
                          "Pause 2 begins",
                          "gc_pause_enter",
                          "gc_allocate",
                          "Barrier trap ",
                          "from Chain.attach (Chain.java:11)",
                          "barrier_trap ()",
                          "$2 = 0",
                          "$3 = " + std::to_string(0xE700),
                          "$4 = 1",
                          "jbcr ",
                          "op15 ",
                          "Chain.attach (Chain.java:11)",
                          "Chain.grow (Chain.java:16)",
                          "Chain.main (Chain.java:23)",
                          "$5 = 1",
                          "end 1999\n",
                          "exited normally"});
    EXPECT_EQ(log.find("start\n"), log.rfind("start\n")) << "a replay printed it again";
}

TEST(Gdb, RunsBackFromASlotToTheStoreThatFilledIt) {
    const Sandbox box;
    const std::string log = debug(box, {CHAIN},
                                  "monitor break Chain.java:24\ncontinue\nmonitor delete\n"
                                  "set $root = *(unsigned *)($s11 + 4)\n"
                                  "watch -l *(unsigned *)((*(unsigned *)$root & 0x3ffffffc) + 8)\n"
                                  "reverse-continue\nmonitor bt\n");
    expect_in_order(log, {"Old value", "New value", "Chain.attach (Chain.java:11)"});
}

TEST(Gdb, AFailureGivesTheCommandThatStopsJustBeforeIt) {
    const Sandbox box;
    const Outcome failed = box.jemsim({"run", CHAIN, "--fault", "jbcr-link-clobber", "--json",
                                       "failed.json", "--out", "/dev/null/none"});
    ASSERT_EQ(failed.status, 3) << failed.err;
    std::smatch command;
    ASSERT_TRUE(std::regex_search(failed.err, command, std::regex("To debug: (.*)")));
    const Outcome stopped =
        box.run({"sh", "-c",
                 command.str(1) +
                     " --gdb-args '-batch -nx -ex \"p/d $pc\" -ex stepi -ex \"p $mcycle - 1\"'"});
    const Json failure = Json(box.read("failed.json"))["failure"];
    expect_in_order(stopped.out,
                    {"$1 = " + failure["pc"].dump(), "$2 = " + failure["cycle"].dump()});
}

TEST(Gdb, SoDoesAFailedCaseOfTheRegression) {
    const Sandbox box;
    const Outcome failed = box.jemsim({"regress", "--fault", "jbcr-link-clobber", "--only",
                                       "barrier-boundary*", "--fail-fast", "--jobs", "1"});
    const std::string report = failed.out + failed.err;
    std::smatch command;
    ASSERT_TRUE(std::regex_search(report, command, std::regex("To debug: (.*)"))) << report;
    const Outcome stopped = box.run(
        {"sh", "-c", command.str(1) + " --gdb-args '-batch -nx -ex stepi -ex \"p $pc == $jtba\"'"});
    EXPECT_THAT(stopped.out, HasSubstr("$1 = 1")) << "the next instruction takes trap 0";
}

TEST(Gdb, LookingChangesNoCycle) {
    const Sandbox box;
    const std::vector<std::string> words = {CHAIN, "--wait-states=random", "--interrupts=500"};
    std::vector<std::string> plain = {"run", "--engine=model", "--json=plain.json"};
    std::vector<std::string> debugged = {"--json=debugged.json"};
    plain.insert(plain.end(), words.begin(), words.end());
    debugged.insert(debugged.end(), words.begin(), words.end());
    ASSERT_EQ(box.jemsim(plain).status, 0);

    Server server(box, debugged);
    box.write("script.gdb", "target remote 127.0.0.1:" + server.port +
                                "\nbreak gc_pause_enter\ncontinue\ncontinue\nbacktrace\n"
                                "monitor bt\nreverse-stepi 5\nx/64x $sp\ninfo all-registers\n"
                                "awatch gc_handles.start\ncontinue\ncontinue\nreverse-continue\n");
    const Outcome gdb = box.run({"gdb-multiarch", "-batch", "-nx", "-x", "script.gdb"});
    EXPECT_EQ(gdb.status, 0) << gdb.err;
    EXPECT_EQ(server.wait(), 0) << server.log();
    EXPECT_THAT(server.log(), ContainsRegex("start\nend 1999\n"));
    EXPECT_THAT(server.log(), Not(HasSubstr("warning")));
    const Json before(box.read("plain.json"));
    const Json after(box.read("debugged.json"));
    for (const char *key : {"status", "cycles", "retired", "bytecodes", "barrier", "pauses"}) {
        EXPECT_EQ(before[key].dump(), after[key].dump()) << key;
    }
}

TEST(Gdb, ControlCStopsAnEndlessProgram) {
    const Sandbox box;
    box.write("Spin.java", "class Spin {\n    public static void main(String[] a) {\n"
                           "        System.out.println(\"spinning\");\n        for (;;) {}\n}}\n");
    Background gdb(
        box, "gdb.log",
        {JEMSIM, "debug", "Spin.java", "--gdb-args", "-batch -nx -ex continue -ex 'monitor bt'"});
    gdb.await("spinning\n");
    gdb.press_control_c();
    EXPECT_EQ(gdb.wait(), 0);
    expect_in_order(gdb.log(), {"SIGINT", "Spin.main (Spin.java:"});
}

TEST(Gdb, RecordsAWaveformOfThePresentMoment) {
    const Sandbox box;
    const std::string log = debug(box, {CHAIN}, "monitor trap 3\ncontinue\nmonitor waves\n");
    std::smatch file;
    ASSERT_TRUE(std::regex_search(log, file, std::regex("jemsim-out/Chain-cycle-\\d+\\.fst")))
        << log;
    EXPECT_GT(std::filesystem::file_size(box.path(file.str())), 1000U);
}

TEST(Gdb, AMissingGdbIsNamedWithItsPackage) {
    const Sandbox box;
    const Outcome outcome = box.run({"env", "PATH=/nonexistent", JEMSIM, "debug", "random-risc"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("install the Debian package gdb-multiarch"));
}

} // namespace
