#include "gathering.h"

#include "gc/parts/heap.h"
#include "gc/parts/words.h"
#include "space.h"

/* The search begins at this many of the longest runs, and passes at most so much from each. */
enum { CANDIDATES = 16, MOST_PASSED = 24 };

/* Objects that lie between gaps, and those gaps. */
typedef struct stretch {
    uint32_t start;
    uint32_t end;
    uint32_t object_bytes;
} stretch;

void move_objects(uint32_t start, uint32_t end, uint32_t to) {
    uint32_t mark = space_mark_at(to);
    for (uint32_t at = start; at != end;) {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(handle);
        uint32_t bytes = gc_object_bytes(object, word);
        gc_move_object(object, word | mark, bytes, to);
        at += bytes;
        to += bytes;
    }
}

static uint32_t extent_of(const gc_object *object) {
    return gc_is_gap(object) ? gc_gap_bytes(object)
                             : gc_object_bytes(object, *gc_word(object->handle));
}

/* Replaces `best` if a stretch from `start` has `bytes` free and less to move. */
static void try_stretch(uint32_t start, uint32_t bytes, stretch *best) {
    stretch self = {start, start, 0};
    for (int passed = 0; passed < MOST_PASSED && self.object_bytes < best->object_bytes; passed++) {
        bool is_last = self.end == space.wilderness;
        if ((is_last ? gc_handles.start : self.end) - start - self.object_bytes >= bytes) {
            *best = self;
            return;
        }
        if (is_last) {
            return;
        }
        const gc_object *next = gc_pointer(self.end);
        self.end += extent_of(next);
        self.object_bytes += gc_is_gap(next) ? 0 : extent_of(next);
    }
}

static void compact(stretch self) {
    for (uint32_t at = self.start; at != self.end;) {
        at = gc_is_gap(gc_pointer(at)) ? space_take_gap(at) : at + extent_of(gc_pointer(at));
    }
    move_objects(self.start, self.end, self.start);
    space_release(self.start + self.object_bytes, self.end);
}

bool gather_room(uint32_t bytes, uint32_t most_moved) {
    gc_enter_phase(GC_PHASE_COPY);
    uint32_t starts[CANDIDATES];
    stretch best = {.object_bytes = most_moved};
    for (uint32_t i = 0, count = space_longest_runs(starts, CANDIDATES); i < count; i++) {
        try_stretch(starts[i], bytes, &best);
    }
    if (best.start != 0) {
        compact(best);
    }
    gc_enter_phase(GC_PHASE_CONTROL);
    return best.start != 0;
}
