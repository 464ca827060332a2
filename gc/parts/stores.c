/* The write barrier in software, for native code: the hardware's test, then the trap's handler. */
#include <string.h>

#include "cpu.h"
#include "gc/api/gc.h"
#include "words.h"

static bool stores_trap(const gc_object *holder) {
    return gc_address(holder) >= gc_barrier_boundary();
}

static uint32_t element_offset(uint32_t index) {
    return sizeof(gc_array) + index * sizeof(gc_handle);
}

void gc_store(gc_handle holder, uint32_t offset, gc_handle value) {
    gc_object *object = gc_object_of(holder);
    if (stores_trap(object)) {
        gc_store_trapped(holder, offset, value);
    } else {
        *gc_field(object, offset) = value;
    }
}

void gc_copy_references(gc_handle to, uint32_t to_index, gc_handle from, uint32_t from_index,
                        uint32_t count) {
    gc_object *holder = gc_object_of(to);
    gc_handle *target = gc_elements(holder) + to_index;
    const gc_handle *source = gc_elements(gc_object_of(from)) + from_index;
    if (stores_trap(holder)) {
        gc_before_copy(to, element_offset(to_index), source, count);
    }
    memmove(target, source, count * sizeof(gc_handle));
}

static void before_field_copy(gc_handle to, const gc_object *source, uint32_t offset) {
    gc_before_copy(to, offset, gc_field(source, offset), 1);
}

static void before_clone(gc_handle to, const gc_object *source) {
    const gc_type *type = gc_type_of(source);
    const uint16_t *offsets = gc_pointer(type->reference_map);
    for (uint32_t i = 0; i < type->reference_count; i++) {
        before_field_copy(to, source, offsets[i]);
    }
    if (type->kind == GC_KIND_REFERENCE_ARRAY) {
        gc_before_copy(to, element_offset(0), gc_elements(source), gc_length(source));
    }
}

void gc_clone_into(gc_handle to, gc_handle from) {
    gc_object *target = gc_object_of(to);
    const gc_object *source = gc_object_of(from);
    if (stores_trap(target)) {
        before_clone(to, source);
    }
    gc_copy_words(gc_address(target + 1), gc_address(source + 1),
                  gc_object_bytes(source, *gc_word(from)) - sizeof(gc_object));
}
