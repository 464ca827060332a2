/* The frame of a collector that does all of its work when an allocation finds no room. Its plan
 * includes this once, and defines the functions declared here. */
#ifndef GC_PARTS_STOP_THE_WORLD_H
#define GC_PARTS_STOP_THE_WORLD_H

#include "gc/api/gc.h"
#include "handles.h"
#include "heap.h"

/* Of all objects, dead or alive, without their handles. */
static uint32_t object_bytes(void);
/* Makes sure of a handle and of `bytes`, without collecting. */
static bool find_room(uint32_t bytes);
/* Allocates, just after find_room has succeeded. */
static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status);
/* Makes every space walkable. */
static void seal(void);
/* The usual collection, for an allocation of `bytes`. */
static void collect(uint32_t bytes);
/* Leaves no garbage and the smallest handle table, and room for `bytes` if anything can. */
static void collect_thoroughly(uint32_t bytes);

/* The last allocation failed. The program has probably dropped data since, and if the next object
 * got one of the last free handles, it would keep the table from shrinking. */
static bool exhausted;

/* What the last collection left, if it was thorough. Counting free handles after every one would
 * lengthen its pause, so at other times the whole table counts as used. */
static struct {
    uint32_t free_handle_bytes;
    uint32_t object_bytes;
} left;

uint32_t gc_used_bytes(void) {
    uint32_t objects = object_bytes();
    uint32_t most_taken =
        gc_excess(objects, left.object_bytes) / sizeof(gc_object) * GC_HANDLE_BYTES;
    return objects + gc_handle_table_bytes() - gc_excess(left.free_handle_bytes, most_taken);
}

static void collect_and_count(uint32_t bytes) {
    left.free_handle_bytes = 0;
    collect_thoroughly(bytes);
    left.object_bytes = object_bytes();
    for (gc_handle_list list = gc_free_handles; !gc_handle_list_is_empty(list);) {
        gc_handle_list_pop(&list);
        left.free_handle_bytes += GC_HANDLE_BYTES;
    }
}

static bool pause_for(uint32_t bytes, gc_cause cause) {
    seal();
    gc_pause_enter(cause);
    if (!exhausted) {
        left.free_handle_bytes = 0;
        collect(bytes);
    }
    if (exhausted || !find_room(bytes)) {
        seal();
        collect_and_count(bytes);
        exhausted = !find_room(bytes);
    }
    if (exhausted) {
        gc_signal(GC_TAG_EXHAUSTED, 0);
    }
    seal();
    gc_pause_leave();
    return !exhausted && find_room(bytes);
}

static bool make_room(uint32_t bytes) {
    if (exhausted || gc_stress_is_due()) {
        return pause_for(bytes, exhausted ? GC_CAUSE_EXHAUSTED : GC_CAUSE_STRESS);
    }
    return find_room(bytes) || pause_for(bytes, GC_CAUSE_ALLOCATION);
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    return make_room(bytes) ? place(type, bytes, status) : GC_NULL;
}

void gc_collect(void) {
    seal();
    gc_pause_enter(GC_CAUSE_EXPLICIT);
    collect_and_count(0);
    exhausted = false;
    seal();
    gc_pause_leave();
}

#endif
