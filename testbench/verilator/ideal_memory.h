/* The memory system of docs/reference/cpu.md: it answers the core's two buses from the platform,
 * drives the interrupt lines, and holds the core to the buses' contract. */
#ifndef TESTBENCH_VERILATOR_IDEAL_MEMORY_H
#define TESTBENCH_VERILATOR_IDEAL_MEMORY_H

#include "core.h"
#include "platform.h"

typedef struct open_transfer {
    bool pending;
    uint64_t end;
    uint32_t address;
    uint32_t data;
    uint32_t strobe;
} open_transfer;

typedef struct ideal_memory {
    platform platform;
    open_transfer fetch;
    open_transfer access;
} ideal_memory;

/* Sets the core's inputs for this cycle, and adds a data transfer that ends in it to `out`.
 * Returns whether that is an event's store. */
bool ideal_memory_serve(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                        core_inputs *inputs, batch *out);

#endif
