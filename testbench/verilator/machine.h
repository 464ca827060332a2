/* A Verilated core together with one memory system. engine.c drives whichever machine it is linked
 * with, and knows neither its ports nor its memory. Whatever evaluates the RTL runs under
 * guard_run, so it may end in engine_abort. */
#ifndef TESTBENCH_VERILATOR_MACHINE_H
#define TESTBENCH_VERILATOR_MACHINE_H

#include "testbench/engine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct machine machine;

/* Copies `ram`, and evaluates no RTL. Returns NULL if memory runs out. Only a machine with caches
 * heeds `caches`, and `warm` below. */
machine *machine_create(const jem_config *config, const jem_cache_config *caches,
                        const uint8_t *ram);
void machine_destroy(machine *self);
/* Powers up and resets, or if `resume` is given, goes to just after that trap entry. */
void machine_start(machine *self, const jem_state *resume, const jem_cache_state *warm);
void machine_allow_other_timing(machine *self);

/* Runs up to the next retirement, and adds it and the transfers on the way to `out`, which has room
 * for UNTIMED_MOST_TRANSFERS. */
void machine_retire(machine *self, batch *out);

/* These are as in engine_api. `trap` is the last retirement. */
uint64_t machine_cycle(const machine *self);
const uint8_t *machine_ram(const machine *self);
void machine_write_ram(machine *self, uint32_t address, uint32_t value);
void machine_read_state(machine *self, const jem_retirement *trap, jem_state *state);
bool machine_start_trace(machine *self, const trace_request *request);
bool machine_write_coverage(machine *self, const char *path);

/* For a machine to call: ends the run with that status and message. */
__attribute__((noreturn, format(printf, 2, 3))) void engine_abort(engine_status status,
                                                                  const char *format, ...);

#ifdef __cplusplus
}
#endif

#endif
