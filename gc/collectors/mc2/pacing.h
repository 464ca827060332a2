/* When a cycle starts, how often its increments come, and how long they are. */
#ifndef GC_COLLECTORS_MC2_PACING_H
#define GC_COLLECTORS_MC2_PACING_H

#include "nursery.h"

void pacing_note_nursery(const nursery_outcome *outcome);
void pacing_note_large_request(uint32_t bytes);
void pacing_note_large_allocated(void);
void pacing_forget_large_requests(void);
void pacing_note_cycle_start(void);
void pacing_note_marking(uint32_t work);
void pacing_note_cycle_end(uint32_t live_bytes);

/* `coming_bytes` are about to be taken by a large object. */
bool pacing_wants_cycle(uint32_t coming_bytes);
/* The unused window that it would be wise to have ready. */
uint32_t pacing_wanted_bytes(void);

/* During a cycle: the nursery bytes to allocate before the next increment. */
uint32_t pacing_bytes_to_increment(void);
/* The work for an increment that is due. Another is planned after it. */
uint32_t pacing_budget(void);
void pacing_plan_increment(void);
/* The work that a large object must pay for at once. */
uint32_t pacing_budget_for_large(uint32_t bytes);
uint32_t pacing_budget_for_turn(void);

#endif
