#include "testbench/stimulus/dice.h"

uint32_t roll_edgy(dice *d) {
    static const uint32_t landmarks[] = {0,          UINT32_MAX, 0x80000000, 0x7FFFFFFF, 0x3FFFFFFC,
                                         0x40000000, 0xAAAAAAAA, 0x55555555, 0xA5A5A5A5, 0x5A5A5A5A,
                                         0xDEADBEEF, 0xCAFEBABE, 0x12345678, 0x00FF00FF};
    uint32_t word = roll_word(d);
    uint32_t shift = roll_below(d, 32);
    switch (roll_below(d, 12)) {
    case 0:
        return ROLL_AMONG(d, landmarks);
    case 1:
        return word % 9 - 2;
    case 2:
        return 1U << shift;
    case 3:
        return (1U << shift) + word % 9 - 4;
    case 4:
        return ~(1U << shift);
    case 5:
        return word >> shift;
    case 6:
        return word << shift;
    case 7:
        return ~(word << shift);
    case 8:
        return ~(word >> shift);
    default:
        return word;
    }
}
