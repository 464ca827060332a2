#include "words.h"

enum { BLOCK_WORDS = GC_GROUP * GC_GROUP };

void gc_zero_words(uint32_t start, uint32_t end) {
    uint32_t *word = gc_pointer(start);
    uint32_t count = (end - start) / GC_WORD_BYTES;
    for (uint32_t *stop = word + (count - count % BLOCK_WORDS); word != stop; word += BLOCK_WORDS) {
#pragma GCC unroll 16
        for (int i = 0; i < BLOCK_WORDS; i++) {
            word[i] = 0;
        }
    }
    for (uint32_t *stop = word + (count % BLOCK_WORDS - count % GC_GROUP); word != stop;
         word += GC_GROUP) {
        GC_EACH_OF_GROUP (i) {
            word[i] = 0;
        }
    }
    for (; word != gc_pointer(end); word++) {
        *word = 0;
    }
}

/* Returns the bytes that it has copied, which are all the whole blocks. */
GC_INLINE uint32_t copy_blocks(uint32_t to, uint32_t from, uint32_t bytes, int block_words) {
    uint32_t whole = bytes - bytes % ((uint32_t)block_words * GC_WORD_BYTES);
    uint32_t *target = gc_pointer(to);
    const uint32_t *source = gc_pointer(from);
    for (const uint32_t *stop = gc_pointer(from + whole); source != stop;
         source += block_words, target += block_words) {
#pragma GCC unroll 16
        for (int i = 0; i < block_words; i += GC_GROUP) {
            gc_copy_group(target + i, source + i);
        }
    }
    return whole;
}

void gc_copy_words(uint32_t to, uint32_t from, uint32_t bytes) {
    uint32_t done = copy_blocks(to, from, bytes, BLOCK_WORDS);
    gc_copy_few_words(to + done, from + done, bytes - done);
}

void gc_copy_many_words(uint32_t to, uint32_t from, uint32_t bytes) {
    uint32_t done = copy_blocks(to, from, bytes, GC_GROUP * BLOCK_WORDS);
    gc_copy_words(to + done, from + done, bytes - done);
}
