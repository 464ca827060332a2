// The checkers for cores with other timing, shown what such cores would do, rightly and wrongly.
#include <gmock/gmock.h>

#include "cosim/checkers/time_monitor.h"
#include "testbench/stimulus/assembler.h"
#include "tests/support/command.h"
#include "tests/verify/recording.h"

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

namespace {

// Stores 1 to 600 to as many words from 0x1000 on, and then sets the timer.
Recording many_stores(std::string lines = "") {
    for (uint32_t i = 0; i < 600; i++) {
        lines += "poke " + std::to_string(0x1000 + 4 * i) + " " + std::to_string(i + 1) + "\n";
    }
    return record(Case(lines + "timer 2000\naudit\n"));
}

std::vector<bus_transfer>::iterator transfer_to(Recording &r, uint32_t address) {
    return std::find_if(r.transfers.begin(), r.transfers.end(),
                        [&](const bus_transfer &each) { return each.address == address; });
}

TEST(BufferedBus, AcceptsLateStoresAndLinesWrittenBack) {
    Recording late = many_stores();
    for (bus_transfer &each : late.transfers) {
        each.cycle += each.strobe != 0 && each.address < 0x1800 ? 3 : 0;
    }
    const auto first = transfer_to(late, 0x1000);
    uint32_t neighbour = 0;
    memcpy(&neighbour, &late.ram[0xFFC], sizeof neighbour);
    late.transfers.insert(first, {first->cycle, 0xFFC, neighbour, 15});
    late.transfers.insert(late.transfers.begin(), {0, 0xFFC, neighbour, 0});
    EXPECT_THAT(late.verdict_of(exact_bus_monitor), HasSubstr("stray read"));
    EXPECT_EQ(late.verdict_of(buffered_bus_monitor), "");
    EXPECT_EQ(late.verdict_of(buffered_bus_monitor, 1), "");
}

// The second store changes nothing, so no write is surely its own, and the fourth's may pass for
// it.
TEST(BufferedBus, AcceptsACoreThatReportsLateAndStoresAValueAgain) {
    Recording late = many_stores("poke 4 7\npoke 4 7\npoke 4 8\npoke 4 7\n");
    for (jem_retirement &each : late.retired) {
        each.cycle += 2;
    }
    EXPECT_EQ(late.verdict_of(buffered_bus_monitor), "");
}

TEST(BufferedBus, NamesEachWayOfGettingAStoreWrong) {
    const std::pair<const char *, void (*)(Recording &)> tamperings[] = {
        {"lost store: a write of 0x00000005 to 0x00001010",
         [](Recording &r) {
             r.transfers.erase(transfer_to(r, 0x1010));
         }},
        {"wrong store: the bus made a write of 0x00000006 to 0x00001010",
         [](Recording &r) {
             transfer_to(r, 0x1010)->data++;
         }},
        {"wrong store: the bus made a write of 0x00000005 to 0x40001010",
         [](Recording &r) {
             transfer_to(r, 0x1010)->address |= 0x40000000;
         }},
        {"doubled store: the bus made a write of 0x00000005 to 0x00001010",
         [](Recording &r) {
             bus_transfer again = *transfer_to(r, 0x1010);
             again.cycle = transfer_to(r, 0x1020)->cycle;
             r.transfers.insert(transfer_to(r, 0x1020), again);
         }},
        {"wrong device access",
         [](Recording &r) {
             r.transfers.erase(transfer_to(r, JEM_IO_MTIMECMP));
         }},
        {"lost read",
         [](Recording &r) {
             r.transfers.erase(transfer_to(r, JEM_IO_MTIME));
         }},
        {"wrong load",
         [](Recording &r) {
             transfer_to(r, JEM_IO_MTIME)->data--;
         }},
        {"stray device access",
         [](Recording &r) {
             r.transfers.insert(transfer_to(r, 0x1010), {0, JEM_IO_USER, 0, 0});
         }},
    };
    const Recording honest = many_stores();
    EXPECT_EQ(honest.verdict_of(buffered_bus_monitor), "");
    for (const auto &[message, tamper] : tamperings) {
        Recording tampered = honest;
        tamper(tampered);
        EXPECT_THAT(tampered.verdict_of(buffered_bus_monitor), HasSubstr(message));
    }
}

size_t index_of(const Recording &r, bool (*is_it)(const jem_retirement &)) {
    return static_cast<size_t>(std::find_if(r.retired.begin(), r.retired.end(), is_it) -
                               r.retired.begin());
}

size_t first_bytecode(const Recording &r) {
    return index_of(r, [](const jem_retirement &each) { return each.java != 0; });
}

void hold_lines(Recording &r, size_t from, size_t count, bool timer, bool external) {
    std::fill_n(&r.lines[from], count, line_levels(timer, external));
}

TEST(TimeMonitor, AnInterruptMayBeLateOnlyUpToTheBound) {
    Recording quiet = record(Case("nops 100\n"));
    hold_lines(quiet, first_bytecode(quiet), INTERRUPT_BOUND, true, false);
    EXPECT_EQ(quiet.verdict_of(time_monitor), "");
    hold_lines(quiet, first_bytecode(quiet), INTERRUPT_BOUND + 1, true, false);
    EXPECT_THAT(quiet.verdict_of(time_monitor), HasSubstr("interrupt not taken"));
}

TEST(TimeMonitor, AnInterruptNeedsItsLineAndItsTurn) {
    const Recording honest = record(Case("timer 100\nnops 200\n"));
    const size_t taken =
        index_of(honest, [](const jem_retirement &each) { return each.trap == JEM_INTERRUPT; });
    EXPECT_EQ(honest.verdict_of(time_monitor), "");
    Recording tampered = honest;
    hold_lines(tampered, taken - 20, 21, false, false);
    EXPECT_THAT(tampered.verdict_of(time_monitor), HasSubstr("spurious interrupt"));
    hold_lines(tampered, taken - 20, 21, true, true);
    EXPECT_THAT(tampered.verdict_of(time_monitor), HasSubstr("the external one is pending"));
}

TEST(TimeMonitor, TheClockMustFit) {
    const Recording honest = record(Case("csrw 0xB00 0xFFFFFFC0\nnops 200\n"));
    const size_t low = index_of(honest, [](const jem_retirement &each) {
        return !each.java && each.insn >> 12 == 0xB0002;
    });
    EXPECT_EQ(honest.verdict_of(time_monitor), "");
    Recording slow = honest;
    slow.retired[low].rd_value -= 4;
    EXPECT_EQ(slow.verdict_of(time_monitor), "");
    slow.retired[low].rd_value -= 100;
    EXPECT_THAT(slow.verdict_of(time_monitor), HasSubstr("wrong count of cycles"));
    Recording uncarried = honest;
    uncarried.retired[low + 1].rd_value--;
    EXPECT_THAT(uncarried.verdict_of(time_monitor), HasSubstr("from 0x00000001 to 0x00000001"));
}

TEST(Designs, AWriteBackCachePassesAndItsLostStoreIsCaught) {
    const Outcome shown =
        Sandbox().jemsim({"faults", "write-back-cache", "cache-byte-not-dirty", "--untimed",
                          "--only", "random-mixed.1,core-resets.2,core-rewrites.1"});
    EXPECT_EQ(shown.status, 0) << shown.out << shown.err;
    EXPECT_THAT(shown.out, ContainsRegex("write-back-cache[ -]+passes"));
    EXPECT_THAT(shown.out, HasSubstr("1 caught, 0 escaped, 0 false alarms"));
}

TEST(Designs, NoStimulusRaisesAnAlarmOnAStoreBuffer) {
    const Outcome shown = Sandbox().jemsim({"regress", "--fault", "store-buffer", "--untimed",
                                            "--only", "core-*.1,cache-*.1,random-*.1"});
    EXPECT_EQ(shown.status, 0) << shown.out << shown.err;
}

TEST(Designs, TheOracleSeesStoresThatACacheStillHolds) {
    const Outcome shown =
        Sandbox().jemsim({"run", "parallel", "--heap", "160k", "--oracle", "--untimed", "--fault",
                          "write-back-cache", "--engine", "systemc", "--max-cycles", "200k"});
    EXPECT_EQ(shown.status, 4) << shown.err;
}

TEST(Diagnosis, BlamesTheInstructionThatMadeAStrayWrite) {
    const Sandbox box;
    box.write("drop.case", "jemsim-case 1\ndepth 9\nrisc 0x00700393\nrisc 0x0070400B\nnops 500\n"
                           "risc 0x00038293\n");
    const Outcome failed = box.jemsim({"run", "drop.case", "--fault", "jdrop-writes-register"});
    EXPECT_EQ(failed.status, 3);
    EXPECT_THAT(
        failed.err,
        HasSubstr("stray-write: t2 becomes 0x00000000, and must be 0x00000007, at `jdrop 7`"));
    EXPECT_THAT(failed.err, Not(HasSubstr("last seen right")));
}

TEST(Diagnosis, DoesNotAdviseUntimedForAnInterruptThatNeverComes) {
    const Sandbox box;
    box.write("deaf.case", "jemsim-case 1\ntimer 20\nnops 500\n");
    const Outcome failed = box.jemsim({"run", "deaf.case", "--fault", "java-needs-mie"});
    EXPECT_EQ(failed.status, 3);
    EXPECT_THAT(failed.err, HasSubstr("interrupt not taken"));
    EXPECT_THAT(failed.err, Not(HasSubstr("--untimed")));
}

} // namespace
