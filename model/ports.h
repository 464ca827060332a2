/* The core's ports, as the stepper uses them: one timed transfer at a time. */
#ifndef MODEL_PORTS_H
#define MODEL_PORTS_H

#include "model/core.h"
#include "model/memory.h"

/* How a retirement is stepped. The stepper's fast copies have it as a constant. */
typedef struct step_mode {
    bool may_wait;
    bool follows_fetch; /* cycle by cycle, with the fetch unit */
    bool has_probes;    /* there may be watchpoints, or devices of the user's */
    const jem_bus *bus; /* replaces the memory system, if not NULL */
    bool untimed;       /* then `interrupt` and `counter` are as jem_step_untimed takes them */
    uint32_t interrupt;
    uint32_t counter;
} step_mode;

/* A retirement under way. */
typedef struct step {
    step_mode mode;
    core *cpu;
    memory *mem;
    jem_retirement *record;
    uint64_t cycle; /* in which the next step starts */
    bool is_event;
} step;

/* Returns the cycle in which the transfer ends. */
INLINE uint64_t fetch_transfer(const step *s, uint32_t address, uint64_t start) {
    const jem_bus *bus = s->mode.bus;
    if (bus != NULL) {
        return start + bus->fetch(bus->context, start, address, &s->cpu->held_word);
    }
    return s->mem->system->fetch(s->mem, start);
}

/* Returns the cycle in which the transfer ends. F has run up to its start. */
uint64_t jem_transfer_beside_fetch(core *cpu, memory *mem, uint32_t address,
                                   uint32_t written_bytes);

/* Returns the cycle in which the transfer ends. */
INLINE uint64_t spend_transfer(step *s, uint32_t address, uint32_t written_bytes) {
    if (s->mode.follows_fetch) {
        s->cycle = jem_transfer_beside_fetch(s->cpu, s->mem, address, written_bytes);
    } else if (s->mode.may_wait) {
        s->cycle = s->mem->system->transfer(s->mem, address, written_bytes, s->cycle);
    }
    return s->cycle++;
}

INLINE uint32_t bus_transfer_word(step *s, uint32_t address, uint32_t strobe, uint32_t word) {
    const jem_bus *bus = s->mode.bus;
    s->cycle += (uint64_t)bus->transfer(bus->context, s->cycle, address & ~3U, strobe, &word) + 1;
    return word;
}

INLINE void match_watchpoints(const step *s, uint32_t address, uint32_t bytes, bool is_write) {
    if (s->mode.has_probes) {
        jem_range access = {address, bytes};
        jem_match_watchpoints(&s->cpu->probes, s->mem->ram_mask, access, is_write);
    }
}

/* Reads 1, 2 or 4 aligned bytes. */
INLINE uint32_t read_transfer(step *s, uint32_t address, uint32_t bytes) {
    const probes *set = &s->cpu->probes;
    uint32_t lane_shift = 8 * (address % 4);
    if (s->mode.bus != NULL) {
        return low_bytes(bus_transfer_word(s, address, 0, 0) >> lane_shift, bytes);
    }
    uint64_t end = spend_transfer(s, address, 0);
    if (s->mode.has_probes && is_users_device(set, address)) {
        return low_bytes(set->read_device(set->device_context, address, bytes), bytes);
    }
    if (!RARELY(address >= JEM_IO_BASE)) {
        match_watchpoints(s, address, bytes, false);
        return read_ram(s->mem, address, bytes);
    }
    /* A bytecode may read both words of MTIME, and there is one counter. */
    if (s->mode.untimed && address - JEM_IO_MTIME < (s->cpu->at.java ? 4U : 8U)) {
        return low_bytes(s->mode.counter, bytes);
    }
    return low_bytes(jem_read_device(&s->mem->devices, address & ~3U, end) >> lane_shift, bytes);
}

INLINE void write_transfer(step *s, uint32_t address, uint32_t bytes, uint32_t value) {
    memory *mem = s->mem;
    if (s->mode.bus != NULL) {
        uint32_t strobe = ((1U << bytes) - 1) << address % 4;
        bus_transfer_word(s, address, strobe, value << 8 * (address % 4));
        return;
    }
    uint64_t end = spend_transfer(s, address, bytes);
    if (RARELY(address >= JEM_IO_BASE)) {
        s->is_event = true;
        s->cpu->calm_until = 0;
        if (bytes == 4) {
            jem_write_device(&mem->devices, mem->config.seed, address, value, end);
        }
        return;
    }
    if (s->mode.has_probes && is_users_device(&s->cpu->probes, address)) {
        return;
    }
    write_ram(mem, address, bytes, value);
    uint8_t watched = *watch_flags(mem, address);
    if (RARELY(watched & WATCH_WRITES)) {
        s->is_event |= (watched & WATCH_TOHOST) != 0;
        match_watchpoints(s, address, bytes, true);
        jem_forget_code(s->cpu, mem, address, bytes);
    }
}

/* mip, for an instruction that is still in its first cycle in M. */
INLINE uint32_t sample_lines(const step *s) {
    const jem_bus *bus = s->mode.bus;
    if (bus != NULL) {
        return bus->interrupt_lines(bus->context, s->cycle - 1) & (MIP_TIMER | MIP_EXTERNAL);
    }
    uint32_t lines = interrupt_lines(&s->mem->devices, s->cycle - 1);
    if (RARELY(s->mem->config.wait_states == JEM_WAIT_ERRATIC) && lines != 0) {
        lines &= jem_unmasked_lines(s->mem->config.seed, s->cycle - 1);
    }
    return lines;
}

#endif
