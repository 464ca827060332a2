/* MC2's structure verifier: the spaces, their objects, the handles, and the barrier's promises. */
#include "gc/parts/verify.h"

#include <stddef.h>

#include "bypass.h"
#include "gc/parts/roots.h"
#include "handle_windows.h"
#include "marking.h"

/* While the verifier runs, grey objects are off the chain, which borrows their headers, and have
 * this bit instead. */
#define GREY GC_HANDLE_IMMORTAL

static void flag_grey_objects(void) {
    while (!gc_chain_is_empty(mc2_grey)) {
        gc_handle handle = mc2_grey.first;
        gc_require(gc_is_handle(handle.address, gc_handles) &&
                       (*gc_word(handle) & (GREY | GC_HANDLE_MARK)) == GC_HANDLE_MARK,
                   "the marker's chain holds no marked object", handle.address);
        gc_chain_pop(&mc2_grey);
        *gc_word(handle) |= GREY;
    }
}

static void restore_grey_objects(void) {
    for (uint32_t at = gc_handles.start; at != gc_handles.end; at += GC_HANDLE_BYTES) {
        uint32_t *word = gc_pointer(at);
        if ((*word & (GREY | GC_HANDLE_MARK)) == (GREY | GC_HANDLE_MARK)) {
            *word &= ~GREY;
            gc_chain_push(&mc2_grey, (gc_handle){at}, *word);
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
    gc_require(marking_is_under_way() || space_mark_at(gc_address(object)) != 0 ||
                   (word & GC_HANDLE_MARK) == 0,
               "a mark is left over", gc_address(object));
}

static void check_young(const gc_object *object, uint32_t word) {
    check_mark_is_allowed(object, word);
    gc_verify_references(object, gc_verify_reference);
}

static bool is_young_large(const gc_object *object) {
    const gc_handle *entry = nursery.large;
    while (entry != nursery.small && entry->address != object->handle.address) {
        entry++;
    }
    return entry != nursery.small;
}

static void check_old(const gc_object *object, uint32_t word) {
    check_mark_is_allowed(object, word);
    gc_require((word & GC_HANDLE_NURSERY_MARK) != 0 || is_young_large(object),
               "an old object has no nursery mark", gc_address(object));
    /* What a dead object refers to may be gone already. */
    if (marking_is_under_way() || (word & GC_HANDLE_MARK) == space_mark_at(gc_address(object))) {
        gc_verify_references(object, is_scanned(object, word) ? check_kept_and_marked : check_kept);
    }
}

static uint32_t bytes_in_runs(void) {
    uint32_t run_bytes = 0;
    for (uint32_t at = space.start, bytes = 0; at != space.wilderness; at += bytes) {
        const gc_object *object = gc_pointer(at);
        bool is_gap = gc_is_gap(object);
        bytes = is_gap ? gc_gap_bytes(object) : gc_object_bytes(object, *gc_word(object->handle));
        run_bytes += is_gap && bytes >= LEAST_RUN_BYTES ? bytes : 0;
        gc_require(space.unswept <= at || space.unswept >= at + bytes,
                   "the sweep has stopped inside an object or gap", at);
    }
    return run_bytes;
}

static void verify_old_generation(void) {
    gc_census census = gc_verify_objects(space.start, space.wilderness, check_old);
    gc_require(census.objects == space.objects + (uint32_t)(nursery.small - nursery.large),
               "the old objects are miscounted", space.start);
    gc_require(space_verify_runs() == space.run_bytes && bytes_in_runs() == space.run_bytes,
               "a run is on no list", space.start);
}

static void verify_nursery(void) {
    for (const gc_handle *entry = nursery.small; entry != mc2_next_handle; entry++) {
        gc_require(gc_is_handle(entry->address, gc_handles) &&
                       gc_address(gc_object_of(*entry)) - nursery.start < nursery_capacity(),
                   "the nursery's list has a handle from elsewhere", gc_address(entry));
        if (nursery.stranded) {
            const gc_object *stranded = gc_object_of(*entry);
            uint32_t end = gc_address(stranded) + gc_object_bytes(stranded, *gc_word(*entry));
            gc_verify_objects(gc_address(stranded), end, check_old);
        }
    }
    uint32_t top = bypass_is_on ? nursery.start : gc_bump.top;
    gc_census census = gc_verify_objects(nursery.start, top, check_young);
    gc_require(nursery.stranded || nursery.small + census.objects == mc2_next_handle,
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
        uint32_t listed = gc_verify_handle_list(*handle_window_list(at), at + GC_HANDLE_BYTES,
                                                at + HANDLE_WINDOW_BYTES);
        uint32_t bit = handle_window_number(at);
        gc_require((handle_index[0][bit / WORD_BITS] >> bit % WORD_BITS & 1) == (listed != 0),
                   "the handle index disagrees with a window", at);
        spare += 1 + listed;
    }
    gc_verify_handle_table(space.objects + nursery_objects(), spare);
}

void gc_verify_heap(void) {
    bool has_grey = !gc_chain_is_empty(mc2_grey);
    flag_grey_objects();
    verify_nursery();
    verify_old_generation();
    verify_handles();
    gc_visit_exact_roots(check_kept, NULL);
    if (has_grey) {
        restore_grey_objects();
    }
}
