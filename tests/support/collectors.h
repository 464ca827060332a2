#ifndef TESTS_SUPPORT_COLLECTORS_H
#define TESTS_SUPPORT_COLLECTORS_H

#include <string>
#include <vector>

#include "cosim/inputs/builds/collectors.h"

inline std::vector<std::string> collector_names() {
    const collector_list all = collectors_in(nullptr);
    std::vector<std::string> names(all.count);
    for (size_t i = 0; i < all.count; i++) {
        names[i] = all.items[i].name;
    }
    return names;
}

#endif
