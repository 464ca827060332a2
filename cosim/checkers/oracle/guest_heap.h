/* Reads handles, objects and roots out of guest memory. It trusts nothing that it reads. */
#ifndef COSIM_CHECKERS_ORACLE_GUEST_HEAP_H
#define COSIM_CHECKERS_ORACLE_GUEST_HEAP_H

#include <string.h>

#include "cosim/checkers/checker.h"
#include "gc/api/layout.h"

enum { WORD_BYTES = 4, REMEMBERED_TYPES = 1024 };

typedef struct known_type {
    uint32_t address;
    gc_type layout;
} known_type;

/* What stays the same throughout a run. */
typedef struct heap_layout {
    const image *image;
    gc_config config;
    uint32_t ram_mask;
    uint32_t handle_table; /* The address of the firmware's gc_handle_table. */
    uint32_t root_table;   /* The address of its vm_roots. */
    known_type types[REMEMBERED_TYPES];
} heap_layout;

/* The heap at one moment. */
typedef struct guest_heap {
    heap_layout *layout;
    const uint8_t *ram;  /* The image, the statics and the stacks are read from here. */
    const uint8_t *heap; /* It is RAM itself, or a copy of the heap that is indexed alike. */
    gc_handle_table table;
} guest_heap;

typedef struct guest_object {
    uint32_t address;
    uint32_t bytes;
    uint32_t type;
    gc_type layout;
} guest_object;

typedef enum root_kind { ROOT_STATIC, ROOT_IMMORTAL, ROOT_STACK } root_kind;

typedef struct root {
    root_kind kind;
    uint32_t slot; /* The address of the word, or 0 for an immortal object. */
    gc_handle value;
} root;

typedef struct root_list {
    root *items;
    size_t count;
    size_t capacity;
} root_list;

typedef struct handle_list {
    gc_handle *items;
    size_t count;
    size_t capacity;
} handle_list;

/* Makes room for one more item in a list such as those above, and is that item. */
#define APPENDED(list)                                                                             \
    (*((list)->count == (list)->capacity                                                           \
           ? (void)((list)->items =                                                                \
                        reallocate((list)->items, (list)->capacity = 2 * (list)->capacity + 64,    \
                                   sizeof *(list)->items))                                         \
           : (void)0,                                                                              \
       &(list)->items[(list)->count++]))

/* The program must be a Java program. */
void heap_layout_init(heap_layout *self, const check_context *context);
guest_heap heap_in_ram(heap_layout *layout, const uint8_t *ram);

static inline uint32_t word_in(const heap_layout *layout, const uint8_t *memory, uint32_t address) {
    return word_in_memory(memory, layout->ram_mask + 1, address);
}

static inline uint32_t heap_word(const guest_heap *self, uint32_t address) {
    return word_in(self->layout, self->heap, address);
}

static inline uint32_t ram_word(const guest_heap *self, uint32_t address) {
    return word_in(self->layout, self->ram, address);
}

static inline bool is_in_heap(const heap_layout *layout, uint32_t address) {
    return address - layout->config.heap_start < layout->config.heap_bytes;
}

static inline uint32_t heap_end(const heap_layout *layout) {
    return layout->config.heap_start + layout->config.heap_bytes;
}

/* Whether a word is the address of a handle, free or not, in the table or the immortal window. */
static inline bool is_heap_handle(const guest_heap *self, gc_handle handle) {
    return handle.address - self->table.start < heap_end(self->layout) - self->table.start &&
           handle.address % WORD_BYTES == 0;
}

static inline bool is_allocated(const guest_heap *self, gc_handle handle) {
    return is_heap_handle(self, handle) && !GC_HANDLE_IS_FREE(heap_word(self, handle.address));
}

/* Numbers the heap's handles from 0 at its end, so a growing table keeps its numbers. */
static inline size_t handle_number(const heap_layout *layout, gc_handle handle) {
    return (heap_end(layout) - handle.address) / WORD_BYTES - 1;
}

static inline size_t handle_count(const guest_heap *self) {
    return (heap_end(self->layout) - self->table.start) / WORD_BYTES;
}

static inline bool is_array_type(const gc_type *type) {
    return type->kind == GC_KIND_PRIMITIVE_ARRAY || type->kind == GC_KIND_REFERENCE_ARRAY;
}

/* Returns NULL unless a class lies there. The answer is good until the next call. */
const gc_type *find_type(const guest_heap *self, uint32_t address);
bool is_image_handle(const guest_heap *self, gc_handle handle);
/* Returns false unless the handle is in use and leads to a heap object of a known class. */
bool read_object(const guest_heap *self, gc_handle handle, guest_object *object);

/* Counts the strong references, which leaves out a weak object's referent. */
static inline uint32_t reference_count(const guest_object *object) {
    return object->layout.kind == GC_KIND_REFERENCE_ARRAY
               ? (object->bytes - (uint32_t)sizeof(gc_array)) / WORD_BYTES
               : object->layout.reference_count;
}

static inline uint32_t reference_slot(const guest_heap *self, const guest_object *object,
                                      uint32_t index) {
    if (object->layout.kind == GC_KIND_REFERENCE_ARRAY) {
        return object->address + (uint32_t)sizeof(gc_array) + index * WORD_BYTES;
    }
    uint32_t entry = object->layout.reference_map + index * (uint32_t)sizeof(uint16_t);
    return object->address + (uint16_t)(ram_word(self, entry) >> (entry % WORD_BYTES * 8));
}

/* Lists the statics that are not null, the immortal objects, and the stack words that have the
 * value of an allocated handle. The stacks are exact only inside a pause. */
void find_roots(const guest_heap *self, root_list *roots);

#endif
