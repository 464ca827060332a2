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

void gc_copy_words(uint32_t to, uint32_t from, uint32_t bytes) {
    uint32_t rest = bytes % (BLOCK_WORDS * GC_WORD_BYTES);
    uint32_t *target = gc_pointer(to);
    const uint32_t *source = gc_pointer(from);
    for (const uint32_t *stop = gc_pointer(from + bytes - rest); source != stop;
         source += BLOCK_WORDS, target += BLOCK_WORDS) {
        GC_EACH_OF_GROUP (i) {
            gc_copy_group(target + i * GC_GROUP, source + i * GC_GROUP);
        }
    }
    gc_copy_few_words(gc_address(target), gc_address(source), rest);
}
