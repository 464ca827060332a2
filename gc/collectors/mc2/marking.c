#include "marking.h"

#include "gc/parts/roots.h"
#include "gc/parts/weak.h"
#include "work.h"

/* A longer array is scanned in pieces. */
enum { LONGEST_WHOLE_ARRAY = 64 };

uint32_t mc2_keep_bits = GC_HANDLE_NURSERY_MARK;
gc_mark_stack mc2_grey;
slot_range marking_range;
static gc_stack_pass stacks;

void marking_init(uint32_t stack_start, uint32_t stack_end) {
    mc2_grey = gc_mark_stack_at(stack_start, stack_end);
}

/* Young objects are left to the nursery collection. */
GC_INLINE void shade(gc_handle target, void *grey) {
    uint32_t word = *gc_word(target);
    if ((word & (GC_HANDLE_MARK | GC_HANDLE_NURSERY_MARK)) == GC_HANDLE_NURSERY_MARK) {
        *gc_word(target) = word | GC_HANDLE_MARK;
        gc_mark_stack_push(grey, target, word);
    }
}

static void shade_immortal_root(gc_handle target, void *context) {
    (void)context;
    shade(target, &mc2_grey);
}

void marking_start(void) {
    mc2_keep_bits |= GC_HANDLE_MARK;
    marking_range = (slot_range){gc_statics(), gc_statics() + gc_settings.static_count};
    gc_visit_immortal_roots(shade_immortal_root, 0);
    stacks = gc_stack_pass_begin();
}

void marking_stop(void) {
    mc2_keep_bits = GC_HANDLE_NURSERY_MARK;
    gc_weak_list_begin_clearing(&gc_reached_weaks, GC_HANDLE_MARK);
}

/* Each of the three scans takes the work that is left, and returns what is left after it. */

static int32_t scan_range(int32_t left) {
    /* Any of the slots may lead to an unmarked object. */
    enum { SLOT = 2 * WORK_MARK_SLOT };
    gc_mark_stack grey = mc2_grey;
    const gc_handle *next = marking_range.next;
    uint32_t count = gc_min((uint32_t)(marking_range.end - next), (uint32_t)left / SLOT + 1);
    gc_visit_slots(next, next + count, shade, &grey);
    marking_range.next = next + count;
    mc2_grey = grey;
    return left - (int32_t)(count * SLOT);
}

static int32_t scan_grey_objects(int32_t left) {
    gc_mark_stack grey = mc2_grey;
    do {
        gc_object *object = gc_mark_stack_pop(&grey);
        const gc_type *type = gc_type_of(object);
        left -= WORK_MARK_OBJECT + type->reference_count * WORK_MARK_SLOT;
        if (GC_LIKELY(type->kind == GC_KIND_OBJECT)) {
            gc_visit_fields(object, type, shade, &grey);
        } else if (type->kind == GC_KIND_WEAK) {
            gc_weak_list_add(&gc_reached_weaks, object);
            gc_visit_fields(object, type, shade, &grey);
        } else if (type->kind == GC_KIND_REFERENCE_ARRAY) {
            const gc_handle *elements = gc_elements(object);
            uint32_t length = gc_length(object);
            if (length > LONGEST_WHOLE_ARRAY) {
                marking_range = (slot_range){elements, elements + length};
                break;
            }
            left -= (int32_t)(length * WORK_MARK_SLOT);
            gc_visit_slots(elements, elements + length, shade, &grey);
        }
    } while (left > 0 && !gc_mark_stack_is_empty(&grey));
    mc2_grey = grey;
    return left;
}

/* Words that change meanwhile are marked from by the next nursery collection. */
static int32_t scan_stack(int32_t left) {
    gc_enter_phase(GC_PHASE_ROOTS);
    gc_stack piece = gc_stack_pass_next(&stacks, (uint32_t)left / WORK_STACK_WORD + 1);
    gc_visit_stack_words(piece.base, piece.top, shade, &mc2_grey);
    gc_enter_phase(GC_PHASE_MARK);
    return left - WORK_STACK - (piece.top - piece.base) * WORK_STACK_WORD;
}

uint32_t marking_step(uint32_t budget) {
    gc_enter_phase(GC_PHASE_MARK);
    int32_t left = (int32_t)budget;
    while (left > 0) {
        if (marking_range.next != marking_range.end) {
            left = scan_range(left);
        } else if (!gc_mark_stack_is_empty(&mc2_grey)) {
            left = scan_grey_objects(left);
        } else if (stacks.stacks_left != 0) {
            left = scan_stack(left);
        } else if (gc_weak_list_is_reviving(&gc_reached_weaks)) {
            enum { PIECE = 8, WORK_REVIVE = 150 };
            left -= (int32_t)gc_weak_list_revive(&gc_reached_weaks, PIECE, shade, &mc2_grey) *
                    WORK_REVIVE;
        } else {
            break;
        }
    }
    gc_enter_phase(GC_PHASE_CONTROL);
    return budget - (uint32_t)left;
}
