/* The timer and the noise source, and the random numbers of docs/reference/cpu.md. */
#ifndef MODEL_DEVICES_H
#define MODEL_DEVICES_H

#include <jem/model.h>

#include "model/archive.h"
#include "model/compiler.h"

typedef enum random_stream { INSTRUCTION_PORT, DATA_PORT, NOISE_SOURCE, MOODS } random_stream;

typedef struct devices {
    uint64_t mtimecmp;
    uint64_t noise_due;
    /* A store does not yet move the lines of the cycle in which it ends, so those of the last store
     * are kept. */
    uint64_t store_cycle;
    uint32_t lines_at_store;
} devices;

static inline uint32_t mix(uint64_t seed, random_stream stream, uint64_t cycle) {
    uint64_t z = (4 * cycle + stream + 1) * 0x9E3779B97F4A7C15 + seed * 0xD1B54A32D192ED03;
    return (uint32_t)(((z ^ (z >> 32)) * 0xD6E8FEB86659FD93) >> 32);
}

/* What an erratic platform does with one port, or with the lines, for 512 cycles on end. */
static inline uint32_t mood_of(uint64_t seed, random_stream subject, uint64_t cycle) {
    return mix(seed, MOODS, cycle / 512 * 4 + subject);
}

/* The bits of mip that an erratic platform lets through in this cycle. */
uint32_t jem_unmasked_lines(uint64_t seed, uint64_t cycle);
/* The cycles between a store to REBOOT that retires in `cycle` and the first after the reset. */
uint32_t jem_reboot_cycles(uint64_t seed, uint64_t cycle);

enum { LONGEST_RANDOM_WAIT = 5 };

/* The constant has the eight waits as its digits, the first lowest. */
static inline uint32_t wait_drawn(uint32_t drawn) {
    return (0x52110000U >> 4 * (drawn % 8)) & 0xF;
}

static inline uint32_t random_wait(uint64_t seed, random_stream port, uint64_t start) {
    return wait_drawn(mix(seed, port, start));
}

/* As bits of mip. The cycle is not before the last store to a device. */
static inline uint32_t interrupt_lines(const devices *state, uint64_t cycle) {
    if (cycle == state->store_cycle) {
        return state->lines_at_store;
    }
    return (uint32_t)(cycle >= state->mtimecmp) << JEM_IRQ_TIMER |
           (uint32_t)(cycle >= state->noise_due) << JEM_IRQ_EXTERNAL;
}

/* The first cycle in which one of these bits of mip is high, unless a device is written before. */
static inline uint64_t next_rise(const devices *state, uint32_t lines) {
    return earlier((lines >> JEM_IRQ_TIMER) & 1 ? state->mtimecmp : JEM_NEVER,
                   (lines >> JEM_IRQ_EXTERNAL) & 1 ? state->noise_due : JEM_NEVER);
}

/* Each takes the cycle in which the transfer ends. */
uint32_t jem_read_device(const devices *state, uint32_t word_address, uint64_t cycle);
void jem_write_device(devices *state, uint64_t seed, uint32_t word_address, uint32_t word,
                      uint64_t cycle);

void jem_move_devices(archive *a, devices *state);

#endif
