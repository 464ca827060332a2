/* The handle table, as windows with a free list each. The outermost window with a free handle is
 * used first, so that the inner ones drain and go back to the old generation. */
#ifndef GC_COLLECTORS_MC2_HANDLE_WINDOWS_H
#define GC_COLLECTORS_MC2_HANDLE_WINDOWS_H

#include "bits.h"
#include "gc/parts/handles.h"

/* A window is aligned to its size. Its first word is its list, and so reads as a free handle. */
enum {
    HANDLE_WINDOW_BYTES = 1024,
    HANDLES_PER_WINDOW = HANDLE_WINDOW_BYTES / GC_HANDLE_BYTES - 1,
    /* That many levels of 32 bits reach every window of a gibibyte. */
    HANDLE_INDEX_LEVELS = 4,
};

/* Finds that window in constant time. Level 0 has a bit for each window with a free handle, counted
 * from the table's end, and every other level has one for each word below it that is not 0. */
extern uint32_t *handle_index[HANDLE_INDEX_LEVELS];

GC_INLINE gc_handle_list *handle_window_list(uint32_t address) {
    return gc_pointer(address & ~(uint32_t)(HANDLE_WINDOW_BYTES - 1));
}

GC_INLINE uint32_t handle_window_number(uint32_t address) {
    return (gc_handles.end - 1 - address) / HANDLE_WINDOW_BYTES;
}

/* Frees handles in a row. Neighbours mostly have theirs in one window, whose list is kept here. */
typedef struct freed_handles {
    gc_handle_list list; /* it is never empty but before the first handle */
    uint32_t count;
} freed_handles;

GC_INLINE freed_handles freed_handles_begin(void) {
    return (freed_handles){GC_NO_HANDLES, 0};
}

/* Puts the list back in its window, and returns how many handles have been freed. */
GC_INLINE uint32_t freed_handles_end(const freed_handles *self) {
    if (!gc_handle_list_is_empty(self->list)) {
        *handle_window_list(gc_handle_list_first(self->list).address) = self->list;
    }
    return self->count;
}

GC_INLINE void handle_windows_index(uint32_t address) {
    uint32_t bit = handle_window_number(address);
    for (int level = 0; level < HANDLE_INDEX_LEVELS; level++, bit /= WORD_BITS) {
        handle_index[level][bit / WORD_BITS] |= 1U << bit % WORD_BITS;
    }
}

GC_INLINE void freed_handles_add(freed_handles *self, gc_handle handle) {
    if (GC_UNLIKELY(((handle.address | GC_HANDLE_FREE) ^ self->list.link) >= HANDLE_WINDOW_BYTES)) {
        freed_handles_end(self);
        self->list = *handle_window_list(handle.address);
        if (GC_UNLIKELY(gc_handle_list_is_empty(self->list))) {
            handle_windows_index(handle.address);
        }
    }
    gc_handle_list_push(&self->list, handle);
    self->count++;
}

/* Puts the index at `start`, and returns its end. */
uint32_t handle_windows_init(uint32_t start);
/* Fills a list downwards from `end`, at most to `start`, with handles whose words stay free.
 * Returns the last entry that it filled, or `end`. */
gc_handle *handle_windows_take(const gc_handle *start, gc_handle *end);
/* Gives the innermost window to the wilderness, if it is empty. */
bool handle_windows_shrink(void);

#endif
