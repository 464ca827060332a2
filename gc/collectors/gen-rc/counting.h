/* The counting that a collection does, all at once. Only old objects have counts. */
#ifndef GC_COLLECTORS_GEN_RC_COUNTING_H
#define GC_COLLECTORS_GEN_RC_COUNTING_H

#include <stdint.h>

/* Lays out the counts and the log from `start`, and returns where they end. */
uint32_t rc_init(uint32_t start);
/* Counts the new values of the logged slots, and the roots. The young objects that these reach
 * become old. The log must not be full. */
void rc_count_up(void);
/* Next: takes back the counts of the logged values, and frees the objects that have none left. */
void rc_count_down(void);
/* Before the backup trace: empties the log, and makes every object young again. */
void rc_forget_counts(void);
/* After the backup trace and its sweep: counts from scratch, which makes every object old. */
void rc_count_afresh(void);
void rc_verify(void);

#endif
