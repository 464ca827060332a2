/* Finding a bit in a word, for which the CPU has no instruction. The word must not be 0. */
#ifndef GC_COLLECTORS_MC2_BITS_H
#define GC_COLLECTORS_MC2_BITS_H

#include "gc/parts/object.h"

enum { WORD_BITS = 32 };

/* The factor is a de Bruijn sequence: each shift of it has another five bits on top. */
GC_INLINE uint32_t lowest_bit(uint32_t word) {
    static const uint8_t shifts[WORD_BITS] = {0,  1,  28, 2,  29, 14, 24, 3,  30, 22, 20,
                                              15, 25, 17, 4,  8,  31, 27, 13, 23, 21, 19,
                                              16, 7,  26, 12, 18, 6,  11, 5,  10, 9};
    return shifts[(word & -word) * UINT32_C(0x077CB531) >> 27];
}

GC_INLINE uint32_t highest_bit(uint32_t word) {
    static const uint8_t in_nibble[16] = {0, 0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3};
    uint32_t bit = 0;
    for (; word > 15; word >>= 4) {
        bit += 4;
    }
    return bit + in_nibble[word];
}

#endif
