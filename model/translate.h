/* Making blocks, and the styles that fit them to each memory system. */
#ifndef MODEL_TRANSLATE_H
#define MODEL_TRANSLATE_H

#include "model/core.h"

/* An instruction as a block will run it. */
typedef struct planned {
    const instruction *instruction;
    place place;
    tally cost; /* from the block's start up to it */
    bool traps; /* always, with the Java trap `trap_number` */
    uint32_t trap_number;
    uint32_t transfers;
    uint32_t internal_steps;
} planned;

typedef struct translation {
    core *cpu;
    const memory *mem;
    place next;      /* of the instruction to add */
    tally cost;      /* up to it */
    tally surcharge; /* what the style adds to that instruction's cost */
    slot *fusable;   /* the last operation, unless it is part of a pair already */
    operation fusable_operation;
    /* Two general registers that are equal, since one was copied from the other; or both x0. */
    uint8_t copy;
    uint8_t original;
    union {
        uint32_t checked_end; /* with caches: the lines below this address have been checked */
        slot *timings;        /* with random waits: where the block keeps them */
    };
} translation;

/* Blocks are timed with the memory's fixed wait states. A style accounts for whatever else a
 * transfer waits. It may leave any of its functions out. */
struct block_style {
    const handler_set *handlers;
    const handler_set *watchful_handlers; /* for when reads are watched */
    uint32_t most_instructions;
    uint32_t most_cycles; /* of one block, as it is timed */
    uint32_t stretch;     /* it takes at most this many times as long */
    /* The cycles are known only once the blocks have stopped. */
    bool times_afterwards;
    /* A block of bytecodes also depends on this many bytes behind it. */
    uint32_t lookahead_bytes;

    void (*begin_block)(translation *t);
    /* Returns false to leave the instruction to the stepper. */
    bool (*before_instruction)(translation *t, const planned *next);
    void (*after_instruction)(translation *t, const planned *done);

    bool (*can_start)(const core *cpu, const memory *mem);
    /* Called once blocks have retired something, and the core has their position and totals. */
    void (*finish)(core *cpu, memory *mem, tally spent, uint64_t cycles_before);
};

extern const block_style jem_steady_style;
extern const block_style jem_random_style;
extern const block_style jem_cached_style;

/* Fills at most MAX_BLOCK_SLOTS free slots with a new block. Returns the bytes of code that it
 * depends on. */
uint32_t jem_translate(core *cpu, const memory *mem, place start);
/* Adds an operation. If that turns to the stepper, the block stops at `stop`, having cost `cost`.
 */
slot *jem_add_handler(translation *t, handler *run, operands fields, place stop, tally cost);

#endif
