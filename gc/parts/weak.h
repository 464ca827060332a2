/* Weak references. Tracing lists the weak objects that it reaches; once it is over, those whose
 * referent it did not reach are cleared. */
#ifndef GC_PARTS_WEAK_H
#define GC_PARTS_WEAK_H

#include "object.h"

/* Linked by handles through gc_weak.link, which is 0 in an object that is on no list. */
typedef struct gc_weak_list {
    gc_handle first;
    /* Marking is over but clearing, done a piece at a time, is not. */
    bool awaits_clearing;
} gc_weak_list;

/* What a collection of the whole heap has reached. */
extern gc_weak_list gc_reached_weaks;

enum { GC_WEAK_LISTED = 1 };

GC_INLINE void gc_weak_list_add(gc_weak_list *list, gc_object *object) {
    gc_weak *weak = (gc_weak *)object;
    if (!gc_is_null(weak->referent) && weak->link == 0) {
        weak->link = list->first.address | GC_WEAK_LISTED;
        list->first = object->handle;
    }
}

GC_INLINE bool gc_weak_list_is_empty(const gc_weak_list *list) {
    return gc_is_null(list->first);
}

GC_INLINE gc_weak *gc_weak_list_pop(gc_weak_list *list) {
    gc_weak *weak = (gc_weak *)gc_object_of(list->first);
    list->first.address = weak->link & ~(uint32_t)GC_WEAK_LISTED;
    weak->link = 0;
    return weak;
}

/* Takes at most `limit` objects off the list, and clears each whose referent lacks `live_bit` in
 * its handle word. Returns how many it took. */
uint32_t gc_weak_list_clear(gc_weak_list *list, uint32_t live_bit, uint32_t limit);

#endif
