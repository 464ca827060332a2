/* A jar as the program, with its manifest and resources. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_link("input.jar", data, size);
    return 0;
}
