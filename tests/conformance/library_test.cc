// The class library against OpenJDK: each program must print the same on both.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "tests/conformance/programs.h"
#include "tests/support/command.h"

namespace {

// Multiplies the number of random cases.
std::string scale() {
    const char *value = std::getenv("CONFORMANCE_SCALE");
    return value != nullptr ? value : "1";
}

bool reference_is_java_17() {
    static const bool is_17 = Sandbox().run({"java", "--version"}).out.find(" 17") <= 10;
    return is_17;
}

template <typename Number> std::string shortest(Number value) {
    char text[32];
    return {text, std::to_chars(text, std::end(text), value, std::chars_format::scientific).ptr};
}

// A number of at most nine digits may have been printed from a float.
std::string value_of(const std::string &digits) {
    const std::string wide = shortest(std::strtod(digits.c_str(), nullptr));
    const float narrow = std::strtof(wide.c_str(), nullptr);
    return wide.find('e') <= 10 && std::isnormal(narrow) ? shortest(narrow) : wide;
}

// The library follows Java 17. Later versions print some numbers with fewer digits, and have
// reworded the messages about indices in strings. Against them, numbers are compared by value, and
// those messages not at all.
std::string without_changes_since_17(const std::string &output) {
    const std::string exception = "StringIndexOutOfBoundsException";
    const char *const digits = "0123456789";
    std::string kept;
    for (size_t at = 0; at < output.size();) {
        const size_t letter = output.find_first_not_of(digits, at + 2);
        if (output.compare(at, exception.size(), exception) == 0) {
            kept += exception;
            at = output.find('\n', at);
        } else if (std::isdigit(output[at]) != 0 && output[at + 1] == '.' &&
                   letter < output.size() && output[letter] == 'E') {
            const size_t end = output.find_first_not_of(digits, letter + 2);
            kept += value_of(output.substr(at, end - at));
            at = end;
        } else {
            kept += output[at++];
        }
    }
    return kept;
}

std::string comparable(const std::string &output) {
    return reference_is_java_17() ? output : without_changes_since_17(output);
}

class Library : public testing::TestWithParam<std::string> {};

TEST_P(Library, PrintsWhatOpenJdkPrints) {
    const Sandbox box;
    std::filesystem::copy(SOURCES, box.path(""));
    const Outcome reference =
        box.run({"java", "-XX:TieredStopAtLevel=1", "-XX:-ShowCodeDetailsInExceptionMessages",
                 "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Duser.language=en",
                 "-Duser.country=US", "-cp", CLASSES, GetParam(), scale()});
    ASSERT_EQ(reference.status, 0) << reference.err;
    ASSERT_THAT(reference.out, testing::Not(testing::IsEmpty()));

    for (const char *collector : {"mc2", "mark-sweep"}) {
        SCOPED_TRACE(collector);
        const Outcome ours =
            box.jemsim({"run", CLASSES, "--main", GetParam(), "--engine", "model", "--gc",
                        collector, "--files", SOURCES, "--quiet", "--", scale()});
        EXPECT_EQ(ours.status, 0);
        EXPECT_EQ(ours.err, "") << "a link warning is a gap in the library";
        EXPECT_EQ(comparable(ours.out), comparable(reference.out));
    }
}

INSTANTIATE_TEST_SUITE_P(Programs, Library, testing::ValuesIn(programs()),
                         [](const auto &test) { return test.param; });

} // namespace
