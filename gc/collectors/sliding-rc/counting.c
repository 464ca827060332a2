#include "counting.h"

#include "gc/parts/weak.h"
#include "space.h"
#include "turn.h"

counting_state counting;

GC_INLINE uint32_t as_old(uint32_t word) {
    return (word | GC_HANDLE_OLD) & ~GC_HANDLE_MARK;
}

GC_INLINE void count_and_reach(gc_handle target, void *grey) {
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_IMMORTAL) != 0) {
        return;
    }
    rc_increment(target);
    if ((word & GC_HANDLE_OLD) == 0) {
        *gc_word(target) = as_old(word);
        gc_chain_push(grey, target, word);
    }
}

GC_INLINE void count_only(gc_handle target, void *unused) {
    (void)unused;
    if ((*gc_word(target) & GC_HANDLE_IMMORTAL) == 0) {
        rc_increment(target);
    }
}

GC_INLINE void count_down(gc_handle target, void *dead) {
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_IMMORTAL) == 0 && rc_decrement(target)) {
        gc_chain_push(dead, target, word);
    }
}

void counting_count_for_good(gc_handle target) {
    gc_visit_unless_null(target, count_and_reach, &counting.grey);
}

/* An immortal object has both bits too. A root that gets no record keeps its count. */
void counting_hold(gc_handle target) {
    if (gc_is_null(target) || (*gc_word(target) & LIVE_BITS) == LIVE_BITS) {
        return;
    }
    count_and_reach(target, &counting.grey);
    record *entry = records_add(&counting.held, records.size / 2);
    if (entry != NULL) {
        entry->slot = NULL;
        entry->before = target;
        *gc_word(target) |= GC_HANDLE_MARK;
    }
}

void counting_count_change(record *entry) {
    if (counting.traces) {
        gc_visit_unless_null(*entry->slot, count_and_reach, &counting.grey);
    } else {
        gc_visit_unless_null(*entry->slot, count_only, NULL);
    }
    if (gc_is_null(entry->before)) {
        records_release(entry);
    } else {
        records_append(&counting.decrements, entry);
    }
}

GC_INLINE bool is_long_array(const gc_object *object) {
    return gc_type_of(object)->kind == GC_KIND_REFERENCE_ARRAY && gc_length(object) > PIECE_ITEMS;
}

GC_INLINE slot_range slots_of(const gc_object *array) {
    return (slot_range){gc_elements(array), gc_elements(array) + gc_length(array)};
}

GC_INLINE void visit_piece(slot_range *rest, gc_visitor *visit, void *context) {
    const gc_handle *first = rest->next;
    rest->next += gc_min((uint32_t)(rest->end - first), PIECE_ITEMS);
    gc_visit_slots(first, rest->next, visit, context);
}

/* The referent has its count whether it lives or not. If it dies, the sweep resets that. */
static bool list_if_referent_is_unreached(gc_object *object) {
    gc_handle referent = ((const gc_weak *)object)->referent;
    if (gc_is_null(referent) || (*gc_word(referent) & LIVE_BITS) != 0) {
        return false;
    }
    rc_increment(referent);
    gc_weak_list_add(&gc_reached_weaks, object);
    return true;
}

/* Returns false if it has left the object in grey_rest. */
GC_INLINE bool scan_object(gc_object *object, gc_visitor *visit, void *grey) {
    const gc_type *type = gc_type_of(object);
    if (GC_LIKELY(type->kind == GC_KIND_OBJECT) ||
        (type->kind == GC_KIND_WEAK && counting.weakly && list_if_referent_is_unreached(object))) {
        gc_visit_fields(object, type, visit, grey);
    } else if (is_long_array(object)) {
        counting.grey_rest = slots_of(object);
        return false;
    } else if (type->kind != GC_KIND_PRIMITIVE_ARRAY) {
        rc_visit_counted(object, visit, grey);
    }
    return true;
}

GC_INLINE void scan_with(gc_visitor *visit) {
    gc_chain grey = counting.grey;
    uint32_t deadline = turn_deadline;
    if (counting.grey_rest.next != counting.grey_rest.end) {
        visit_piece(&counting.grey_rest, visit, &grey);
    } else {
        while (scan_object(gc_chain_pop(&grey), visit, &grey) && !gc_chain_is_empty(grey) &&
               is_before(deadline)) {
        }
    }
    counting.grey = grey;
}

void counting_scan(void) {
    if (counting.traces) {
        scan_with(count_and_reach);
    } else {
        scan_with(count_only);
    }
}

uint32_t counting_promote(uint32_t at, uint32_t end) {
    for (bool whole = true; whole && at < end;) {
        gc_object *object = gc_pointer(at);
        uint32_t word = *gc_word(object->handle);
        at += gc_object_bytes(object, word);
        if (GC_LIKELY((word & GC_HANDLE_OLD) == 0)) {
            *gc_word(object->handle) = as_old(word);
            whole = scan_object(object, count_only, NULL);
        }
    }
    return at;
}

/* Every increment of the cycle has been made, so a count that reaches zero stays there. */
bool counting_decrement(void) {
    while (counting.decrements != NULL && turn_goes_on()) {
        record *entry = records_take_first(&counting.decrements);
        count_down(entry->before, &counting.dead);
        records_release(entry);
    }
    return counting.decrements == NULL;
}

bool counting_drop_decrements(void) {
    while (counting.decrements != NULL && turn_goes_on()) {
        records_release(records_take_first(&counting.decrements));
    }
    return counting.decrements == NULL;
}

GC_INLINE void free_object(const gc_object *object) {
    uint32_t bytes = gc_object_bytes(object, *gc_word(object->handle));
    gc_handle_list_push(&gc_free_handles, object->handle);
    space_free(gc_address(object), gc_address(object) + bytes);
}

static void free_piece_of_array(void) {
    visit_piece(&counting.dying_rest, count_down, &counting.dead);
    if (counting.dying_rest.next == counting.dying_rest.end) {
        free_object(counting.dying);
        counting.dying = NULL;
    }
}

static void free_short_objects(void) {
    gc_chain dead = counting.dead;
    uint32_t deadline = turn_deadline;
    while (!gc_chain_is_empty(dead) && is_before(deadline)) {
        gc_object *object = gc_chain_pop(&dead);
        if (GC_LIKELY(gc_type_of(object)->kind == GC_KIND_OBJECT)) {
            gc_visit_fields(object, gc_type_of(object), count_down, &dead);
        } else if (is_long_array(object)) {
            counting.dying = object;
            counting.dying_rest = slots_of(object);
            break;
        } else {
            rc_visit_counted(object, count_down, &dead);
        }
        free_object(object);
    }
    counting.dead = dead;
}

bool counting_free_dead(void) {
    if (counting.dying != NULL) {
        free_piece_of_array();
    } else {
        free_short_objects();
    }
    return counting.dying == NULL && gc_chain_is_empty(counting.dead);
}

bool counting_release_roots(void) {
    while (counting.held != NULL && turn_goes_on()) {
        record *entry = records_take_first(&counting.held);
        *gc_word(entry->before) &= ~GC_HANDLE_MARK;
        records_append(&counting.decrements, entry);
    }
    return counting.held == NULL;
}
