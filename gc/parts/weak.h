/* Weak objects, and with them finalizers. A tracer lists the weak objects that it reaches, and when
 * it has run dry takes two steps:
 *
 *   revival    finds the finalizable objects that were not reached, has the tracer keep them, and
 *              hands them to the finalizer thread. The tracer then runs dry once more.
 *   clearing   clears the references to whatever has still not been reached.
 *
 * An object counts as reached if its handle word has any of `live_bits`. A reference that is
 * cleared goes on its queue by gc_store, so the barrier runs inside the pause. Every value that is
 * stored so has been reached. */
#ifndef GC_PARTS_WEAK_H
#define GC_PARTS_WEAK_H

#include "object.h"

/* Linked by handles through gc_weak.link, which is 0 in an object that is on no list. */
typedef struct gc_weak_list {
    gc_handle first[GC_STRENGTHS];
    gc_handle unreached; /* final references whose objects revival has yet to keep */
    /* Not 0 while some listed references are known to be dead, and wait to be cleared. */
    uint32_t live_bits;
    /* For a nursery collection during the marking of the whole heap; otherwise NULL. A reference
     * whose referent survives without GC_HANDLE_MARK moves on to this list. */
    struct gc_weak_list *passes_to;
} gc_weak_list;

/* What a collection of the whole heap has reached. */
extern gc_weak_list gc_reached_weaks;

enum { GC_WEAK_LISTED = 1 };

GC_INLINE void gc_weak_list_add(gc_weak_list *list, gc_object *object) {
    gc_weak *weak = (gc_weak *)object;
    if (!gc_is_null(weak->referent) && weak->link == 0) {
        gc_handle *first = &list->first[gc_type_of(object)->role];
        weak->link = first->address | GC_WEAK_LISTED;
        *first = object->handle;
    }
}

/* The two steps, each at once. Revival returns false if it had nothing to do. */
bool gc_weak_list_revive_all(gc_weak_list *list, uint32_t live_bits, gc_visitor *keep,
                             void *context);
void gc_weak_list_clear_all(gc_weak_list *list, uint32_t live_bits);
/* Empties the list and clears nothing, for a trace that is given up. */
void gc_weak_list_drop(gc_weak_list *list);

/* The same in pieces, between which the program may run. A step must begin in the pause in which
 * the tracer has run dry. A piece takes at most `limit` references, and returns how many. */

/* Returns false, and begins nothing, unless the list holds a final reference. */
GC_INLINE bool gc_weak_list_begin_revival(gc_weak_list *list, uint32_t live_bits) {
    if (GC_LIKELY(gc_is_null(list->first[GC_ROLE_FINAL]))) {
        return false;
    }
    list->live_bits = live_bits;
    return true;
}

GC_INLINE bool gc_weak_list_is_reviving(const gc_weak_list *list) {
    return list->live_bits != 0 || !gc_is_null(list->unreached);
}

uint32_t gc_weak_list_revive(gc_weak_list *list, uint32_t limit, gc_visitor *keep, void *context);

GC_INLINE void gc_weak_list_begin_clearing(gc_weak_list *list, uint32_t live_bits) {
    list->live_bits = live_bits;
}

GC_INLINE bool gc_weak_list_is_clearing(const gc_weak_list *list) {
    return list->live_bits != 0;
}

uint32_t gc_weak_list_clear(gc_weak_list *list, uint32_t limit);

/* weak_queue.c. Puts a reference that has just been cleared at the end of its queue, if any. */
void gc_weak_hand_over(gc_handle weak);

GC_INLINE gc_weak *gc_weak_of(gc_handle weak) {
    return (gc_weak *)gc_object_of(weak);
}

#endif
