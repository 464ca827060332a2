/* The parts of the random program that mixes both modes on a few crowded words of the arena. Each
 * of those words is by turns a handle, a length, a field, a local and a static. */
#ifndef TESTBENCH_STIMULUS_MIXED_H
#define TESTBENCH_STIMULUS_MIXED_H

#include "testbench/stimulus/stage.h"

enum { CROWDED_WORDS = 32, MOST_FRAGMENT_KINDS = 32 };

typedef struct mixer {
    stage stage; /* first, so that a RISC fragment can find its mixer */
    /* The fragments with the weights that they have for now. Each table ends with weight 0. */
    risc_fragment risc_fragments[MOST_FRAGMENT_KINDS];
    risc_fragment java_fragments[MOST_FRAGMENT_KINDS];
    uint32_t recent[4]; /* offsets of the last words that were picked */
    bool shuns_pool;    /* no constant is loaded, which could displace a cached word */
    uint32_t crowd;     /* how many of the crowded words are in use */
} mixer;

static inline mixer *mixer_of(risc_generator *g) {
    return (mixer *)g;
}

/* mixed_risc.c */

extern const risc_fragment mixed_risc_fragments[];
/* The offset of a crowded word, or of one that would share a line of a cache with it. */
uint32_t draw_crowded_word(mixer *m);
/* Mostly the address of a crowded word, with any status bits, or a small length. */
uint32_t draw_tame_word(mixer *m);
/* Stores some bytes of `value` to the same bytes of that word. */
void emit_risc_write(mixer *m, uint32_t offset, uint32_t value);

/* mixed_java.c */

extern const risc_fragment mixed_java_fragments[];
void emit_java_fragment(mixer *m);
/* Uses a word as a handle, a length, a field or a variable, changes it in some way, and uses it
 * again. */
void emit_stale_copy_trap(mixer *m);

#endif
