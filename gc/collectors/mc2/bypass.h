/* Promotion without a copy. While a nursery collection would cost more than it saves, objects are
 * made in the old generation, where they would have been copied to. Nothing is then young, so the
 * barrier is off except during marking. Every so often one nursery is tried again. */
#ifndef GC_COLLECTORS_MC2_BYPASS_H
#define GC_COLLECTORS_MC2_BYPASS_H

#include "nursery.h"

extern bool bypass_is_on;

/* Hears of a nursery collection that took `cycles`, and may begin a bypass. */
void bypass_consider(nursery_outcome outcome, uint32_t cycles);
/* Needs an empty nursery. */
void bypass_begin(void);
/* Does nothing outside a bypass. */
void bypass_end(void);

/* Makes sure of a handle and, for a small object, of room in gc_bump. It ends the bypass instead if
 * that has lasted long enough, or the old generation has no such room. */
void bypass_prepare(uint32_t bytes);
void bypass_note_large(uint32_t bytes);
/* Gives back the rest of gc_bump, which makes the old generation walkable. */
void bypass_seal(void);

/* Sets JBCR for the bypass and the cycle as they are now. */
void bypass_set_barrier(void);

#endif
