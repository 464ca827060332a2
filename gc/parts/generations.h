/* What generational collectors have in common. An object is old once its handle word has the
 * nursery mark, which immortal objects have from the start. */
#ifndef GC_PARTS_GENERATIONS_H
#define GC_PARTS_GENERATIONS_H

#include "object.h"

#define GC_HANDLE_OLD GC_HANDLE_NURSERY_MARK

GC_INLINE bool gc_is_young(gc_handle handle) {
    return !gc_is_null(handle) && (*gc_word(handle) & GC_HANDLE_OLD) == 0;
}

/* Whether the barrier has recorded this slot of an old object. */
typedef bool gc_slot_test(const gc_handle *slot);

/* For a structure verifier: every young object that `holder` refers to has been recorded. */
void gc_verify_recorded(const gc_object *holder, gc_slot_test *is_recorded);

#endif
