// A verdict survives whatever happens to its evidence, and is never an earlier run's.
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/command.h"

using testing::HasSubstr;
using testing::Not;

namespace {

using Words = std::vector<std::string>;

const Words FAULTY = {"regress", "--fault=jbcr-link-clobber", "--only=prime.mc2", "--junit=r.xml"};
const Words CLEAN = {"regress", "--engine=model", "--only=prime.mc2", "--junit=r.xml"};
const std::string FAILURE = "jemsim-out/regress/failures/prime.mc2";

// The limit on a file's size, in blocks of 512 bytes, stands for a disk that fills up.
Outcome with_file_limit(const Sandbox &box, int blocks, Words words) {
    const std::string script = "ulimit -f " + std::to_string(blocks) + " && exec \"$@\"";
    words.insert(words.begin(), {"sh", "-c", script, "sh", JEMSIM});
    return box.run(words);
}

} // namespace

TEST(Verdict, AWaveformThatCannotBeWrittenCostsNothingElse) {
    const Sandbox box;
    ASSERT_EQ(box.jemsim(FAULTY).status, 3);
    ASSERT_TRUE(std::filesystem::exists(box.path(FAILURE + "/failure.fst")));

    const Outcome regression = with_file_limit(box, 16, FAULTY);
    EXPECT_EQ(regression.status, 3);
    EXPECT_THAT(regression.err, HasSubstr("the failure has no waveform"));
    EXPECT_THAT(box.read("r.xml"), HasSubstr("failures=\"1\""));
    EXPECT_THAT(box.read(FAILURE + "/report.txt"), HasSubstr("JBCR"));
    EXPECT_FALSE(std::filesystem::exists(box.path(FAILURE + "/failure.fst")));

    const Outcome run =
        with_file_limit(box, 16, {"run", "prime", "--fault=jbcr-link-clobber", "--json=r.json"});
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(box.read("r.json"), HasSubstr("\"waves\": null"));
}

TEST(Verdict, FilesThatCannotBeWrittenDoNotHideABug) {
    const Sandbox box;
    box.write("closed", "a file, where --out needs a folder");
    Words words = FAULTY;
    words.insert(words.end(), {"--json=/dev/full", "--out=closed/out"});
    const Outcome outcome = box.jemsim(words);
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr("JBCR"));
    EXPECT_THAT(box.read("r.xml"), HasSubstr("failures=\"1\""));

    words = CLEAN;
    words.emplace_back("--json=/dev/full");
    EXPECT_EQ(box.jemsim(words).status, 2);
}

TEST(Verdict, NothingOfAnEarlierRunPassesForThisOnes) {
    const Sandbox box;
    box.write("jemsim-out/regress/failures/other.1/report.txt", "an earlier failure");
    ASSERT_EQ(box.jemsim(CLEAN).status, 0);
    EXPECT_FALSE(std::filesystem::exists(box.path("jemsim-out/regress/failures/other.1")));
    EXPECT_EQ(box.read("jemsim-out/regress/earlier-failures/other.1/report.txt"),
              "an earlier failure");

    ASSERT_THAT(box.read("r.xml"), HasSubstr("failures=\"0\" errors=\"0\""));
    EXPECT_EQ(box.jemsim({"regress", "--rtl=nowhere", "--junit=r.xml"}).status, 2);
    EXPECT_THAT(box.read("r.xml"), HasSubstr("errors=\"1\""));
}

TEST(Verdict, TwoRunsWithOneOutKeepTheirOwnResults) {
    const Sandbox box;
    // The first run holds its folder while it waits for a reader of its JSON.
    const char *script = R"(
        mkfifo first.json
        "$0" regress --fault=jbcr-link-clobber --only=prime.mc2 --json=first.json >/dev/null &
        while [ ! -e "$1/report.txt" ] && kill -0 $!; do sleep 0.05; done
        "$0" regress --engine=model --only=prime.mc2; second=$?
        timeout 100 cat first.json >/dev/null; wait $!; echo "statuses $? $second")";
    const Outcome outcome = box.run({"sh", "-c", script, JEMSIM, FAILURE});
    EXPECT_THAT(outcome.out, HasSubstr("statuses 3 0"));
    EXPECT_THAT(outcome.err, HasSubstr("this one writes to jemsim-out/run-2"));
    EXPECT_EQ(box.jemsim({"merge", "jemsim-out"}).status, 3);
    EXPECT_EQ(box.jemsim({"merge", "jemsim-out/run-2"}).status, 0);
}

TEST(Verdict, FailFastStopsWithTheFirstFailuresReport) {
    const Outcome outcome =
        Sandbox().jemsim({"regress", "--fault=jbcr-link-clobber", "--fail-fast"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr(" 1 failed, "));
    EXPECT_THAT(outcome.out, HasSubstr("stopped at its first failure"));
    EXPECT_THAT(outcome.out, HasSubstr("To reproduce: "));
}

TEST(Verdict, ARunFromACheckpointRecordsItsCollectorAndHeap) {
    const Sandbox box;
    ASSERT_EQ(box.jemsim({"waves", "gc-test", "--gc=mark-sweep", "--heap=300k",
                          "--cycles=90000:90010", "--save-checkpoint=c"})
                  .status,
              0);
    const Outcome outcome = box.jemsim(
        {"run", "gc-test", "--engine=model", "--checkpoint=c", "--heap=2m", "--json=r.json"});
    EXPECT_THAT(outcome.err,
                HasSubstr("keeps what it was saved with: --gc mark-sweep --heap 300k"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("another program")));
    EXPECT_THAT(box.read("r.json"), HasSubstr("\"gc\": \"mark-sweep\""));
    EXPECT_THAT(box.read("r.json"), HasSubstr("\"heap_bytes\": 307200"));
}
