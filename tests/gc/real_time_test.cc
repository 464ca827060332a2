// MC2's three figures on each kind of program: the longest pause, the least utilization over 10 ms,
// and the total cycles against mark-sweep's. All are guest cycles, and the same on every host.
#include "runs.h"

namespace {

using testing::HasSubstr;
using testing::Not;

struct Figures {
    long long longest_pause;
    double utilization;
    double against_mark_sweep;
};

const std::string OWN = std::string(PROGRAMS) + " --main ";

// `program` is all that follows the options of `jemsim run`.
Json run(const std::string &options, const std::string &program, std::string *err = nullptr) {
    const Sandbox box;
    const Outcome outcome =
        box.jemsim(split("run --engine model --json run.json " + options + " " + program));
    EXPECT_EQ(outcome.status, 0) << program << "\n" << outcome.err;
    if (err != nullptr) {
        *err = outcome.err;
    }
    return Json(box.read("run.json"));
}

void expect_within(const Figures &limits, const std::string &heap, const std::string &program) {
    SCOPED_TRACE(program + " at " + heap);
    const Json mc2 = run("--heap " + heap, program);
    const Json baseline = run("--gc mark-sweep --heap " + heap, program);
    EXPECT_GT(mc2["pauses"]["whole_heap_collections"].integer(), 1);
    EXPECT_LE(mc2["pauses"]["max_cycles"].integer(), limits.longest_pause);
    EXPECT_GE(mc2["pauses"]["least_utilization"].number(), limits.utilization);
    EXPECT_LE(mc2["cycles"].number() / baseline["cycles"].number(), limits.against_mark_sweep);
}

TEST(RealTime, TheStandIns) {
    for (const char *workload : {"kxml", "regex", "png", "chess", "crypto", "parallel"}) {
        expect_within({25'000, 0.7, 1.05}, "1m", workload);
    }
}

TEST(RealTime, ProgramsThatKeepWhatTheyAllocate) {
    const Figures limits = {62'500, 0.5, 1.25};
    expect_within(limits, "1m", "collections");
    expect_within(limits, "544k", "gcbench");
    for (const char *program : {"Trees", "Documents", "Graphs", "BusyThreads", "Periodic"}) {
        expect_within(limits, "1m", OWN + program + " -- 400");
    }
}

TEST(RealTime, Buffers) {
    const Figures limits = {62'500, 0.4, 2};
    expect_within(limits, "1m", "buffers");
    expect_within(limits, "16m", "buffers -- 8100");
    expect_within(limits, "1m", OWN + "ArrayChurn -- 500 4000");
    expect_within(limits, "2m", OWN + "ArrayChurn -- 1000 100000");
}

// The workload's lookups are in proportion to its size.
TEST(RealTime, ALookupCostsNoMoreInALargeHeap) {
    const double small = run("--heap 8m", "buffers -- 4050")["cycles"].number();
    const double large = run("--heap 64m", "buffers -- 32400")["cycles"].number();
    EXPECT_LE(large / 8, 1.25 * small);
}

TEST(RealTime, APauseIsNoLongerAmongMoreThreads) {
    const auto longest = [](const std::string &heap, const std::string &kib) {
        return run("--heap " + heap, OWN + "ManyThreads -- " + kib)["pauses"]["max_cycles"]
            .number();
    };
    EXPECT_LE(longest("8m", "2800"), 1.25 * longest("1m", "350"));
}

TEST(RealTime, HoldsTheUtilizationThatIsAskedFor) {
    for (const auto &[percent, heap] : {std::pair{70, "1536k"}, {85, "3m"}}) {
        std::string err;
        const Json pauses = run("--utilization " + std::to_string(percent) + " --heap " + heap,
                                OWN + "Trees -- 400", &err)["pauses"];
        EXPECT_GT(pauses["whole_heap_collections"].integer(), 1);
        EXPECT_GE(100 * pauses["least_utilization"].number(), percent);
        EXPECT_THAT(err, Not(HasSubstr("too fast")));
    }
}

TEST(RealTime, SaysWhenTheProgramAllocatesTooFastAndKeepsThePausesShort) {
    std::string err;
    const Json pauses = run("--utilization 85 --heap 640k", OWN + "Trees -- 400", &err)["pauses"];
    EXPECT_THAT(err, HasSubstr("allocates too fast for --utilization 85%"));
    EXPECT_GT(pauses["behind"].integer(), 0);
    EXPECT_LE(pauses["max_cycles"].integer(), 62'500);
}

TEST(RealTime, AskingForTooMuchGivesNoLessThanTheDefault) {
    const Json pauses = run("--utilization 90", "collections")["pauses"];
    EXPECT_GE(pauses["least_utilization"].number(), 0.5);
    EXPECT_LE(pauses["max_cycles"].integer(), 62'500);
}

} // namespace
