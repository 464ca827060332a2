/* Random numbers for stimulus: SplitMix64, so that a seed means the same everywhere.
 * C leaves the order of a call's arguments open, so at most one of them may roll. */
#ifndef TESTBENCH_STIMULUS_DICE_H
#define TESTBENCH_STIMULUS_DICE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct dice {
    uint64_t state;
} dice;

static inline uint32_t roll_word(dice *d) {
    d->state += 0x9E3779B97F4A7C15;
    uint64_t z = (d->state ^ (d->state >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return (uint32_t)(z >> 32);
}

static inline uint32_t roll_below(dice *d, uint32_t limit) {
    return (uint32_t)((uint64_t)roll_word(d) * limit >> 32);
}

static inline bool one_in(dice *d, uint32_t odds) {
    return roll_below(d, odds) == 0;
}

/* A word that is often at some edge: few bits set or clear, near a power of two, and so on. */
uint32_t roll_edgy(dice *d);

#define LENGTH_OF(array) ((uint32_t)(sizeof(array) / sizeof((array)[0])))
#define ROLL_AMONG(d, array) ((array)[roll_below(d, LENGTH_OF(array))])

#endif
