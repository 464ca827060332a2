/* Links Java classes and a firmware into a memory image, and answers questions about that image.
 * It starts no process and writes no file. */
#ifndef VM_LINKER_LINKER_H
#define VM_LINKER_LINKER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "gc/api/config.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct link_request {
    const char *firmware; /* the ELF of the runtime with one collector */
    const char *library;  /* the class library, a folder or a jar */
    const char *program;  /* a .class file, a folder of classes or a jar */
    const char *const *class_path;
    size_t class_path_count;
    const char *main_class; /* NULL to find it in the program */
    const char *const *arguments;
    size_t argument_count;
    const char *files;    /* the folder whose files the guest may read, or NULL */
    gc_config gc;         /* the linker fills in the addresses and static_count */
    uint32_t stack_bytes; /* of each thread; 0 for the default */
    double mhz;
    uint32_t noise_period; /* for JEM_IO_NOISE; 0 for no such interrupts */
    FILE *warnings;        /* or NULL */
} link_request;

typedef struct image_memory {
    const uint8_t *ram; /* address `a` is at index a % ram_bytes */
    uint32_t ram_bytes;
    uint32_t boot_address;
    uint32_t tohost; /* 0 if there is none */
    /* A bare ELF with nothing at address 0, which is where traps go until mtvec is set. */
    bool lacks_reset_handler;
} image_memory;

/* The strings last as long as the image. */
typedef struct code_place {
    const char *function; /* "pkg.Class.method", or a C function */
    const char *file;     /* NULL if unknown */
    uint32_t line;        /* 0 if unknown */
    uint32_t start;       /* the function's address */
    bool java;
    int opcode; /* in the class file, of the bytecode that starts here; else -1 */
} code_place;

typedef struct image image;

enum { LINK_ERROR_BYTES = 1024 };

/* On bad input these return NULL and write a line that names the file and the cause. */
image *image_link(const link_request *request, char error[LINK_ERROR_BYTES]);
image *image_from_elf(const char *path, char error[LINK_ERROR_BYTES]);
void image_free(image *self);

image_memory image_get_memory(const image *self);
/* NULL for a bare ELF. */
const gc_config *image_gc_config(const image *self);
bool image_locate(const image *self, uint32_t pc, code_place *place);
/* The address of an ELF symbol, or 0. */
uint32_t image_symbol(const image *self, const char *name);
/* Names by the address of a gc_type or of a static field; NULL if there is none. */
const char *image_class_name(const image *self, uint32_t type);
const char *image_field_name(const image *self, uint32_t type, uint32_t offset);
const char *image_static_name(const image *self, uint32_t address);

#ifdef __cplusplus
}
#endif

#endif
