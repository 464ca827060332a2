#include "tests/fuzz/harness.h"

#include <stdlib.h>

#include "cosim/support/support.h"

static void write_input(const char *name, const uint8_t *data, size_t size) {
    FILE *stream = fopen(name, "wb");
    if (stream == NULL || fwrite(data, 1, size, stream) != size || fclose(stream) != 0) {
        perror(name);
        abort();
    }
}

static void check_outcome(image *result, const char *error) {
    if (result == NULL && error[0] == '\0') {
        abort();
    }
    if (result != NULL) {
        code_place place;
        image_locate(result, image_get_memory(result).boot_address, &place);
        image_free(result);
    }
}

void fuzz_link(const char *name, const uint8_t *data, size_t size) {
    static const char *const class_path[] = {"../classes"};
    link_request request = {.firmware = "../firmware.elf",
                            .library = "../lib",
                            .program = name,
                            .class_path = class_path,
                            .class_path_count = 1,
                            .stack_bytes = 4096};
    char error[LINK_ERROR_BYTES] = "";
    write_input(name, data, size);
    check_outcome(image_link(&request, error), error);
}

void fuzz_elf(const char *name, const uint8_t *data, size_t size) {
    char error[LINK_ERROR_BYTES] = "";
    write_input(name, data, size);
    check_outcome(image_from_elf(name, error), error);
}

const uint8_t *tiny_program(void) {
    static const char *ram;
    if (ram == NULL) {
        ram = read_file("../tiny.bin", NULL);
    }
    return (const uint8_t *)ram;
}
