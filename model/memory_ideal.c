/* The memory system of docs/reference/cpu.md: a transfer's wait does not depend on its address. */
#include "model/memory.h"

static const uint8_t random_waits[8] = {0, 0, 0, 0, 1, 1, 2, 5};

static OUT_OF_LINE uint32_t erratic_wait(uint64_t seed, random_stream port, uint64_t start) {
    uint32_t drawn = mix(seed, port, start);
    uint32_t lowest_bit = (drawn | 0x10000) & -(drawn | 0x10000);
    const uint32_t by_mood[8] = {
        0, 0, 0, 1, random_waits[drawn % 8], drawn % 4, drawn % 8, lowest_bit - 1 + (drawn >> 29)};
    return by_mood[mood_of(seed, port, start) % 8];
}

static uint64_t end_of(const memory *mem, random_stream port, uint64_t start) {
    if (mem->config.wait_states == JEM_WAIT_RANDOM) {
        return start + random_waits[mix(mem->config.seed, port, start) % 8];
    }
    if (mem->config.wait_states == JEM_WAIT_ERRATIC) {
        return start + erratic_wait(mem->config.seed, port, start);
    }
    return start + (uint32_t)mem->config.wait_states;
}

static uint64_t fetch(memory *mem, uint32_t address, uint64_t start) {
    (void)address;
    return end_of(mem, INSTRUCTION_PORT, start);
}

static uint64_t transfer(memory *mem, uint32_t address, bool is_write, uint64_t start) {
    (void)address;
    (void)is_write;
    return end_of(mem, DATA_PORT, start);
}

memory *jem_create_ideal_memory(const jem_config *config) {
    static const memory_system ideal = {fetch, transfer};
    memory *mem =
        config->wait_states >= JEM_WAIT_ERRATIC ? jem_create_memory(config, &ideal) : NULL;
    if (mem != NULL) {
        mem->steady_waits = config->wait_states < 0 ? UNSTEADY : config->wait_states;
    }
    return mem;
}
