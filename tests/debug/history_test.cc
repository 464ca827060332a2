// Stops that are found from snapshots, against a plain record of every retirement.
#include <gtest/gtest.h>

#include <algorithm>

extern "C" {
#include "cosim/debug/stops.h"
#include "cosim/run/machines.h"
}
#include "cosim/options/options.h"

namespace {

// Long enough for several snapshots, so that searches cross from one to the next.
constexpr uint64_t CYCLES = 60'000'000;

struct Stop {
    stop_reason reason;
    uint64_t position;
    uint64_t cycles;

    bool operator==(const Stop &other) const {
        return reason == other.reason && position == other.position && cycles == other.cycles;
    }
};

class History : public testing::Test {
  protected:
    History() : spec_(options_default(FOR_DEBUG).run) {
        spec_.program.name = "kxml";
        spec_.program.heap.gc = "semispace";
        spec_.program.heap.bytes = 1 << 20;
        spec_.checks.max_cycles = CYCLES;
        loaded_ = program_load(&spec_.program, &spec_.machine);
        plan_.spec = &spec_;
        plan_.program = &loaded_;
        time_ = timeline_open(&plan_, first_checkpoint(&spec_, &loaded_));
    }
    ~History() override {
        timeline_close(time_);
        program_free(&loaded_);
    }

    // The positions after the retirements that `wanted` picks.
    template <typename Predicate> std::vector<Stop> record(stop_reason reason, Predicate wanted) {
        jem_model *model = boot_model(&spec_.machine, &loaded_);
        std::vector<jem_retirement> batch(1024);
        std::vector<Stop> stops;
        for (uint64_t position = 0, cycle = 0; cycle < CYCLES;) {
            const jem_retirement *end = batch.data() + jem_trace(model, batch.data(), batch.size());
            for (const jem_retirement *each = batch.data(); each < end && cycle < CYCLES; each++) {
                position++;
                cycle = each->cycle;
                if (wanted(each)) {
                    stops.push_back({reason, position, cycle + 1});
                }
            }
        }
        jem_destroy(model);
        return stops;
    }

    std::vector<Stop> visit(bool backwards) {
        std::vector<Stop> stops;
        for (;;) {
            const stop made = move_until(time_, &conditions_, {backwards, false, nullptr, nullptr});
            if (made.reason == STOP_AT_START || made.reason == STOP_AT_END) {
                return stops;
            }
            // GDB steps over the access, so the two directions meet on its far side.
            const bool steps_over = made.reason == STOP_WATCHPOINT;
            timeline_seek(time_, made.position + (steps_over && !backwards));
            stops.push_back({made.reason, timeline_position(time_), time_->now.counters.cycles});
            timeline_seek(time_, timeline_position(time_) - (steps_over && backwards));
        }
    }

    void expect_both_ways(std::vector<Stop> expected) {
        ASSERT_GE(expected.size(), 3U);
        ASSERT_GT(expected.back().cycles, CYCLES / 2);
        EXPECT_TRUE(visit(false) == expected);
        std::reverse(expected.begin(), expected.end());
        EXPECT_TRUE(visit(true) == expected);
    }

    run_spec spec_;
    program loaded_{};
    simulation_plan plan_{};
    timeline *time_;
    stop_conditions conditions_{};
};

TEST_F(History, FindsEveryPassOfABreakpoint) {
    const uint32_t pc = image_symbol(loaded_.image, "gc_pause_enter");
    breakpoint_set_add(&conditions_.breakpoints, pc);
    expect_both_ways(
        record(STOP_BREAKPOINT, [pc](const jem_retirement *each) { return each->next_pc == pc; }));
}

TEST_F(History, FindsEveryStoreToAWord) {
    const uint32_t word = image_gc_config(loaded_.image)->heap_start + (400 << 10);
    conditions_.watchpoints[conditions_.watchpoint_count++] = {{word, 4}, false, true};
    expect_both_ways(record(STOP_WATCHPOINT, [word](const jem_retirement *each) {
        return each->mem_write && each->mem_addr < word + 4 &&
               word < each->mem_addr + each->mem_bytes;
    }));
}

// Each step back to a new place leaves a snapshot, so that older ones have to go.
TEST_F(History, StaysExactWhileItsSnapshotsAreThinned) {
    constexpr uint64_t PLACES = 100;
    constexpr uint64_t APART = 300'000;
    std::vector<jem_state> states(PLACES);
    for (uint64_t i = 0; i < PLACES; i++) {
        timeline_seek(time_, (i + 1) * APART);
        jem_get_state(time_->model, &states[i]);
        timeline_seek(time_, (i + 1) * APART - 1);
    }
    EXPECT_EQ(time_->snapshot_count, 64U);
    for (uint64_t i = 0; i < PLACES; i += 7) {
        const uint64_t place = i * 37 % PLACES;
        jem_state state;
        timeline_seek(time_, (place + 1) * APART);
        jem_get_state(time_->model, &state);
        EXPECT_EQ(state.cycle, states[place].cycle);
        EXPECT_TRUE(std::equal(std::begin(state.x), std::end(state.x), states[place].x));
    }
}

} // namespace
