// `jemsim run`: engines, verdicts, limits and interruptions.
#include <gmock/gmock.h>

#include <filesystem>

#include "edited_rtl.h"
#include "tests/support/json.h"

using testing::HasSubstr;

namespace {

struct Finished {
    Outcome outcome;
    Json json;
};

Finished run(const Sandbox &box, std::vector<std::string> words, const char *size = "400") {
    words.insert(words.begin(), {"run", "lost-object", "--heap=96k", "--json=result.json"});
    words.insert(words.end(), {"--", size});
    const Outcome outcome = box.jemsim(words);
    return {outcome, Json(box.read("result.json"))};
}

void expect_same_figures(const Finished &a, const Finished &b) {
    EXPECT_EQ(a.outcome.status, b.outcome.status) << a.outcome.err << b.outcome.err;
    EXPECT_EQ(a.outcome.out, b.outcome.out);
    for (const char *key : {"cycles", "retired", "bytecodes", "barrier", "pauses"}) {
        EXPECT_EQ(a.json[key].dump(), b.json[key].dump()) << key;
    }
}

size_t count_drafts(const Sandbox &box) {
    size_t count = 0;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(box.path(""))) {
        count += entry.path().string().find(".draft-") != std::string::npos;
    }
    return count;
}

// Makes a.out.
void assemble(const Sandbox &box, const std::string &source) {
    box.write("bare.S", ".globl _start\n_start: " + source);
    const Outcome built = box.run({"riscv64-unknown-elf-gcc", "-march=rv32im", "-mabi=ilp32",
                                   "-nostdlib", "-Wl,-Ttext=0x80000000,--no-relax", "bare.S"});
    ASSERT_EQ(built.status, 0) << built.err;
}

const std::string TOHOST = "\n.data\n.globl tohost\ntohost: .dword 0\n";

} // namespace

TEST(Run, EnginesAgreeUnderAnyWaitStates) {
    const Sandbox box;
    long long cycles_before = 0;
    for (const std::string waits : {"0", "random", "2"}) {
        auto on = [&](const char *engine) {
            return run(box, {"--engine", engine, "--wait-states", waits, "--interrupts=5000"});
        };
        const Finished model = on("model");
        ASSERT_EQ(model.outcome.status, 0) << model.outcome.err;
        EXPECT_TRUE(model.json["failure"].is_null());
        EXPECT_GT(model.json["pauses"]["count"].integer(), 0);
        EXPECT_GT(model.json["barrier"]["traps"].integer(), 0);
        EXPECT_GT(model.json["cycles"].integer(), cycles_before);
        cycles_before = model.json["cycles"].integer();
        expect_same_figures(model, on("rtl"));
        expect_same_figures(model, on("cosim"));
    }
}

TEST(Run, TheLinkClobberStopsAtTheFirstBarrierTrap) {
    const Sandbox box;
    const Finished faulty = run(box, {"--fault", "jbcr-link-clobber"});
    EXPECT_EQ(faulty.outcome.status, 3);
    EXPECT_EQ(faulty.json["barrier"]["traps"].integer(), 1);
    EXPECT_EQ(faulty.json["failure"]["cycle"].integer(), faulty.json["cycles"].integer() - 1);
    EXPECT_THAT(faulty.json["failure"]["message"].text(), HasSubstr("JBCR"));
    EXPECT_THAT(faulty.outcome.err, HasSubstr(".java:"));
    EXPECT_THAT(faulty.outcome.err, HasSubstr("Last retirements"));
}

TEST(Run, AVerdictOutlivesAnUnwritableFolder) {
    const Sandbox box;
    const Finished faulty = run(box, {"--fault=jbcr-link-clobber", "--out", box.write("file", "")});
    EXPECT_EQ(faulty.outcome.status, 3);
    EXPECT_TRUE(faulty.json["failure"]["waves"].is_null());
    EXPECT_THAT(faulty.outcome.err, HasSubstr("--out can name another place"));
}

TEST(Run, SegmentsGiveTheSerialResult) {
    const Sandbox box;
    const std::vector<std::string> waits = {"--wait-states=random", "--interrupts=5000"};
    expect_same_figures(run(box, {"--engine=model", waits[0], waits[1]}, "2000"),
                        run(box, {"--jobs=2", waits[0], waits[1]}, "2000"));
}

TEST(Run, SegmentsGiveTheSerialFailure) {
    const Sandbox box;
    const std::string rtl = edited_rtl(box, LATE_BUG);
    const Finished serial = run(box, {"--rtl", rtl}, "2000");
    const Finished parallel = run(box, {"--rtl", rtl, "--jobs=2"}, "2000");
    EXPECT_EQ(serial.outcome.status, 3);
    EXPECT_GE(serial.json["failure"]["cycle"].integer(), (1 << 21) - 1);
    expect_same_figures(serial, parallel);
    EXPECT_EQ(serial.json["failure"]["message"].text(), parallel.json["failure"]["message"].text());
}

TEST(Run, TheCycleLimitIsTheSameOnEveryEngine) {
    const Sandbox box;
    const Finished model = run(box, {"--engine=model", "--max-cycles=700k"}, "2000");
    EXPECT_EQ(model.outcome.status, 4);
    EXPECT_EQ(model.json["failure"]["checker"].text(), "limit");
    EXPECT_NEAR(model.json["cycles"].number(), 700020, 20);
    for (const char *other : {"--engine=rtl", "--jobs=2"}) {
        expect_same_figures(model, run(box, {other, "--max-cycles=700k"}, "2000"));
    }
}

TEST(Run, AFailingGuestGetsStatusOne) {
    const Sandbox box;
    const Finished failed = run(box, {}, "many");
    EXPECT_EQ(failed.outcome.status, 1);
    EXPECT_EQ(failed.json["status"].text(), "guest-failed");
    EXPECT_THAT(failed.outcome.err, HasSubstr("NumberFormatException"));
}

TEST(Run, ABareProgramEndsThroughTohost) {
    const Sandbox box;
    for (const auto &[code, status] : {std::pair{"li t0, 1", 0}, {"li t0, 7", 1}}) {
        assemble(box, code + ("\n la t1, tohost\n sw t0, 0(t1)\n1: j 1b" + TOHOST));
        EXPECT_EQ(box.jemsim({"run", "a.out", "--json=result.json"}).status, status);
        // Four instructions of one step each, the first of which retires in cycle 2.
        EXPECT_EQ(Json(box.read("result.json"))["cycles"].integer(), 6);
    }
}

TEST(Run, ABareProgramFailsAtATrapWithNoHandler) {
    const Sandbox box;
    assemble(box, "nop\n ecall" + TOHOST);
    for (const char *way : {"--engine=model", "--engine=cosim", "--jobs=2"}) {
        const Outcome outcome = box.jemsim({"run", "a.out", way, "--json=result.json"});
        EXPECT_EQ(outcome.status, 1) << way;
        EXPECT_THAT(outcome.err,
                    HasSubstr("no handler for its trap: environment call in _start+0x4"));
        EXPECT_EQ(Json(box.read("result.json"))["retired"].integer(), 2) << way;
    }
    EXPECT_THAT(box.jemsim({"waves", "a.out"}).err, HasSubstr("0 barrier traps"));
}

TEST(Run, ABareProgramWithoutTohostNeedsALimit) {
    const Sandbox box;
    assemble(box, "j _start\n");
    const Outcome refused = box.jemsim({"run", "a.out"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("a.out: has no symbol 'tohost'"));
    EXPECT_EQ(box.jemsim({"run", "a.out", "--max-cycles=100"}).status, 4);
}

TEST(Run, AFullDiskKeepsTheEarlierResult) {
    const Sandbox box;
    box.write("result.json", "earlier");
    const Outcome outcome =
        box.run({"sh", "-c", "(ulimit -f 0; \"$@\"; echo status $?) 2>&1 | cat", "sh", JEMSIM,
                 "run", "prime", "--engine=model", "--json=result.json", "--", "10"});
    EXPECT_THAT(outcome.out, HasSubstr("result.json: cannot write"));
    EXPECT_THAT(outcome.out, HasSubstr("status 2"));
    EXPECT_EQ(box.read("result.json"), "earlier");
    EXPECT_EQ(count_drafts(box), 0U);
}

TEST(Run, CtrlCLeavesNoProcessAndNoDraft) {
    const Sandbox box;
    const std::string earlier = box.write("result.json", "earlier");
    const Outcome outcome =
        box.run({"timeout", "--signal=INT", "1", JEMSIM, "run", "infinite-prime", "--jobs=2",
                 "--json", earlier, "--", "1000000"});
    EXPECT_EQ(outcome.status, 124);
    EXPECT_EQ(box.run({"pgrep", "-f", earlier}).out, "");
    EXPECT_EQ(box.read("result.json"), "earlier");
    EXPECT_EQ(count_drafts(box), 0U);
}
