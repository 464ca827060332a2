/* Blocks: runs of instructions that are decoded and timed once, and then executed many times.
 *
 * A block covers consecutive instructions, through untaken branches, up to a jump or a trap. It is
 * made for one place, which fixes the timing of all its instructions and, in Java mode, the
 * stack registers that they name. So it keeps no count while it runs: each way out of it knows the
 * totals from the block's start. */
#ifndef MODEL_BLOCKS_H
#define MODEL_BLOCKS_H

#include <jem/model.h>

#include "model/decode.h"
#include "model/memory.h"
#include "model/pipeline.h"

typedef struct core core;
typedef struct block_style block_style;

enum {
    MAX_BLOCK_BYTES = 256,
    MAX_BLOCK_CYCLES = 250,
    MAX_BLOCK_SLOTS = 2 * MAX_BLOCK_BYTES,
    MAX_BLOCK_WAIT_STATES = 15,
    GUESSES = 1 << 12,
    HASH_BITS = 14,
    ADDRESS_BUCKETS = 1 << 12,
};

/* A position, with all else that a block takes for a constant. */
typedef struct place {
    position at;
    uint8_t depth;      /* JOSP, in Java mode */
    uint8_t fetch_lead; /* with wait states: how long ago the two stage times were */
    uint8_t execute_lead;
    bool is_at_stream; /* with caches, after a redirect: the first fetch does not wait */
} place;

/* Five counts in one register, so that one addition keeps them all. The cycles are on top and start
 * below zero: the sign then tells when time is up. No other count can outgrow the cycles. */
typedef int64_t tally;
enum { TALLY_BITS = 12, TALLY_LIMIT = 1 << TALLY_BITS };
#define TALLY_BYTECODE ((tally)1) /* in hardware */
#define TALLY_RETIREMENT (TALLY_BYTECODE << TALLY_BITS)
#define TALLY_TRANSFER (TALLY_RETIREMENT << TALLY_BITS)
#define TALLY_STALL (TALLY_TRANSFER << TALLY_BITS)
#define TALLY_CYCLE (TALLY_STALL << TALLY_BITS)

/* Any count but the cycles. */
static inline uint32_t tally_count(tally counts, tally unit) {
    return (uint32_t)((uint64_t)counts / (uint64_t)unit % TALLY_LIMIT);
}

/* All that an instruction's time depends on, but for the waits. */
typedef struct timing {
    uint8_t refill : 2;
    uint8_t fetches : 2;
    uint8_t interlock : 1;
    uint8_t transfers : 3;
    uint8_t internal_steps;
} timing;

typedef union slot slot;

/* Runs its operation and tail-calls the next. The last one sets the cache's `stop`. */
typedef tally handler(core *cpu, memory *mem, slot *at, tally spent);

/* In a block, a JAVA_TRAP has JECR as its immediate and JOSP as `small`. */
typedef struct handler_set {
    handler *single[OPERATION_COUNT];
    /* One handler for an operation and the one that follows it, or NULL if there is none. */
    handler *fused[OPERATION_COUNT][OPERATION_COUNT];
    handler *continuation; /* takes its exit, where a block is cut short */
} handler_set;

/* A block is a header and then its operations.
 * An operation is one slot. If it can leave the block, the next slot is its exit. */
union slot {
    struct {
        uint64_t key;         /* 0 once dropped, which is no key that a jump looks for */
        uint32_t next_hashed; /* headers link to each other by index */
        uint32_t next_nearby;
    } header;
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
    place place; /* before a block or an operation; after an exit */
    /* Links a block's header and the exits that are chained to the block. */
    uint32_t next_chained;
    union {
        tally cost;          /* of an operation: from the block's start up to it */
        uint32_t code_bytes; /* of a header */
    };
} slot_note;

typedef struct block_cache {
    const block_style *style; /* NULL if the memory system allows no blocks */

    /* Set for a run of handlers. */
    bool keeps_mode;   /* Java traps and retj are left to the stepper */
    uint64_t deadline; /* the cycle count at which the tally's cycles are zero */

    /* Set by the last handler. */
    place stop;
    bool needs_stepper; /* for the instruction there */
    slot *open_exit;    /* the exit that the run left by, if it is not chained yet */

    /* Every block assumes these values of H and JTBA, and is made of these handlers. */
    const handler_set *handlers;
    bool handles;
    uint32_t jtba;

    slot *slots; /* allocated on first use; slot 0 stands for none */
    slot_note *notes;
    uint32_t used_slots;
    const slot *last_trap;
    uint32_t guesses[GUESSES];       /* headers that indirect jumps went to, in bytes from slot 0 */
    uint32_t hashed[1 << HASH_BITS]; /* lists of headers, by key */
    uint32_t nearby[ADDRESS_BUCKETS]; /* and by where in RAM the block starts */
    timing timings[TALLY_LIMIT]; /* with random waits: of each retirement of this run of handlers */
} block_cache;

static inline uint64_t place_key(place p) {
    uint32_t mode = p.at.java | (uint32_t)p.at.refill << 1 | (uint32_t)p.at.late << 3;
    uint32_t leads = (uint32_t)p.fetch_lead << 16 | (uint32_t)p.execute_lead << 24;
    uint32_t stack = (uint32_t)p.depth << 8 | (uint32_t)p.is_at_stream << 15;
    return p.at.pc | (uint64_t)(mode | stack | leads) << 32;
}

static inline place place_of_key(uint64_t key) {
    uint8_t mode = (uint8_t)(key >> 32);
    return (place){
        .at = {(uint32_t)key, mode & 1, (mode >> 1) & 3, mode >> 3},
        .depth = (key >> 40) & 0x7F,
        .is_at_stream = (key >> 47) & 1,
        .fetch_lead = (uint8_t)(key >> 48),
        .execute_lead = (uint8_t)(key >> 56),
    };
}

/* `cycles` is M' + 1. After a redirect, the stage times before it no longer matter. */
static inline place make_place(position at, uint32_t depth, const stage_times *times,
                               uint64_t cycles) {
    bool has_leads = times != NULL && at.refill == NO_REDIRECT;
    return (place){
        .at = at,
        .depth = (uint8_t)(at.java ? depth : 0),
        .fetch_lead = (uint8_t)(has_leads ? cycles - times->fetch_start : 0),
        .execute_lead = (uint8_t)(has_leads ? cycles - times->execute_free : 0),
    };
}

static inline stage_times times_at(place p, uint64_t cycles) {
    return (stage_times){cycles - p.fetch_lead, cycles - p.execute_lead};
}

static inline uint32_t *hash_bucket(block_cache *cache, uint64_t key) {
    return &cache->hashed[key * 0x9E3779B97F4A7C15 >> (64 - HASH_BITS)];
}

/* Returns the block's first operation, or NULL. */
static inline slot *look_up_block(block_cache *cache, uint64_t key) {
    for (uint32_t i = *hash_bucket(cache, key); i != 0; i = cache->slots[i].header.next_hashed) {
        if (__builtin_expect(cache->slots[i].header.key == key, 1)) {
            return &cache->slots[i] + 1;
        }
    }
    return NULL;
}

static inline uint64_t cycles_at(const block_cache *cache, tally spent) {
    return cache->deadline + (uint64_t)(spent >> 4 * TALLY_BITS);
}

static inline uint32_t slots_of(operation which) {
    return is_branch(which) || is_jump(which) ? 2 : 1;
}

/* handlers.h */

extern const handler_set jem_plain_handlers;
extern const handler_set jem_watchful_handlers;
extern const handler_set jem_cached_handlers;

/* block_cache.c */

/* These end a run of handlers: before the operation at `at`, and after taking its exit. */
COLD handler jem_stop_for_stepper;
COLD handler jem_stop_at_exit;
/* Runs blocks for a while, starting none after `budget` cycles. Returns false if the next
 * instruction needs the stepper. */
bool jem_run_blocks(core *cpu, memory *mem, uint64_t budget, bool keeps_mode);
/* Drops the blocks that were made from these bytes of RAM. */
void jem_forget_code(core *cpu, memory *mem, uint32_t address, uint32_t bytes);
void jem_drop_blocks(core *cpu);
void jem_free_blocks(core *cpu);

#endif
