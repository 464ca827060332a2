#include "marking.h"

#include <stddef.h>

#include "gc/parts/roots.h"
#include "gc/parts/weak.h"

/* The clock is read after each piece of work. A piece is about this many slots or stack words, of
 * which an object counts for two more than it has. */
enum { PIECE_SLOTS = 128, OBJECT_SLOTS = 2, PIECE_REVIVALS = 16 };

uint32_t mc2_keep_bits = GC_HANDLE_NURSERY_MARK;
gc_chain mc2_grey;
slot_range marking_range;
static gc_stack_pass stacks;

/* Young objects are left to the nursery collection. */
GC_INLINE void shade(gc_handle target, void *grey) {
    uint32_t word = *gc_word(target);
    if (GC_LIKELY((word & (GC_HANDLE_MARK | GC_HANDLE_NURSERY_MARK)) == GC_HANDLE_NURSERY_MARK)) {
        *gc_word(target) = word | GC_HANDLE_MARK;
        gc_chain_push(grey, target, word);
    }
}

static void shade_root(gc_handle target, void *context) {
    (void)context;
    shade(target, &mc2_grey);
}

void marking_start(void) {
    mc2_keep_bits |= GC_HANDLE_MARK;
    marking_range = (slot_range){gc_statics(), gc_statics() + gc_settings.static_count};
    gc_visit_immortal_roots(shade_root, NULL);
    stacks = gc_stack_pass_begin();
}

void marking_stop(void) {
    mc2_keep_bits = GC_HANDLE_NURSERY_MARK;
    gc_weak_list_begin_clearing(&gc_reached_weaks, GC_HANDLE_MARK);
}

__attribute__((noinline)) static void scan_range(void) {
    gc_chain grey = mc2_grey;
    const gc_handle *next = marking_range.next;
    marking_range.next += gc_min((uint32_t)(marking_range.end - next), PIECE_SLOTS);
    gc_visit_slots(next, marking_range.next, shade, &grey);
    mc2_grey = grey;
}

__attribute__((noinline)) static void scan_grey_objects(void) {
    gc_chain grey = mc2_grey;
    int32_t left = PIECE_SLOTS;
    do {
        gc_object *object = gc_chain_pop(&grey);
        const gc_type *type = gc_type_of(object);
        left -= OBJECT_SLOTS + type->reference_count;
        if (GC_LIKELY(type->kind == GC_KIND_OBJECT)) {
            gc_visit_fields(object, type, shade, &grey);
        } else if (type->kind == GC_KIND_REFERENCE_ARRAY) {
            const gc_handle *elements = gc_elements(object);
            uint32_t length = gc_length(object);
            if (length > PIECE_SLOTS) {
                marking_range = (slot_range){elements, elements + length};
                break;
            }
            left -= (int32_t)length;
            gc_visit_slots(elements, elements + length, shade, &grey);
        } else if (type->kind == GC_KIND_WEAK) {
            gc_weak_list_add(&gc_reached_weaks, object);
            gc_visit_fields(object, type, shade, &grey);
        }
    } while (left > 0 && !gc_chain_is_empty(grey));
    mc2_grey = grey;
}

/* Words that change meanwhile are marked from by the next nursery collection. */
static void scan_stack(void) {
    gc_enter_phase(GC_PHASE_ROOTS);
    gc_stack piece = gc_stack_pass_next(&stacks, PIECE_SLOTS);
    gc_visit_stack_words(piece.base, piece.top, shade, &mc2_grey);
    gc_enter_phase(GC_PHASE_MARK);
}

/* Returns false if there was nothing to do. */
GC_INLINE bool mark_piece(void) {
    if (marking_range.next != marking_range.end) {
        scan_range();
    } else if (gc_weak_list_is_reviving(&gc_reached_weaks)) {
        gc_weak_list_revive(&gc_reached_weaks, PIECE_REVIVALS, shade_root, NULL);
    } else if (!gc_chain_is_empty(mc2_grey)) {
        scan_grey_objects();
    } else if (stacks.stacks_left != 0) {
        scan_stack();
    } else {
        return false;
    }
    return true;
}

bool marking_work(moment deadline) {
    gc_enter_phase(GC_PHASE_MARK);
    bool worked;
    do {
        worked = mark_piece();
    } while (worked && !has_passed(deadline));
    gc_enter_phase(GC_PHASE_CONTROL);
    return !worked;
}
