#include "verify.h"

#include <stddef.h>

#include "gc/api/gc.h"
#include "roots.h"

void gc_corrupt(const char *what, uint32_t address) {
    gc_report("heap verifier: %s, at %x", what, address);
    gc_signal(GC_TAG_CORRUPT, 0);
    for (;;) {
        *(volatile uint32_t *)gc_pointer(JEM_IO_EXIT) = 1;
    }
}

static bool is_above_heap(uint32_t address) {
    return address >= gc_settings.heap_start + gc_settings.heap_bytes &&
           address <= JEM_HANDLE_ADDRESS && address % GC_WORD_BYTES == 0;
}

static bool is_plausible(const gc_type *type) {
    return is_above_heap(gc_address(type)) && type->kind <= GC_KIND_REFERENCE_ARRAY &&
           type->bytes >= sizeof(gc_object) && type->bytes % GC_WORD_BYTES == 0;
}

/* Returns the handle word. */
static uint32_t verify_header(const gc_object *object) {
    uint32_t address = gc_address(object);
    const gc_type *type = gc_type_of(object);
    gc_require(is_plausible(type), "an object has no type", address);
    gc_require(gc_is_handle(object->handle.address, gc_handles), "an object has no handle",
               address);
    uint32_t word = *gc_word(object->handle);
    gc_require(gc_word_object(word) == object, "an object's handle leads elsewhere", address);
    gc_require(gc_word_is_array(word) == (type->kind >= GC_KIND_PRIMITIVE_ARRAY),
               "a handle's array bit disagrees with the type", address);
    gc_require(!gc_word_is_array(word) ||
                   gc_length(object) <= gc_settings.heap_bytes >> type->element_shift,
               "an array is longer than the heap", address);
    return word;
}

gc_census gc_verify_objects(uint32_t start, uint32_t end, gc_object_check *check) {
    gc_census census = {0};
    for (uint32_t at = start; at != end;) {
        const gc_object *object = gc_pointer(at);
        bool is_gap = gc_is_gap(object);
        uint32_t word = is_gap ? 0 : verify_header(object);
        uint32_t bytes = is_gap ? gc_gap_bytes(object) : gc_object_bytes(object, word);
        gc_require(bytes != 0 && bytes % GC_WORD_BYTES == 0 && bytes <= end - at,
                   "an object or gap overruns its space", at);
        if (is_gap) {
            census.gap_bytes += bytes;
        } else {
            census.objects++;
            check(object, word);
        }
        at += bytes;
    }
    return census;
}

void gc_verify_reference(gc_handle target, void *holder) {
    if (gc_is_handle(target.address, gc_handles)) {
        return;
    }
    bool is_immortal = target.address >= gc_handles.end && target.address % GC_WORD_BYTES == 0 &&
                       target.address <= JEM_HANDLE_ADDRESS &&
                       (*gc_word(target) & GC_HANDLE_IN_IMAGE) == GC_HANDLE_IN_IMAGE;
    gc_require(is_immortal,
               holder == NULL ? "a root refers to no object" : "an object refers to no object",
               holder == NULL ? target.address : gc_address(holder));
}

void gc_verify_references(const gc_object *object, gc_visitor *check) {
    void *holder = gc_pointer(gc_address(object));
    gc_visit_references(object, check, holder);
    if (gc_type_of(object)->kind == GC_KIND_WEAK) {
        const gc_handle *referent = &((const gc_weak *)object)->referent;
        gc_visit_slots(referent, referent + 1, gc_verify_reference, holder);
    }
}

static void check_unmarked(const gc_object *object, uint32_t word) {
    gc_require((word & GC_HANDLE_MARK) == 0, "a mark is left over", gc_address(object));
    gc_verify_references(object, gc_verify_reference);
}

gc_census gc_verify_range(uint32_t start, uint32_t end) {
    return gc_verify_objects(start, end, check_unmarked);
}

uint32_t gc_verify_handle_list(gc_handle_list list, uint32_t start, uint32_t end) {
    uint32_t length = 0;
    while (!gc_handle_list_is_empty(list)) {
        uint32_t address = gc_handle_list_first(list).address;
        gc_require(address >= start && address < end && address % GC_HANDLE_BYTES == 0,
                   "a list of free handles leaves the table", address);
        gc_handle_list_pop(&list);
        gc_require(GC_HANDLE_IS_FREE(list.link), "a handle in use is listed as free", address);
        length++;
        gc_require(length <= (end - start) / GC_HANDLE_BYTES, "a list of free handles has no end",
                   address);
    }
    return length;
}

void gc_verify_handle_table(uint32_t objects, uint32_t spare) {
    uint32_t in_use = 0;
    for (uint32_t at = gc_handles.start; at != gc_handles.end; at += GC_HANDLE_BYTES) {
        in_use += !GC_HANDLE_IS_FREE(*gc_word((gc_handle){at}));
    }
    gc_require(in_use == objects, "a handle leads to no object", gc_handles.start);
    gc_require((objects + spare) * GC_HANDLE_BYTES == gc_handle_table_bytes(),
               "a free handle is on no list", gc_handles.start);
}

void gc_verify_handles_and_roots(uint32_t objects) {
    gc_verify_handle_table(
        objects, gc_verify_handle_list(gc_free_handles, gc_handles.start, gc_handles.end));
    gc_visit_exact_roots(gc_verify_reference, NULL);
}
