// Test cases as C++ values.
#ifndef TESTS_VERIFY_CASES_H
#define TESTS_VERIFY_CASES_H

#include <cstdlib>
#include <stdexcept>
#include <string>

#include "testbench/stimulus/stimulus.h"

struct Case : test_case {
    // From the lines of a saved case, less the first.
    explicit Case(const std::string &lines) : test_case() {
        case_error error;
        if (!case_parse(("jemsim-case 1\n" + lines).c_str(), this, &error)) {
            throw std::runtime_error(error.text);
        }
    }
    Case(const char *program, uint64_t run_seed, const word_list *constants = nullptr)
        : test_case() {
        if (!stimulus_generate(program, run_seed, constants, this)) {
            throw std::runtime_error(std::string("no such program: ") + program);
        }
    }
    Case(const Case &) = delete;
    Case &operator=(const Case &) = delete;
    ~Case() {
        case_free(this);
    }

    std::string text() const {
        char *bytes = nullptr;
        size_t length = 0;
        FILE *stream = open_memstream(&bytes, &length);
        case_print(this, stream);
        fclose(stream);
        std::string printed(bytes, length);
        free(bytes);
        return printed;
    }
};

#endif
