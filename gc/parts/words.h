/* Bulk work on word-aligned memory. */
#ifndef GC_PARTS_WORDS_H
#define GC_PARTS_WORDS_H

#include "object.h"

void gc_zero_words(uint32_t start, uint32_t end);
/* The two may overlap if `to` is the lower. */
void gc_copy_words(uint32_t to, uint32_t from, uint32_t bytes);

/* Moves an object, down if the places overlap. `word` is its handle word, as it is to be but for
 * the address. */
GC_INLINE void gc_move_object(const gc_object *object, uint32_t word, uint32_t bytes, uint32_t to) {
    enum { LONGEST_INLINE_COPY = 64 };
    gc_handle handle = object->handle;
    *gc_word(handle) = word - gc_address(object) + to;
    if (GC_UNLIKELY(bytes > LONGEST_INLINE_COPY)) {
        gc_copy_words(to, gc_address(object), bytes);
        return;
    }
    const uint32_t *source = (const uint32_t *)object;
    const uint32_t *end = gc_pointer(gc_address(object) + bytes);
    uint32_t *target = gc_pointer(to);
    if ((bytes & GC_WORD_BYTES) != 0) {
        *target++ = *source++;
    }
    do {
        uint32_t first = source[0];
        uint32_t second = source[1];
        target[0] = first;
        target[1] = second;
        source += 2;
        target += 2;
    } while (source != end);
}

#endif
