/* Pieces of a structure verifier. They check that the heap is well formed, not that it holds what
 * the program put there. A failure is reported, signalled with GC_TAG_CORRUPT, and ends the run. */
#ifndef GC_PARTS_VERIFY_H
#define GC_PARTS_VERIFY_H

#include "handles.h"

_Noreturn void gc_corrupt(const char *what, uint32_t address);

GC_INLINE void gc_require(bool holds, const char *what, uint32_t address) {
    if (GC_UNLIKELY(!holds)) {
        gc_corrupt(what, address);
    }
}

typedef struct gc_census {
    uint32_t objects;
    uint32_t gap_bytes;
} gc_census;

/* A check of a collector's own, for an object whose header is sound. */
typedef void gc_object_check(const gc_object *object, uint32_t word);

/* Objects and gaps follow each other up to exactly `end`. Each object has a plausible type, and a
 * handle in the table that leads back to it and agrees with the type. Each then passes `check`. */
gc_census gc_verify_objects(uint32_t start, uint32_t end, gc_object_check *check);
/* The same, for objects that must be unmarked and must refer to nothing that has been freed. */
gc_census gc_verify_range(uint32_t start, uint32_t end);

/* A visitor: the target is a handle in use. The context is its holder, or NULL for a root. */
void gc_verify_reference(gc_handle target, void *holder);
/* Calls `check` with the weak referent too. */
void gc_verify_references(const gc_object *object, gc_visitor *check);

/* The list ends, and holds only free handles from `start` to `end`. Returns its length. */
uint32_t gc_verify_handle_list(gc_handle_list list, uint32_t start, uint32_t end);
/* Exactly `objects` words of the table are in use, and it has `spare` others. Since the handles of
 * that many objects led back to them, no handle is then lost or left dangling. */
void gc_verify_handle_table(uint32_t objects, uint32_t spare);
/* That, with gc_free_handles as the others; and no exact root refers to what has been freed. */
void gc_verify_handles_and_roots(uint32_t objects);

#endif
