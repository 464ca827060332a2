// Reference queues and finalizers under every collector, with the oracle watching.
#include <gmock/gmock.h>

#include <map>

#include "runs.h"
#include "vm/image.h"

namespace {

const std::string &output_on_openjdk(const std::string &program) {
    static std::map<std::string, std::string> known;
    if (known.count(program) == 0) {
        const Outcome outcome = Sandbox().run({"java", "-Xint", "-cp", PROGRAMS, program});
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        known[program] = outcome.out;
    }
    return known[program];
}

class References : public testing::TestWithParam<std::string> {
  protected:
    static std::string watched(const std::string &heap) {
        return "--oracle --gc " + GetParam() + " --heap " + heap;
    }
};

TEST_P(References, QueuesDoWhatOpenJdksDo) {
    run_printing(output_on_openjdk("Queues"), watched("256k"), "Queues");
}

TEST_P(References, FinalizersDoWhatOpenJdksDo) {
    run_printing(output_on_openjdk("Finalizers"), watched("128k --verify-heap"), "Finalizers");
}

// Each flood is many times the heap.
TEST_P(References, AProgramThatOutrunsItsFinalizersIsHeldBack) {
    run_intact(watched("96k"), "FinalizerFlood 8 3000 40");
    run_intact(watched("128k"), "FinalizerFlood 8 150 6000");
}

TEST_P(References, HoldingBackDoesNotWaitForAFinalizerThatWaitsForTheProgram) {
    const Json run = run_intact(watched("256k"), "FinalizerFlood 8 600 40 locked");
    EXPECT_LT(run["cycles"].integer(), 20'000'000);
}

TEST_P(References, SatisfyTheOracleInARandomGraph) {
    run_intact(watched("128k --verify-heap"), "FinalChaos 1 1500");
}

INSTANTIATE_TEST_SUITE_P(Gc, References, testing::ValuesIn(collector_names()), test_name);

TEST(Finalizers, LeaveMc2ItsPauseBound) {
    Probe probe({"mc2", 1024 * KIB, {"FinalizerFlood", "400", "20000", "40"}, false});
    for (const Pause &pause : probe.all_pauses()) {
        ASSERT_TRUE(pause.cause == GC_CAUSE_EXPLICIT || pause.cycles <= 62'500) << pause.cycles;
    }
    EXPECT_GT(probe.whole_cycles, 2);
    EXPECT_EQ(probe.output, "intact\n");
}

TEST(Finalizers, AreLeftOutOfAProgramThatHasNone) {
    const auto noting_method = [](const char *program) {
        const Probe probe({"mark-sweep", 64 * KIB, {program}});
        return probe.read(probe.symbol(VM_SYMBOL_BOOT) + offsetof(vm_boot, note_finalizable));
    };
    EXPECT_EQ(noting_method("Queues"), 0U);
    EXPECT_NE(noting_method("Finalizers"), 0U);
}

} // namespace
