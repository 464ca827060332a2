/* The inside of an image: its memory, and the tables that name what lies there. */
#ifndef VM_LINKER_DEBUG_INFO_H
#define VM_LINKER_DEBUG_INFO_H

#include "vm/linker/arena.h"
#include "vm/linker/linker.h"

/* Each table's rows start with their address, by which image_build sorts them. */

typedef struct named_address {
    uint32_t address;
    const char *name;
} named_address;

typedef struct function_row {
    uint32_t address;
    uint32_t end;
    const char *name;
    bool java;
} function_row;

/* A row describes the code from its address up to the next row's. */
typedef struct line_row {
    uint32_t address;
    uint32_t line;
    const char *file;
    int opcode;
} line_row;

typedef struct class_row {
    uint32_t address;
    uint32_t super; /* the address of its superclass, or 0 */
    const char *name;
    VECTOR(named_address) fields; /* those that it declares, by offset */
} class_row;

struct image {
    arena memory;
    uint8_t *ram;
    image_memory view;
    bool java;
    gc_config gc;
    VECTOR(named_address) symbols;
    VECTOR(named_address) statics;
    VECTOR(function_row) functions;
    VECTOR(line_row) lines;
    VECTOR(class_row) classes;
};

/* Runs `fill` on a new image. What it takes from `scratch` lasts until it returns or fails. */
image *image_build(void (*fill)(image *self, arena *scratch, const void *input), const void *input,
                   char error[LINK_ERROR_BYTES]);
void image_allocate_ram(image *self, uint32_t bytes);
void image_load(image *self, uint32_t address, span bytes);

#endif
