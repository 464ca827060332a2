/* Blocks: runs of instructions that are decoded and timed once, and then executed many times.
 *
 * A block covers consecutive instructions, through untaken branches, up to a jump or a trap. It is
 * made for one position, which fixes the timing of all its instructions and, in Java mode, the
 * stack registers that they name. So it keeps no count while it runs: each way out of it knows the
 * totals from the block's start. */
#ifndef MODEL_BLOCKS_H
#define MODEL_BLOCKS_H

#include <jem/model.h>

#include "model/decode.h"
#include "model/pipeline.h"

enum {
    MAX_BLOCK_BYTES = 256,
    MAX_BLOCK_CYCLES = 250,
    MAX_BLOCK_SLOTS = 2 * MAX_BLOCK_BYTES,
    RECENT_BLOCKS = 1 << 12,
    BLOCK_BUCKETS = 1 << 12,
};

/* Cycles, retirements and hardware bytecodes in one register, so that one addition counts them all.
 * The cycles are on top and start below zero: the sign then tells when time is up. */
typedef int64_t tally;
#define TALLY_CYCLE ((tally)1 << 32)
#define TALLY_RETIREMENT ((tally)1 << 16)
#define TALLY_BYTECODE ((tally)1)

typedef union slot slot;

/* Runs its operation and tail-calls the next. The last one sets the model's position. */
typedef tally handler(jem_model *model, slot *at, tally spent);

/* An operation is one slot. If it can leave the block, the next slot is its exit. */
union slot {
    struct {
        handler *run;
        operands operands;
    } op;
    struct {
        tally cost;       /* from the block's start, this instruction included */
        int32_t distance; /* in bytes to the first slot of the block that follows; 0 if unknown */
        uint32_t link;    /* the value for the link register */
    } exit;
};

/* What is seldom needed about a slot. */
typedef struct slot_note {
    position at;           /* before an operation; after an exit */
    tally cost;            /* from the block's start up to an operation */
    uint32_t next_chained; /* links a block's first slot and the exits that are chained to it */
    uint32_t next_block;   /* in a block's first slot: the next block of its bucket, or 0 */
    uint16_t block_bytes;  /* in a block's first slot */
} slot_note;

typedef struct recent_block {
    uint64_t key;
    slot *first;
} recent_block;

typedef struct block_cache {
    /* Between the handlers and whoever runs them. */
    bool keeps_mode;    /* Java traps and retj are left to the stepper */
    bool needs_stepper; /* for the instruction that the run stopped at */
    uint64_t deadline;  /* the cycle count at which the tally's cycles are zero */
    slot *open_exit;    /* the exit that the run left by, if it is not chained yet */

    /* Every block assumes these values of H and JTBA. */
    bool handles;
    uint32_t jtba;

    slot *slots; /* allocated on first use; slot 0 stands for none */
    slot_note *notes;
    uint32_t used_slots;
    recent_block recent[RECENT_BLOCKS]; /* for the targets of jalr and retj */
    uint32_t buckets[BLOCK_BUCKETS];    /* by where in RAM the block starts */
} block_cache;

static inline uint64_t position_key(position at) {
    return at.pc | (uint64_t)at.java << 32 | (uint64_t)at.refill << 40 | (uint64_t)at.late << 48 |
           (uint64_t)at.depth << 56;
}

static inline recent_block *recent_entry(block_cache *cache, position at) {
    return &cache->recent[(at.java ? at.pc : at.pc / 4) % RECENT_BLOCKS];
}

static inline uint64_t cycles_at(const block_cache *cache, tally spent) {
    return cache->deadline + (uint64_t)(spent >> 32);
}

static inline uint32_t slots_of(operation which) {
    switch (which) {
        BRANCH_OPERATIONS(OPERATION_CASE)
        JUMP_OPERATIONS(OPERATION_CASE)
        return 2;
    default:
        return 1;
    }
}

/* handlers.c */

handler *jem_handler(operation which);
/* One handler for an operation and the one that follows it, or NULL if there is none. */
handler *jem_fused_handler(operation first, operation second);
/* Takes its exit, which has the link. The immediate is for JECR, and `small` is JOSP. */
handler jem_handle_java_trap;
/* Takes its exit, where a block is cut short. */
handler jem_handle_continuation;
/* Leaves its instruction to the stepper. */
handler jem_handle_in_stepper;

/* translate.c */

/* Fills at most MAX_BLOCK_SLOTS free slots with a new block, and returns its bytes of code. */
uint32_t jem_translate(jem_model *model, position start);

/* block_cache.c */

/* Runs blocks for a while, starting none after `budget` cycles. Returns false if the next
 * instruction needs the stepper. */
bool jem_run_blocks(jem_model *model, uint64_t budget, bool keeps_mode);
/* Drops the blocks that were made from these bytes of RAM. */
void jem_forget_code(jem_model *model, uint32_t address, uint32_t bytes);
void jem_free_blocks(jem_model *model);

#endif
