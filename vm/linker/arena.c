#include "vm/linker/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/linker.h"

/* Under AddressSanitizer each allocation is a block of its own, so that overruns are seen. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { BLOCK_BYTES = 0 };
#else
enum { BLOCK_BYTES = 256 * 1024 };
#endif

typedef struct block {
    struct block *next;
    size_t used;
    size_t size;
    alignas(max_align_t) uint8_t data[];
} block;

typedef struct resource {
    struct resource *next;
    void (*release)(void *);
    void *object;
} resource;

void make_printable(char *text) {
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' || *text == '\x7F') {
            *text = '?';
        }
    }
}

void fail(arena *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(memory->failure->message, LINK_ERROR_BYTES, format, arguments);
    va_end(arguments);
    make_printable(memory->failure->message);
    longjmp(memory->failure->resume, 1);
}

static block *add_block(arena *memory, size_t bytes) {
    size_t size = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
    memory->total_bytes += size;
    block *fresh = memory->total_bytes > MAX_LINKER_BYTES ? NULL : calloc(1, sizeof(block) + size);
    if (fresh == NULL) {
        fail(memory, "%s: too large: reading it takes over %u MiB of memory",
             memory->failure->input, MAX_LINKER_BYTES / MEBIBYTE);
    }
    fresh->size = size;
    /* Allocation looks only at the first block, so one that this request fills goes second. */
    block **place = size == bytes && memory->blocks ? &memory->blocks->next : &memory->blocks;
    fresh->next = *place;
    *place = fresh;
    return fresh;
}

void *arena_array(arena *memory, size_t count, size_t element_bytes) {
    size_t bytes = count > MAX_LINKER_BYTES ? MAX_LINKER_BYTES + 1 : count * element_bytes;
    block *current = memory->blocks;
    if (current == NULL || current->used + bytes > current->size) {
        current = add_block(memory, bytes);
    }
    void *result = current->data + current->used;
    current->used += (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    return result;
}

void *arena_copy(arena *memory, const void *source, size_t bytes) {
    void *copy = arena_array(memory, bytes + 1, 1);
    return bytes == 0 ? copy : memcpy(copy, source, bytes);
}

char *arena_text(arena *memory, const char *text) {
    return arena_copy(memory, text, strlen(text));
}

char *arena_format_list(arena *memory, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t bytes = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_array(memory, bytes, 1);
    vsnprintf(text, bytes, format, arguments);
    return text;
}

char *arena_format(arena *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_format_list(memory, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_reserve(arena *memory, void *items, size_t *capacity, size_t needed,
                    size_t item_bytes) {
    if (needed <= *capacity) {
        return items;
    }
    size_t grown = needed > 2 * *capacity + 4 ? needed : 2 * *capacity + 4;
    void *moved = arena_array(memory, grown, item_bytes);
    if (items != NULL) {
        memcpy(moved, items, *capacity * item_bytes);
    }
    *capacity = grown;
    return moved;
}

void sort_items(void *items, size_t count, size_t item_bytes,
                int (*compare)(const void *, const void *)) {
    if (count > 0) {
        qsort(items, count, item_bytes, compare);
    }
}

void arena_adopt(arena *memory, void (*release)(void *), void *object) {
    resource *adopted = malloc(sizeof *adopted);
    if (adopted == NULL) {
        release(object);
        fail(memory, "out of memory");
    }
    *adopted = (resource){memory->resources, release, object};
    memory->resources = adopted;
}

void arena_free(arena *memory) {
    while (memory->resources != NULL) {
        resource *newest = memory->resources;
        memory->resources = newest->next;
        newest->release(newest->object);
        free(newest);
    }
    while (memory->blocks != NULL) {
        block *newest = memory->blocks;
        memory->blocks = newest->next;
        free(newest);
    }
    memory->total_bytes = 0;
}
