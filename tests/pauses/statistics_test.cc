#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "cosim/campaigns/pauses/statistics.h"
#include "cosim/run/utilization.h"
#include "cosim/support/units.h"

namespace {

// Builds a log from markers, as a run does.
class Log {
  public:
    Log() = default;
    Log(const Log &) = delete;
    Log &operator=(const Log &) = delete;
    ~Log() {
        pause_log_free(&log_);
    }

    void mark(uint64_t cycle, gc_marker_tag tag, uint32_t value = 0) {
        counters_.cycles = cycle + 1;
        pause_log_mark(&log_, GC_MARKER(tag, value), &counters_);
    }
    void run_bytecode() {
        counters_.hardware_bytecodes++;
    }
    void pause(uint64_t start, uint64_t cycles) {
        mark(start, GC_TAG_ENTER);
        mark(start + cycles, GC_TAG_LEAVE);
        run_bytecode();
    }
    const pause_log *get() const {
        return &log_;
    }

  private:
    pause_log log_ = {};
    jem_counters counters_ = {};
};

pause_percentiles percentiles_of(const std::vector<uint64_t> &lengths) {
    Log log;
    for (size_t i = 0; i < lengths.size(); i++) {
        log.pause(1000 * i, lengths[i]);
    }
    return find_percentiles(log.get());
}

TEST(Percentiles, ByHand) {
    EXPECT_EQ(percentiles_of({}).p99, 0);
    EXPECT_EQ(percentiles_of({7}).median, 7);
    EXPECT_EQ(percentiles_of({7}).p99, 7);
    EXPECT_EQ(percentiles_of({50, 10, 30}).median, 30);
    EXPECT_EQ(percentiles_of({50, 10, 31, 20}).median, 25.5);
    EXPECT_EQ(percentiles_of({50, 10, 31, 20}).p99, 50);
}

TEST(Percentiles, P99IsTheNearestRank) {
    for (const auto &[count, rank] : {std::pair{100, 99}, {101, 100}, {200, 198}}) {
        std::vector<uint64_t> lengths(count);
        std::iota(lengths.rbegin(), lengths.rend(), 1);
        EXPECT_EQ(percentiles_of(lengths).p99, rank);
    }
}

TEST(Utilization, ByHand) {
    Log log;
    log.pause(100, 20);
    log.pause(130, 30);
    log.pause(960, 35);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 35).utilization, 0);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 40).utilization, 5.0 / 40);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 50).utilization, 10.0 / 50);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 100).utilization, 50.0 / 100);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 1000).utilization, 915.0 / 1000);
    EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), 1000, 5000).utilization, 915.0 / 1000);
    EXPECT_DOUBLE_EQ(minimum_utilization(Log().get(), 1000, 10).utilization, 1);
}

TEST(Utilization, AgreesWithTryingEveryWindow) {
    for (unsigned seed = 1; seed <= 20; seed++) {
        std::mt19937 dice(seed);
        Log log;
        std::vector<int> paused;
        while (paused.size() < 200) {
            paused.resize(paused.size() + 1 + dice() % 20, 0);
            const size_t cycles = 1 + dice() % 15;
            log.pause(paused.size(), cycles);
            paused.resize(paused.size() + cycles, 1);
        }
        paused.resize(paused.size() + dice() % 3, 0);
        for (int window = 1; window <= 200; window += 7) {
            int worst = 0;
            for (auto from = paused.begin(); paused.end() - from >= window; ++from) {
                worst = std::max(worst, std::accumulate(from, from + window, 0));
            }
            EXPECT_DOUBLE_EQ(minimum_utilization(log.get(), paused.size(), window).utilization,
                             static_cast<double>(window - worst) / window);
        }
    }
}

TEST(PauseLog, CollectorWorkWithNoBytecodeBetweenIsOnePause) {
    Log log;
    log.mark(100, GC_TAG_ENTER);
    log.mark(110, GC_TAG_PHASE, GC_PHASE_MARK);
    log.mark(111, GC_TAG_USED, 500);
    log.mark(150, GC_TAG_LEAVE, 400);
    log.mark(157, GC_TAG_ENTER);
    log.mark(160, GC_TAG_PHASE, GC_PHASE_SWEEP);
    log.mark(161, GC_TAG_USED, 400);
    log.mark(170, GC_TAG_FORCED);
    log.mark(200, GC_TAG_LEAVE, 300);
    log.run_bytecode();
    log.pause(210, 5);
    ASSERT_EQ(log.get()->count, 2);
    const gc_pause &first = log.get()->pauses[0];
    EXPECT_EQ(first.cycles, 100);
    EXPECT_EQ(first.phase_cycles[GC_PHASE_CONTROL], 10 + 7 + 3);
    EXPECT_EQ(first.phase_cycles[GC_PHASE_MARK], 40);
    EXPECT_EQ(first.phase_cycles[GC_PHASE_SWEEP], 40);
    EXPECT_EQ(first.used_before, 2000);
    EXPECT_EQ(first.used_after, 1200);
    EXPECT_TRUE(first.forced);
    EXPECT_FALSE(log.get()->pauses[1].forced);
}

TEST(PauseLog, CountsPast32Bits) {
    Log log;
    log.pause(1ULL << 33, (1ULL << 32) + 5);
    EXPECT_EQ(log.get()->max_cycles, (1ULL << 32) + 5);
    EXPECT_EQ(find_percentiles(log.get()).p99, (1ULL << 32) + 5);
}

TEST(Durations, InEachUnit) {
    const auto cycles = [](const char *text, double mhz) {
        return duration_in_cycles(parse_duration("--max-pause", text), mhz);
    };
    for (const char *text : {"1ms", "1 MS", "1000us", "1000µs", "0.001s", "1e6ns", "125000",
                             "125,000 cycles", "125k", "125000cycles"}) {
        EXPECT_EQ(cycles(text, 125), 125000) << text;
    }
    EXPECT_EQ(cycles("0.29ms", 100), 29000);
    EXPECT_EQ(cycles("5000", 1), 5000);
}

} // namespace
