/* The data port, as the stepper uses it: one timed transfer at a time. */
#ifndef MODEL_TRANSFER_H
#define MODEL_TRANSFER_H

#include "model/machine.h"

/* How a retirement is stepped. The copies of the stepper that have to be fast make it a constant.
 */
typedef struct step_mode {
    bool may_wait;
    const jem_bus *bus; /* replaces RAM and the devices, if not NULL */
    bool untimed;       /* then `interrupt` and `counter` are as jem_step_untimed takes them */
    uint32_t interrupt;
    uint32_t counter;
} step_mode;

/* A retirement under way. */
typedef struct step {
    step_mode mode;
    jem_retirement *record;
    uint64_t cycle; /* in which the next step starts */
    bool is_event;
} step;

INLINE uint32_t low_bytes(uint32_t value, uint32_t bytes) {
    return value & (UINT32_MAX >> (32 - 8 * bytes));
}

/* Returns the cycle in which the transfer ends. */
INLINE uint64_t spend_transfer(const jem_model *model, step *s) {
    if (s->mode.may_wait) {
        s->cycle += wait_cycles(&model->config, DATA_PORT, s->cycle);
    }
    return s->cycle++;
}

INLINE uint32_t bus_transfer_word(step *s, uint32_t address, uint32_t strobe, uint32_t word) {
    const jem_bus *bus = s->mode.bus;
    s->cycle += (uint64_t)bus->transfer(bus->context, s->cycle, address & ~3U, strobe, &word) + 1;
    return word;
}

/* Reads 1, 2 or 4 aligned bytes. */
INLINE uint32_t read_transfer(const jem_model *model, step *s, uint32_t address, uint32_t bytes) {
    uint32_t lane_shift = 8 * (address % 4);
    if (s->mode.bus != NULL) {
        return low_bytes(bus_transfer_word(s, address, 0, 0) >> lane_shift, bytes);
    }
    uint64_t end = spend_transfer(model, s);
    if (!RARELY(address >= JEM_IO_BASE)) {
        return read_ram(model, address, bytes);
    }
    if (s->mode.untimed && (address & ~7U) == JEM_IO_MTIME) {
        return low_bytes(s->mode.counter, bytes);
    }
    return low_bytes(jem_read_device(&model->devices, address & ~3U, end) >> lane_shift, bytes);
}

INLINE void write_ram(jem_model *model, uint32_t address, uint32_t bytes, uint32_t value) {
    memcpy(model->ram + (address & model->ram_mask), &value, bytes);
}

INLINE void write_transfer(jem_model *model, step *s, uint32_t address, uint32_t bytes,
                           uint32_t value) {
    if (s->mode.bus != NULL) {
        uint32_t strobe = ((1U << bytes) - 1) << address % 4;
        bus_transfer_word(s, address, strobe, value << 8 * (address % 4));
        return;
    }
    uint64_t end = spend_transfer(model, s);
    if (RARELY(address >= JEM_IO_BASE)) {
        s->is_event = true;
        model->calm_until = 0;
        if (bytes == 4) {
            jem_write_device(&model->devices, model->config.seed, address, value, end);
        }
        return;
    }
    write_ram(model, address, bytes, value);
    uint8_t watched = *watch_flags(model, address);
    if (RARELY(watched != 0)) {
        s->is_event |= (watched & WATCH_TOHOST) != 0;
        jem_forget_code(model, address, bytes);
    }
}

/* mip, for an instruction that is still in its first cycle in M. */
INLINE uint32_t sample_lines(const jem_model *model, const step *s) {
    const jem_bus *bus = s->mode.bus;
    if (bus != NULL) {
        return bus->interrupt_lines(bus->context, s->cycle - 1) & (MIP_TIMER | MIP_EXTERNAL);
    }
    return interrupt_lines(&model->devices, s->cycle - 1);
}

#endif
