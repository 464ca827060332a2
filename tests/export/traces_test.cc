// What `check` makes of one good trace from Icarus, after damage of each kind.
#include <gmock/gmock.h>

#include <memory>
#include <regex>
#include <sstream>

#include "tests/support/command.h"

using testing::HasSubstr;

namespace {

using Lines = std::vector<std::string>;

class Traces : public testing::Test {
  protected:
    static void SetUpTestSuite() {
        box = std::make_unique<Sandbox>();
        ASSERT_EQ(box->jemsim({"export", "barrier-slow-memory", "--out", "."}).status, 0);
        ASSERT_EQ(box->run({"make", "icarus"}).status, 0);
    }
    static void TearDownTestSuite() {
        box.reset();
    }

    Traces() {
        std::istringstream text(box->read("trace.txt"));
        for (std::string line; std::getline(text, line);) {
            lines_.push_back(line);
        }
    }

    static Outcome check_text(const std::string &text) {
        return box->jemsim({"check", ".", "--trace", box->write("edited.txt", text)});
    }

    static std::string joined(const Lines &lines, const char *ending = "\n") {
        std::string text;
        for (const std::string &line : lines) {
            text += line + ending;
        }
        return text;
    }

    // The index of the first line in the second half that matches.
    size_t find(const std::string &pattern) const {
        size_t index = lines_.size() / 2;
        while (!std::regex_search(lines_.at(index), std::regex(pattern))) {
            index++;
        }
        return index;
    }

    Outcome check_replacing(const std::string &pattern, const std::string &replacement) const {
        Lines edited = lines_;
        std::string &line = edited[find(pattern)];
        line = std::regex_replace(line, std::regex(pattern), replacement,
                                  std::regex_constants::format_first_only);
        return check_text(joined(edited));
    }

    static void expect(const Outcome &outcome, int status, const std::string &message) {
        EXPECT_EQ(outcome.status, status) << outcome.err;
        EXPECT_THAT(outcome.err, HasSubstr(message));
    }

    static std::unique_ptr<Sandbox> box;
    Lines lines_;
};

std::unique_ptr<Sandbox> Traces::box;

TEST_F(Traces, OtherLineEndingsAndCommentsPass) {
    lines_.insert(lines_.begin() + 5, {"# a comment", ""});
    expect(check_text(joined(lines_, "\r\n")), 0, "passed");
}

TEST_F(Traces, OneThatIsCutShortNeverPasses) {
    const std::string whole = joined(lines_);
    const size_t exit_store = whole.rfind('\n', whole.rfind(" 4 1 fffff808 "));
    const size_t end = whole.find('\n', exit_store + 1);
    for (const size_t length : {size_t{0}, size_t{15}, whole.size() / 2, exit_store + 1, end}) {
        expect(check_text(whole.substr(0, length)), 2, "the trace is cut short");
    }
    expect(check_text(whole.substr(0, end + 1)), 0, "passed");
}

TEST_F(Traces, UnknownBitsAreAFindingOnlyWhereTheyMatter) {
    expect(check_replacing("^(R \\d+ .).", "$1x"), 3, "unknown-value: rvfi_pc_o has X or Z");
    expect(check_replacing("^(D \\d+ \\w+ f .).", "$1Z"), 3, "unknown-value: dbus_wdata_o");
    expect(check_replacing("^F (\\d+) .*", "X $1 dbus_req_o"), 3, "unknown-value: dbus_req_o");
    expect(check_replacing("^(F \\d+ \\w+) \\w+", "$1 xxxxzzzz"), 0, "passed");
}

TEST_F(Traces, WrongOrMissingRecordsAreFindings) {
    expect(check_replacing("^R .*", ""), 3, "FAILED");
    expect(check_replacing("^D \\d+ \\w+ f .*", ""), 3, "lost store");
    expect(check_replacing("^(D \\d+ )\\w(\\w+ 0 )", "$017$2"), 3, "wrong read");
    expect(check_replacing("^F (\\d+) .*", "H $1 nothing retires"), 3, "watchdog: nothing");
    expect(check_replacing("^F (\\d+) .*", "E $1 a breach"), 3, "bus: a breach");
}

TEST_F(Traces, DamageIsNamedWithItsLine) {
    const std::string place = "edited.txt:" + std::to_string(find("^R ") + 1) + ": ";
    expect(check_replacing("^R ", "Q "), 2, place + "no record begins");
    expect(check_replacing("^(R .*) \\w+$", "$1"), 2,
           place + "expected the 8 bits of rvfi_mstatus");
    expect(check_replacing("^(R .*)", "$1 0"), 2, place + "the line has too many fields");
    expect(check_replacing("^R \\d+", "R 1"), 2, place + "cycle 1 comes after");
    expect(check_replacing("^R ", "R " + std::string(1000, ' ')), 2,
           place + "the line is too long");
    expect(check_replacing("^R (\\d+) .*", "B $1 0"), 2, place + "the core was reset");
    expect(check_text("jemsim-trace 2\n"), 2, "reads version 1");
    expect(check_text(box->read("memory.hex")), 2, "not a trace");
}

} // namespace
