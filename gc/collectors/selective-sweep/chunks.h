/* The free chunks of the small-object area, for lazy worst fit: allocation bumps through one chunk,
 * and only when an object does not fit does it take the largest that is left. */
#ifndef GC_COLLECTORS_SELECTIVE_SWEEP_CHUNKS_H
#define GC_COLLECTORS_SELECTIVE_SWEEP_CHUNKS_H

#include "gc/parts/object.h"

/* Larger objects go to the large-object area, so all chunks above this size are equally good. */
enum { LARGEST_SMALL_BYTES = 1024 };

/* Of all gaps, outside gc_bump. */
extern uint32_t chunks_free_bytes;

void chunks_forget(void);
/* A gc_gap_visitor. */
void chunks_add(uint32_t start, uint32_t end, void *unused);
/* Points gc_bump at a chunk that can hold `bytes`, if the largest can. */
bool chunks_find(uint32_t bytes);
/* Gives back what is left of gc_bump, which makes the area walkable. */
void chunks_close(void);
void chunks_verify(uint32_t start, uint32_t end);

#endif
