/* The handle table, as windows with a free list each. The outermost window with a free handle is
 * used first, so that the inner ones drain and go back to the old generation. */
#ifndef GC_COLLECTORS_MC2_HANDLE_WINDOWS_H
#define GC_COLLECTORS_MC2_HANDLE_WINDOWS_H

#include "gc/parts/handles.h"

/* A window is aligned to its size. Its first word is its list, and so reads as a free handle. */
enum {
    HANDLE_WINDOW_BYTES = 1024,
    HANDLES_PER_WINDOW = HANDLE_WINDOW_BYTES / GC_HANDLE_BYTES - 1,
};

GC_INLINE gc_handle_list *handle_window_list(uint32_t address) {
    return gc_pointer(address & ~(uint32_t)(HANDLE_WINDOW_BYTES - 1));
}

/* The handle is sure to be found again only after handle_windows_rewind. */
GC_INLINE void handle_windows_free(gc_handle handle) {
    gc_handle_list_push(handle_window_list(handle.address), handle);
}

void handle_windows_rewind(void);
/* Fills a list downwards from `end`, at most to `start`, with handles whose words stay free.
 * Returns the last entry that it filled, or `end`. */
gc_handle *handle_windows_take(const gc_handle *start, gc_handle *end);
/* Releases the innermost window, if it is empty. */
bool handle_windows_shrink(void);

#endif
