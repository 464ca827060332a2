// The oracle against real firmware: faulty, and clean under programs that try to fool it.
#include <gmock/gmock.h>

#include <fstream>
#include <map>
#include <regex>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/inputs/builds/faults.h"
#include "tests/support/command.h"
#include "tests/support/json.h"
#include "vm/image.h"

extern "C" {
#include "testbench/workloads/workloads.h"
}

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

struct Symptom {
    std::string workload;
    std::string pattern;
    std::string collector = "mc2";
};

const std::string lost = "^lost object: the collector freed an? [^ ]+ that is still held by ";
const std::string by_arraycopy = lost + "element [0-9]+ of a workloads.heap.Payload\\[\\].*" +
                                 "store:  cycle [0-9,]+, at workloads.heap.NativeStores\\.";

const std::map<std::string, Symptom> symptoms = {
    {"arraycopy-no-barrier", {"native-stores", by_arraycopy + "transfer "}},
    {"arraycopy-wrong-range", {"native-stores", by_arraycopy + "transfer "}},
    {"arraycopy-one-short", {"native-stores", by_arraycopy + "transfer "}},
    {"clone-no-barrier", {"native-stores", by_arraycopy + "cloneWide "}},
    {"putstatic-no-barrier", {"lost-object", lost + "static .*made by execute_putstatic"}},
    {"barrier-ignores-marking", {"lost-object", "store:  cycle [^\n]*made by barrier_store"}},
    {"marking-ends-early", {"lost-object", "holder: .*store:  cycle "}},
    {"stack-watermark-stuck", {"lost-object", "^lost object: .*holder: a local variable"}},
    {"operand-stack-not-a-root", {"lost-object", "^lost object: .* still held by a stack"}},
    {"copy-drops-last-word", {"lost-object", "^changed object: a pause turned "}},
    {"weak-cleared-too-soon", {"lost-object", "WeakReference was cleared while its referent"}},
    {"weak-never-cleared", {"lost-object", "^dangling reference: .* did not clear"}},
    {"finalizer-too-soon", {"references", "^early finalizer: .*Resource that is strongly reach"}},
    {"finalizer-object-not-kept", {"references", lost + "field revived of a jem.vm.Finalizer"}},
    {"weak-sees-revived", {"references", "^the collector revived a .* did not clear"}},
    {"phantom-before-finalizer", {"references", "Fate was cleared .* reached by a finalizer"}},
    {"finalizer-never-due", {"references", "^garbage is not reclaimed: .* waits for a finalizer"}},
    {"cleared-not-enqueued", {"references", "^lost reference: .* did not put it on its queue"}},
    {"snoop-missed", {"handover", lost, "sliding-rc"}},
    {"handshake-missed", {"handover", lost, "sliding-rc"}},
    {"ended-thread-keeps-log", {"handover", lost, "sliding-rc"}},
    {"arrays-never-swept", {"native-stores", "^garbage is not reclaimed: .*object: an? .*\\[\\]"}},
};

// Runs the fault's workload as the regression does, and gives the failure.
Json failure_with(const std::string &fault, const std::string &engine) {
    const workload *chosen = workload_find(symptoms.at(fault).workload.c_str());
    const Sandbox sandbox;
    const Outcome run =
        sandbox.jemsim({"run", chosen->name, "--engine", engine, "--oracle", "--fault", fault,
                        "--gc", symptoms.at(fault).collector, "--json", "r.json", "--heap",
                        std::to_string(chosen->regression_heap), "--max-cycles", "50M", "--",
                        std::to_string(chosen->regression_size)});
    EXPECT_EQ(run.status, 3) << run.err;
    return Json(sandbox.read("r.json"))["failure"];
}

std::string source_line(const std::string &file, int number) {
    std::ifstream source(SOURCE_DIR "/testbench/workloads/src/workloads/heap/" + file);
    std::string line;
    while (number-- > 0) {
        std::getline(source, line);
    }
    return line;
}

TEST(FirmwareFaults, EachIsCaughtAndExplained) {
    size_t count = 0;
    const fault *faults = fault_list(&count);
    size_t tried = 0;
    for (const fault *each = faults; each != faults + count; each++) {
        if (each->kind == FAULT_FIRMWARE) {
            SCOPED_TRACE(each->name);
            const Json failure = failure_with(each->name, "model");
            EXPECT_EQ(failure["checker"].text(), "heap-oracle");
            EXPECT_THAT(failure["message"].text(), ContainsRegex(symptoms.at(each->name).pattern));
            tried++;
        }
    }
    EXPECT_EQ(tried, symptoms.size());
}

TEST(FirmwareFaults, TheStoreOfANativeIsGivenTheCallingLine) {
    const std::string message = failure_with("arraycopy-no-barrier", "model")["message"].text();
    std::smatch place;
    ASSERT_TRUE(std::regex_search(message, place, std::regex(R"(store:.*\((\w+\.java):(\d+)\))")));
    EXPECT_THAT(source_line(place[1], std::stoi(place[2])), HasSubstr("System.arraycopy("));
}

TEST(FirmwareFaults, ModelAndRtlAgreeSoOnlyTheOracleCanTell) {
    EXPECT_EQ(failure_with("arraycopy-no-barrier", "cosim")["message"].text(),
              failure_with("arraycopy-no-barrier", "model")["message"].text());
}

TEST(FirmwareFaults, OneThatTheRunWouldNotMeetIsRefused) {
    const Outcome run =
        Sandbox().jemsim({"run", "prime", "--gc", "mark-sweep", "--fault", "marking-ends-early"});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("which this run does not use"));
}

TEST(CleanFirmware, NumbersThatLookLikeHandlesRaiseNoAlarm) {
    const std::string table_end = std::to_string(VM_FIRMWARE_BASE - GC_IMMORTAL_BYTES);
    const collector_list all = collectors_in(nullptr);
    for (size_t i = 0; i < all.count; i++) {
        const Outcome run = Sandbox().jemsim(
            {"run", std::string(BUILD_DIR) + "/oracle-programs/Lookalikes.class", "--engine",
             "model", "--oracle", "--gc", all.items[i].name, "--heap", "192k", "--", table_end});
        EXPECT_EQ(run.status, 0) << all.items[i].name << ": " << run.err;
        EXPECT_EQ(run.out, "done\n");
    }
}

TEST(CleanFirmware, TheOracleCostsNoGuestCycles) {
    const Sandbox sandbox;
    sandbox.jemsim({"run", "gcbench", "--engine=model", "--json=plain.json", "--", "7"});
    sandbox.jemsim({"run", "gcbench", "--engine=model", "--json=on.json", "--oracle", "--", "7"});
    const Json plain(sandbox.read("plain.json"));
    const Json watched(sandbox.read("on.json"));
    EXPECT_GT(plain["pauses"]["count"].integer(), 0);
    EXPECT_EQ(watched["cycles"].integer(), plain["cycles"].integer());
    EXPECT_EQ(watched["pauses"].dump(), plain["pauses"].dump());
}

} // namespace
