// What a user at a terminal gets: progress, the man page and completion.
#include <gmock/gmock.h>

#include "tests/support/command.h"

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

TEST(Terminal, ALongRunShowsProgressThereAndNotInALog) {
    const Sandbox box;
    const std::string command = std::string("timeout --foreground 2.5 '") + JEMSIM +
                                "' run infinite-prime --engine=model -- 100000000";
    EXPECT_THAT(box.run({"env", "TERM=xterm", "script", "-qc", command, "/dev/null"}).out,
                ContainsRegex("[0-9]+ M cycles at [0-9.]+ M/s, 0:0[12] so far"));
    EXPECT_THAT(box.run({"env", "TERM=xterm", "sh", "-c", command}).err, Not(HasSubstr("so far")));
}

TEST(Terminal, TheManPageHasEveryCommandsOptions) {
    const std::string page = Sandbox().jemsim({"--man-page"}).out;
    EXPECT_THAT(page, HasSubstr(".SS \\&jemsim copy\\-firmware DIR [options]\n"));
    EXPECT_THAT(page, HasSubstr(".TP\n.B \\&\\-\\-fail\\-fast\n\\&stop at the first case"));
}

TEST(Terminal, BashCompletesCommandsOptionsAndValues) {
    const Sandbox box;
    const auto completed = [&](const std::string &words) {
        const std::string script = "source <(\"$0\" --bash-completion); COMP_WORDS=(\"$0\" " +
                                   words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _jemsim; " +
                                   "echo -n \"${COMPREPLY[@]}\"";
        return box.run({"bash", "-c", script, JEMSIM}).out;
    };
    EXPECT_EQ(completed("reg"), "regress");
    EXPECT_EQ(completed("regress --fail"), "--fail-fast");
    EXPECT_EQ(completed("run kx"), "kxml");
    EXPECT_EQ(completed("run kxml --gc mark"), "mark-sweep");
    EXPECT_EQ(completed("run kxml --engine = sys"), "systemc");
    EXPECT_EQ(completed("run kxml --wait-states r"), "random");
    EXPECT_EQ(completed("list coll"), "collectors");
}
