#include "handles.h"

enum { BATCH_BYTES = 1024 };

gc_handle_table gc_handles;
gc_handle_list gc_free_handles = {GC_HANDLE_FREE};

void gc_handles_grow(gc_handle_list *list, uint32_t start) {
    gc_handle_list grown = *list;
#pragma GCC unroll 4
    for (uint32_t at = start, end = gc_handles.start; at != end; at += GC_HANDLE_BYTES) {
        gc_handle_list_push(&grown, (gc_handle){at});
    }
    *list = grown;
    gc_handles.start = start;
}

bool gc_handles_provide(uint32_t room) {
    if (gc_handle_list_is_empty(gc_free_handles) && room != 0) {
        /* Objects are at least twice the size of handles, and need their share of the last room. */
        uint32_t share = gc_max(room / (4 * GC_HANDLE_BYTES), 1) * GC_HANDLE_BYTES;
        gc_handles_grow(&gc_free_handles, gc_handles.start - gc_min(share, BATCH_BYTES));
    }
    return !gc_handle_list_is_empty(gc_free_handles);
}

void gc_handles_sweep(uint32_t end) {
    gc_handle_list list = gc_free_handles;
    for (gc_handle handle = {gc_handles.start}, last = {gc_handles.end};
         handle.address != last.address; handle.address += GC_HANDLE_BYTES) {
        uint32_t word = *gc_word(handle);
        if ((word & GC_HANDLE_FREE) != 0 || gc_address(gc_word_object(word)) >= end) {
            continue;
        }
        if (GC_UNLIKELY((word & GC_HANDLE_MARK) != 0)) {
            *gc_word(handle) = word - GC_HANDLE_MARK;
        } else {
            gc_handle_list_push(&list, handle);
        }
    }
    gc_free_handles = list;
}

static bool is_free(uint32_t address) {
    return GC_HANDLE_IS_FREE(*gc_word((gc_handle){address}));
}

gc_handle_list gc_handles_tidy(void) {
    uint32_t at = gc_handles.start;
    uint32_t end = gc_handles.end;
    while (at != end && is_free(at)) {
        at += GC_HANDLE_BYTES;
    }
    gc_handles.start = at;
    gc_handle_list list = GC_NO_HANDLES;
    for (; at != end; at += GC_HANDLE_BYTES) {
        if (is_free(at)) {
            gc_handle_list_push(&list, (gc_handle){at});
        }
    }
    return list;
}
