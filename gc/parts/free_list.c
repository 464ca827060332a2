#include "free_list.h"

#include <stddef.h>

#include "bump.h"
#include "sweep.h"
#include "verify.h"

/* A gap that is worth listing. */
typedef struct chunk {
    gc_object gap;
    struct chunk *next;
} chunk;

enum { LEAST_CHUNK_BYTES = 16 };

static struct {
    uint32_t start;
    uint32_t wilderness; /* unless gc_bump has it */
    chunk *chunks;       /* by rising address */
    chunk **rover;       /* where the search goes on, and where gc_bump's chunk came from */
    uint32_t gap_bytes;  /* of all gaps, listed or not, outside gc_bump and the wilderness */
} space;

static void reset(uint32_t wilderness) {
    space.wilderness = wilderness;
    space.chunks = NULL;
    space.rover = &space.chunks;
    space.gap_bytes = 0;
}

void gc_free_list_adopt(uint32_t start, uint32_t end) {
    space.start = start;
    reset(end);
}

void gc_free_list_init(uint32_t start) {
    gc_free_list_adopt(start, start);
}

/* Puts a free run at the rover, and moves the rover past it. */
GC_INLINE void add_run(uint32_t start, uint32_t end) {
    gc_make_gap(start, end);
    space.gap_bytes += end - start;
    if (end - start >= LEAST_CHUNK_BYTES) {
        chunk *added = gc_pointer(start);
        added->next = *space.rover;
        *space.rover = added;
        space.rover = &added->next;
    }
}

static bool bump_has_wilderness(void) {
    return gc_bump.end == gc_handles.start;
}

inline void gc_free_list_close(void) {
    if (bump_has_wilderness()) {
        space.wilderness = gc_bump.top;
    } else if (gc_bump.top != gc_bump.end) {
        add_run(gc_bump.top, gc_bump.end);
    }
    gc_bump_open(0, 0);
}

GC_INLINE bool open_chunk_after_rover(uint32_t bytes) {
    for (chunk **link = space.rover; *link != NULL; link = &(*link)->next) {
        chunk *found = *link;
        uint32_t size = gc_gap_bytes(&found->gap);
        if (size >= bytes) {
            *link = found->next;
            space.rover = link;
            space.gap_bytes -= size;
            gc_bump_open(gc_address(found), gc_address(found) + size);
            return true;
        }
    }
    return false;
}

static bool open_wilderness(uint32_t bytes) {
    if (gc_handles.start - space.wilderness < bytes) {
        return false;
    }
    gc_bump_open(space.wilderness, gc_handles.start);
    return true;
}

bool gc_free_list_find(uint32_t bytes) {
    if (gc_bump_can_hold(bytes)) {
        return true;
    }
    gc_free_list_close();
    if (open_chunk_after_rover(bytes)) {
        return true;
    }
    space.rover = &space.chunks;
    return open_chunk_after_rover(bytes) || open_wilderness(bytes);
}

bool gc_free_list_find_handle(uint32_t bytes) {
    bool shared = bump_has_wilderness();
    bool found =
        gc_handles_provide(gc_handles.start - (shared ? gc_bump.top + bytes : space.wilderness));
    if (shared) {
        gc_bump_end_at(gc_handles.start);
    }
    return found;
}

typedef struct sweeper {
    gc_handle_list handles;
    uint32_t end;
} sweeper;

GC_INLINE void free_handle(gc_handle handle, void *context) {
    gc_handle_list_push(&((sweeper *)context)->handles, handle);
}

GC_INLINE void free_run(uint32_t start, uint32_t end, void *context) {
    if (GC_UNLIKELY(end == ((sweeper *)context)->end)) {
        space.wilderness = start;
    } else {
        add_run(start, end);
    }
}

uint32_t gc_free_list_sweep(void) {
    sweeper self = {gc_free_handles, space.wilderness};
    reset(space.wilderness);
    uint32_t live_objects = gc_sweep(space.start, self.end, free_handle, free_run, &self);
    gc_free_handles = self.handles;
    space.rover = &space.chunks;
    return live_objects;
}

void gc_free_list_release(uint32_t start, uint32_t end) {
    if (start != end) {
        gc_make_gap(start, end);
        space.gap_bytes += end - start;
    }
}

void gc_free_list_gather(void) {
    sweeper self = {.end = space.wilderness};
    reset(space.wilderness);
    for (uint32_t at = space.start; at != self.end;) {
        uint32_t run = at;
        while (at != self.end && gc_is_gap(gc_pointer(at))) {
            at += gc_gap_bytes(gc_pointer(at));
        }
        if (at != run) {
            free_run(run, at, &self);
        } else {
            const gc_object *object = gc_pointer(at);
            at += gc_object_bytes(object, *gc_word(object->handle));
        }
    }
    space.rover = &space.chunks;
}

uint32_t gc_free_list_end(void) {
    return space.wilderness;
}

void gc_free_list_trim(void) {
    gc_free_handles = gc_handles_tidy();
}

void gc_free_list_compact(void) {
    reset(gc_slide(space.start, space.wilderness));
}

uint32_t gc_free_list_free_bytes(void) {
    uint32_t wilderness = bump_has_wilderness() ? 0 : gc_handles.start - space.wilderness;
    return space.gap_bytes + (gc_bump.end - gc_bump.top) + wilderness;
}

uint32_t gc_free_list_object_bytes(void) {
    return gc_handles.start - space.start - gc_free_list_free_bytes();
}

uint32_t gc_free_list_verify(void) {
    gc_census census = gc_verify_range(space.start, space.wilderness);
    gc_require(census.gap_bytes == space.gap_bytes, "the free bytes are miscounted", space.start);
    uint32_t floor = space.start;
    for (const chunk *listed = space.chunks; listed != NULL; listed = listed->next) {
        uint32_t address = gc_address(listed);
        gc_require(address >= floor && address < space.wilderness && gc_is_gap(&listed->gap),
                   "the free list leads to no free chunk", address);
        floor = address + gc_gap_bytes(&listed->gap);
    }
    return census.objects;
}
