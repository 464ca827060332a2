/* Incremental copying: clears weak references, takes the windows one by one from the bottom of the
 * heap, and then releases empty handle windows. */
#ifndef GC_COLLECTORS_MC2_COPYING_H
#define GC_COLLECTORS_MC2_COPYING_H

#include "windows.h"

typedef struct copying_progress {
    window *next; /* never unused or young, since those can vanish between increments */
    uint32_t condemned_objects;

    uint32_t live_bytes; /* found so far, with handles */
    bool handles_renewed;
    bool done;
} copying_progress;

extern copying_progress copying;

/* Needs an empty young generation, and finished marking. */
void copying_start(void);
/* Takes one step, and returns its work. It returns 0, and does nothing, if that would be more than
 * `limit`. A large object that takes long to move is moved only if no unused window has
 * `wanted_bytes`. */
uint32_t copying_step(uint32_t limit, uint32_t wanted_bytes);

/* In the windows that it has yet to come to. */
uint32_t copying_bytes_left(void);
/* To evacuate a window, apart from its objects. */
uint32_t copying_work_per_window(void);

/* Outside a cycle: moves windows down until all free memory is in one, whatever that takes. */
void copying_defragment(void);

#endif
