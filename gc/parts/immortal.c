#include "immortal.h"

#include "bump.h"
#include "gc/api/gc.h"

static uint32_t window_start;
static uint32_t window_top;

void gc_immortal_init(uint32_t start) {
    window_start = start;
    window_top = start;
}

gc_handle gc_new_immortal(const gc_type *type) {
    gc_handle handle = {window_top};
    uint32_t object = window_top + GC_HANDLE_BYTES;
    /* A zero word must remain. */
    if (object + type->bytes >= window_start + GC_IMMORTAL_BYTES) {
        return GC_NULL;
    }
    window_top = object + type->bytes;
    return gc_make_object(object, handle, type, GC_HANDLE_IN_IMAGE);
}

void gc_visit_immortal_roots(gc_visitor *visit, void *context) {
    for (uint32_t at = window_start; at != window_top;) {
        const gc_object *object = gc_pointer(at + GC_HANDLE_BYTES);
        gc_visit_references(object, visit, context);
        at = gc_address(object) + gc_type_of(object)->bytes;
    }
}
