#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>

#include "cosim/checkers/pause_log.h"
#include "tests/support/command.h"
#include "tests/support/json.h"

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;
using Words = std::vector<std::string>;

const std::string holdings = BUILD_DIR "/oracle-programs/Holdings.class";

// By the timing rules of docs/reference/cpu.md, an instruction here costs 1 cycle, and 1 more after
// a taken branch. From ENTER to PHASE is one store: 1 cycle of control. From there to LEAVE are one
// `li`, 1000 turns of two instructions, 999 taken branches and one store: 3001 cycles of marking.
const char marked_loop[] = R"(
#include <jem/arch.h>
    .globl _start
    .type _start, @function
_start:
    li t0, JEM_IO_MARKER
    li t1, 1 | 4 << 4
    li t2, 2
    sw zero, 0(t0)
    sw t1, 0(t0)
    li t3, 1000
    .size _start, . - _start
    .type spin, @function
spin:
    addi t3, t3, -1
    bnez t3, spin
    .size spin, . - spin
    .type finish, @function
finish:
    sw t2, 0(t0)
    .rept IDLE_CYCLES
    nop
    .endr
    li t0, JEM_IO_EXIT
    sw zero, 0(t0)
1:  j 1b
    .size finish, . - finish
    .data
    .globl tohost
tohost:
    .word 0
)";
static_assert(GC_TAG_ENTER == 0 && GC_TAG_PHASE == 1 && GC_TAG_LEAVE == 2 && GC_PHASE_MARK == 4);

size_t count_of(const std::string &part, const std::string &text) {
    size_t count = 0;
    for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        count++;
    }
    return count;
}

class Pauses : public testing::Test, protected Sandbox {
  protected:
    void build_loop(const std::string &name, int idle_cycles = 0) const {
        const Outcome built = run({"riscv64-unknown-elf-gcc", "-march=rv32im", "-mabi=ilp32",
                                   "-nostdlib", "-I", std::string(SOURCE_DIR) + "/model/include",
                                   "-DIDLE_CYCLES=" + std::to_string(idle_cycles),
                                   write("loop.S", marked_loop), "-o", path(name)});
        ASSERT_EQ(built.status, 0) << built.err;
    }
    Json cases() const {
        return Json(read("jemsim-out/pauses.json"))["cases"];
    }
    std::string results() const {
        return read("jemsim-out/pauses.json") + read("jemsim-out/pauses.csv") +
               read("jemsim-out/report.html");
    }
};

long long sum_of_phases(const Json &phases) {
    long long sum = 0;
    for (int phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        sum += phases[gc_phase_name(static_cast<gc_phase>(phase))].integer();
    }
    return sum;
}

TEST_F(Pauses, AMarkedLoopMeasuresWhatItDoesByHand) {
    build_loop("loop.elf");
    for (const char *engine : {"model", "rtl"}) {
        ASSERT_EQ(jemsim({"pauses", "loop.elf", "--engine", engine}).status, 0);
        const Json pause = cases().at(0)["longest_pause"];
        EXPECT_EQ(pause["cycles"].integer(), 3002);
        EXPECT_EQ(pause["phases"]["control"].integer(), 1);
        EXPECT_EQ(pause["phases"]["mark"].integer(), 3001);
        EXPECT_EQ(pause["functions"].at(0).dump(), R"({"name": "spin", "cycles": 2999})");
        EXPECT_DOUBLE_EQ(cases().at(0)["pauses"]["max_ms"].number(), 0.024016);
    }
}

TEST_F(Pauses, ARunThatIsStoppedInAPauseStillAddsUp) {
    build_loop("loop.elf");
    EXPECT_EQ(jemsim({"pauses", "loop.elf", "--max-cycles=1000", "--json=copy.json"}).status, 4);
    const Json one = cases().at(0);
    EXPECT_EQ(one["accounts"]["runtime"].integer() + sum_of_phases(one["accounts"]),
              one["cycles"].integer());
    EXPECT_EQ(read("copy.json"), read("jemsim-out/pauses.json"));
}

TEST_F(Pauses, EveryPauseIsTheSameOnModelAndRtl) {
    for (const char *engine : {"model", "rtl"}) {
        ASSERT_EQ(jemsim({"pauses", "lost-object", "--gc=mc2,mark-sweep", "--heap=96k",
                          "--wait-states=random", "--engine", engine, "--out", engine, "--", "700"})
                      .status,
                  0);
    }
    const std::string rows = read("model/pauses.csv");
    EXPECT_THAT(rows, ContainsRegex(",mc2,[^\n]*,marking,"));
    EXPECT_THAT(rows, ContainsRegex(",mc2,[^\n]*,copying,"));
    EXPECT_THAT(rows, HasSubstr(",mark-sweep,"));
    EXPECT_EQ(read("rtl/pauses.csv"), rows);
}

TEST_F(Pauses, EveryCycleIsInExactlyOneAccount) {
    ASSERT_EQ(jemsim({"pauses", "gc-test", "--heap=160k", "--interrupts=3000", "--", "45"}).status,
              0);
    const Json all = cases();
    ASSERT_GE(all.size(), 2);
    size_t pauses = 0;
    double slowest = 0;
    for (size_t i = 0; i < all.size(); i++) {
        const Json one = all.at(i);
        const Json accounts = one["accounts"];
        SCOPED_TRACE(one["gc"].text());
        EXPECT_EQ(sum_of_phases(accounts), one["pauses"]["total_cycles"].integer());
        EXPECT_EQ(accounts["bytecodes"].integer() + accounts["runtime"].integer() +
                      accounts["allocation"].integer() + accounts["barrier"].integer() +
                      sum_of_phases(accounts),
                  one["cycles"].integer());
        EXPECT_GT(accounts["allocation"].integer(), 0);
        EXPECT_EQ(accounts["barrier"].integer(), one["barrier"]["cycles"].integer());
        EXPECT_EQ(sum_of_phases(one["longest_pause"]["phases"]),
                  one["pauses"]["max_cycles"].integer());
        EXPECT_EQ(one["pauses"]["system_gc"].integer(), 1);
        EXPECT_NE(one["longest_ordinary_pause"]["cause"].text(), "System.gc()");
        pauses += one["pauses"]["count"].integer();
        slowest = std::max(slowest, one["relative_cycles"].number());
    }
    EXPECT_EQ(slowest, 1);
    EXPECT_EQ(count_of("\n", read("jemsim-out/pauses.csv")), pauses + 1);
    const std::string page = read("jemsim-out/report.html");
    EXPECT_EQ(count_of("<svg", page), 2 + 2 * all.size());
    EXPECT_THAT(page, Not(ContainsRegex("<script|<link| src=")));
}

TEST_F(Pauses, PeakLiveSizeFollowsTheData) {
    const auto live_with = [this](const char *gc, const char *ints) {
        EXPECT_EQ(jemsim({"pauses", holdings, "--gc", gc, "--", ints}).status, 0);
        return cases().at(0)["peak_live_bytes"].integer();
    };
    const long long small = live_with("mc2", "0");
    EXPECT_LT(small, 4096);
    EXPECT_EQ(live_with("mc2", "50000"), small + 200000);
    EXPECT_EQ(live_with("mark-sweep", "50000"), small + 200000);
}

TEST_F(Pauses, ByDefaultTheCasesAreThoseOfTheThesis) {
    EXPECT_EQ(jemsim({"pauses", "--max-cycles", "1000"}).status, 4);
    const Json all = cases();
    ASSERT_EQ(all.size(), 18);
    size_t next = 0;
    for (const char *program : {"chess", "regex", "kxml"}) {
        for (const int heap : {500 * 1024, 1024 * 1024}) {
            for (const std::string window : {"8192", "16384", "null"}) {
                const Json one = all.at(next++);
                EXPECT_EQ(one["program"].text(), program);
                EXPECT_EQ(one["gc"].text(), window == "null" ? "mark-sweep" : "mc2");
                EXPECT_EQ(one["heap_bytes"].integer(), heap);
                EXPECT_EQ(one["window_bytes"].dump(), window);
            }
        }
    }
}

TEST_F(Pauses, ACaseThatRunsOutOfMemoryDoesNotStopTheOthers) {
    const Outcome run = jemsim({"pauses", holdings, "--gc=mc2", "--heap=64k,1m", "--", "50000"});
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.out, ContainsRegex("mc2 64k 8k \\* +ran out of memory"));
    EXPECT_EQ(cases().at(0)["out_of_memory"].dump(), "true");
    EXPECT_TRUE(cases().at(0)["relative_cycles"].is_null());
    EXPECT_EQ(cases().at(1)["status"].text(), "passed");
}

TEST_F(Pauses, NamesStayText) {
    const std::string name = "=<b>\"x\",'`touch gotcha`.elf";
    build_loop(name);
    ASSERT_EQ(jemsim({"pauses", name}).status, 0);
    EXPECT_EQ(cases().at(0)["program"].text(), name);
    EXPECT_THAT(read("jemsim-out/pauses.csv"),
                HasSubstr("\n\"'=<b>\"\"x\"\",'`touch gotcha`.elf\",,,,1,"));
    EXPECT_THAT(read("jemsim-out/report.html"), HasSubstr("=&#60;b&#62;"));
    EXPECT_THAT(read("jemsim-out/report.html"), Not(HasSubstr("<b>")));
}

TEST_F(Pauses, MaxPauseFailsOnlyWhatExceedsIt) {
    build_loop("loop.elf");
    for (const char *command : {"run", "pauses"}) {
        const auto with = [&](const char *limit) {
            return jemsim(
                {command, "loop.elf", "--engine=model", "--max-pause", limit, "--mhz=100"});
        };
        EXPECT_EQ(with("3002cycles").status, 0);
        EXPECT_EQ(with("30.02us").status, 0);
        EXPECT_EQ(with("3001").status, 4);
        const Outcome over = with("0.03ms");
        EXPECT_EQ(over.status, 4);
        EXPECT_THAT(over.out + over.err, HasSubstr("1 of 1 pauses exceeded --max-pause (3,000 "));
        for (const char *nonsense : {"soon", "0ms", "-1ms", "1.5", "1msec"}) {
            EXPECT_EQ(with(nonsense).status, 2) << nonsense;
        }
    }
}

// The one pause takes 3,002 cycles, so it leaves 998 of the worst 4,000.
TEST_F(Pauses, MinUtilizationFailsOnlyWhatFallsBelowIt) {
    build_loop("loop.elf", 2000);
    for (const char *command : {"run", "pauses"}) {
        const auto with = [&](const char *limit) {
            return jemsim(
                {command, "loop.elf", "--engine=model", "--min-utilization", limit, "--mhz=100"});
        };
        EXPECT_EQ(with("24.9%/4000cycles").status, 0);
        EXPECT_EQ(with("0.249/40us").status, 0);
        EXPECT_EQ(with("0.25/40us").status, 4);
        EXPECT_EQ(with("100").status, 4);
        const Outcome below = with("25/0.04ms");
        EXPECT_EQ(below.status, 4);
        EXPECT_THAT(below.out + below.err, HasSubstr("only 24.9% of the 0.04 ms from cycle 0"));
        for (const char *nonsense : {"high", "0", "101%", "-5", "50/", "50/0ms", "/1ms", "0.5%"}) {
            EXPECT_EQ(with(nonsense).status, 2) << nonsense;
        }
    }
}

TEST_F(Pauses, TheGcLogHasALineForEachPause) {
    build_loop("loop.elf");
    EXPECT_THAT(jemsim({"run", "loop.elf", "--engine=model", "--gc-log"}).err,
                StartsWith("[0.000000s][gc] GC(1) Pause Increment (allocation) 0K->0K(1024K) "
                           "0.024ms 3,002 cycles: control 1, mark 3,001\n"));
    const Outcome run = jemsim({"run", holdings, "--engine=model", "--gc-log", "--", "25600"});
    EXPECT_EQ(run.out, "");
    EXPECT_EQ(count_of("Pause Full (System.gc()) 100K->100K(1024K)", run.err), 3) << run.err;
}

TEST_F(Pauses, ABaselineOfEitherKindShowsWhatChanged) {
    build_loop("loop.elf");
    ASSERT_EQ(jemsim({"run", "loop.elf", "--engine=model", "--json=run.json"}).status, 0);
    ASSERT_EQ(jemsim({"pauses", "loop.elf", "--out=old"}).status, 0);
    for (const char *command : {"run", "pauses"}) {
        for (const char *baseline : {"run.json", "old/pauses.json"}) {
            Words words = {command, "loop.elf", "--engine=model", "--baseline", baseline};
            const Outcome same = jemsim(words);
            EXPECT_THAT(same.out + same.err, HasSubstr("unchanged"));
            words.emplace_back("--wait-states=1");
            const Outcome slower = jemsim(words);
            EXPECT_EQ(slower.status, 0);
            EXPECT_THAT(slower.out + slower.err,
                        ContainsRegex("longest pause +3,002 +[0-9,]+ +\\+[0-9.]+%"));
        }
    }
}

TEST_F(Pauses, ACorruptBaselineIsBadInput) {
    build_loop("loop.elf");
    for (const char *text : {"", "{\"schema\": 1, \"cases\": [{\"cyc", "[]", "{\"schema\": 1}",
                             "{\"schema\": 99}", "{\"schema\": 1, \"cases\": 3}",
                             "{\"schema\": 1, \"cases\": [{\"cycles\": \"many\"}]}"}) {
        write("old.json", text);
        for (const char *command : {"run", "pauses"}) {
            const Outcome run = jemsim({command, "loop.elf", "--baseline=old.json"});
            EXPECT_EQ(run.status, 2) << text;
            EXPECT_THAT(run.err, StartsWith("jemsim: old.json")) << text;
        }
    }
}

TEST_F(Pauses, EarlierResultsSurviveBadInputAFailingToolAndASignal) {
    build_loop("loop.elf");
    ASSERT_EQ(jemsim({"pauses", "loop.elf"}).status, 0);
    const std::string before = results();
    for (const Words &bad :
         {Words{"pauses", "prime", "missing.jar"}, Words{"pauses", "prime", "--gc=mc2,"},
          Words{"pauses", "prime", "--gc=mc3"}, Words{"pauses", "prime", "--heap=1m,16k"}}) {
        EXPECT_EQ(jemsim(bad).status, 2) << bad.back();
    }
    const char *script = R"(PATH="$PWD/bin:$PATH" JEMSIM=$$ exec "$0" pauses loop.elf --mhz 7)";
    for (const auto &[gnuplot, status] : {std::pair{"exit 1", 2}, {"kill -TERM $JEMSIM", 143}}) {
        std::filesystem::permissions(write("bin/gnuplot", std::string("#!/bin/sh\n") + gnuplot),
                                     std::filesystem::perms::owner_all);
        EXPECT_EQ(run({"sh", "-c", script, JEMSIM}).status, status);
    }
    EXPECT_EQ(results(), before);
    EXPECT_EQ(run({"ls", "jemsim-out"}).out,
              "pauses-in-progress\npauses.csv\npauses.json\nreport.html\n");

    // The case that was finished serves the same command and the same program, and no other.
    ASSERT_EQ(run({"cp", "-r", "jemsim-out", "other"}).status, 0);
    EXPECT_THAT(jemsim({"pauses", "loop.elf", "--mhz=7", "--resume"}).err, HasSubstr(" kept ("));
    EXPECT_THAT(jemsim({"pauses", "loop.elf", "--mhz=8", "--resume", "--out=other"}).err,
                HasSubstr(" passed ("));
    EXPECT_EQ(run({"ls", "jemsim-out"}).out, "pauses.csv\npauses.json\nreport.html\n");
}

TEST_F(Pauses, ACollectorKeepsItsColourAndTheLimitIsMarked) {
    const auto report = [&](Words words) {
        words.insert(words.begin(), {"pauses", "lost-object", "--heap=96k"});
        words.insert(words.end(), {"--", "700"});
        EXPECT_EQ(jemsim(words).status, 0);
        return read("jemsim-out/report.html");
    };
    // These are #0072B2, #D55E00 and #C8102E, as gnuplot writes them.
    const std::string alone = report({"--gc=mark-sweep"});
    EXPECT_THAT(alone, HasSubstr("rgb(213,  94,   0)"));
    EXPECT_THAT(alone, testing::Not(HasSubstr("rgb(  0, 114, 178)")));
    EXPECT_THAT(alone, testing::Not(HasSubstr("rgb(200,  16,  46)")));
    EXPECT_THAT(report({"--gc=mark-sweep", "--max-pause=1s"}), HasSubstr("rgb(200,  16,  46)"));
}

} // namespace
