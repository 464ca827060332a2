/* The core: its registers, its pipeline and the code that it has decoded. It owns no memory. */
#ifndef MODEL_CORE_H
#define MODEL_CORE_H

#include <jem/model.h>

#include "model/archive.h"
#include "model/blocks.h"
#include "model/decode.h"
#include "model/fetch_unit.h"
#include "model/pipeline.h"
#include "model/probes.h"
#include "model/registers.h"

enum { DECODED_ENTRIES = 1 << 14 };

/* An entry is tagged with all that it was decoded from, so it never goes stale. */
typedef struct decoded_entry {
    uint64_t pc_and_bytes;
    instruction instruction;
} decoded_entry;

struct core {
    uint32_t r[REGISTER_COUNT];
    position at;
    stage_times times; /* kept up only while there are wait states or an external bus */
    jem_counters counters;
    uint64_t barrier_start; /* the retirement of a trap 0 whose retj is to come, or JEM_NEVER */
    uint64_t mcycle_offset;
    uint64_t minstret_offset;
    uint64_t calm_until; /* no enabled line is high before this cycle; it is always safe to say 0 */
    uint32_t held_word;  /* what F last read from an external bus */
    /* These two are kept up only for a memory system that takes requests cycle by cycle. */
    fetch_unit fetch;
    uint64_t stall_cycles;
    probes probes;
    block_cache blocks;
    decoded_entry decoded[2][DECODED_ENTRIES]; /* the stepper's, for each mode */
};

/* Traps that are not trapped bytecodes take one off the offset instead. */
static inline uint64_t minstret(const core *cpu) {
    return cpu->counters.retired - cpu->counters.trapped_bytecodes + cpu->minstret_offset;
}

/* Takes a core that is all zero bytes. */
void jem_power_up(core *cpu, uint32_t boot_address);
/* A reset that ends before `cycle`. The general registers and the totals stay. */
void jem_reset(core *cpu, uint32_t boot_address, uint64_t cycle);
/* Fills in all but the devices' fields. */
void jem_get_registers(const core *cpu, jem_state *state);

/* The core's share of a checkpoint, in the two parts that the format has. */
void jem_move_counters(archive *a, core *cpu);
void jem_move_pipeline(archive *a, core *cpu);
/* Its further share, behind a memory system that takes requests cycle by cycle. Returns whether
 * that is a possible state. */
bool jem_move_fetching(archive *a, core *cpu);
/* Whether a core can be in this state. */
bool jem_core_is_possible(const core *cpu);

#endif
