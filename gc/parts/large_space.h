/* A space for large objects, between a collector's other spaces and the handle table:
 *
 *   | low_start ... the collector's own ... | floor: large objects ... wilderness | handles |
 *
 * It is the free list's space, so it shares its wilderness with the table. It leaves gc_bump to the
 * collector. */
#ifndef GC_PARTS_LARGE_SPACE_H
#define GC_PARTS_LARGE_SPACE_H

#include "object.h"

extern uint32_t gc_large_floor;

void gc_large_init(uint32_t low_start);
/* Makes sure of a handle, and of a place for `bytes`, which may be 0. */
bool gc_large_find_room(uint32_t bytes);
gc_handle gc_large_place(const gc_type *type, uint32_t bytes, uint32_t status);
uint32_t gc_large_object_bytes(void);

/* Sweeps after marking. `low_free` is what the collector's spaces had left before the collection.
 */
void gc_large_sweep(uint32_t low_free);
/* After all sweeping: moves the floor if one side has been filling much faster than its share of
 * the free memory allows, or if `must`. The collector's spaces must be walkable up to the floor.
 * Returns whether it moved, which slides their objects together at `low_start`. */
bool gc_large_balance(uint32_t low_bytes, uint32_t wanted_low, uint32_t wanted_large, bool must);

/* Returns the number of objects. */
uint32_t gc_large_verify(void);

#endif
