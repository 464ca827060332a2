// The cached memory as the commands offer it, and the profiler that follows the model.
#include <gmock/gmock.h>

#include "cosim/checkers/pause_log.h"
#include "tests/support/command.h"
#include "tests/support/json.h"

namespace {

using testing::HasSubstr;

class CachedPauses : public testing::Test, protected Sandbox {
  protected:
    Json measure(std::vector<std::string> words) const {
        words.insert(words.begin(), {"pauses", "lost-object", "--gc=mc2", "--heap=96k"});
        words.insert(words.end(), {"--", "700"});
        const Outcome done = jemsim(words);
        EXPECT_EQ(done.status, 0) << done.err;
        return Json(read("jemsim-out/pauses.json"))["cases"];
    }
};

TEST_F(CachedPauses, StallsAreWhatTheCachesAddToEachPhase) {
    const Json cases = measure({"--memory=ideal,cached", "--dcache=4k", "--gc=mark-sweep"});
    ASSERT_EQ(cases.size(), 2U);
    const Json ideal = cases.at(0), cached = cases.at(1), caches = cached["caches"];
    EXPECT_EQ(ideal["memory"].text(), "ideal");
    EXPECT_THAT(cached["command"].text(), HasSubstr("--memory cached --dcache 4k"));
    EXPECT_THAT(read("jemsim-out/report.html"), HasSubstr("stall cycles"));
    EXPECT_GT(caches["data_misses"].integer(), caches["write_backs"].integer());
    EXPECT_EQ(caches["accounts"]["program"]["cycles"].integer(),
              cached["cycles"].integer() - cached["pauses"]["total_cycles"].integer());
    // Mark-sweep takes no notice of the time, so its work is the same with either memory.
    for (gc_phase phase : {GC_PHASE_MARK, GC_PHASE_SWEEP}) {
        const std::string name = gc_phase_name(phase);
        const Json account = caches["accounts"][name];
        EXPECT_GT(account["stall_cycles"].integer(), 0);
        EXPECT_EQ(account["cycles"].integer(), cached["accounts"][name].integer());
        EXPECT_EQ(account["cycles"].integer() - account["stall_cycles"].integer(),
                  ideal["accounts"][name].integer());
    }
}

// Under the oracle, the profiler sees each retirement in place of each change of function.
TEST_F(CachedPauses, FollowingTheModelGivesWhatItsRetirementsGive) {
    const Json fast = measure({"--memory=ideal,cached", "--interrupts=3000"});
    const Json traced = measure({"--memory=ideal,cached", "--interrupts=3000", "--oracle"});
    for (size_t i = 0; i < 2; i++) {
        for (const char *key : {"accounts", "longest_pause", "peak_live_bytes"}) {
            EXPECT_EQ(fast.at(i)[key].dump(), traced.at(i)[key].dump());
        }
    }
}

TEST_F(CachedPauses, OptionsThatCannotApplyAreRefused) {
    const std::vector<std::vector<std::string>> refused = {
        {"--icache=8k", "--seed=1", "need --memory cached"},
        {"--memory=cached", "--wait-states=1", "--wait-states is for --memory ideal"},
        {"--memory=cached", "--dcache=3k", "power of two"},
        {"--memory=cached", "--memory-latency=0", "from 1 to 64"},
        {"--memory=sdram", "--seed=1", "'ideal' or 'cached'"},
    };
    for (const auto &each : refused) {
        const Outcome done = jemsim({"run", "prime", "--engine=model", each[0], each[1]});
        EXPECT_EQ(done.status, 2);
        EXPECT_THAT(done.err, HasSubstr(each[2]));
    }
}

} // namespace
