// The class library against OpenJDK: each program must print the same on both.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "tests/support/command.h"

namespace {

const char *const SOURCES = SOURCE_DIR "/tests/conformance/programs";
const char *const CLASSES = BUILD_DIR "/tests/conformance-classes";

std::vector<std::string> programs() {
    std::vector<std::string> names;
    for (const auto &file : std::filesystem::directory_iterator(SOURCES)) {
        if (file.path().stem() != "Show") {
            names.push_back(file.path().stem());
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

// Multiplies the number of random cases.
std::string scale() {
    const char *value = std::getenv("CONFORMANCE_SCALE");
    return value != nullptr ? value : "1";
}

class Library : public testing::TestWithParam<std::string> {};

TEST_P(Library, PrintsWhatOpenJdkPrints) {
    const Sandbox box;
    std::filesystem::copy(SOURCES, box.path(""));
    const Outcome reference =
        box.run({"java", "-XX:TieredStopAtLevel=1", "-XX:-ShowCodeDetailsInExceptionMessages",
                 "-Dfile.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US", "-cp", CLASSES,
                 GetParam(), scale()});
    ASSERT_EQ(reference.status, 0) << reference.err;
    ASSERT_THAT(reference.out, testing::Not(testing::IsEmpty()));

    for (const char *collector : {"mc2", "mark-sweep"}) {
        SCOPED_TRACE(collector);
        const Outcome ours =
            box.jemsim({"run", CLASSES, "--main", GetParam(), "--engine", "model", "--gc",
                        collector, "--files", SOURCES, "--quiet", "--", scale()});
        EXPECT_EQ(ours.status, 0);
        EXPECT_EQ(ours.err, "") << "a link warning is a gap in the library";
        EXPECT_EQ(ours.out, reference.out);
    }
}

INSTANTIATE_TEST_SUITE_P(Programs, Library, testing::ValuesIn(programs()),
                         [](const auto &test) { return test.param; });

} // namespace
