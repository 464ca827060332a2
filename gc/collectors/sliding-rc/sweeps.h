/* The walks over the young objects, and over the whole space.
 *
 * The functions that return bool are stages of a cycle, and return whether they are done. */
#ifndef GC_COLLECTORS_SLIDING_RC_SWEEPS_H
#define GC_COLLECTORS_SLIDING_RC_SWEEPS_H

#include "records.h"

typedef struct young_generation {
    record_list ranges; /* They hold what was allocated since the view last opened. */
    uint32_t range_count;
    uint32_t bytes;
    /* A range got no record. Only a backup trace can find its objects. */
    bool incomplete;
    record_list condemned; /* The ranges that this cycle collects. */
    record_list counted;   /* Those of them whose objects have all been promoted. */
} young_generation;

extern young_generation young;

void young_add(uint32_t start, uint32_t end);
/* As the view opens: all young objects so far are to be collected in this cycle. */
void young_condemn(void);

/* After a trace: frees the condemned objects that it has not made old. */
bool sweep_young(void);
/* In place of a trace: promotes every condemned object, and then finds those that have no count. */
bool count_young(void);
bool find_dead_young(void);
/* A backup trace has no use for the condemned ranges. */
bool drop_young(void);

/* The two that follow go from here to the wilderness. */
void begin_sweep_from(uint32_t start);
/* Frees all that the backup trace has not reached. */
bool sweep_space(void);
/* Frees nothing, but joins the gaps that touch. */
bool join_gaps(void);

#endif
