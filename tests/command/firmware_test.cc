// A user's own collector, through copy-firmware and --firmware.
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/command.h"

using testing::HasSubstr;
using testing::Not;

namespace {

class Firmware : public testing::Test, public Sandbox {
  protected:
    const std::string source = "my fw/gc/collectors/mine/semispace.c";

    void SetUp() override {
        ASSERT_EQ(jemsim({"copy-firmware", "my fw"}).status, 0);
        std::filesystem::copy(path("my fw/gc/collectors/semispace"),
                              path("my fw/gc/collectors/mine"));
    }

    Outcome regress() const {
        return jemsim(
            {"regress", "--firmware=my fw", "--gc=mine", "--engine=model", "--only=lost-object"});
    }
};

} // namespace

TEST_F(Firmware, ANewFolderIsACollectorWhoseBugTheOracleNames) {
    EXPECT_THAT(jemsim({"list", "collectors", "--firmware=my fw"}).out, HasSubstr("\nmine "));
    EXPECT_THAT(regress().out, HasSubstr("1 passed, 0 failed"));

    replace(source, "#include", "#include \"gc/parts/words.h\"\n#include");
    replace(source, "gc_halves_flip(0);",
            "gc_halves_flip(0); gc_zero_words(gc_halves.top - 4, gc_halves.top + 64);");
    const Outcome outcome = regress();
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr("heap-oracle: "));
    EXPECT_THAT(outcome.out, HasSubstr("--firmware 'my fw'"));
}

TEST_F(Firmware, ACompileErrorGivesTheCompilersMessage) {
    replace(source, "static void seal", "static void oops seal");
    const Outcome outcome = regress();
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("gc/collectors/mine/semispace.c:"));
    EXPECT_THAT(outcome.err, HasSubstr("my fw: the mine firmware does not build"));
}

TEST_F(Firmware, BadFoldersAreNamed) {
    write("my fw/gc/collectors/mine/about.txt", "summary: mine\r\nwindows: 4\r\n");
    EXPECT_THAT(regress().err, HasSubstr("mine/about.txt:2: expected"));
    EXPECT_THAT(jemsim({"run", "prime", "--firmware=."}).err, HasSubstr("no collectors there"));
}

TEST(OwnFirmware, AnEditCountsWithoutMake) {
    const Sandbox box;
    ASSERT_EQ(box.run({"cp", JEMSIM, "."}).status, 0);
    ASSERT_EQ(box.run({"cp", "-RL", BUILD_DIR "/share", "."}).status, 0);
    const std::vector<std::string> run = {"./jemsim", "run", "prime", "--engine=model", "--", "9"};
    const Outcome before = box.run(run);
    EXPECT_EQ(before.status, 0);
    EXPECT_THAT(before.err, Not(HasSubstr("building")));
    box.write("share/jemsim/vm/runtime/boot.c", "#error the edit was seen\n");
    EXPECT_THAT(box.run(run).err, HasSubstr("the edit was seen"));
}
