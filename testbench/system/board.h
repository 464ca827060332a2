/* A jem_system with its external memory, and the checkers on its pins. */
#ifndef TESTBENCH_SYSTEM_BOARD_H
#define TESTBENCH_SYSTEM_BOARD_H

#include "device_monitor.h"
#include "line_monitor.h"

typedef struct board {
    core *system;
    system_outputs outputs;
    platform platform; /* RAM and the devices as the program sees them */
    wishbone bus;
    line_monitor lines;
    device_monitor devices;
    uint64_t patience; /* the cycles after which something that is awaited will never come */
} board;

/* Copies `ram`, and evaluates no RTL. Returns false if memory runs out. */
bool board_open(board *self, const jem_config *config, const jem_cache_config *caches,
                const uint8_t *ram);
void board_close(board *self);
/* Powers up, and waits until the core leaves reset. */
void board_reset(board *self);
/* Runs that cycle, and returns whether an instruction retired. A data transfer that ends in it, and
 * a burst whose first word moves, go to `out` unless that is NULL. */
bool board_step(board *self, uint64_t cycle, batch *out);

/* test_port.c. Each takes the memory over from the core, and leaves it so. */

/* Loads the caches, the buffer and the devices, after a reset. */
void board_warm(board *self, const jem_state *state, const jem_cache_state *caches);
/* Reads back every line that the caches should hold, under the eyes of the line monitor. */
void board_audit(board *self, uint64_t cycle);

#endif
