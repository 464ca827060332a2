/* Turns what the user called PROGRAM into memory that the CPU can boot. */
#ifndef COSIM_INPUTS_PROGRAM_PROGRAM_H
#define COSIM_INPUTS_PROGRAM_PROGRAM_H

#include "cosim/options/options.h"
#include "vm/linker/linker.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct program {
    image_memory memory;
    image *image;       /* NULL for a generated program */
    uint8_t *generated; /* the RAM of a generated program, which this owns */
} program;

/* Compiles and links options->program as needed. Dies on bad input. */
program program_load(const options *given);
/* Whether it has a runtime, a collector and a heap. `code` may be NULL. */
bool is_java_image(const image *code);
void program_free(program *self);
/* A name for files about this program: its last path component, without an extension. */
char *program_short_name(const char *text);

#ifdef __cplusplus
}
#endif

#endif
