/* A Verilated jem_core, as its ports. This is all that has to be compiled again for new RTL.
 * Whatever evaluates the RTL must run under guard_run. */
#ifndef TESTBENCH_VERILATOR_CORE_H
#define TESTBENCH_VERILATOR_CORE_H

#include "testbench/engine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct core_inputs {
    uint32_t ibus_rdata;
    uint32_t dbus_rdata;
    bool ibus_ready;
    bool dbus_ready;
    bool irq_timer;
    bool irq_external;
} core_inputs;

typedef struct core_outputs {
    uint32_t ibus_addr;
    uint32_t dbus_addr;
    uint32_t dbus_wdata;
    uint8_t dbus_wstrb;
    bool dbus_req;
    bool ibus_req;
    bool ibus_first;
} core_outputs;

typedef struct core core;

/* Registers that have neither a reset nor an initial value start with bits drawn from `seed`. */
core *core_create(uint64_t seed);
void core_destroy(core *self);

/* These leave `outputs` as they are in the coming cycle. A step takes them as it left them, and
 * returns whether an instruction retired in the cycle that it ran. */
void core_reset(core *self, uint32_t boot_address, core_outputs *outputs);
bool core_step(core *self, const core_inputs *inputs, core_outputs *outputs);
/* Sets the reset and boot address pins for the steps to come. */
void core_set_reset(core *self, bool active, uint32_t boot_address);
/* Changes the inputs between two edges of the clock. */
void core_settle(core *self, const core_inputs *inputs, core_outputs *outputs);
/* rvfi_valid_o, as it stands. */
bool core_reports(const core *self);
/* The retirement of the last step, but for its cycle. */
void core_retirement(const core *self, jem_retirement *out);

/* These return false if the build is of another flavour, or the file cannot be written. */
bool core_start_trace(core *self, const trace_request *request, uint64_t cycle);
bool core_write_coverage(core *self, const char *path);

#ifdef __cplusplus
}
#endif

#endif
