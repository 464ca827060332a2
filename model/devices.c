#include "model/devices.h"

uint32_t jem_read_device(const devices *state, uint32_t word_address, uint64_t cycle) {
    uint32_t shift = 8 * (word_address & 4);
    switch (word_address & ~4U) {
    case JEM_IO_MTIME:
        return (uint32_t)(cycle >> shift);
    case JEM_IO_MTIMECMP:
        return (uint32_t)(state->mtimecmp >> shift);
    default:
        return 0;
    }
}

void jem_write_device(devices *state, uint64_t seed, uint32_t word_address, uint32_t word,
                      uint64_t cycle) {
    state->lines_at_store = interrupt_lines(state, cycle);
    state->store_cycle = cycle;
    if ((word_address & ~4U) == JEM_IO_MTIMECMP) {
        uint32_t shift = 8 * (word_address & 4);
        state->mtimecmp &= ~((uint64_t)UINT32_MAX << shift);
        state->mtimecmp |= (uint64_t)word << shift;
    } else if (word_address == JEM_IO_NOISE) {
        state->noise_due =
            word == 0 ? JEM_NEVER : cycle + 1 + mix(seed, NOISE_SOURCE, cycle) % word;
    }
}

static uint32_t unmasked_line(uint64_t seed, uint64_t cycle, uint32_t mood, uint32_t line) {
    uint32_t bit = 1U << line;
    return mood < 4 ? bit : bit & mix(seed, MOODS, (cycle >> 2 * (mood - 4)) * 4 + MOODS);
}

uint32_t jem_unmasked_lines(uint64_t seed, uint64_t cycle) {
    uint32_t moods = mood_of(seed, NOISE_SOURCE, cycle);
    return unmasked_line(seed, cycle, moods % 8, JEM_IRQ_TIMER) |
           unmasked_line(seed, cycle, moods / 8 % 8, JEM_IRQ_EXTERNAL);
}

uint32_t jem_reboot_cycles(uint64_t seed, uint64_t cycle) {
    static const uint8_t reset_cycles[4] = {1, 1, 2, 9};
    uint32_t drawn = mix(seed, NOISE_SOURCE, cycle);
    return drawn % 128 + reset_cycles[drawn / 128 % 4];
}

void jem_move_devices(archive *a, devices *state) {
    MOVE(a, state->mtimecmp);
    MOVE(a, state->noise_due);
    MOVE(a, state->store_cycle);
    MOVE(a, state->lines_at_store);
}
