// The cached system, through the commands.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/command.h"
#include "tests/support/json.h"

using testing::HasSubstr;
using testing::Not;

namespace {

TEST(OuterBus, NamesALostLineAndAStaleOne) {
    const Sandbox box;
    const Outcome shown = box.jemsim({"faults", "cache-drops-dirty-line", "cache-code-removed-late",
                                      "--only", "cache-traffic", "--json", "matrix.json"});
    ASSERT_EQ(shown.status, 0) << shown.out << shown.err;
    const Json rows = Json(box.read("matrix.json"))["faults"];
    EXPECT_THAT(rows.at(1)["checkers"]["outer-bus"]["message"].text(), HasSubstr("lost line"));
    EXPECT_THAT(rows.at(2)["checkers"]["outer-bus"]["message"].text(),
                HasSubstr("stale line: a fetch"));
}

TEST(CachedRtl, TakesACoreThatComesWithoutASystem) {
    const Sandbox box;
    ASSERT_EQ(box.jemsim({"copy-rtl", "core"}).status, 0);
    ASSERT_GT(std::filesystem::remove_all(box.path("core/system")), 0U);
    const Outcome ran = box.jemsim({"run", "cache-traffic", "--rtl", "core", "--memory", "cached"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(ran.out, "MC² behind caches\n");
}

TEST(CachedWaves, ShowHitsMissesAndWriteBacksBesideTheBarrier) {
    const Sandbox box;
    const Outcome shown = box.jemsim(
        {"waves", "cache-evictions", "--memory", "cached", "--trap", "40", "--out", "."});
    ASSERT_EQ(shown.status, 0) << shown.err;
    EXPECT_THAT(shown.err, Not(HasSubstr("warning")));
    const std::string layout = box.read("cache-evictions-trap-40.gtkw");
    for (const char *signal : {"u_memory.cache_hit", "u_control.miss", "u_memory.writing_back",
                               "u_icache.miss", "u_core.u_commit.u_lsu.u_barrier.trap_o"}) {
        EXPECT_THAT(layout, HasSubstr(signal));
    }
}

} // namespace
