#include "platform.h"

#include <stdlib.h>

enum { WHOLE_WORD = 0xF, NOISE_STREAM = 2, MOOD_STREAM = 3, MOOD_CYCLES = 512 };

bool platform_open(platform *self, const jem_config *config, const uint8_t *ram) {
    *self = (platform){*config, try_sparse_copy(ram, config->ram_bytes), JEM_NEVER, JEM_NEVER};
    return self->ram != NULL;
}

void platform_close(platform *self) {
    free(self->ram);
}

void platform_restore(platform *self, const jem_state *state) {
    self->mtimecmp = state->mtimecmp;
    self->noise_due = state->noise_due;
}

void platform_save(const platform *self, jem_state *state) {
    state->mtimecmp = self->mtimecmp;
    state->noise_due = self->noise_due;
}

static uint32_t mix(const platform *self, uint32_t stream, uint64_t cycle) {
    uint64_t z =
        (4 * cycle + stream + 1) * 0x9E3779B97F4A7C15U + self->config.seed * 0xD1B54A32D192ED03U;
    z = (z ^ z >> 32) * 0xD6E8FEB86659FD93U;
    return (uint32_t)(z >> 32);
}

static uint32_t mood(const platform *self, uint32_t stream, uint64_t cycle) {
    return mix(self, MOOD_STREAM, 4 * (cycle / MOOD_CYCLES) + stream);
}

uint32_t platform_random_wait(const platform *self, platform_port port, uint64_t cycle) {
    enum { AS_RANDOM = 4 };
    static const uint8_t waits[] = {0, 0, 0, 0, 1, 1, 2, 5};
    uint32_t r = mix(self, port, cycle);
    switch (self->config.wait_states == JEM_WAIT_RANDOM ? AS_RANDOM : mood(self, port, cycle) % 8) {
    case 3:
        return 1;
    case AS_RANDOM:
        return waits[r % sizeof waits];
    case 5:
        return r % 4;
    case 6:
        return r % 8;
    case 7:
        return (1U << __builtin_ctz(r | 1U << 16)) - 1 + (r >> 29);
    default:
        return 0;
    }
}

bool platform_lets_through(const platform *self, uint32_t line, uint64_t cycle) {
    static const uint8_t slice_cycles[] = {0, 0, 0, 0, 1, 4, 16, 64};
    uint32_t moods = mood(self, NOISE_STREAM, cycle);
    uint32_t slice = slice_cycles[(line == JEM_IRQ_TIMER ? moods : moods >> 3) % 8];
    return slice == 0 || (mix(self, MOOD_STREAM, 4 * (cycle / slice) + 3) >> line & 1) != 0;
}

reboot_schedule platform_reboot(const platform *self, uint64_t cycle) {
    static const uint8_t lengths[] = {1, 1, 2, 9};
    uint32_t r = mix(self, NOISE_STREAM, cycle);
    return (reboot_schedule){r % 128, lengths[(r >> 7) % sizeof lengths]};
}

uint32_t platform_read(const platform *self, uint32_t address, uint64_t cycle) {
    if (address < JEM_IO_BASE) {
        return platform_fetch(self, address);
    }
    switch (address) {
    case JEM_IO_MTIME:
        return (uint32_t)cycle;
    case JEM_IO_MTIME + 4:
        return (uint32_t)(cycle >> 32);
    case JEM_IO_MTIMECMP:
        return (uint32_t)self->mtimecmp;
    case JEM_IO_MTIMECMP + 4:
        return (uint32_t)(self->mtimecmp >> 32);
    default:
        return 0;
    }
}

static void write_device_word(platform *self, uint32_t address, uint32_t data, uint64_t cycle) {
    if (address == JEM_IO_MTIMECMP) {
        self->mtimecmp = self->mtimecmp >> 32 << 32 | data;
    } else if (address == JEM_IO_MTIMECMP + 4) {
        self->mtimecmp = (uint64_t)data << 32 | (uint32_t)self->mtimecmp;
    } else if (address == JEM_IO_NOISE) {
        self->noise_due = data == 0 ? JEM_NEVER : cycle + 1 + mix(self, NOISE_STREAM, cycle) % data;
    }
}

bool platform_write(platform *self, uint32_t address, uint32_t data, uint32_t strobe,
                    uint64_t cycle) {
    if (address >= JEM_IO_BASE) {
        if (strobe == WHOLE_WORD) {
            write_device_word(self, address, data, cycle);
        }
        return true;
    }
    uint32_t mask = self->config.ram_bytes - 1;
    uint8_t *word = self->ram + (address & mask);
    if (strobe == WHOLE_WORD) {
        memcpy(word, &data, sizeof data);
    } else {
        for (unsigned lane = 0; lane < sizeof data; lane++) {
            if (strobe >> lane & 1) {
                word[lane] = (uint8_t)(data >> 8 * lane);
            }
        }
    }
    return self->config.tohost != 0 && ((address ^ self->config.tohost) & mask) == 0;
}
