/* Turns what the user called PROGRAM into memory that the CPU can boot. */
#ifndef COSIM_INPUTS_PROGRAM_PROGRAM_H
#define COSIM_INPUTS_PROGRAM_PROGRAM_H

#include "cosim/inputs/machine_spec.h"
#include "cosim/support/support.h"
#include "vm/linker/linker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The collector of a Java program, and its heap. */
typedef struct heap_spec {
    const char *gc; /* as collectors_in spells it */
    uint64_t bytes;
    uint64_t window_bytes;
    uint64_t eden_percent;
    double utilization_percent; /* to hold; 0 for the default */
    uint64_t stress_period;     /* collect at every Nth allocation; 0 for never */
    bool verify;
} heap_spec;

/* What to link. All but the name are for Java programs, and any text may be NULL. */
typedef struct program_spec {
    const char *name; /* a workload, a stimulus, a path, or a class on the class path */
    string_list further_sources;
    string_list arguments;
    const char *class_path;
    const char *main_class;
    const char *encoding;
    const char *files; /* the folder whose files the guest may read */
    heap_spec heap;
    uint64_t stack_bytes;      /* of each thread; 0 for the default */
    uint64_t interrupt_period; /* 0 for no random interrupts */
} program_spec;

typedef struct program {
    image_memory memory;
    image *image;       /* NULL for a generated program */
    uint8_t *generated; /* the RAM of a generated program, which this owns */
} program;

/* Compiles and links the program for that machine, as needed. Dies on bad input. */
program program_load(const program_spec *spec, const machine_spec *machine);
/* Dies if it is a bare ELF that has no way to end, and `max_cycles` is 0 for no limit. */
void require_an_end(const program *loaded, const char *name, uint64_t max_cycles);
/* Dies unless the collector can work in this heap with this window. */
void require_workable_heap(const heap_spec *heap, const machine_spec *machine);
/* Whether it has a runtime, a collector and a heap. `code` may be NULL. */
bool is_java_image(const image *code);
void program_free(program *self);
/* A name for files about this program: its last path component, without an extension. */
char *program_short_name(const char *text);

#ifdef __cplusplus
}
#endif

#endif
