#include "handles.h"

gc_handle_table gc_handles;

void gc_handles_grow(gc_handle_list *list, uint32_t start) {
    gc_handle_list grown = *list;
#pragma GCC unroll 4
    for (uint32_t at = start, end = gc_handles.start; at != end; at += GC_HANDLE_BYTES) {
        gc_handle_list_push(&grown, (gc_handle){at});
    }
    *list = grown;
    gc_handles.start = start;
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
