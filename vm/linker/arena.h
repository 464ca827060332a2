/* Memory and failure. Everything that the linker allocates or opens belongs to an arena, so that
 * bad input can abandon the work at any depth and still leak nothing. */
#ifndef VM_LINKER_ARENA_H
#define VM_LINKER_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FORMAT(index) __attribute__((format(printf, index, (index) + 1)))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define MEBIBYTE (1024U * 1024U)

typedef struct failure {
    jmp_buf resume;
    char *message;     /* of LINK_ERROR_BYTES */
    const char *input; /* the file to blame if memory runs out */
} failure;

typedef struct arena {
    failure *failure;
    struct block *blocks;
    struct resource *resources;
    size_t total_bytes;
} arena;

typedef struct span {
    const uint8_t *data;
    size_t size;
} span;

/* Writes the message, as one printable line, and resumes where the arena's failure says. */
__attribute__((noreturn)) void fail(arena *memory, const char *format, ...) FORMAT(2);
/* Replaces control characters, which a name from a class file may hold. */
void make_printable(char *text);

void *arena_array(arena *memory, size_t count, size_t element_bytes); /* zeroed */
void *arena_copy(arena *memory, const void *source, size_t bytes);    /* with a NUL after it */
char *arena_text(arena *memory, const char *text);
char *arena_format(arena *memory, const char *format, ...) FORMAT(2);
char *arena_format_list(arena *memory, const char *format, va_list arguments);
/* Has `release(object)` called when the arena is freed, the newest first. */
void arena_adopt(arena *memory, void (*release)(void *), void *object);
void arena_free(arena *memory);

#define NEW(memory, type) ((type *)arena_array(memory, 1, sizeof(type)))
#define NEW_ARRAY(memory, type, count) ((type *)arena_array(memory, count, sizeof(type)))

/* A growing array. Growing moves the items. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *arena_reserve(arena *memory, void *items, size_t *capacity, size_t needed, size_t item_bytes);

#define RESERVE(memory, vector, needed)                                                            \
    ((vector).items = arena_reserve(memory, (vector).items, &(vector).capacity, needed,            \
                                    sizeof(__typeof__(*(vector).items))))

#define PUSH(memory, vector, ...)                                                                  \
    do {                                                                                           \
        __typeof__(*(vector).items) pushed_ = __VA_ARGS__;                                         \
        RESERVE(memory, vector, (vector).count + 1);                                               \
        (vector).items[(vector).count++] = pushed_;                                                \
    } while (0)

void sort_items(void *items, size_t count, size_t item_bytes,
                int (*compare)(const void *, const void *));

#define SORT(vector, compare)                                                                      \
    sort_items((vector).items, (vector).count, sizeof(__typeof__(*(vector).items)), compare)

#endif
