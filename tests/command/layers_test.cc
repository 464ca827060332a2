// The checks of the layers, which `make lint` runs on the sources, shown failing.
#include <gmock/gmock.h>

#include "tests/support/command.h"

using testing::HasSubstr;

TEST(Layers, AnIncludeAgainstTheTableIsRefused) {
    const Sandbox box;
    for (const std::string folder : {"waves", "testbench", "vm", "gc", "model"}) {
        box.write(folder + "/empty.c", "");
    }
    const std::vector<std::string> check = {SOURCE_DIR "/tests/layers/check-includes",
                                            SOURCE_DIR "/docs/architecture.md"};
    box.write("cosim/run/a.c", "#include \"cosim/support/support.h\"\n#include <jem/model.h>\n");
    EXPECT_EQ(box.run(check).status, 0);
    box.write("cosim/run/b.c", "#include \"cosim/options/options.h\"\n");
    const Outcome outcome = box.run(check);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("cosim/run/ does not build on cosim/options/"));
}

TEST(Layers, FilesThatCallEachOtherAreRefused) {
    const Sandbox box;
    box.write("a.c", "void b(void); void a(void) { b(); }");
    box.write("b.c", "void c(void); void b(void) { c(); }");
    box.write("c.c", "void a(void); void c(void) { a(); }");
    ASSERT_EQ(box.run({"gcc", "-c", "a.c", "b.c", "c.c"}).status, 0);
    const std::string check = SOURCE_DIR "/tests/layers/check-circles";
    EXPECT_EQ(box.run({check, "a.o", "b.o"}).status, 0);
    const Outcome outcome = box.run({check, "a.o", "b.o", "c.o"});
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("c.o"));
}
