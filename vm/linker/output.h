/* The part of the image that the linker writes, as it grows: records, objects, code and the pool.
 */
#ifndef VM_LINKER_OUTPUT_H
#define VM_LINKER_OUTPUT_H

#include "vm/linker/code.h"
#include "vm/linker/debug_info.h"
#include "vm/linker/unicode.h"

enum { WORD_BYTES = 4 };

typedef struct pool_word {
    uint32_t value;
    const method_info *method; /* if not NULL, the value is this method's address */
} pool_word;

typedef struct image_string {
    utf16_text text;
    uint32_t handle;
} image_string;

typedef VECTOR(uint32_t) word_list;

typedef struct output {
    universe *world;
    image *image;        /* takes the names and lines */
    const char *program; /* for messages */
    uint32_t base;
    VECTOR(uint8_t) bytes;
    VECTOR(pool_word) pool;
    table pool_indices;
    VECTOR(image_string) strings;
    table string_handles;
    VECTOR(vm_method_info) methods;
    uint32_t max_stack;
} output;

__attribute__((noreturn)) void output_overflow(const output *self, const char *what);
/* The address of the next block. */
uint32_t output_end(const output *self);
/* These return the address of a word-aligned block; output_append gives 0 for an empty one. */
uint32_t output_reserve(output *self, size_t bytes);
uint32_t output_append(output *self, const void *source, size_t bytes);
void output_fill(output *self, uint32_t address, const void *source, size_t bytes);
#define OUTPUT_VECTOR(self, vector)                                                                \
    output_append(self, (vector).items, (vector).count * sizeof *(vector).items)

/* These return handles, and need the classes to have their addresses. */
uint32_t output_object(output *self, const class_info *type, uint32_t first_field);
uint32_t output_array(output *self, const char *class_name, const void *elements, size_t length);
/* The one interned string with this text, which is in plain or modified UTF-8. */
uint32_t output_string(output *self, const char *text);
/* A string that is not interned. */
uint32_t output_new_string(output *self, const char *text);
/* A sorted array of the interned strings. No further string may be interned after this. */
uint32_t output_string_table(output *self);
/* The value of a constant that `ldc` or a ConstantValue names. */
uint64_t output_constant(output *self, const constant *value);

/* These return an index in the pool. Constants are shared, and variables are not. */
uint16_t pool_variable(output *self, uint64_t value, unsigned words);
uint16_t pool_constant(output *self, uint64_t value, unsigned words);
uint16_t pool_method(output *self, const method_info *method);
/* Returns the pool's address. Every method must have been given its address by now. */
uint32_t output_pool(output *self);

/* A copy for the image's tables of names. */
const char *output_name(const output *self, const char *text);

#endif
