#include "gc/api/gc.h"

#include "heap.h"

static gc_handle allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    gc_handle handle = gc_try_allocate(type, bytes, status);
    return gc_is_null(handle) ? gc_allocate(type, bytes, status) : handle;
}

gc_handle gc_new_object(const gc_type *type) {
    return allocate(type, type->bytes, 0);
}

gc_handle gc_new_array(const gc_type *type, uint32_t length) {
    if (length > gc_settings.heap_bytes >> type->element_shift) {
        return GC_NULL;
    }
    return gc_with_length(allocate(type, gc_array_bytes(type, length), GC_HANDLE_ARRAY), length);
}
