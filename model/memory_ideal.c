/* The memory system of docs/reference/cpu.md: a transfer's wait does not depend on its address. */
#include "model/memory.h"

static OUT_OF_LINE uint32_t erratic_wait(uint64_t seed, random_stream port, uint64_t start) {
    uint32_t drawn = mix(seed, port, start);
    uint32_t lowest_bit = (drawn | 0x10000) & -(drawn | 0x10000);
    const uint32_t by_mood[8] = {
        0, 0, 0, 1, wait_drawn(drawn), drawn % 4, drawn % 8, lowest_bit - 1 + (drawn >> 29)};
    return by_mood[mood_of(seed, port, start) % 8];
}

static uint64_t end_of(const memory *mem, random_stream port, uint64_t start) {
    if (mem->config.wait_states == JEM_WAIT_RANDOM) {
        return start + random_wait(mem->config.seed, port, start);
    }
    if (mem->config.wait_states == JEM_WAIT_ERRATIC) {
        return start + erratic_wait(mem->config.seed, port, start);
    }
    return start + mem->fixed_waits;
}

static uint64_t fetch(const memory *mem, uint64_t start) {
    return end_of(mem, INSTRUCTION_PORT, start);
}

static uint64_t transfer(memory *mem, uint32_t address, uint32_t written_bytes, uint64_t start) {
    (void)address;
    (void)written_bytes;
    return end_of(mem, DATA_PORT, start);
}

memory *jem_create_ideal_memory(const jem_config *config) {
    static const memory_system ideal = {.fetch = fetch, .transfer = transfer};
    memory *mem =
        config->wait_states >= JEM_WAIT_ERRATIC ? jem_create_memory(config, &ideal) : NULL;
    if (mem != NULL) {
        mem->fixed_waits = config->wait_states > 0 ? (uint32_t)config->wait_states : 0;
        mem->may_wait = config->wait_states != 0;
    }
    return mem;
}
