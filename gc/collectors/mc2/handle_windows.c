#include "handle_windows.h"

#include <stddef.h>

#include "gc/parts/heap.h"
#include "space.h"

uint32_t *handle_index[HANDLE_INDEX_LEVELS];

uint32_t handle_windows_init(uint32_t start) {
    uint32_t bits = gc_settings.heap_bytes / HANDLE_WINDOW_BYTES;
    for (int level = 0; level < HANDLE_INDEX_LEVELS; level++) {
        handle_index[level] = gc_pointer(start);
        bits = (bits + WORD_BITS - 1) / WORD_BITS;
        start += bits * GC_WORD_BYTES;
    }
    return start;
}

static void unindex(const gc_handle_list *window) {
    uint32_t bit = handle_window_number(gc_address(window));
    for (int level = 0; level < HANDLE_INDEX_LEVELS; level++, bit /= WORD_BITS) {
        uint32_t *word = &handle_index[level][bit / WORD_BITS];
        *word &= ~(1U << bit % WORD_BITS);
        if (*word != 0) {
            return;
        }
    }
}

static bool grow(void) {
    if (space_wilderness_bytes() < HANDLE_WINDOW_BYTES) {
        return false;
    }
    gc_handle_list *list = gc_pointer(gc_handles.start - HANDLE_WINDOW_BYTES);
    *list = GC_NO_HANDLES;
    handle_windows_index(gc_address(list));
    gc_handles_grow(list, gc_address(list + 1));
    gc_handles.start = gc_address(list);
    return true;
}

static gc_handle_list *outermost_list(void) {
    if (*handle_index[HANDLE_INDEX_LEVELS - 1] == 0 && !grow()) {
        return NULL;
    }
    uint32_t number = 0;
    for (int level = HANDLE_INDEX_LEVELS - 1; level >= 0; level--) {
        number = number * WORD_BITS + lowest_bit(handle_index[level][number]);
    }
    return gc_pointer(gc_handles.end - (number + 1) * HANDLE_WINDOW_BYTES);
}

/* Each handle is stored while the link to the next is being loaded. */
GC_INLINE gc_handle *take_from(gc_handle_list *window, const gc_handle *start, gc_handle *end) {
    gc_handle handle = gc_handle_list_first(*window);
#pragma GCC unroll 8
    do {
        gc_handle_list rest = {*gc_word(handle)};
        *--end = handle;
        handle = gc_handle_list_first(rest);
    } while (end != start && !gc_is_null(handle));
    window->link = handle.address | GC_HANDLE_FREE;
    return end;
}

gc_handle *handle_windows_take(const gc_handle *start, gc_handle *end) {
    gc_handle_list *window;
    while (end != start && (window = outermost_list()) != NULL) {
        end = take_from(window, start, end);
        if (gc_handle_list_is_empty(*window)) {
            unindex(window);
        }
    }
    return end;
}

bool handle_windows_shrink(void) {
    if (gc_handles.start == gc_handles.end) {
        return false;
    }
    const gc_handle_list *window = handle_window_list(gc_handles.start);
    uint32_t count = 0;
    for (gc_handle_list list = *window; !gc_handle_list_is_empty(list); count++) {
        gc_handle_list_pop(&list);
    }
    if (count != HANDLES_PER_WINDOW) {
        return false;
    }
    unindex(window);
    gc_handles.start += HANDLE_WINDOW_BYTES;
    return true;
}
