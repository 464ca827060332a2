/* What the fuzzers share. Each of them is a file NAME_fuzzer.c. */
#ifndef TESTS_FUZZ_HARNESS_H
#define TESTS_FUZZ_HARNESS_H

#include "vm/linker/linker.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* These run in the fuzzer's own folder, and pass the input through a file of this name there. */
void fuzz_link(const char *name, const uint8_t *data, size_t size);
void fuzz_elf(const char *name, const uint8_t *data, size_t size);

/* The RAM of tiny.S, which has JEM_MIN_RAM_BYTES. */
const uint8_t *tiny_program(void);

#endif
