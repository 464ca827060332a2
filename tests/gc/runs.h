// Runs one of the suite's programs on the model, through the command.
#ifndef TESTS_GC_RUNS_H
#define TESTS_GC_RUNS_H

#include <gmock/gmock.h>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "probe.h"
#include "tests/support/collectors.h"
#include "tests/support/command.h"
#include "tests/support/json.h"

using Words = std::vector<std::string>;

constexpr long long MILLISECOND = 125'000;

inline Words split(const std::string &text) {
    std::istringstream stream(text);
    return {std::istream_iterator<std::string>(stream), {}};
}

// Returns the run's figures. `command` is a main class and its arguments.
inline Json run_printing(const std::string &expected, const std::string &options,
                         const std::string &command, const std::string &program = PROGRAMS) {
    const Sandbox box;
    const Words words = split(command);
    Words arguments = split("run --engine model --max-cycles 2000000000 " + options);
    arguments.insert(arguments.end(), {program, "--json", box.path("run.json"), "--out",
                                       box.path("out"), "--main", words[0], "--"});
    arguments.insert(arguments.end(), words.begin() + 1, words.end());
    const Outcome outcome = box.jemsim(arguments);
    EXPECT_EQ(outcome.status, 0) << options << " " << command << "\n" << outcome.err;
    EXPECT_EQ(outcome.out, expected) << options << " " << command;
    return Json(box.read("run.json"));
}

inline Json run_intact(const std::string &options, const std::string &command,
                       const std::string &program = PROGRAMS) {
    return run_printing("intact\n", options, command, program);
}

inline std::string test_name(const testing::TestParamInfo<std::string> &info) {
    std::string name = info.param;
    for (char &c : name) {
        c = isalnum(c) != 0 ? c : '_';
    }
    return name;
}

#endif
