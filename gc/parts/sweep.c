#include "sweep.h"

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
