#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/command.h"
#include "tests/support/json.h"

using testing::ContainsRegex;
using testing::HasSubstr;

namespace {

TEST(Faults, TheMatrixShowsEachCheckerAndAControl) {
    const Sandbox box;
    const Outcome shown = box.jemsim(
        {"faults", "jbcr-link-clobber", "--only", "barrier-boundary", "--json", "matrix.json"});
    EXPECT_EQ(shown.status, 0) << shown.err;
    EXPECT_THAT(shown.out, ContainsRegex("\\(no fault\\) +- +- +passes"));
    EXPECT_THAT(shown.out,
                ContainsRegex("jbcr-link-clobber +[0-9,]+ +[0-9,]+ +caught in barrier-"));
    const Json checkers = Json(box.read("matrix.json"))["faults"].at(1)["checkers"];
    EXPECT_EQ(checkers["lock-step"]["cycles"].integer(),
              checkers["barrier-monitor"]["cycles"].integer());
    EXPECT_THAT(checkers["barrier-monitor"]["message"].text(), HasSubstr("JBCR"));
}

TEST(Faults, AnEscapeFailsTheCommand) {
    const Outcome shown =
        Sandbox().jemsim({"faults", "jbcr-link-clobber", "--only", "bytecode-arithmetic"});
    EXPECT_EQ(shown.status, 3) << shown.err;
    EXPECT_THAT(shown.out, ContainsRegex("jbcr-link-clobber +- +- +ESCAPED"));
}

TEST(Faults, OnlyATimingFaultPassesUntimed) {
    const Sandbox box;
    const std::string cases = "barrier-hazards,barrier-interrupts.1,random-*.1";
    const Outcome timed = box.jemsim({"faults", "slow-load", "--only", cases});
    EXPECT_THAT(timed.out, ContainsRegex("slow-load +[0-9,]+ +- +caught"));
    const Outcome untimed =
        box.jemsim({"faults", "slow-load", "jbcr-link-clobber", "--untimed", "--only", cases});
    EXPECT_EQ(untimed.status, 0) << untimed.err;
    EXPECT_THAT(untimed.out, ContainsRegex("slow-load +- +- +passes"));
    EXPECT_THAT(untimed.out, HasSubstr("1 caught, 0 escaped, 0 false alarms"));
}

TEST(Faults, OnlyTheOracleSeesAFirmwareFault) {
    const Outcome shown =
        Sandbox().jemsim({"faults", "marking-ends-early", "--only", "lost-object.mc2"});
    EXPECT_EQ(shown.status, 0) << shown.err;
    EXPECT_THAT(shown.out, ContainsRegex("barrier-monitor +heap-oracle"));
    EXPECT_THAT(shown.out, ContainsRegex("marking-ends-early +- +- +[0-9,]+ +caught"));
}

TEST(Shrinking, AFailingRandomCaseIsSavedSmallAndReplays) {
    const Sandbox box;
    const Outcome failed =
        box.jemsim({"run", "random-bytecodes", "--seed", "3", "--wait-states", "random", "--fault",
                    "jbcr-link-clobber", "--engine", "rtl"});
    EXPECT_EQ(failed.status, 3);
    const std::string path = "jemsim-out/random-bytecodes.3.case";
    EXPECT_THAT(failed.err, HasSubstr("run " + path + " --engine rtl --fault jbcr-link-clobber"));
    const std::string saved = box.read(path);
    EXPECT_LT(std::count(saved.begin(), saved.end(), '\n'), 20) << saved;

    const Outcome replayed = box.jemsim({"run", path, "--fault", "jbcr-link-clobber"});
    EXPECT_EQ(replayed.status, 3);
    EXPECT_THAT(replayed.err, HasSubstr("barrier-monitor: JBCR is"));
    EXPECT_EQ(box.jemsim({"run", path}).status, 0);
}

TEST(SavedCase, BringsItsWaitStatesUnlessTheUserGivesOthers) {
    const Sandbox box;
    box.write("slow.case", "jemsim-case 1\nwait-states 3\niconst_1\n");
    box.write("plain.case", "jemsim-case 1\niconst_1\n");
    const auto cycles = [&](std::vector<std::string> words) {
        words.insert(words.end(), {"--engine", "model", "--json", "run.json"});
        EXPECT_EQ(box.jemsim(words).status, 0);
        return Json(box.read("run.json"))["cycles"].integer();
    };
    EXPECT_EQ(cycles({"run", "slow.case"}), cycles({"run", "plain.case", "--wait-states", "3"}));
    EXPECT_EQ(cycles({"run", "slow.case", "--wait-states", "0"}), cycles({"run", "plain.case"}));
    EXPECT_GT(cycles({"run", "slow.case"}), cycles({"run", "plain.case"}));
}

TEST(SavedCase, BadOnesAreRefusedByName) {
    const Sandbox box;
    box.write("typo.case", "jemsim-case 1\n\naastor\n");
    box.write("lost.case", "jemsim-case 1\ngoto 4\n");
    box.write("binary.case", std::string("a\0b", 3));
    for (const std::string message : {"typo.case: line 3: 'aastor'", "lost.case: label 4 is not",
                                      "binary.case: not a saved case", "absent.case: "}) {
        const Outcome refused = box.jemsim({"run", message.substr(0, message.find(':'))});
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.err, HasSubstr(message));
    }
}

TEST(Coverage, ShardsEachMissBinsAndTogetherHitThemAll) {
    const Sandbox box;
    for (const std::string shard : {"1", "2"}) {
        const Outcome part = box.jemsim({"regress", "--only", "barrier-*,bytecode-*,random-*",
                                         "--seeds", "4", "--shard", shard + "/2", "--json", shard});
        ASSERT_EQ(part.status, 0) << part.out;
    }
    ASSERT_EQ(box.jemsim({"merge", "1", "2", "--json", "all"}).status, 0);
    const Json all = Json(box.read("all"))["coverage"];
    EXPECT_EQ(all["hit"].integer(), all["bins"].integer());
    EXPECT_LT(std::min(Json(box.read("1"))["coverage"]["hit"].integer(),
                       Json(box.read("2"))["coverage"]["hit"].integer()),
              all["bins"].integer());
}

TEST(Mutate, RefusesWhatIsNoListOfModules) {
    const Outcome refused = Sandbox().jemsim({"mutate", "--modules", "jem_lsu; stat"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("--modules jem_lsu; stat: must be names of modules"));
}

} // namespace
