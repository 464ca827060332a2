#include "words.h"

enum { BLOCK_WORDS = 16, GROUP_WORDS = 4 };

void gc_zero_words(uint32_t start, uint32_t end) {
    uint32_t *word = gc_pointer(start);
    uint32_t count = (end - start) / GC_WORD_BYTES;
    for (uint32_t *stop = word + (count - count % BLOCK_WORDS); word != stop; word += BLOCK_WORDS) {
#pragma GCC unroll 16
        for (int i = 0; i < BLOCK_WORDS; i++) {
            word[i] = 0;
        }
    }
    for (; word != gc_pointer(end); word++) {
        *word = 0;
    }
}

/* Loads all before it stores any, so that no store waits for its load. */
GC_INLINE void copy_group(uint32_t *target, const uint32_t *source) {
    uint32_t a = source[0];
    uint32_t b = source[1];
    uint32_t c = source[2];
    uint32_t d = source[3];
    target[0] = a;
    target[1] = b;
    target[2] = c;
    target[3] = d;
}

void gc_copy_words(uint32_t to, uint32_t from, uint32_t bytes) {
    uint32_t *target = gc_pointer(to);
    const uint32_t *source = gc_pointer(from);
    uint32_t count = bytes / GC_WORD_BYTES;
    const uint32_t *end = source + count;
    for (const uint32_t *stop = end - count % BLOCK_WORDS; source != stop; source += BLOCK_WORDS) {
#pragma GCC unroll 4
        for (int i = 0; i < BLOCK_WORDS; i += GROUP_WORDS) {
            copy_group(target + i, source + i);
        }
        target += BLOCK_WORDS;
    }
    for (const uint32_t *stop = end - count % GROUP_WORDS; source != stop; source += GROUP_WORDS) {
        copy_group(target, source);
        target += GROUP_WORDS;
    }
    while (source != end) {
        *target++ = *source++;
    }
}
