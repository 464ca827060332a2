/* Finds a moment of a run, and the checkpoint before it, on the model alone. */
#ifndef WAVES_SCOUT_H
#define WAVES_SCOUT_H

#include "cosim/run/checkpoint.h"
#include "cosim/run/htif.h"

/* The model running ahead at full speed, and keeping two recent checkpoints. */
typedef struct scout {
    const program *loaded;
    checkpoint now; /* a checkpoint only at times */
    jem_config config;
    htif host;
    jem_retirement last;
    jem_counters counters;
    pause_log log;
    checkpoint kept[2]; /* the older first */
    uint64_t cycle_limit;
    bool ended; /* the guest has, or the limit is reached */
} scout;

scout scout_from(const program *loaded, const checkpoint *start, uint64_t max_cycles);
/* Runs to an event, or until one of these is reached. */
void scout_advance(scout *self, uint64_t cycle, uint64_t barrier_trap);
/* The last checkpoint at or before `cycle`. Its own start if that is later. */
checkpoint scout_back_to(const scout *self, const checkpoint *start, uint64_t cycle);
/* The same, for a cycle that no scout has reached yet. */
checkpoint checkpoint_before(const program *loaded, const checkpoint *start, uint64_t cycle);
void scout_free(scout *self);

#endif
