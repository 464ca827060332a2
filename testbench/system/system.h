/* A Verilated jem_system, as its ports. It is also a `core`: the calls of core.h reach the core
 * inside through the test port, so the stubs that move its state work unchanged. */
#ifndef TESTBENCH_SYSTEM_SYSTEM_H
#define TESTBENCH_SYSTEM_SYSTEM_H

#include "testbench/verilator/core.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { WHOLE_WORD = 0xF };

typedef struct wishbone_request {
    uint32_t address; /* of a byte */
    uint32_t data;
    uint8_t select;
    uint8_t cycle_type;
    uint8_t burst_type;
    bool cycle;
    bool strobe;
    bool write;
    bool for_fetch;
} wishbone_request;

/* What the ports show in one cycle. */
typedef struct system_outputs {
    core_outputs requests; /* the core's, or those of the test port while it is in use */
    core_inputs answers;   /* but for irq_external */
    wishbone_request bus;
    bool uart;
    bool running;
} system_outputs;

typedef struct system_inputs {
    uint32_t bus_data;
    bool bus_ack;
    bool irq_external;
    bool replaces_load; /* the load that ends in this cycle gets `loaded`, whatever is cached */
    uint32_t loaded;
} system_inputs;

/* Each leaves `outputs` as they are in the coming cycle. */
void system_reset(core *self, const jem_config *config, system_outputs *outputs);
/* Returns whether an instruction retired. */
bool system_step(core *self, const system_inputs *inputs, system_outputs *outputs);
/* Parts the core from its memory, and puts one request in its place. MTIME stands at `time`. */
void system_take_over(core *self, const core_outputs *request, uint64_t time,
                      system_outputs *outputs);
void system_hand_back(core *self, system_outputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
