// The on-the-fly collector in each of its pairings, and gen-compact in each of its modes.
#include <gmock/gmock.h>

#include "runs.h"

namespace {

enum : uint32_t { TRACE_YOUNG, COUNT_YOUNG, COUNT_BOTH };
enum : uint32_t { ADAPTIVE, GENERATIONAL, NON_GENERATIONAL };

Trial in_mode(uint32_t mode, Trial trial) {
    trial.mode = mode;
    return trial;
}

// The tests for every collector take the default mode of each.
class EveryMode : public testing::TestWithParam<std::string> {};

TEST_P(EveryMode, SatisfiesTheOracleWithThreadsAndFinalizers) {
    const std::string options = "--oracle --verify-heap --gc " + GetParam();
    run_intact(options + " --heap 48k", "Chaos 2 1000");
    run_intact(options + " --heap 128k --stress 97", "FinalChaos 2 700");
    run_intact(options + " --heap 80k", "ManyThreads 24");
    run_intact(options + " --heap 80k", "HugeArray 24");
}

INSTANTIATE_TEST_SUITE_P(Gc, EveryMode,
                         testing::Values("sliding-rc+count-young", "sliding-rc+count-both",
                                         "gen-compact+generational",
                                         "gen-compact+non-generational"),
                         test_name);

TEST(Modes, OneThatTheCollectorLacksIsRefused) {
    const Outcome run = Sandbox().jemsim({"run", "prime", "--gc", "sliding-rc+count-old"});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, testing::HasSubstr("sliding-rc+count-both"));
}

int backup_traces(uint32_t pairing, const Words &command) {
    Probe probe(in_mode(pairing, {"sliding-rc", 256 * KIB, command, false}));
    EXPECT_GT(probe.all_pauses().size(), 20U);
    EXPECT_EQ(probe.jbcr(), 0U);
    EXPECT_EQ(probe.output, "intact\n");
    return probe.whole_cycles;
}

TEST(SlidingRc, FreesAnOldListByCountingUnlessItTracesTheOld) {
    EXPECT_EQ(backup_traces(TRACE_YOUNG, {"Turnover", "64"}), 0);
    EXPECT_EQ(backup_traces(COUNT_BOTH, {"Turnover", "64"}), 0);
    EXPECT_GT(backup_traces(COUNT_YOUNG, {"Turnover", "64"}), 0);
}

TEST(SlidingRc, FreesOldRingsByTheBackupTrace) {
    EXPECT_GT(backup_traces(TRACE_YOUNG, {"Turnover", "64", "rings"}), 0);
}

// The state is MARKING from the opening of the view until the trace is over.
TEST(SlidingRc, LetsTheProgramRunBetweenTheHandshakesOfItsThreads) {
    const auto turns_in_longest_view = [](const Words &command) {
        int longest = 0;
        int turns = 0;
        for (const Pause &pause : Probe({"sliding-rc", 64 * KIB, command, false}).all_pauses()) {
            turns = pause.state == GC_STATE_MARKING ? turns + 1 : 0;
            longest = std::max(longest, turns);
        }
        return longest;
    };
    // Twelve threads and the main one answer two handshakes each, and the first turn opens the
    // view.
    EXPECT_GE(turns_in_longest_view({"ManyThreads", "25"}), 2 * 13 - 1);
    EXPECT_LT(turns_in_longest_view({"LongQueue", "8"}), 8);
}

class SlidingRcPauses : public testing::TestWithParam<std::string> {};

TEST_P(SlidingRcPauses, StayWithinAMillisecond) {
    const Json pauses = run_intact("--gc sliding-rc --heap 1m", GetParam())["pauses"];
    EXPECT_GT(pauses["count"].integer(), 50);
    EXPECT_LE(pauses["max_cycles"].integer(), MILLISECOND);
}

INSTANTIATE_TEST_SUITE_P(Gc, SlidingRcPauses,
                         testing::Values("HugeArray 400", "LongQueue 400", "Mutation 400",
                                         "ManyThreads 400", "DeepStack 400", "Growth 400",
                                         "ArrayChurn 400 64000"),
                         test_name);

// For each pause, whether it has left the barrier on: "+" or "-".
std::string barrier_after_each_pause(uint32_t mode, const std::string &stores) {
    Probe probe(in_mode(mode, {"gen-compact", 128 * KIB, {"StoreRates", stores}}));
    std::string states;
    while (probe.next_pause()) {
        states += probe.jbcr() != JEM_JBCR_OFF ? "+" : "-";
    }
    EXPECT_EQ(probe.output, "intact\n");
    return states;
}

TEST(GenCompact, TurnsTheBarrierOffWhileTrapsCostMoreThanTracing) {
    using testing::MatchesRegex;
    EXPECT_THAT(barrier_after_each_pause(ADAPTIVE, "0"), MatchesRegex("\\+{30,}"));
    EXPECT_THAT(barrier_after_each_pause(ADAPTIVE, "2"), MatchesRegex("\\+{8,}-{8}.*\\+{4,}"));
    EXPECT_THAT(barrier_after_each_pause(GENERATIONAL, "2"), MatchesRegex("\\+{30,}"));
    EXPECT_THAT(barrier_after_each_pause(NON_GENERATIONAL, "0"), MatchesRegex("-{20,}"));
}

} // namespace
