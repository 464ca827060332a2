/* Measures how much of the heap is reachable, by walking it on the host. */
#ifndef COSIM_CHECKERS_ORACLE_LIVE_SIZE_H
#define COSIM_CHECKERS_ORACLE_LIVE_SIZE_H

#include "guest_heap.h"

typedef struct live_size {
    uint32_t bytes; /* of objects and their handles */
    uint32_t objects;
} live_size;

/* Call it at a marker inside a pause, where the graph is whole. */
live_size measure_live_size(heap_layout *layout, const uint8_t *ram);

#endif
