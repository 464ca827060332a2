/* All that lies behind the core's ports: RAM, the devices, and the time that a transfer takes.
 * Memory systems share the first two, and differ in the last. None knows of the core. */
#ifndef MODEL_MEMORY_H
#define MODEL_MEMORY_H

#include <jem/model.h>

#include "model/archive.h"
#include "model/compiler.h"
#include "model/devices.h"

/* The reasons that an access to a word of RAM has to do more than load or store. */
enum {
    WATCH_CODE = 1,
    WATCH_TOHOST = 2,
    WATCH_DEBUG_READS = 4,
    WATCH_DEBUG_WRITES = 8,
    WATCH_READS = WATCH_DEBUG_READS,
    WATCH_WRITES = WATCH_CODE | WATCH_TOHOST | WATCH_DEBUG_WRITES,
    FIRST_SYSTEM_FLAG = 16, /* a memory system may use this bit and those above it */
};

typedef struct memory memory;

/* The instruction port is served by either `fetch` or `request`. The last two may be NULL. */
typedef struct memory_system {
    /* For a system that the wrong path leaves no trace in. Returns the cycle of the end. */
    uint64_t (*fetch)(const memory *mem, uint64_t start);
    /* For one that must see each cycle of each request. Returns whether the word comes. A
     * request persists if it was made in the cycle before too, and no trap is now abandoning it. */
    bool (*request)(memory *mem, uint32_t address, bool persists, uint64_t cycle);
    /* Comes after the requests of the cycles before `start`, and returns the cycle of the end. A
     * read has no written bytes. */
    uint64_t (*transfer)(memory *mem, uint32_t address, uint32_t written_bytes, uint64_t start);
    /* Comes after the request of the cycle in which that store ends. */
    void (*end_store)(memory *mem, uint32_t address);
    /* The system's further share of a checkpoint. Returns whether that is a possible state after
     * so many cycles. */
    bool (*move)(archive *a, memory *mem, uint64_t cycles);
} memory_system;

struct memory {
    uint32_t ram_mask;
    uint8_t *watched; /* WATCH_ bits for each word of RAM */
    const memory_system *system;
    void *own;            /* the system's further state, in one allocation */
    uint32_t fixed_waits; /* of every transfer */
    bool may_wait;        /* for those, or for any other reason */
    devices devices;
    jem_config config;
    _Alignas(16) uint8_t ram[];
};

/* Each returns NULL if the configuration is invalid or the host's memory runs out. */
memory *jem_create_ideal_memory(const jem_config *config);
/* The part that all memory systems share. */
memory *jem_create_memory(const jem_config *config, const memory_system *system);
void jem_destroy_memory(memory *mem);

/* Sets or clears `flags` on each word that holds one of these bytes. */
void jem_set_watch(memory *mem, uint32_t address, uint32_t bytes, uint8_t flags, bool set);
/* RAM's share of a checkpoint. Returns false if the host's memory runs out. */
bool jem_move_ram(archive *a, memory *mem);

INLINE uint32_t low_bytes(uint32_t value, uint32_t bytes) {
    return value & (UINT32_MAX >> (32 - 8 * bytes));
}

/* Reads 1, 2 or 4 aligned bytes. */
INLINE uint32_t read_ram(const memory *mem, uint32_t address, uint32_t bytes) {
    const uint8_t *source = mem->ram + (address & mem->ram_mask);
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

INLINE void write_ram(memory *mem, uint32_t address, uint32_t bytes, uint32_t value) {
    memcpy(mem->ram + (address & mem->ram_mask), &value, bytes);
}

/* The four bytes from any address on. */
INLINE uint32_t read_code(const memory *mem, uint32_t pc) {
    if (RARELY((pc & mem->ram_mask) > mem->ram_mask - 3)) {
        uint64_t words = read_ram(mem, pc & ~3U, 4) | (uint64_t)read_ram(mem, 0, 4) << 32;
        return (uint32_t)(words >> 8 * (pc % 4));
    }
    return read_ram(mem, pc, 4);
}

INLINE uint8_t *watch_flags(const memory *mem, uint32_t address) {
    return &mem->watched[(address & mem->ram_mask) / 4];
}

#endif
