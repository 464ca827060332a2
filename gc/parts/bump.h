/* The region that new objects come from. It is zeroed a slice at a time, ahead of allocation and
 * outside pauses, so the fast path writes only a header. */
#ifndef GC_PARTS_BUMP_H
#define GC_PARTS_BUMP_H

#include "handles.h"

typedef struct gc_bump_region {
    uint32_t top;
    uint32_t limit; /* zeroed up to here, which is as far as the fast path goes */
    uint32_t end;
} gc_bump_region;

extern gc_bump_region gc_bump;

enum { GC_USUAL_SLICE_BYTES = 4096 };

GC_INLINE void gc_bump_open(uint32_t start, uint32_t end) {
    gc_bump = (gc_bump_region){start, start, end};
}

GC_INLINE void gc_bump_end_at(uint32_t end) {
    gc_bump.end = end;
    gc_bump.limit = gc_min(gc_bump.limit, end);
}

GC_INLINE bool gc_bump_can_hold(uint32_t bytes) {
    return bytes <= gc_bump.end - gc_bump.top;
}

/* Moves the limit to fit `bytes`, which the region can hold, and at most `slice` more. */
void gc_bump_extend(uint32_t bytes, uint32_t slice);

/* Joins zeroed memory and a handle into an object. `status` is for the handle word. */
GC_INLINE gc_handle gc_make_object(uint32_t address, gc_handle handle, const gc_type *type,
                                   uint32_t status) {
    *(gc_object *)gc_pointer(address) = (gc_object){gc_address(type), handle};
    *gc_word(handle) = address | status;
    return handle;
}

/* Returns null unless there is zeroed room, and a handle in gc_free_handles. */
GC_INLINE gc_handle gc_bump_try_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    uint32_t address = gc_bump.top;
    if (GC_UNLIKELY(address + bytes > gc_bump.limit || gc_handle_list_is_empty(gc_free_handles))) {
        return GC_NULL;
    }
    gc_bump.top = address + bytes;
    return gc_make_object(address, gc_handle_list_pop(&gc_free_handles), type, status);
}

#endif
