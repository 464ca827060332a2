/* The frame of a collector that does all of its work when an allocation finds no room. Its plan
 * includes this once, and defines the functions declared here. */
#ifndef GC_PARTS_STOP_THE_WORLD_H
#define GC_PARTS_STOP_THE_WORLD_H

#include "full_heap.h"
#include "handles.h"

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

/* What the last collection left. Counting free handles after every one would lengthen its pause, so
 * unless it was thorough or the plan has called note_survivors, the whole table counts as used. */
static struct {
    uint32_t handle_bytes;
    uint32_t object_bytes;
} left = {.handle_bytes = JEM_HANDLE_ADDRESS};

static void note_survivors(uint32_t objects) {
    left.handle_bytes = objects * GC_HANDLE_BYTES;
    left.object_bytes = object_bytes();
}

/* The fast path counts no handles, so new objects are taken to be as many as they can be. */
uint32_t gc_used_bytes(void) {
    uint32_t objects = object_bytes();
    uint32_t most_new = gc_excess(objects, left.object_bytes) / sizeof(gc_object) * GC_HANDLE_BYTES;
    return objects + gc_min(left.handle_bytes + most_new, gc_handle_table_bytes());
}

static void enter_pause(gc_cause cause) {
    seal();
    gc_pause_enter(cause);
    left.handle_bytes = JEM_HANDLE_ADDRESS;
}

static void leave_pause(void) {
    seal();
    gc_pause_leave();
}

static bool reclaim_everything(uint32_t bytes) {
    seal();
    collect_thoroughly(bytes);
    if (left.handle_bytes == JEM_HANDLE_ADDRESS) {
        uint32_t objects = gc_handle_table_bytes() / GC_HANDLE_BYTES;
        for (gc_handle_list list = gc_free_handles; !gc_handle_list_is_empty(list); objects--) {
            gc_handle_list_pop(&list);
        }
        note_survivors(objects);
    }
    return find_room(bytes);
}

static void pause_for(uint32_t bytes, gc_cause cause) {
    enter_pause(cause);
    collect(bytes);
    if (!find_room(bytes)) {
        reclaim_or_give_up(bytes);
    }
    leave_pause();
}

gc_handle gc_allocate(const gc_type *type, uint32_t bytes, uint32_t status) {
    if (exhausted) {
        pause_after_exhaustion(bytes);
    } else if (gc_stress_is_due()) {
        pause_for(bytes, GC_CAUSE_STRESS);
    } else if (find_room(bytes)) {
        return place(type, bytes, status);
    } else {
        pause_for(bytes, GC_CAUSE_ALLOCATION);
    }
    return !exhausted && find_room(bytes) ? place(type, bytes, status) : GC_NULL;
}

#endif
