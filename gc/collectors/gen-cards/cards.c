#include "cards.h"

#include "gc/parts/generations.h"
#include "gc/parts/heap.h"
#include "gc/parts/verify.h"

uint32_t cards_origin;

static uint32_t card_count;
static uint32_t first_objects_origin;

static uint32_t *first_object_of(uint32_t address) {
    return gc_pointer(first_objects_origin + address / CARD_BYTES * sizeof(uint32_t));
}

static uint32_t next_card_start(uint32_t address) {
    return (address + CARD_BYTES - 1) / CARD_BYTES * CARD_BYTES;
}

uint32_t cards_init(void) {
    uint32_t start = gc_settings.heap_start;
    /* Either end of the heap may lie inside a card, and the cards are cleaned by words. */
    card_count = (gc_settings.heap_bytes / CARD_BYTES / GC_WORD_BYTES + 2) * GC_WORD_BYTES;
    cards_origin = start - start / CARD_BYTES;
    first_objects_origin = start + card_count - start / CARD_BYTES * sizeof(uint32_t);
    return start + card_count * (1 + sizeof(uint32_t));
}

static uint32_t end_of(const gc_object *object) {
    return gc_address(object) + gc_object_bytes(object, *gc_word(object->handle));
}

inline void cards_cover_object(uint32_t start, uint32_t end) {
    for (uint32_t at = next_card_start(start); GC_UNLIKELY(at < end); at += CARD_BYTES) {
        *first_object_of(at) = start;
    }
}

void cards_cover(uint32_t start, uint32_t end) {
    for (uint32_t at = start; at != end;) {
        uint32_t next = end_of(gc_pointer(at));
        cards_cover_object(at, next);
        at = next;
    }
}

GC_INLINE void keep_if_young(gc_handle target, void *cheney) {
    if (gc_is_young(target)) {
        gc_cheney_keep(target, cheney);
    }
}

static void scan_card(uint32_t first_object, uint32_t start, uint32_t end, gc_cheney *cheney) {
    for (uint32_t at = first_object; at < end;) {
        gc_object *object = gc_pointer(at);
        if (gc_type_of(object)->kind != GC_KIND_REFERENCE_ARRAY) {
            at += gc_trace_object(object, keep_if_young, cheney);
            continue;
        }
        at = end_of(object);
        uint32_t to = gc_min(at, end);
        uint32_t from = gc_min(gc_max(gc_address(gc_elements(object)), start), to);
        gc_visit_slots(gc_pointer(from), gc_pointer(to), keep_if_young, cheney);
    }
}

void cards_scan(uint32_t start, uint32_t end, gc_cheney *cheney) {
    for (uint32_t at = start - start % CARD_BYTES; at < end; at += CARD_BYTES) {
        if (GC_UNLIKELY(*card_of(at) == CARD_DIRTY)) {
            uint32_t first_object = at < start ? start : *first_object_of(at);
            scan_card(first_object, at, gc_min(at + CARD_BYTES, end), cheney);
        }
    }
}

void cards_clean(void) {
    gc_zero_words(gc_settings.heap_start, gc_settings.heap_start + card_count);
}

static bool is_on_dirty_card(const gc_handle *slot) {
    return *card_of(gc_address(slot)) == CARD_DIRTY;
}

void cards_verify(const gc_object *object, uint32_t word) {
    uint32_t address = gc_address(object);
    gc_require((word & GC_HANDLE_OLD) != 0, "a young object lies in the old generation", address);
    for (uint32_t at = next_card_start(address); at < end_of(object); at += CARD_BYTES) {
        gc_require(*first_object_of(at) == address, "a card has the wrong first object", at);
    }
    gc_verify_recorded(object, is_on_dirty_card);
}
