#include "memory_image.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/support/support.h"

enum { WORD_BYTES = 4 };

void memory_image_write(const char *path, const uint8_t *ram, uint32_t ram_bytes) {
    output_file file = output_open(path);
    uint32_t next_index = UINT32_MAX;
    for (uint32_t index = 0; index < ram_bytes / WORD_BYTES; index++) {
        uint32_t word = 0;
        memcpy(&word, ram + (size_t)index * WORD_BYTES, sizeof word);
        if (word != 0 && index != next_index) {
            (void)fprintf(file.stream, "@%x\n", index);
        }
        if (word != 0) {
            (void)fprintf(file.stream, "%08x\n", word);
            next_index = index + 1;
        }
    }
    output_commit(&file);
}

uint8_t *memory_image_read(const char *path, uint32_t ram_bytes) {
    uint8_t *ram = allocate(ram_bytes);
    char *text = read_file(path, NULL);
    size_t index = 0;
    size_t line = 1;
    for (char *at = text; *at != '\0'; at++, line++) {
        bool is_index = *at == '@';
        uint32_t value = (uint32_t)strtoul(at + is_index, &at, 16);
        index = is_index ? value : index;
        if (*at != '\n' || index >= ram_bytes / WORD_BYTES) {
            die("%s:%zu: this is no word of RAM", path, line);
        }
        if (!is_index) {
            memcpy(ram + index++ * WORD_BYTES, &value, sizeof value);
        }
    }
    free(text);
    return ram;
}
