#include "weak.h"

#include <stddef.h>

#include "gc/api/gc.h"

gc_weak_list gc_reached_weaks;

/* The barrier keeps the referent through any collection that has already passed the holder. */
void gc_weak_init(gc_handle weak, gc_handle referent) {
    gc_store(weak, offsetof(gc_weak, referent), referent);
}

gc_handle gc_weak_get(gc_handle weak) {
    const gc_weak *self = (const gc_weak *)gc_object_of(weak);
    bool doomed = gc_reached_weaks.awaits_clearing && self->link != 0 &&
                  !gc_is_null(self->referent) && !gc_is_marked(self->referent);
    return doomed ? GC_NULL : self->referent;
}

void gc_weak_clear(gc_handle weak) {
    gc_store(weak, offsetof(gc_weak, referent), GC_NULL);
}

uint32_t gc_weak_list_clear(gc_weak_list *list, uint32_t live_bit, uint32_t limit) {
    uint32_t count = 0;
    for (; count < limit && !gc_weak_list_is_empty(list); count++) {
        gc_weak *weak = gc_weak_list_pop(list);
        if (!gc_is_null(weak->referent) && (*gc_word(weak->referent) & live_bit) == 0) {
            weak->referent = GC_NULL;
        }
    }
    list->awaits_clearing = !gc_weak_list_is_empty(list);
    return count;
}
