#include "counts.h"

#include <stddef.h>

#include "handles.h"
#include "heap.h"

enum { HEAP_BYTES_PER_HANDLE = sizeof(gc_object) + GC_HANDLE_BYTES };

uint32_t rc_counts_origin;
uint32_t rc_bits_origin;

/* Either end of what a table covers may lie inside one of its bytes. */
static uint32_t table_bytes_for(uint32_t bytes) {
    return (bytes / GC_WORD_BYTES + 2) * GC_WORD_BYTES;
}

uint32_t rc_tables_init(uint32_t start) {
    uint32_t heap_bytes = gc_settings.heap_bytes;
    rc_bits_origin = start - start / RC_HEAP_BYTES_PER_BIT_BYTE;
    uint32_t counts = start + table_bytes_for(heap_bytes / RC_HEAP_BYTES_PER_BIT_BYTE);
    /* The handle table grows only when every handle has an object, and then by a quarter of what is
     * free at most. So it stays below a third of the heap. */
    uint32_t handle_bytes = heap_bytes / HEAP_BYTES_PER_HANDLE * GC_HANDLE_BYTES;
    rc_counts_origin = counts - (gc_handles.end - handle_bytes) / RC_HANDLE_BYTES_PER_COUNT_BYTE;
    return counts + table_bytes_for(handle_bytes / RC_HANDLE_BYTES_PER_COUNT_BYTE);
}

void rc_forget_objects(uint32_t start, uint32_t end) {
    for (gc_handle handle = {start}; handle.address != end; handle.address += GC_HANDLE_BYTES) {
        *gc_word(handle) &= ~(GC_HANDLE_OLD | GC_HANDLE_MARK);
        *rc_pair_of(handle) = 0;
    }
}

static bool has_exact_count(gc_handle target) {
    return !gc_is_null(target) && (*gc_word(target) & GC_HANDLE_IMMORTAL) == 0 &&
           rc_count(target) != 0 && rc_count(target) != RC_STUCK;
}

static void tally(gc_handle target, void *references) {
    *(int32_t *)references += has_exact_count(target);
}

static bool is_accounted_for(const gc_handle *slot) {
    return rc_is_logged(slot) || rc_count(*slot) != 0;
}

int32_t rc_audit_objects(void) {
    int32_t uncounted = 0;
    for (gc_handle handle = {gc_handles.start}; handle.address != gc_handles.end;
         handle.address += GC_HANDLE_BYTES) {
        uncounted -= has_exact_count(handle) ? (int32_t)rc_count(handle) : 0;
        if (rc_counts_slots_of(*gc_word(handle))) {
            rc_visit_counted(gc_object_of(handle), tally, &uncounted);
            gc_verify_recorded(gc_object_of(handle), is_accounted_for);
        }
    }
    return uncounted;
}

int32_t rc_audit_entry(const gc_handle *slot, gc_handle before) {
    return has_exact_count(before) - (slot != NULL && has_exact_count(*slot));
}
