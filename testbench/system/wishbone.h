/* External memory, as a Wishbone B4 slave with the timing of docs/reference/system.md. It holds the
 * master to the protocol. */
#ifndef TESTBENCH_SYSTEM_WISHBONE_H
#define TESTBENCH_SYSTEM_WISHBONE_H

#include "system.h"

enum { CTI_CLASSIC = 0, CTI_INCREMENTING = 2, CTI_END_OF_BURST = 7 };

typedef struct wishbone {
    uint8_t *ram; /* it lacks what is dirty in the data cache */
    uint32_t ram_bytes;
    uint32_t first_word_cycles;
    uint32_t next_word_cycles;
    wishbone_request held;
    uint32_t words_moved; /* in this burst */
    uint32_t cycles_left; /* until the held request is answered */
    bool is_holding;
    bool burst_goes_on;
} wishbone;

/* Copies `ram`. Returns false if memory runs out. */
bool wishbone_open(wishbone *self, const uint8_t *ram, uint32_t ram_bytes,
                   const jem_cache_config *timing);
void wishbone_close(wishbone *self);
/* Runs one cycle, and sets the bus's inputs for it. Devices read as zero. */
void wishbone_serve(wishbone *self, const wishbone_request *request, system_inputs *inputs);

#endif
