/* The young generation: the nursery window, and large objects that are newer than its last
 * collection. */
#ifndef GC_COLLECTORS_MC2_NURSERY_H
#define GC_COLLECTORS_MC2_NURSERY_H

#include "gc/api/gc.h"
#include "windows.h"

/* The window holds objects, and then the list of their handles. The list is filled ahead of time,
 * and a dead object's handle simply stays on it. Its length bounds the work of a collection. */
typedef struct nursery_window {
    uint32_t start;
    uint32_t end; /* of the objects */
    gc_handle *list;
    gc_handle *first;    /* entries from here to mc2_next_handle have objects */
    gc_handle *list_end; /* holds null */
    window *large;
    uint32_t large_count;
    uint32_t large_bytes;
} nursery_window;

extern nursery_window nursery;

typedef struct nursery_outcome {
    uint32_t window_bytes;    /* that were in use */
    uint32_t allocated_bytes; /* the same with handles, like the next */
    uint32_t surviving_bytes;
    uint32_t surviving_large_bytes;
    uint32_t stack_words; /* that had changed */
    uint32_t work;
} nursery_outcome;

void nursery_init(uint32_t start);

GC_INLINE uint32_t nursery_capacity(void) {
    return nursery.end - nursery.start;
}

GC_INLINE uint32_t nursery_objects(void) {
    return (uint32_t)(mc2_next_handle - nursery.first);
}

GC_INLINE bool nursery_is_large(uint32_t bytes) {
    return bytes > nursery_capacity() / 2;
}

GC_INLINE bool nursery_can_hold(uint32_t bytes) {
    return gc_bump_can_hold(bytes) && !gc_is_null(*mc2_next_handle);
}

/* The work of freeing the young large objects. */
uint32_t nursery_large_work(void);
bool nursery_can_hold_large(uint32_t bytes);
gc_handle nursery_allocate_large(const gc_type *type, uint32_t bytes, uint32_t status);

/* Marks, and then copies the survivors to old windows. Those that find no room are stranded: they
 * count as old where they lie, and the nursery stays closed until nursery_reopen has moved them. */
nursery_outcome nursery_collect(void);
bool nursery_is_closed(void);
void nursery_reopen(void);
/* After marking: frees the stranded objects that are dead. */
void nursery_sweep_stranded(void);

/* Swaps the spare handles for the outermost free ones, so that the table can shrink. */
void nursery_renew_handles(void);

#endif
