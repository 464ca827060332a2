// What the collectors do inside, seen through their markers and their memory.
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <set>

#include "probe.h"
#include "tests/support/collectors.h"

namespace {

using testing::HasSubstr;

long count(const std::vector<Pause> &pauses, const std::function<bool(const Pause &)> &holds) {
    return std::count_if(pauses.begin(), pauses.end(), holds);
}

TEST(Mc2, StartsMarkingWhenFourFifthsAreUsed) {
    Probe probe({"mc2", 1024 * KIB, {"ArrayChurn", "400", "2000"}, false});
    while (probe.state == GC_STATE_NORMAL) {
        ASSERT_TRUE(probe.next_pause());
    }
    EXPECT_NEAR(probe.pause.used_bytes, 0.8 * 1024 * KIB, 16 * KIB);
}

bool copies_nursery(const Pause &pause) {
    return pause.ran(GC_PHASE_NURSERY_COPY);
}

// Each program makes 35,000 cells, which would fill the nursery 170 times.
TEST(Mc2, BypassesTheNurseryOnlyWhileMostOfItSurvives) {
    Probe queue({"mc2", 512 * KIB, {"LongQueue", "140"}, false});
    EXPECT_LT(count(queue.all_pauses(), copies_nursery), 20);
    EXPECT_EQ(queue.output, "intact\n");
    Probe litter({"mc2", 512 * KIB, {"Litter", "840"}, false});
    EXPECT_GT(count(litter.all_pauses(), copies_nursery), 170);
    EXPECT_EQ(litter.whole_cycles, 0);
}

TEST(Mc2, TurnsTheBarrierOffOnlyInABypassOutsideMarking) {
    Probe probe({"mc2", 256 * KIB, {"LongQueue", "100"}});
    std::set<gc_state> states_without;
    while (probe.next_pause()) {
        if (probe.jbcr() == JEM_JBCR_OFF) {
            states_without.insert(probe.state);
        }
    }
    EXPECT_THAT(states_without, testing::ElementsAre(GC_STATE_NORMAL, GC_STATE_COPYING));
    EXPECT_EQ(probe.output, "intact\n");
}

TEST(Mc2, CollectsOnRequestInEveryState) {
    Probe probe({"mc2", 64 * KIB, {"ExplicitGc", "32"}});
    std::set<gc_state> states;
    while (probe.next_pause()) {
        if (probe.pause.cause == GC_CAUSE_EXPLICIT) {
            states.insert(probe.pause.state);
            EXPECT_EQ(probe.state, GC_STATE_NORMAL);
        }
    }
    EXPECT_THAT(states, testing::ElementsAre(GC_STATE_NORMAL, GC_STATE_MARKING, GC_STATE_COPYING));
    EXPECT_EQ(probe.output, "intact\n");
}

TEST(Mc2, ReportsAForcedFinishAndOnlyThen) {
    const auto forced = [](const Pause &pause) {
        return pause.forced;
    };
    const auto exhausted = [](const Pause &pause) {
        return pause.exhausted;
    };
    const auto fragments = Probe({"mc2", 1024 * KIB, {"Fragments", "980"}, false}).all_pauses();
    EXPECT_GT(count(fragments, forced), 0);
    EXPECT_EQ(count(fragments, exhausted), 0);
    EXPECT_EQ(count(Probe({"mc2", 256 * KIB, {"LongQueue", "140"}, false}).all_pauses(), forced),
              0);
    EXPECT_EQ(count(Probe({"mc2", 64 * KIB, {"Exhaustion", "40"}}).all_pauses(), exhausted), 5);
}

TEST(Mc2, KeepsPausesShortAmongManyWeakReferences) {
    Probe probe({"mc2", 1024 * KIB, {"ManyWeaks", "560"}, false});
    const auto too_long = [](const Pause &pause) {
        return pause.cause != GC_CAUSE_EXPLICIT && pause.cycles > 125'000;
    };
    EXPECT_EQ(count(probe.all_pauses(), too_long), 0);
    EXPECT_GT(probe.whole_cycles, 2);
    EXPECT_EQ(probe.output, "intact\n");
}

// The handle of the `skip`th cell in the table that holds another cell.
uint32_t find_cell(const Probe &probe, int skip) {
    const uint32_t table = probe.symbol(GC_SYMBOL_HANDLES);
    for (uint32_t handle = probe.read(table + 4) - 4; handle >= probe.read(table); handle -= 4) {
        const uint32_t word = probe.read(handle);
        const uint32_t object = word & JEM_HANDLE_ADDRESS;
        if (!GC_HANDLE_IS_FREE(word) && probe.class_name(object) == "Cell" &&
            probe.read(object + sizeof(gc_object)) != 0 && skip-- == 0) {
            return handle;
        }
    }
    throw std::runtime_error("no cell");
}

uint32_t object_of(const Probe &probe, uint32_t handle) {
    return probe.read(handle) & JEM_HANDLE_ADDRESS;
}

TEST(Mc2, LeavesDenseWindowsWhereTheyAre) {
    Probe probe({"mc2", 128 * KIB, {"ExplicitGc", "48"}, false});
    do {
        ASSERT_TRUE(probe.next_pause());
    } while (probe.pause.cause != GC_CAUSE_EXPLICIT);
    const uint32_t cell = find_cell(probe, 300);
    const uint32_t place = object_of(probe, cell);
    while (probe.next_pause()) {
        ASSERT_EQ(object_of(probe, cell), place);
    }
    EXPECT_GT(probe.whole_cycles, 10);
}

TEST(MarkSweep, MovesObjectsOnlyAsALastResort) {
    const auto compacts = [](const Pause &pause) {
        return pause.ran(GC_PHASE_COMPACT);
    };
    const auto queue = Probe({"mark-sweep", 64 * KIB, {"LongQueue", "32"}}).all_pauses();
    EXPECT_GT(queue.size(), 3U);
    EXPECT_EQ(count(queue, compacts), 0);
    EXPECT_EQ(count(Probe({"mark-sweep", 256 * KIB, {"Fragments", "232"}}).all_pauses(), compacts),
              1);
}

TEST(GenCompact, MovesJbcrAndFallsBackWhenTooMuchSurvives) {
    Probe probe({"gen-compact", 256 * KIB, {"LongQueue", "120"}});
    std::set<uint32_t> boundaries;
    int fallbacks = 0;
    while (probe.next_pause()) {
        boundaries.insert(probe.jbcr());
        fallbacks += probe.pause.ran(GC_PHASE_NURSERY_COPY) && probe.pause.ran(GC_PHASE_MARK);
    }
    EXPECT_GT(boundaries.size(), 2U);
    EXPECT_GT(fallbacks, 0);
    EXPECT_EQ(probe.output, "intact\n");
}

TEST(GenRc, FreesAnOldListByCountingAlone) {
    Probe probe({"gen-rc", 256 * KIB, {"Turnover", "64"}});
    EXPECT_GT(probe.all_pauses().size(), 8U);
    EXPECT_EQ(probe.whole_cycles, 0);
    EXPECT_EQ(probe.jbcr(), 0U);
    EXPECT_EQ(probe.output, "intact\n");
}

TEST(GenRc, FreesOldRingsByTheBackupTrace) {
    Probe probe({"gen-rc", 256 * KIB, {"Turnover", "64", "rings"}});
    probe.all_pauses();
    EXPECT_GT(probe.whole_cycles, 0);
    EXPECT_EQ(probe.output, "intact\n");
}

// A linear sweep visits each dead object, at 13 cycles. A selective one visits only its handle.
TEST(SelectiveSweep, PausesLessThanALinearSweepWhenFewObjectsLive) {
    const auto cycles_per_kib = [](const char *collector) {
        Probe probe({collector, 256 * KIB, {"Turnover", "1"}, false});
        EXPECT_TRUE(probe.next_pause());
        return probe.pause.cycles * KIB / probe.pause.used_bytes;
    };
    EXPECT_LT(cycles_per_kib("selective-sweep"), cycles_per_kib("mark-sweep"));
}

struct Damage {
    std::function<void(Probe &, uint32_t handle, uint32_t object)> inflict;
    const char *complaint;
};

// The program holds on to its list of cells, but does not look at it until the end.
void expect_found(const std::string &collector, const Damage &damage) {
    Probe probe({collector, 64 * KIB, {"ExplicitGc", "8"}});
    do {
        ASSERT_TRUE(probe.next_pause());
    } while (probe.pause.cause != GC_CAUSE_EXPLICIT);
    const uint32_t handle = find_cell(probe, 20);
    damage.inflict(probe, handle, object_of(probe, handle));
    EXPECT_FALSE(probe.next_pause()) << collector << ": " << damage.complaint;
    EXPECT_TRUE(probe.corrupt);
    EXPECT_THAT(probe.output, HasSubstr(damage.complaint)) << collector;
}

TEST(Verifier, FindsEachKindOfDamage) {
    const Damage damages[] = {
        {[](Probe &p, uint32_t, uint32_t object) { p.write(object, 0); }, "has no type"},
        {[](Probe &p, uint32_t, uint32_t object) { p.write(object + 4, 8); }, "has no handle"},
        {[](Probe &p, uint32_t, uint32_t object) { p.write(object, 0x100001); }, "overruns"},
        {[](Probe &p, uint32_t handle, uint32_t) { p.write(handle, p.read(handle) + 4); },
         "handle leads elsewhere"},
        {[](Probe &p, uint32_t handle, uint32_t) {
             p.write(handle, p.read(handle) | GC_HANDLE_ARRAY);
         },
         "array bit"},
        {[](Probe &p, uint32_t handle, uint32_t) {
             p.write(handle, p.read(handle) | GC_HANDLE_MARK);
         },
         "mark is left over"},
        {[](Probe &p, uint32_t, uint32_t object) { p.write(object + 8, object); },
         "refers to no object"},
    };
    for (const Damage &damage : damages) {
        for (const std::string &name : collector_names()) {
            expect_found(name.c_str(), damage);
        }
    }
}

TEST(Verifier, FindsDamageToMc2sBookkeeping) {
    const auto spoil = [](const char *symbol, uint32_t offset) {
        return [=](Probe &p, uint32_t, uint32_t) {
            p.write(p.symbol(symbol) + offset, p.read(p.symbol(symbol) + offset) + 4);
        };
    };
    expect_found("mc2", {spoil("space", 8), "a run is on no list"});
    expect_found("mc2", {spoil("space", 12), "old objects are miscounted"});
    expect_found("mc2", {[](Probe &p, uint32_t, uint32_t) {
                             const uint32_t bits = p.read(p.symbol("handle_index"));
                             p.write(bits, p.read(bits) ^ 1);
                         },
                         "handle index disagrees"});
}

// Without its bits to set, the barrier stores and records nothing.
TEST(Verifier, FindsAStoreThatMc2sBarrierMissed) {
    Probe probe({"mc2", 64 * KIB, {"Litter", "24"}});
    ASSERT_TRUE(probe.next_pause());
    probe.write(probe.symbol("mc2_keep_bits"), 0);
    EXPECT_FALSE(probe.next_pause());
    EXPECT_THAT(probe.output, HasSubstr("has no nursery mark"));
}

// A young cell is put into an old one behind the barrier's back, just as a pause begins.
TEST(Verifier, FindsAStoreThatAGenerationalBarrierMissed) {
    for (const char *collector : {"gen-cards", "gen-compact", "gen-rc"}) {
        Probe probe({collector, 128 * KIB, {"LongQueue", "24"}});
        ASSERT_TRUE(probe.next_pause());
        const uint32_t old_cell = object_of(probe, find_cell(probe, 300));
        probe.on_enter = [&] {
            int skip = 0;
            while ((probe.read(find_cell(probe, skip)) & GC_HANDLE_NURSERY_MARK) != 0) {
                skip++;
            }
            probe.write(old_cell + sizeof(gc_object), find_cell(probe, skip));
        };
        EXPECT_FALSE(probe.next_pause()) << collector;
        EXPECT_THAT(probe.output, HasSubstr("the barrier has no record")) << collector;
    }
}

} // namespace
