// RTL as projects keep it, and a cache that never serves old text. `copy-rtl` shows what a build
// would read, and costs no build.
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/command.h"

using testing::HasSubstr;
using testing::Not;

namespace fs = std::filesystem;

namespace {

const std::string TOP = "module jem_core;\nendmodule\n";

std::string refusal(const Sandbox &box, std::vector<std::string> options) {
    options.insert(options.begin(), {"copy-rtl", "copy"});
    const Outcome outcome = box.jemsim(options);
    EXPECT_EQ(outcome.status, 2);
    return outcome.err;
}

// The barrier works only if the list, a header and the command line each give their macro.
void write_project(const Sandbox &box) {
    ASSERT_EQ(box.jemsim({"copy-rtl", "my chip/src"}).status, 0);
    box.replace("my chip/src/jem_barrier.sv", "module ", "`include \"compare.svh\"\nmodule ");
    box.replace("my chip/src/jem_barrier.sv", "holder >= jbcr_i",
                "`IS_OLD(holder, jbcr_i) && `FROM_LIST == 4'h9 && `FROM_COMMAND");
    fs::rename(box.path("my chip/src/jem_barrier.sv"), box.path("my chip/BARRIER.SV"));
    fs::rename(box.path("my chip/src/jem_alu.sv"), box.path("my chip/cells.sv"));
    box.write("my chip/include/compare.svh", "`define IS_OLD(a, b) (a >= b)\n");
    box.write("my chip/early/readme.txt", "");
    box.write("my chip/src/broken_and_unused.sv", "this is no Verilog");
    box.write("my chip/sim/paths.f", "+incdir+../early+../include\n-v ../cells.sv\n");
    box.write("my chip/core.f", "// The core.\r\n-sverilog -F sim/paths.f /* two\nlines */\r\n"
                                "+define+FROM_LIST=4'h9+FROM_COMMAND=0 # replaced\r\n"
                                "-y ${CHIP}/src +libext+.sv \\\r\n  \"$(CHIP)/BARRIER.SV\"\r\n");
}

Outcome run_project(const Sandbox &box) {
    return box.run({"env", "CHIP=" + box.path("my chip"), JEMSIM, "run", "barrier-hazards", "--rtl",
                    "my chip/core.f", "--define", "FROM_COMMAND=1"});
}

} // namespace

TEST(FileLists, BuildAProjectAndSeeEveryChangeToItsHeaders) {
    const Sandbox box;
    write_project(box);
    const Outcome first = run_project(box);
    ASSERT_EQ(first.status, 0) << first.err;
    EXPECT_THAT(run_project(box).err, Not(HasSubstr("building")));

    box.write("my chip/early/compare.svh", "a header that hides the other");
    const Outcome shadowed = run_project(box);
    EXPECT_EQ(shadowed.status, 2);
    EXPECT_THAT(shadowed.err, HasSubstr("my chip/sim/../early/compare.svh:1"));

    fs::remove(box.path("my chip/early/compare.svh"));
    box.write("my chip/include/compare.svh", "an edited header");
    EXPECT_THAT(run_project(box).err, HasSubstr("include/compare.svh:1"));
}

TEST(FileLists, MistakesAreNamedWithTheirLine) {
    const Sandbox box;
    box.write("top.sv", TOP);
    for (const auto &[line, cause] : {
             std::pair{"gone.sv", "gone.sv: no such file"},
             {"-GWIDTH=3", "-GWIDTH=3: a file list may use"},
             {"$JEMSIM_UNSET/a.sv", "JEMSIM_UNSET: this environment variable is not set"},
             {"+define+1X", "1X: a macro must be"},
             {"-f list.f", "list.f: these lists name each other in a circle"},
             {"-y", "-y: needs a value"},
             {"\"open", "open: its quote is never closed"},
             {"/* open", "/*: this comment never ends"},
         }) {
        box.write("list.f", std::string("top.sv\n") + line + "\n");
        EXPECT_THAT(refusal(box, {"--rtl=list.f"}), HasSubstr(std::string("list.f:2: ") + cause));
    }
    box.write("list.f", "+define+ALONE\n");
    EXPECT_THAT(refusal(box, {"--rtl=list.f"}), HasSubstr("list.f: names no .sv or .v file"));
    EXPECT_THAT(refusal(box, {"--define=a b"}), HasSubstr("must be NAME or NAME=VALUE"));
    EXPECT_THAT(refusal(box, {"--include=gone"}), HasSubstr("gone: no such folder"));
}

TEST(RtlFolders, TakeTheirHeadersFromAnywhereIntoTheCopy) {
    const Sandbox box;
    const std::string absolute = box.write("far/same.svh", "// far\n");
    box.write("common/same.svh", "`include \"beside.svh\"\n");
    box.write("common/beside.svh", "// beside\n");
    box.write("given/named.vh", "// named\n");
    box.write("chip/rtl/TOP.SV", "\xEF\xBB\xBF`include \"../../common/same.svh\"\n`include \"" +
                                     absolute + "\"\n// `include \"../../unread.svh\"\n" +
                                     "`include `HEADER\n" + TOP);
    box.write("unread.svh", "");
    const Outcome copy = box.jemsim(
        {"copy-rtl", "copy", "--rtl=chip/rtl", "--include=given", "--define=HEADER=\"named.vh\""});
    ASSERT_EQ(copy.status, 0) << copy.err;
    EXPECT_THAT(box.read("copy/TOP.SV"),
                testing::StartsWith("`include \"same.svh\"\n`include \"2/same.svh\"\n"));
    EXPECT_EQ(box.read("copy/2/same.svh"), "// far\n");
    EXPECT_EQ(box.read("copy/beside.svh"), "// beside\n");
    EXPECT_EQ(box.read("copy/named.vh"), "// named\n");
    EXPECT_FALSE(fs::exists(box.path("copy/unread.svh")));
    EXPECT_THAT(box.read("copy/0_defines.sv"), HasSubstr("`define HEADER \"named.vh\""));
}

TEST(RtlFolders, AHeaderThatTheKeyCannotCoverIsRefused) {
    const Sandbox box;
    box.write("far/hidden.svh", "");
    box.write("rtl/top.sv", "`define IN(name) `\"" + box.path("far") + "/name.svh`\"\n" +
                                "`include `IN(hidden)\n" + TOP);
    const Outcome outcome = box.jemsim({"run", "barrier-hazards", "--rtl=rtl"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("a macro computes the path of the header"));
}

TEST(RtlFolders, WideTextIsRefusedByItsEncodingsName) {
    const Sandbox box;
    using std::string_literals::operator""s;
    box.write("marked/top.sv", "\xFF\xFEm\0o\0"s);
    box.write("bare/top.sv", "\0m\0o"s);
    EXPECT_THAT(refusal(box, {"--rtl=marked"}), HasSubstr("marked/top.sv: is UTF-16LE"));
    EXPECT_THAT(refusal(box, {"--rtl=bare"}), HasSubstr("bare/top.sv: is UTF-16BE"));
}

// This Verilator starts a compiler that would run for minutes, and then jemsim gets SIGKILL.
TEST(BuildCache, AKilledBuildLeavesNoCompilerAndNoDraft) {
    const Sandbox box;
    fs::permissions(
        box.write("bin/verilator", "#!/bin/sh\nsleep 300 &\necho $! >\"$BOX/pid\"\nwait\n"),
        fs::perms::owner_all);
    const Outcome outcome = box.run({"bash", "-c", R"sh(
        export BOX=$PWD XDG_CACHE_HOME=$PWD/cache PATH=$PWD/bin:$PATH
        mkdir -p cache/jemsim/rtl-0.draft-before
        "$0" run barrier-hazards 2>log &
        until [[ -s pid ]]; do kill -0 $! || exit 1; sleep 0.05; done
        ls cache/jemsim
        kill -KILL $!
        for _ in {1..400}; do
            state=$(ps -o state= -p "$(<pid)")
            [[ ${state:-Z} == Z && -z $(ls cache/jemsim) ]] && exit 0
            sleep 0.05
        done
        exit 1)sh",
                                     JEMSIM});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(".draft-"));
    EXPECT_THAT(outcome.out, Not(HasSubstr("draft-before")));
}
