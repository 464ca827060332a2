/* The model object. */
#ifndef MODEL_MACHINE_H
#define MODEL_MACHINE_H

#include <jem/model.h>
#include <string.h>

#include "model/blocks.h"
#include "model/decode.h"
#include "model/pipeline.h"
#include "model/platform.h"
#include "model/registers.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "RAM is accessed in the host's order");

/* For code that is specialized by constant arguments, and would be slow if it were not. A compiler
 * that does not optimize would only copy it hundreds of times. */
#ifdef __OPTIMIZE__
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif
#define OUT_OF_LINE __attribute__((noinline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* Reasons that a store to a word of RAM has to do more than store. */
enum { WATCH_CODE = 1, WATCH_TOHOST = 2 };

enum { DECODED_ENTRIES = 1 << 14 };

/* An entry is tagged with all that it was decoded from, so it never goes stale. */
typedef struct decoded_entry {
    uint64_t pc_and_bytes;
    instruction instruction;
} decoded_entry;

struct jem_model {
    uint32_t r[REGISTER_COUNT];
    uint32_t ram_mask;
    uint8_t *watched; /* WATCH_ bits for each word of RAM */
    position at;
    stage_times times; /* kept up only while there are wait states or an external bus */
    jem_counters counters;
    uint64_t barrier_start; /* the retirement of a trap 0 whose retj is to come, or JEM_NEVER */
    uint64_t mcycle_offset;
    uint64_t minstret_offset;
    uint64_t calm_until; /* no enabled line is high before this cycle; it is always safe to say 0 */
    uint32_t held_word;  /* what F last read from an external bus */
    devices devices;
    jem_config config;
    block_cache blocks;
    decoded_entry decoded[2][DECODED_ENTRIES]; /* the stepper's, for each mode */
    _Alignas(16) uint8_t ram[];
};

static inline bool has_waits(const jem_model *model) {
    return model->config.wait_states != 0;
}

/* Traps that are not trapped bytecodes take one off the offset instead. */
static inline uint64_t minstret(const jem_model *model) {
    return model->counters.retired - model->counters.trapped_bytecodes + model->minstret_offset;
}

/* Reads 1, 2 or 4 aligned bytes. */
INLINE uint32_t read_ram(const jem_model *model, uint32_t address, uint32_t bytes) {
    const uint8_t *source = model->ram + (address & model->ram_mask);
    if (bytes == 1) {
        return *source;
    }
    if (bytes == 2) {
        uint16_t half = 0;
        memcpy(&half, source, sizeof half);
        return half;
    }
    uint32_t word = 0;
    memcpy(&word, source, sizeof word);
    return word;
}

/* The four bytes from any address on. */
INLINE uint32_t read_code(const jem_model *model, uint32_t pc) {
    if (RARELY((pc & model->ram_mask) > model->ram_mask - 3)) {
        uint64_t words = read_ram(model, pc & ~3U, 4) | (uint64_t)read_ram(model, 0, 4) << 32;
        return (uint32_t)(words >> 8 * (pc % 4));
    }
    return read_ram(model, pc, 4);
}

INLINE uint8_t *watch_flags(const jem_model *model, uint32_t address) {
    return &model->watched[(address & model->ram_mask) / 4];
}

#endif
