/* A bare program, with its symbols and lines. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_elf("input.elf", data, size);
    return 0;
}
