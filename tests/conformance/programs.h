// The programs that exercise the class library, and where module.mk leaves their classes.
#ifndef TESTS_CONFORMANCE_PROGRAMS_H
#define TESTS_CONFORMANCE_PROGRAMS_H

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

constexpr const char *SOURCES = SOURCE_DIR "/tests/conformance/programs";
constexpr const char *CLASSES = BUILD_DIR "/tests/conformance-classes";

inline std::vector<std::string> programs() {
    std::vector<std::string> names;
    for (const auto &file : std::filesystem::directory_iterator(SOURCES)) {
        if (file.path().stem() != "Show") {
            names.push_back(file.path().stem());
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

#endif
