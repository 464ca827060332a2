/* Reads RV32 executables: a firmware, or a user's bare program. */
#ifndef VM_LINKER_ELF_FILE_H
#define VM_LINKER_ELF_FILE_H

#include "vm/linker/debug_info.h"

typedef struct elf_segment {
    uint32_t address;
    uint32_t memory_bytes;
    span contents;
} elf_segment;

typedef VECTOR(elf_segment) elf_segments;

/* Gives the image the file's entry point, symbols and lines, and returns what there is to load. */
elf_segments elf_read(image *self, arena *scratch, const char *path);
void elf_load(image *self, const elf_segments *segments);

#endif
