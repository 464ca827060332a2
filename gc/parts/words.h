/* Bulk work on word-aligned memory. */
#ifndef GC_PARTS_WORDS_H
#define GC_PARTS_WORDS_H

#include "object.h"

void gc_zero_words(uint32_t start, uint32_t end);
/* The two may overlap if `to` is the lower. */
void gc_copy_words(uint32_t to, uint32_t from, uint32_t bytes);
/* The same, and quicker from GC_LONG_COPY_BYTES on. */
enum { GC_LONG_COPY_BYTES = 256 };
void gc_copy_many_words(uint32_t to, uint32_t from, uint32_t bytes);

GC_INLINE void gc_copy_group(uint32_t *target, const uint32_t *source) {
    uint32_t words[GC_GROUP];
    GC_EACH_OF_GROUP (i) {
        words[i] = source[i];
    }
    GC_EACH_OF_GROUP (i) {
        target[i] = words[i];
    }
}

/* The same without a call, for sizes that are mostly small. */
GC_INLINE void gc_copy_few_words(uint32_t to, uint32_t from, uint32_t bytes) {
    const uint32_t *source = gc_pointer(from);
    const uint32_t *end = gc_pointer(from + bytes);
    uint32_t *target = gc_pointer(to);
    if ((bytes & GC_WORD_BYTES) != 0) {
        *target++ = *source++;
    }
    if ((bytes & 2 * GC_WORD_BYTES) != 0) {
        uint32_t first = *source++;
        uint32_t second = *source++;
        *target++ = first;
        *target++ = second;
    }
    for (; source != end; source += GC_GROUP, target += GC_GROUP) {
        gc_copy_group(target, source);
    }
}

/* Moves an object, down if the places overlap. `word` is its handle word, as it is to be but for
 * the address. */
GC_INLINE void gc_move_object(const gc_object *object, uint32_t word, uint32_t bytes, uint32_t to) {
    *gc_word(object->handle) = word - gc_address(object) + to;
    if (GC_UNLIKELY(gc_word_is_array(word)) && bytes >= GC_LONG_COPY_BYTES) {
        gc_copy_many_words(to, gc_address(object), bytes);
    } else {
        gc_copy_few_words(to, gc_address(object), bytes);
    }
}

#endif
