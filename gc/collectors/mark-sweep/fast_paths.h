#ifndef GC_COLLECTORS_MARK_SWEEP_FAST_PATHS_H
#define GC_COLLECTORS_MARK_SWEEP_FAST_PATHS_H

#include "gc/parts/bump.h"
#include "gc/parts/free_list.h"
#include "gc/parts/no_barrier.h"

GC_INLINE gc_handle gc_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t address = gc_bump.top;
    if (GC_UNLIKELY(address + bytes > gc_bump.limit || gc_handle_list_is_empty(gc_free_handles))) {
        return GC_NULL;
    }
    gc_bump.top = address + bytes;
    return gc_make_object(address, gc_handle_list_pop(&gc_free_handles), type, status);
}

#endif
