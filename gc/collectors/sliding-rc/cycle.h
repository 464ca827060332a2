/* A cycle is a list of stages, which the collector works through in its turns. */
#ifndef GC_COLLECTORS_SLIDING_RC_CYCLE_H
#define GC_COLLECTORS_SLIDING_RC_CYCLE_H

#include "gc/parts/cpu.h"

typedef struct stage {
    bool (*work)(void); /* It does some of the stage, and returns whether that was all. */
    gc_phase phase;
} stage;

/* The stage that is under way, or NULL between cycles. */
extern const stage *cycle_stage;
/* The bits that a new object's handle gets. */
extern uint32_t cycle_new_object_bits;

GC_INLINE bool cycle_is_under_way(void) {
    return cycle_stage != 0;
}

void cycle_init(void);
/* Begins an ordinary cycle of the chosen pairing, or a backup trace if one is due. */
void cycle_begin(void);
void cycle_begin_ordinary(void);
void cycle_begin_backup(void);
/* Works for about so many cycles, or until the threads must run for a handshake to be soft. */
void cycle_work(uint32_t cycles);

#endif
