#include "handle_windows.h"

#include <stddef.h>

#include "windows.h"

/* In a very large table it is quicker to add a window than to look through more full ones. */
enum { LONGEST_SEARCH_BYTES = 512 * HANDLE_WINDOW_BYTES };

/* The windows from here to the table's end are taken to be full. */
static uint32_t searched;

void handle_windows_rewind(void) {
    searched = gc_handles.end;
}

static gc_handle_list *grow(void) {
    if (!windows_yield_end(HANDLE_WINDOW_BYTES)) {
        return NULL;
    }
    gc_handle_list *list = gc_pointer(gc_handles.start - HANDLE_WINDOW_BYTES);
    *list = GC_NO_HANDLES;
    gc_handles_grow(list, gc_address(list + 1));
    gc_handles.start = gc_address(list);
    return list;
}

static gc_handle_list *search_down_to(uint32_t floor) {
    uint32_t at = searched;
    while (at > floor && gc_handle_list_is_empty(*handle_window_list(at - 1))) {
        at -= HANDLE_WINDOW_BYTES;
    }
    searched = at;
    return at > floor ? handle_window_list(at - 1) : NULL;
}

static gc_handle_list *find_list(uint32_t floor) {
    gc_handle_list *list = search_down_to(gc_max(floor, gc_handles.start));
    if (list == NULL) {
        list = handle_window_list(gc_handles.start);
        if (gc_handles.start == gc_handles.end || gc_handle_list_is_empty(*list)) {
            list = grow();
        }
    }
    return list != NULL ? list : search_down_to(gc_handles.start);
}

gc_handle *handle_windows_take(const gc_handle *start, gc_handle *end) {
    uint32_t floor = gc_excess(searched, LONGEST_SEARCH_BYTES);
    while (end != start) {
        gc_handle_list *found = find_list(floor);
        if (found == NULL) {
            break;
        }
        gc_handle_list list = *found;
        do {
            *--end = gc_handle_list_pop(&list);
        } while (end != start && !gc_handle_list_is_empty(list));
        *found = list;
    }
    return end;
}

bool handle_windows_shrink(void) {
    uint32_t start = gc_handles.start;
    if (start == gc_handles.end) {
        return false;
    }
    uint32_t count = 0;
    for (gc_handle_list list = *handle_window_list(start); !gc_handle_list_is_empty(list);
         count++) {
        gc_handle_list_pop(&list);
    }
    if (count != HANDLES_PER_WINDOW) {
        return false;
    }
    gc_handles.start += HANDLE_WINDOW_BYTES;
    windows_release(start, gc_handles.start);
    return true;
}
