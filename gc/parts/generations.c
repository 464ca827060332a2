#include "generations.h"

#include "verify.h"

static void verify_slot(const gc_handle *slot, gc_slot_test *is_recorded) {
    gc_require(!gc_is_young(*slot) || is_recorded(slot),
               "an old object holds a young one, and the barrier has no record", gc_address(slot));
}

void gc_verify_recorded(const gc_object *holder, gc_slot_test *is_recorded) {
    const gc_type *type = gc_type_of(holder);
    const uint16_t *offsets = gc_pointer(type->reference_map);
    for (uint32_t i = 0; i < type->reference_count; i++) {
        verify_slot(gc_field(holder, offsets[i]), is_recorded);
    }
    for (uint32_t i = 0; type->kind == GC_KIND_REFERENCE_ARRAY && i < gc_length(holder); i++) {
        verify_slot(gc_elements(holder) + i, is_recorded);
    }
}
