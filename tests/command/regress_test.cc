// `jemsim regress` and `jemsim merge`.
#include <gmock/gmock.h>

#include <algorithm>
#include <sstream>

#include "edited_rtl.h"
#include "tests/support/json.h"

using testing::HasSubstr;
using testing::Not;

namespace {

std::vector<std::string> lines_of(const std::string &text) {
    std::istringstream stream(text);
    std::vector<std::string> lines;
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

// Two shards of two cases each, on the model, where they take a moment.
Outcome run_shard(const Sandbox &box, const std::string &index,
                  std::vector<std::string> words = {}) {
    words.insert(words.begin(), {"regress", "--engine=model", "--shard", index + "/2", "--only",
                                 "prime.mc2,prime.mark-sweep,gcbench.mc2,gcbench.mark-sweep"});
    return box.jemsim(words);
}

} // namespace

TEST(Regress, ShardsAreEvenAndCoverEveryCaseOnce) {
    const Sandbox box;
    const std::vector<std::string> all = lines_of(box.jemsim({"regress", "--list"}).out);
    std::vector<std::string> dealt;
    for (const char *shard : {"1/3", "2/3", "3/3"}) {
        const auto part = lines_of(box.jemsim({"regress", "--list", "--shard", shard}).out);
        EXPECT_NEAR(part.size(), all.size() / 3.0, 1);
        dealt.insert(dealt.end(), part.begin(), part.end());
    }
    EXPECT_THAT(dealt, testing::UnorderedElementsAreArray(all));
    EXPECT_GT(lines_of(box.jemsim({"regress", "--list", "--seeds=100"}).out).size(), all.size());
}

TEST(Regress, CasesWithCachesComeBeforeTheLaterSeeds) {
    const Outcome outcome =
        Sandbox().jemsim({"regress", "--list", "--only=random-risc", "--seed=11", "--seeds=4"});
    EXPECT_THAT(lines_of(outcome.out),
                testing::ElementsAre("random-risc.11", "random-risc.12", "random-risc.13",
                                     "random-risc.11.cached", "random-risc.12.cached",
                                     "random-risc.13.cached", "random-risc.14"));
}

TEST(Regress, APatternThatMatchesNothingIsNamed) {
    const Outcome outcome = Sandbox().jemsim({"regress", "--list", "--only=prime.mc2,kxlm"});
    EXPECT_EQ(outcome.out, "prime.mc2\n");
    EXPECT_THAT(outcome.err, HasSubstr("'kxlm' matches no case"));
}

TEST(Regress, AClosedPipeLosesNoResult) {
    const Sandbox box;
    box.run({"sh", "-c", "\"$@\" | true", "sh", JEMSIM, "regress", "--engine=model",
             "--only=prime.mc2", "--junit=all.xml"});
    EXPECT_THAT(box.read("all.xml"), HasSubstr("tests=\"1\" failures=\"0\""));
}

TEST(Regress, ACorruptResultIsNotMerged) {
    const Sandbox box;
    box.write("r.json", R"({"schema": 1, "plan": [{"name": "a"}], "cases": [{"name": "a"}]})");
    const Outcome outcome = box.jemsim({"merge", "r.json"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("r.json: corrupt"));
}

TEST(Regress, AMissingShardIsNeverPassed) {
    const Sandbox box;
    ASSERT_EQ(run_shard(box, "1", {"--json=one.json"}).status, 0);
    for (const char *source : {"jemsim-out", "one.json"}) {
        const Outcome merged = box.jemsim({"merge", source, "--junit=all.xml"});
        EXPECT_EQ(merged.status, 4);
        EXPECT_THAT(merged.out, HasSubstr("shard 2/2"));
        EXPECT_THAT(merged.out, HasSubstr("2 passed, 0 failed, 2 not run"));
        EXPECT_THAT(box.read("all.xml"), HasSubstr("tests=\"4\" failures=\"0\" errors=\"2\""));
    }
    ASSERT_EQ(run_shard(box, "2", {"--out=elsewhere"}).status, 0);
    const Outcome whole = box.jemsim({"merge", "one.json", "elsewhere"});
    EXPECT_EQ(whole.status, 0);
    EXPECT_THAT(whole.out, HasSubstr("4 passed, 0 failed\n"));
}

TEST(Regress, ResumingRedoesOnlyWhatAKilledShardLacks) {
    const Sandbox box;
    ASSERT_EQ(run_shard(box, "1").status, 0);
    const std::string lost = lines_of(run_shard(box, "1", {"--list"}).out).at(0);
    std::filesystem::remove(box.path("jemsim-out/regress/results/" + lost + ".json"));
    EXPECT_THAT(box.jemsim({"merge", "jemsim-out"}).out, HasSubstr("shard 1/2 was killed"));
    const Outcome resumed = run_shard(box, "1", {"--resume"});
    EXPECT_THAT(resumed.err, HasSubstr("[1/1] " + lost));
    EXPECT_THAT(resumed.out, HasSubstr("2 passed, 0 failed"));
    EXPECT_THAT(run_shard(box, "1", {"--resume", "--seed=2"}).err, HasSubstr("[2/2]"));
}

TEST(Regress, ShardsOfDifferentCampaignsDoNotMerge) {
    const Sandbox box;
    run_shard(box, "1", {"--json=one.json"});
    run_shard(box, "2", {"--json=two.json", "--seed=2"});
    const Outcome merged = box.jemsim({"merge", "one.json", "two.json"});
    EXPECT_EQ(merged.status, 2);
    EXPECT_THAT(merged.err, HasSubstr("two.json: of another campaign"));
}

TEST(Regress, GoesOnAfterAFailureAndGivesACommandThatRepeatsIt) {
    const Sandbox box;
    const Outcome outcome =
        box.jemsim({"regress", "--fault=jbcr-link-clobber", "--only=prime.mc2,prime.mark-sweep",
                    "--junit=all.xml", "--out=it's <here>"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr("1 passed, 1 failed"));
    EXPECT_EQ(box.run({"xmllint", "--xpath", "string(//failure/../@name)", "all.xml"}).out,
              "prime.mc2\n");
    const std::string folder = "it's <here>/regress/failures/prime.mc2/";
    const Outcome again = box.run({box.path(folder + "reproduce.sh")});
    EXPECT_EQ(again.status, 3);
    EXPECT_THAT(again.err, HasSubstr(lines_of(box.read(folder + "report.txt")).at(0)));
}

TEST(Regress, RtlThatDoesNotCompileIsBadInput) {
    const Sandbox box;
    const std::string rtl = edited_rtl(box, {"jem_barrier.sv", "endmodule", "assign; endmodule"});
    const Outcome outcome = box.jemsim({"regress", "--rtl", rtl});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("%Error"));
    EXPECT_THAT(outcome.err, HasSubstr("jem_barrier.sv"));
}

TEST(Regress, SlowerRtlIsATimingDifferenceAndPassesUntimed) {
    const Sandbox box;
    std::vector<std::string> words = {"regress", "--rtl", edited_rtl(box, SLOWER_LOADS),
                                      "--seeds=1", "--only=random-risc,parallel.mc2"};
    const Outcome timed = box.jemsim(words);
    EXPECT_EQ(timed.status, 3);
    EXPECT_THAT(timed.out, HasSubstr("Every failure is a timing difference"));
    words.emplace_back("--untimed");
    const Outcome untimed = box.jemsim(words);
    EXPECT_EQ(untimed.status, 0) << untimed.out;
    words.emplace_back("--fault=jbcr-link-clobber");
    const Outcome faulty = box.jemsim(words);
    EXPECT_EQ(faulty.status, 3);
    EXPECT_THAT(faulty.out, Not(HasSubstr("timing difference")));
}
