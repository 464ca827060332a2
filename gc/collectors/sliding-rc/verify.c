/* The structure verifier. In the middle of a cycle, headers are links and dead objects refer to
 * freed ones, so it then checks only the lists and the roots. */
#include "gc/parts/verify.h"

#include "counting.h"
#include "gc/parts/roots.h"
#include "space.h"

static void verify_object(const gc_object *object, uint32_t word) {
    gc_require((word & LIVE_BITS) != LIVE_BITS, "a mark is left over", gc_address(object));
    gc_verify_references(object, gc_verify_reference);
}

static int32_t audit_list(const record *last, bool is_log) {
    int32_t uncounted = 0;
    for (const record *entry = last; entry != NULL;) {
        entry = entry->next;
        gc_require(!is_log || rc_is_logged(entry->slot), "a slot in a log lacks its bit",
                   gc_address(entry->slot));
        uncounted += rc_audit_entry(is_log ? entry->slot : NULL, entry->before);
        entry = entry != last ? entry : NULL;
    }
    return uncounted;
}

static void verify_counts(void) {
    int32_t uncounted = rc_audit_objects() + audit_list(counting.decrements, false) +
                        audit_list(view.orphans, true);
    for (uint32_t i = 0; i < gc_stack_count / GC_STACKS_PER_THREAD; i++) {
        uncounted += audit_list(gc_roots_thread(i)->list, true);
    }
    gc_require(uncounted <= 0, "there are more references than counts", gc_handles.start);
}

void gc_verify_heap(void) {
    space_verify_bins();
    if (cycle_is_under_way() || counting_has_grey()) {
        gc_verify_handle_list(gc_free_handles, gc_handles.start, gc_handles.end);
        gc_visit_exact_roots(gc_verify_reference, NULL);
        return;
    }
    gc_census census = gc_verify_objects(space.start, space.wilderness, verify_object);
    gc_require(census.gap_bytes == space.gap_bytes, "the free bytes are miscounted", space.start);
    gc_verify_handles_and_roots(census.objects);
    verify_counts();
}
