/* The memory system of docs/reference/cpu.md: it answers the core's two buses from the platform,
 * drives the interrupt lines, and holds the core to the buses' contract. */
#ifndef TESTBENCH_VERILATOR_IDEAL_MEMORY_H
#define TESTBENCH_VERILATOR_IDEAL_MEMORY_H

#include "address_set.h"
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
    address_set reached; /* by a transfer on either bus */
    uint64_t garbage;    /* the state of the generator behind inputs that mean nothing */
    bool untimed;
    bool going_down; /* a reset is on its way: writes are dropped, and no transfer is reported */
} ideal_memory;

/* Sets the core's inputs for this cycle, and adds a data transfer that ends in it to `out`. */
void ideal_memory_serve(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                        core_inputs *inputs, batch *out);
/* Ends the transfers under way, and gives any level to every input, as a reset allows. */
core_inputs ideal_memory_reset(ideal_memory *self);

static inline bool ideal_memory_is_erratic(const ideal_memory *self) {
    return self->platform.config.wait_states == JEM_WAIT_ERRATIC;
}

#endif
