/* A space whose objects stay where they are, from `start` up to the handle table. Allocation bumps
 * through its free chunks, next fit. The wilderness, the free end next to the table, is used last,
 * because the table can grow nowhere else. */
#ifndef GC_PARTS_FREE_LIST_H
#define GC_PARTS_FREE_LIST_H

#include "handles.h"

void gc_free_list_init(uint32_t start);

/* Points gc_bump at a chunk that can hold `bytes`, if there is one. */
bool gc_free_list_find(uint32_t bytes);
/* Makes sure of a handle in gc_free_handles, leaving gc_bump room for `bytes`. */
bool gc_free_list_find_handle(uint32_t bytes);
/* Takes gc_bump away, which makes the space walkable. */
void gc_free_list_close(void);

/* These need the space closed, as does gc_free_list_verify. Sweeping returns the live objects. */
uint32_t gc_free_list_sweep(void);
/* After a sweep: gives back what it can of the handle table. */
void gc_free_list_trim(void);
/* After a sweep: slides the objects together, so that all free memory is wilderness. */
void gc_free_list_compact(void);

/* Makes a gap of what a collector has freed by itself. It is not reused before the next gather. */
void gc_free_list_release(uint32_t start, uint32_t end);
/* Lists the gaps anew, joining those that touch, and takes every object to be live. */
void gc_free_list_gather(void);
/* Starts over with objects that lie side by side from `start` to `end`. */
void gc_free_list_adopt(uint32_t start, uint32_t end);
/* Where the wilderness begins. */
uint32_t gc_free_list_end(void);

uint32_t gc_free_list_free_bytes(void);
uint32_t gc_free_list_object_bytes(void);
/* Returns the number of objects. */
uint32_t gc_free_list_verify(void);

#endif
