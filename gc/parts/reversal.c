/* While the marker is below an object, the reference that it followed holds the object's parent,
 * and the header's handle word holds the place of that reference: for an array its address, and
 * otherwise the address of its entry in the reference map. */
#include "reversal.h"

#include "roots.h"
#include "weak.h"

/* The references of one object that are yet to be looked at. */
typedef struct scan {
    gc_object *object;
    bool is_array;
    uint32_t place;
    uint32_t end;
} scan;

GC_INLINE gc_handle *slot_at(const scan *self) {
    return self->is_array ? gc_pointer(self->place)
                          : gc_field(self->object, *(const uint16_t *)gc_pointer(self->place));
}

GC_INLINE void advance(scan *self) {
    self->place += self->is_array ? sizeof(gc_handle) : sizeof(uint16_t);
}

GC_INLINE scan start_scan(gc_object *object, bool is_array) {
    const gc_type *type = gc_type_of(object);
    if (is_array) {
        uint32_t first = gc_address(gc_elements(object));
        uint32_t count = type->kind == GC_KIND_REFERENCE_ARRAY ? gc_length(object) : 0;
        return (scan){object, true, first, first + count * sizeof(gc_handle)};
    }
    uint32_t map = type->reference_map;
    return (scan){object, false, map, map + type->reference_count * sizeof(uint16_t)};
}

GC_INLINE scan mark(gc_handle handle, uint32_t word) {
    *gc_word(handle) = word | GC_HANDLE_MARK;
    gc_object *object = gc_word_object(word);
    if (GC_UNLIKELY(gc_word_is_array(word))) {
        return start_scan(object, true);
    }
    if (GC_UNLIKELY(gc_type_of(object)->kind == GC_KIND_WEAK)) {
        gc_weak_list_add(&gc_reached_weaks, object);
    }
    return start_scan(object, false);
}

/* Looks for an unmarked child, and marks it. Stops only at one that has references of its own. */
GC_INLINE bool find_child_of_kind(scan *here, bool is_array, scan *below) {
    for (here->is_array = is_array; here->place != here->end; advance(here)) {
        gc_handle child = *slot_at(here);
        if (!gc_is_null(child) && !gc_is_marked(child)) {
            *below = mark(child, *gc_word(child));
            if (below->place != below->end) {
                return true;
            }
        }
    }
    return false;
}

/* Gives each kind a loop of its own. */
GC_INLINE bool find_child(scan *here, scan *below) {
    return here->is_array ? find_child_of_kind(here, true, below)
                          : find_child_of_kind(here, false, below);
}

GC_INLINE void leave_for_child(const scan *here, gc_handle *parent) {
    *slot_at(here) = *parent;
    *parent = here->object->handle;
    here->object->handle.address = here->place;
}

GC_INLINE scan return_to_parent(gc_handle child, gc_handle *parent) {
    uint32_t word = *gc_word(*parent);
    scan here = start_scan(gc_word_object(word), gc_word_is_array(word));
    here.place = here.object->handle.address;
    here.object->handle = *parent;
    gc_handle *slot = slot_at(&here);
    *parent = *slot;
    *slot = child;
    advance(&here);
    return here;
}

static void mark_from(gc_handle root) {
    gc_handle parent = GC_NULL;
    scan here = mark(root, *gc_word(root));
    for (;;) {
        scan below;
        if (find_child(&here, &below)) {
            leave_for_child(&here, &parent);
            here = below;
        } else if (!gc_is_null(parent)) {
            here = return_to_parent(here.object->handle, &parent);
        } else {
            return;
        }
    }
}

static inline void mark_root(gc_handle root, void *context) {
    (void)context;
    if (!gc_is_marked(root)) {
        mark_from(root);
    }
}

void gc_mark_by_reversal(void) {
    gc_enter_phase(GC_PHASE_MARK);
    gc_visit_roots(mark_root, 0);
    gc_weak_list_revive_all(&gc_reached_weaks, GC_HANDLE_MARK, mark_root, 0);
    gc_weak_list_clear_all(&gc_reached_weaks, GC_HANDLE_MARK);
}
