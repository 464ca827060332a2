/* The young generation: the nursery window, and large objects that are newer than its last
 * collection. */
#ifndef GC_COLLECTORS_MC2_NURSERY_H
#define GC_COLLECTORS_MC2_NURSERY_H

#include "gc/api/gc.h"
#include "space.h"

/* The window holds objects, and then the list of their handles. The list is filled ahead of time,
 * and a dead object's handle simply stays on it. Its length bounds the work of a collection. */
typedef struct nursery_window {
    uint32_t start;
    uint32_t end; /* of the objects */
    gc_handle *list;
    gc_handle *large;      /* entries from here to `small` have large objects */
    gc_handle *small;      /* entries from here to mc2_next_handle have the others */
    gc_handle *list_end;   /* holds null */
    gc_handle *remembered; /* the bottom of mc2_remembered's stack */
    uint32_t large_bytes;
    bool large_die_young; /* as far as the last collections could tell */
    /* Some survivors found no room. They count as old where they lie, and nothing can be allocated
     * until nursery_reopen has moved them. */
    bool stranded;
} nursery_window;

extern nursery_window nursery;

/* Sizes count objects and their handles. */
typedef struct nursery_outcome {
    uint32_t allocated_bytes;
    uint32_t surviving_bytes;
    uint32_t surviving_large_bytes; /* of those */
} nursery_outcome;

/* Lays out the window and the remembered stack from `start`, and returns their end. */
uint32_t nursery_init(uint32_t start);

GC_INLINE uint32_t nursery_capacity(void) {
    return nursery.end - nursery.start;
}

GC_INLINE uint32_t nursery_objects(void) {
    return (uint32_t)(mc2_next_handle - nursery.large);
}

GC_INLINE bool nursery_is_large(uint32_t bytes) {
    return bytes > nursery_capacity() / 2;
}

GC_INLINE bool nursery_has_handle(void) {
    return !gc_is_null(*mc2_next_handle);
}

/* Gives the handle that mc2_next_handle has just passed to a young large object. */
void nursery_adopt_large(uint32_t bytes);

/* Copies the survivors to the old generation. With no young object, it only settles the stacks. */
nursery_outcome nursery_collect(void);
/* Needs an empty or stranded nursery. Moves out what it can, and if that is all, starts afresh. */
void nursery_reopen(void);
/* After marking: frees the stranded objects that are dead. */
void nursery_sweep_stranded(void);

/* Counts the objects on the list as old, and fills it again. */
void nursery_refill_list(void);
/* Swaps the spare handles for the outermost free ones, so that the table can shrink. */
void nursery_renew_handles(void);

#endif
