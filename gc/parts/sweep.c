#include "sweep.h"

#include <string.h>

#include "mark_stack.h"
#include "words.h"

uint32_t gc_slide(uint32_t start, uint32_t end) {
    uint32_t top = start;
    for (uint32_t at = start; at != end;) {
        const gc_object *object = gc_pointer(at);
        if (gc_is_gap(object)) {
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(object->handle);
        uint32_t bytes = gc_object_bytes(object, word);
        if (top != at) {
            gc_move_object(object, word, bytes, top);
        }
        top += bytes;
        at += bytes;
    }
    return top;
}

/* A range can be walked only upward, so the first pass chains the objects in reverse. */
uint32_t gc_slide_up(uint32_t start, uint32_t end, uint32_t top, uint32_t gains) {
    gc_chain highest_first = {GC_NULL};
    for (uint32_t at = start; at != end;) {
        const gc_object *object = gc_pointer(at);
        if (gc_is_gap(object)) {
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(object->handle);
        at += gc_object_bytes(object, word);
        gc_chain_push(&highest_first, object->handle, word);
    }
    while (!gc_chain_is_empty(highest_first)) {
        const gc_object *object = gc_chain_pop(&highest_first);
        uint32_t *word = gc_word(object->handle);
        uint32_t bytes = gc_object_bytes(object, *word);
        top -= bytes;
        uint32_t distance = top - gc_address(object);
        *word = (*word | gains) + distance;
        if (distance >= bytes) {
            gc_copy_few_words(top, gc_address(object), bytes);
        } else if (distance != 0) {
            memmove(gc_pointer(top), object, bytes);
        }
    }
    return top;
}
