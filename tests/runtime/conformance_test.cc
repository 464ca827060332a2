// The programs of programs/ must behave as they do on OpenJDK.
#include <map>
#include <sstream>

#include <gmock/gmock.h>

#include "programs.h"
#include "tests/support/command.h"

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;
using Words = std::vector<std::string>;

const Words PROGRAMS = {"Arithmetic",  "Calls",      "Faults", "Classes",
                        "Concurrency", "Exhaustion", "Rare"};

Outcome on_openjdk(const std::string &program, const Words &arguments = {}) {
    Words argv = {"java",
                  "-Xmx16m",
                  "-Dfile.encoding=UTF-8",
                  "-Dstdout.encoding=UTF-8",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  RUNTIME_TEST_CLASSES,
                  program};
    argv.insert(argv.end(), arguments.begin(), arguments.end());
    return Sandbox().run(argv);
}

Outcome on_jemsim(const std::string &program, const Words &options) {
    Words argv = {"run", RUNTIME_TEST_CLASSES, "--main", program, "--quiet"};
    argv.insert(argv.end(), options.begin(), options.end());
    return Sandbox().jemsim(argv);
}

void expect_openjdks_output(const std::string &program, const Words &options) {
    static std::map<std::string, Outcome> references;
    if (references.count(program) == 0) {
        references[program] = on_openjdk(program);
    }
    ASSERT_EQ(references[program].status, 0) << references[program].err;
    Outcome outcome = on_jemsim(program, options);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, Not(HasSubstr("warning")));
    EXPECT_EQ(outcome.out, references[program].out);
}

class Conformance : public testing::TestWithParam<std::string> {};

TEST_P(Conformance, UnderMc2) {
    expect_openjdks_output(GetParam(), {"--engine", "model"});
}

TEST_P(Conformance, UnderMarkSweepWithInterrupts) {
    expect_openjdks_output(GetParam(),
                           {"--engine", "model", "--gc", "mark-sweep", "--interrupts", "2000"});
}

INSTANTIATE_TEST_SUITE_P(Programs, Conformance, testing::ValuesIn(PROGRAMS),
                         [](const auto &info) { return info.param; });

// A handler that kept a handle anywhere but on a stack would lose it here.
TEST(Conformance, HoldsWhenEveryAllocationCollects) {
    for (const char *program : {"Calls", "Faults"}) {
        expect_openjdks_output(program, {"--engine", "model", "--stress", "1"});
    }
}

TEST(Conformance, AnOutOfMemoryErrorWhileClosingIsNotTheOneInFlight) {
    Outcome reference = on_openjdk("Exhaustion", {"twice"});
    ASSERT_THAT(reference.out, StartsWith("twice: java.lang.OutOfMemoryError"));
    EXPECT_EQ(on_jemsim("Exhaustion", {"--engine", "model", "--", "twice"}).out, reference.out);
}

TEST(Stacks, DeepOnesLoseNoObjectAndKeepPausesShort) {
    expect_openjdks_output("DeepStacks", {"--engine", "model", "--oracle", "--max-pause", "1ms"});
}

TEST(Stacks, TheSmallestStillRunsAProgram) {
    expect_openjdks_output("Faults", {"--engine", "model", "--stack", "4k"});
}

TEST(Conformance, HoldsOnTheRtl) {
    for (const char *program : {"Calls", "Faults", "Rare"}) {
        expect_openjdks_output(program, {"--engine", "cosim"});
    }
}

TEST(Conformance, ExecutesEveryOpcode) {
    Sandbox sandbox;
    std::map<std::string, uint64_t> totals;
    for (const char *program : {"Arithmetic", "Calls", "Faults", "Rare"}) {
        Words options = {"--engine", "model", "--opcodes", sandbox.path("counts"), "--", "10"};
        ASSERT_EQ(on_jemsim(program, options).status, 0);
        std::istringstream lines(sandbox.read("counts"));
        std::string name;
        for (uint64_t count = 0; lines >> name >> count;) {
            totals[name] += count;
        }
    }
    EXPECT_EQ(totals.size(), 202U); // nop to jsr_w
    for (const auto &[name, total] : totals) {
        EXPECT_GT(total, 0U) << name;
    }
}

Outcome ending(const std::string &how) {
    return on_jemsim("Endings", {"--engine", "model", "--", how});
}

TEST(Ending, AnUncaughtExceptionPrintsOpenJdksTrace) {
    Outcome reference = on_openjdk("Endings", {"uncaught"});
    ASSERT_THAT(reference.err, HasSubstr("Caused by"));
    Outcome outcome = ending("uncaught");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, StartsWith(reference.err));
}

TEST(Ending, AFailingStatusFailsTheRun) {
    Outcome outcome = ending("exit");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("status 7"));
}

TEST(Ending, ADeadlockNamesItsThreadsAndTheirLines) {
    Outcome outcome = ending("deadlock");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr("\"left\" is waiting for a lock that \"right\" holds\n"
                                       "\tat Endings.lockBoth(Endings.java:14)"));
    EXPECT_THAT(outcome.err, HasSubstr("\"right\" is waiting for a lock that \"left\" holds"));
}

TEST(Ending, ADeadlockOfSomeThreadsIsReportedAndTheOthersGoOn) {
    Outcome outcome = ending("outlive");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("\"left\" is waiting for a lock that \"right\" holds"));
    EXPECT_THAT(outcome.err, HasSubstr("\"right\" is waiting for a lock that \"left\" holds"));
}

TEST(Reflection, AskingForAConstructorLinksIt) {
    EXPECT_EQ(ending("construct").out, "constructed\n");
}

TEST(Ending, AHeapThatStaysFullStillGetsATrace) {
    Outcome outcome = ending("hoard");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err,
                ContainsRegex("^Exception in thread \"main\" java.lang.OutOfMemoryError: Java heap "
                              "space\n\tat Endings.main\\(Endings.java:[0-9]+\\)\n"));
    EXPECT_THAT(outcome.err, HasSubstr("--heap"));
}

} // namespace
