/* MC2's structure verifier: the windows, their objects, the handles, and the barrier's promises. */
#include "gc/parts/verify.h"

#include <stddef.h>

#include "copying.h"
#include "gc/parts/roots.h"
#include "handle_windows.h"
#include "marking.h"
#include "nursery.h"

/* While the verifier runs, grey objects are off the mark stack, whose overflow borrows their
 * headers, and have this bit instead. */
#define GREY GC_HANDLE_IMMORTAL

static void flag_grey_objects(void) {
    for (const gc_handle *entry = mc2_grey.base; entry != mc2_grey.top; entry++) {
        gc_require(gc_is_handle(entry->address, gc_handles) && gc_is_marked(*entry),
                   "the mark stack holds no marked object", gc_address(entry));
        *gc_word(*entry) |= GREY;
    }
    while (!gc_chain_is_empty(mc2_grey.overflow)) {
        gc_handle handle = mc2_grey.overflow.first;
        gc_require(gc_is_handle(handle.address, gc_handles) &&
                       (*gc_word(handle) & (GREY | GC_HANDLE_MARK)) == GC_HANDLE_MARK,
                   "the mark stack's overflow holds no marked object", handle.address);
        gc_chain_pop(&mc2_grey.overflow);
        *gc_word(handle) |= GREY;
    }
}

static void restore_grey_objects(bool overflowed) {
    for (const gc_handle *entry = mc2_grey.base; entry != mc2_grey.top; entry++) {
        *gc_word(*entry) &= ~GREY;
    }
    for (uint32_t at = gc_handles.start; overflowed && at != gc_handles.end;
         at += GC_HANDLE_BYTES) {
        uint32_t *word = gc_pointer(at);
        if ((*word & (GREY | GC_HANDLE_MARK)) == (GREY | GC_HANDLE_MARK)) {
            *word &= ~GREY;
            gc_chain_push(&mc2_grey.overflow, (gc_handle){at}, *word);
        }
    }
}

static void check_kept(gc_handle target, void *holder) {
    gc_verify_reference(target, holder);
    gc_require((*gc_word(target) & GC_HANDLE_NURSERY_MARK) != 0,
               "a young object is held from outside the nursery but has no nursery mark",
               target.address);
}

static void check_kept_and_marked(gc_handle target, void *holder) {
    check_kept(target, holder);
    gc_require(gc_is_marked(target), "a scanned object holds an unmarked one", gc_address(holder));
}

static bool is_scanned(const gc_object *object, uint32_t word) {
    bool in_progress = marking_range.next != marking_range.end && gc_word_is_array(word) &&
                       marking_range.end == gc_elements(object) + gc_length(object);
    return marking_is_under_way() && (word & (GREY | GC_HANDLE_MARK)) == GC_HANDLE_MARK &&
           !in_progress;
}

static void check_mark_is_allowed(const gc_object *object, uint32_t word) {
    gc_require(marking_is_under_way() || (word & GC_HANDLE_MARK) == 0, "a mark is left over",
               gc_address(object));
}

static void check_young(const gc_object *object, uint32_t word) {
    check_mark_is_allowed(object, word);
    gc_verify_references(object, gc_verify_reference);
}

static void check_young_large(const gc_object *object, uint32_t word) {
    check_mark_is_allowed(object, word);
    gc_verify_references(object, marking_is_under_way() ? check_kept_and_marked : check_kept);
}

static void check_old(const gc_object *object, uint32_t word) {
    check_mark_is_allowed(object, word);
    gc_require((word & GC_HANDLE_NURSERY_MARK) != 0, "an old object has no nursery mark",
               gc_address(object));
    gc_verify_references(object, is_scanned(object, word) ? check_kept_and_marked : check_kept);
}

/* What a dead object refers to may be gone already. */
static void check_condemned(const gc_object *object, uint32_t word) {
    if ((word & GC_HANDLE_MARK) != 0) {
        gc_verify_references(object, check_kept);
    }
}

static void verify_occupied(const window *self) {
    uint32_t address = gc_address(self);
    bool young = self->kind == WINDOW_YOUNG_LARGE;
    gc_object_check *check = window_is_condemned(self) ? check_condemned : check_old;
    gc_census census =
        gc_verify_objects(window_data(self), window_end(self), young ? check_young_large : check);
    gc_require(census.objects == self->objects &&
                   census.objects <= (self->kind == WINDOW_OLD ? windows.most_objects : 1),
               "a window's objects are miscounted", address);
    gc_require(young || self->occupancy + census.gap_bytes + sizeof(window) == self->bytes,
               "a window's occupancy is wrong", address);
    gc_require(!window_is_condemned(self) || (copying.next != NULL && self >= copying.next),
               "copying has missed a window", address);
}

static void verify_windows(void) {
    const window *unused = windows.unused;
    uint32_t unused_count = 0;
    uint32_t unused_bytes = 0;
    uint32_t objects = 0;
    for (uint32_t at = windows.start; at != gc_handles.start;) {
        const window *self = gc_pointer(at);
        gc_require(self->bytes >= sizeof(window) && self->bytes % GC_WORD_BYTES == 0 &&
                       self->bytes <= gc_handles.start - at && self->kind <= WINDOW_YOUNG_LARGE,
                   "a window's header is broken", at);
        gc_require((self->kind == WINDOW_UNUSED) == (self == unused),
                   "the unused list disagrees with a window", at);
        if (self->kind == WINDOW_UNUSED) {
            unused = self->next;
            unused_count++;
            unused_bytes += self->bytes;
            gc_require(gc_address(unused) != window_end(self), "unused windows adjoin", at);
        } else {
            verify_occupied(self);
            objects += self->objects;
        }
        at = window_end(self);
    }
    gc_require(unused == NULL && unused_count == windows.unused_count &&
                   unused_bytes == windows.unused_bytes,
               "the unused windows are miscounted", windows.start);
    gc_require(objects == windows.objects + nursery.large_count, "the old objects are miscounted",
               windows.start);
}

static void verify_nursery(void) {
    for (const gc_handle *entry = nursery.first; entry != mc2_next_handle; entry++) {
        gc_require(gc_is_handle(entry->address, gc_handles) &&
                       gc_address(gc_object_of(*entry)) - nursery.start < nursery_capacity(),
                   "the nursery's list has a handle from elsewhere", gc_address(entry));
        if (nursery_is_closed()) {
            const gc_object *stranded = gc_object_of(*entry);
            uint32_t end = gc_address(stranded) + gc_object_bytes(stranded, *gc_word(*entry));
            gc_verify_objects(gc_address(stranded), end, check_old);
        }
    }
    gc_census census = gc_verify_objects(nursery.start, gc_bump.top, check_young);
    gc_require(nursery_is_closed() || census.objects == nursery_objects(),
               "the nursery's list misses an object", nursery.start);
}

static void verify_handles(void) {
    uint32_t spare = 0;
    for (const gc_handle *entry = mc2_next_handle; entry != nursery.list_end; entry++, spare++) {
        gc_require(entry->address - gc_handles.start < gc_handle_table_bytes() &&
                       GC_HANDLE_IS_FREE(*gc_word(*entry)),
                   "a spare handle of the nursery is not free", gc_address(entry));
    }
    for (uint32_t at = gc_handles.start; at != gc_handles.end; at += HANDLE_WINDOW_BYTES) {
        spare += 1 + gc_verify_handle_list(*handle_window_list(at), at + GC_HANDLE_BYTES,
                                           at + HANDLE_WINDOW_BYTES);
    }
    gc_verify_handle_table(windows.objects + nursery.large_count + nursery_objects(), spare);
}

void gc_verify_heap(void) {
    bool overflowed = !gc_chain_is_empty(mc2_grey.overflow);
    flag_grey_objects();
    verify_nursery();
    verify_windows();
    verify_handles();
    gc_visit_exact_roots(check_kept, NULL);
    restore_grey_objects(overflowed);
}
