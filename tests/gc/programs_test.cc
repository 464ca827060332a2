// Hard programs under every collector, through the command. Each program checks its own data.
#include <gmock/gmock.h>

#include <filesystem>
#include <sstream>

#include "runs.h"

namespace {

const Words COLLECTORS = collector_names();

class EveryCollector : public testing::TestWithParam<std::string> {
  protected:
    static Json run_verified(const std::string &options, const std::string &command) {
        return run_intact("--verify-heap --gc " + GetParam() + " " + options, command);
    }
};

TEST_P(EveryCollector, KeepsEveryShapeOfDataIntact) {
    for (const char *command :
         {"HugeArray 24", "LongQueue 24", "Mutation 24", "DeepStack 24", "ManyThreads 24",
          "ManyWeaks 24", "Phases 24", "ArrayChurn 24 6000", "Buffers 24", "ExplicitGc 12"}) {
        EXPECT_GT(run_verified("--heap 80k", command)["pauses"]["count"].integer(), 0) << command;
    }
}

TEST_P(EveryCollector, CollectsAtEveryNthAllocationUnderStress) {
    // The queue is 1024 / 24 = 42 cells long, and 6 times as many are made.
    const auto pauses = [](const char *period) {
        return run_verified(std::string("--heap 64k --stress ") + period,
                            "LongQueue 1")["pauses"]["count"]
            .integer();
    };
    EXPECT_THAT(pauses("1"), testing::AllOf(testing::Ge(252), testing::Le(300)));
    EXPECT_THAT(pauses("6"), testing::AllOf(testing::Ge(42), testing::Le(50)));
    run_verified("--heap 64k --stress 23", "Mutation 12");
    run_verified("--heap 64k --stress 7", "ManyWeaks 3");
}

TEST_P(EveryCollector, SatisfiesTheOracleWhileARandomGraphOutgrowsTheHeap) {
    run_verified("--oracle --heap 48k --window 4k", "Chaos 1 1500");
}

INSTANTIATE_TEST_SUITE_P(Gc, EveryCollector, testing::ValuesIn(COLLECTORS), test_name);

// These keep nothing in reserve, so one array can have nearly the whole heap.
class WholeHeap : public EveryCollector {};

TEST_P(WholeHeap, IsUsableAgainAfterOutOfMemory) {
    run_verified("--heap 96k", "Exhaustion 82");
    run_intact("--heap 1m --gc " + GetParam(), "Exhaustion 1008");
}

TEST_P(WholeHeap, IsDefragmentedForALargeArray) {
    run_verified("--heap 256k", "Fragments 232");
}

TEST_P(WholeHeap, MayBeTheLeastThatIsAccepted) {
    run_verified("--heap 16k --window 1k", "LongQueue 8");
    run_verified("--heap 16k --window 4k", "Exhaustion 6");
}

INSTANTIATE_TEST_SUITE_P(Gc, WholeHeap, testing::Values("mc2", "mark-sweep"), test_name);

// Of 256k, these keep back their tables, and the copying ones a half or more.
TEST(OtherCollectors, GiveTheirWholeSpaceToOneArrayAfterOutOfMemory) {
    for (const auto &[collector, kib] : {std::pair{"semispace", "120"},
                                         {"gen-cards", "94"},
                                         {"selective-sweep", "240"},
                                         {"gen-compact", "240"},
                                         {"gen-rc", "212"},
                                         {"sliding-rc", "208"}}) {
        run_intact(std::string("--oracle --heap 256k --gc ") + collector,
                   std::string("Exhaustion ") + kib);
    }
}

TEST(GenCards, CollectsMoreOftenWithASmallerEden) {
    const auto pauses = [](const std::string &percent) {
        return run_intact("--gc gen-cards --heap 256k --eden " + percent,
                          "Turnover 1")["pauses"]["count"]
            .number();
    };
    EXPECT_NEAR(pauses("5") / pauses("20"), 4, 0.5);
}

TEST(Mc2, WorksWithOtherWindowSizes) {
    for (const char *window : {"1k", "3k", "16k"}) {
        run_intact(std::string("--verify-heap --heap 72k --window ") + window, "Mutation 20");
    }
}

// Each program keeps 560k alive, which is the heap divided by 1.8.
class Mc2Pauses : public testing::TestWithParam<std::string> {};

TEST_P(Mc2Pauses, StayWithinAMillisecond) {
    const Json pauses = run_intact("--heap 1m", GetParam())["pauses"];
    EXPECT_GT(pauses["count"].integer(), 50);
    EXPECT_LE(pauses["max_cycles"].integer(), MILLISECOND);
}

INSTANTIATE_TEST_SUITE_P(Gc, Mc2Pauses,
                         testing::Values("HugeArray 560", "LongQueue 560", "Mutation 560",
                                         "DeepStack 560", "ManyThreads 560", "Phases 560",
                                         "Growth 560", "Buffers 560", "ArrayChurn 560 4000",
                                         "ArrayChurn 560 16000", "ArrayChurn 560 64000"),
                         test_name);

// 8,000 statics, each with a cell of its own. Scanning them at once would take over 160,000 cycles.
std::string many_statics() {
    constexpr int CLASSES = 4;
    constexpr int FIELDS = 2000;
    std::ostringstream source;
    std::ostringstream fills;
    std::ostringstream checks;
    for (int c = 0; c < CLASSES; c++) {
        std::ostringstream fill;
        std::ostringstream check;
        source << "class Holder" << c << " {\n";
        for (int f = 0; f < FIELDS; f++) {
            source << "static Cell f" << f << ";\n";
            fill << "f" << f << " = new Cell(" << f << ", null);\n";
            check << "f" << f << ".check(" << f << ");\n";
        }
        source << "static void fill() {" << fill.str() << "}\n"
               << "static void check() {" << check.str() << "}}\n";
        fills << "Holder" << c << ".fill();";
        checks << "Holder" << c << ".check();";
    }
    source << "public class ManyStatics { public static void main(String[] args) {"
           << "for (int i = 0; i < 4; i++) {" << fills.str() << "Load.promoteGarbage(200000);"
           << checks.str() << "} Load.finish(); }}\n";
    return source.str();
}

TEST(Mc2, ScansThousandsOfStaticsInPieces) {
    const Sandbox box;
    const std::string source = box.write("ManyStatics.java", many_statics());
    const Outcome compiled = box.run(
        {"javac", "-J-XX:TieredStopAtLevel=1", "-cp", PROGRAMS, "-d", box.path("classes"), source});
    ASSERT_EQ(compiled.status, 0) << compiled.err;
    const std::string classes = box.path("classes");
    std::filesystem::copy(PROGRAMS, classes);
    const Json pauses = run_intact("--heap 340k", "ManyStatics", classes)["pauses"];
    EXPECT_LE(pauses["max_cycles"].integer(), MILLISECOND / 2);
}

} // namespace
