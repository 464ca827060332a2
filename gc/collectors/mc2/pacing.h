/* When a cycle starts, what share of the time it gets, and how hard it compacts. All follow from
 * what is measured: how fast the old generation fills, and how long the last cycle took. */
#ifndef GC_COLLECTORS_MC2_PACING_H
#define GC_COLLECTORS_MC2_PACING_H

#include "copying.h"

void pacing_init(void);

/* An object is asked for that needs more than the shortest run. */
void pacing_note_request(uint32_t bytes);
void pacing_forget_requests(void);
void pacing_note_cycle_start(void);
void pacing_note_work(gc_state state, uint32_t cycles);
void pacing_note_cycle_end(void);

/* Between cycles. `coming_bytes` are about to be taken by a large object. */
bool pacing_wants_cycle(uint32_t coming_bytes);
/* During a cycle: sets the collector's share of the time anew. */
void pacing_revise_share(void);
/* That share leaves the program less than the utilization to hold. */
bool pacing_is_behind(void);
copying_plan pacing_plan_copying(void);
/* How many bytes can be moved in the time that a cycle takes. */
uint32_t pacing_bytes_worth_a_cycle(void);
/* What it costs the old generation to get back so many bytes. */
uint32_t pacing_cycles_to_reclaim(uint32_t bytes);

#endif
