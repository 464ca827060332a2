/* The state that the parts of the generator share while they add items to a case. */
#ifndef TESTBENCH_STIMULUS_GENERATOR_H
#define TESTBENCH_STIMULUS_GENERATOR_H

#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/dice.h"
#include "testbench/stimulus/stimulus.h"

typedef struct generator {
    test_case *out;
    dice dice;
    const word_list *constants;
    uint32_t labels;
    /* The machine as the items so far leave it. `depth` is a guess after a branch. */
    bool handles;
    uint32_t jbcr;
    uint32_t pool;
    uint32_t locals;
    uint32_t depth;
} generator;

/* generator.c */

generator generator_start(test_case *out, uint64_t seed, const word_list *constants);
uint32_t draw_edgy(generator *g);

void add_item(generator *g, item_kind kind, uint32_t operand);
void add_bytecode(generator *g, uint32_t opcode, uint32_t operand);
void add_depth(generator *g, uint32_t depth);
/* These add nothing if the machine has that value already. */
void add_handles(generator *g, bool handles);
void add_jbcr(generator *g, uint32_t jbcr);
void add_frame(generator *g, uint32_t pool, uint32_t locals);

/* filler.c: bytecodes that are safe whatever the stack holds, which is all but heap accesses. */

/* With a random operand. A branch skips a few more of them. */
void add_filler(generator *g, uint32_t opcode);
void add_fillers(generator *g, uint32_t count);
/* Changes something that ought not to matter to the barrier, such as where the code runs. */
void add_disturbance(generator *g);

#endif
