/* What surrounds the core in a simulation of the RTL: RAM, the devices and the schedule of wait
 * states, as docs/reference/cpu.md describes them. It knows nothing of ports or simulators. */
#ifndef TESTBENCH_VERILATOR_PLATFORM_H
#define TESTBENCH_VERILATOR_PLATFORM_H

#include <jem/model.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum platform_port { PORT_INSTRUCTION, PORT_DATA } platform_port;

typedef struct platform {
    jem_config config;
    uint8_t *ram;
    uint64_t mtimecmp;  /* the timer line is high from this cycle on */
    uint64_t noise_due; /* and the external line from this one */
} platform;

/* Pages that are zero stay untouched, and so cost the host no memory. NULL if memory runs out. */
static inline uint8_t *try_sparse_copy(const uint8_t *ram, uint32_t bytes) {
    static const uint8_t zeros[JEM_MIN_RAM_BYTES] = {0};
    uint8_t *copy = (uint8_t *)calloc(bytes, 1);
    for (uint32_t at = 0; copy != NULL && at < bytes; at += JEM_MIN_RAM_BYTES) {
        if (memcmp(ram + at, zeros, sizeof zeros) != 0) {
            memcpy(copy + at, ram + at, sizeof zeros);
        }
    }
    return copy;
}

/* Copies `ram`. Returns false if memory runs out. */
bool platform_open(platform *self, const jem_config *config, const uint8_t *ram);
void platform_close(platform *self);
/* The devices' share of a state. */
void platform_restore(platform *self, const jem_state *state);
void platform_save(const platform *self, jem_state *state);

/* Addresses are word-aligned, and `cycle` is the one in which the transfer ends. */
uint32_t platform_read(const platform *self, uint32_t address, uint64_t cycle);
/* Returns whether the store is an event: one to a device or to tohost. */
bool platform_write(platform *self, uint32_t address, uint32_t data, uint32_t strobe,
                    uint64_t cycle);

/* The cycles for which the core runs on after a store to REBOOT, and for which it is then reset. */
typedef struct reboot_schedule {
    uint32_t delay;
    uint32_t length;
} reboot_schedule;

reboot_schedule platform_reboot(const platform *self, uint64_t cycle);
/* Whether an erratic platform lets that line, a JEM_IRQ number, be high in this cycle. */
bool platform_lets_through(const platform *self, uint32_t line, uint64_t cycle);
/* For either kind of wait states that is not fixed. */
uint32_t platform_random_wait(const platform *self, platform_port port, uint64_t cycle);

/* The cycle in which a transfer ends that starts in `cycle`. */
static inline uint64_t platform_end(const platform *self, platform_port port, uint64_t cycle) {
    int32_t wait = self->config.wait_states;
    return cycle + (wait < 0 ? platform_random_wait(self, port, cycle) : (uint32_t)wait);
}

static inline uint32_t platform_fetch(const platform *self, uint32_t address) {
    uint32_t word = 0;
    memcpy(&word, self->ram + (address & (self->config.ram_bytes - 1)), sizeof word);
    return word;
}

static inline void platform_poke(platform *self, uint32_t address, uint32_t word) {
    memcpy(self->ram + (address & (self->config.ram_bytes - 1)), &word, sizeof word);
}

#ifdef __cplusplus
}
#endif

#endif
