/* The old generation: windows side by side, from the mark stack up to the handle windows. A window
 * is only as long as what it holds, so all free memory is in unused windows, and no object is of a
 * size that wastes any. */
#ifndef GC_COLLECTORS_MC2_WINDOWS_H
#define GC_COLLECTORS_MC2_WINDOWS_H

#include "gc/parts/object.h"

typedef enum window_kind {
    WINDOW_UNUSED,
    WINDOW_OLD,         /* at most a window's size of objects, and as many as a nursery holds */
    WINDOW_LARGE,       /* one object */
    WINDOW_YOUNG_LARGE, /* one object that has yet to survive a nursery collection */
} window_kind;

/* Objects and gaps follow, up to the window's end. */
typedef struct window {
    uint32_t bytes; /* with this header */
    uint8_t kind;
    uint8_t epoch;
    uint16_t objects;
    union {
        uint32_t occupancy;  /* bytes of objects */
        struct window *next; /* among unused windows, by rising address; among young ones */
    };
} window;

typedef struct window_space {
    uint32_t start;
    uint32_t most_objects; /* in one window */
    window *unused;
    uint32_t unused_count;
    uint32_t unused_bytes;
    uint32_t objects;     /* in old and large windows */
    uint32_t plain_bytes; /* of large windows that hold no references */
    uint8_t epoch;
} window_space;

extern window_space windows;

GC_INLINE uint32_t window_data(const window *self) {
    return gc_address(self + 1);
}

GC_INLINE uint32_t window_end(const window *self) {
    return gc_address(self) + self->bytes;
}

/* Marking has ended since the window was opened or last swept, so its unmarked objects are dead. */
GC_INLINE bool window_is_condemned(const window *self) {
    return self->epoch != windows.epoch;
}

/* A large window that the marker need not look into. */
GC_INLINE bool window_is_plain(const window *self) {
    return self->kind == WINDOW_LARGE &&
           gc_type_of(gc_pointer(window_data(self)))->kind == GC_KIND_PRIMITIVE_ARRAY;
}

void windows_init(uint32_t start, uint32_t most_objects);
void windows_condemn(void);
uint32_t windows_used_bytes(void);

/* Makes a range unused. It writes only a header's length at the start. */
void windows_release(uint32_t start, uint32_t end);
/* Gives up the last `bytes` of the space, if they are unused. */
bool windows_yield_end(uint32_t bytes);

typedef struct unused_survey {
    uint32_t largest;
    uint32_t below;  /* in all windows below the address asked about */
    uint32_t at_end; /* next to the handle windows */
} unused_survey;

unused_survey windows_survey(uint32_t address);
/* The lowest unused window that could become one for an object of `bytes`, or NULL. */
window *windows_lowest_fit(uint32_t bytes);

/* Fills windows as low in the heap as it can. While one is open the space cannot be walked.
 *
 * It can move the objects of a window that has just been released, taken in order: it then never
 * writes ahead of the object being read, since that window's header makes up for the one header
 * that it may have to add. */
typedef struct filler {
    uint32_t top;
    uint32_t limit;
    uint32_t objects_left;
} filler;

#define FILLER_CLOSED ((filler){0})

GC_INLINE bool filler_can_hold(const filler *self, uint32_t bytes) {
    return self->top + bytes <= self->limit && self->objects_left != 0;
}

GC_INLINE uint32_t filler_take(filler *self, uint32_t bytes) {
    uint32_t address = self->top;
    self->top += bytes;
    self->objects_left--;
    return address;
}

/* Goes on to an old window that can hold `bytes`. If there is none, it closes and returns false. */
bool filler_advance(filler *self, uint32_t bytes);
/* Opens a window for one object of `bytes`, which windows_lowest_fit must have found room for. */
filler filler_open_large(window_kind kind, uint32_t bytes);
void filler_close(const filler *self);

#endif
