/* A class file as the program, through every stage of linking. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_link("Input.class", data, size);
    return 0;
}
