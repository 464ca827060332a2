#include "space.h"

#include <stddef.h>

#include "gc/parts/bump.h"
#include "gc/parts/heap.h"
#include "gc/parts/sweep.h"
#include "gc/parts/verify.h"

typedef struct chunk {
    uint32_t gap; /* The word that makes it a gap. */
    uint32_t bin;
    struct chunk *next;
    struct chunk **link; /* What points to this one. */
} chunk;

enum {
    /* Bin n holds the chunks of at least LEAST_CHUNK_BYTES << n bytes, and less than twice that. */
    LEAST_CHUNK_BYTES = sizeof(chunk),
    BINS = 25,
    /* A search gives up on a bin after so many chunks that are too small. */
    MOST_MISFITS = 8,

    SMALL_CHUNK_BYTES = 128,
    LARGE_CHUNK_BYTES = 1024,
    HEAPS_PER_AMPLE_ROOM = 8,
};

space_state space;
static chunk *bins[BINS];
static uint32_t bin_bytes[BINS];
static uint32_t filled_bins; /* It has a bit for each bin that may hold a chunk. */

void space_init(uint32_t start) {
    space = (space_state){.start = start, .wilderness = start};
}

GC_INLINE const gc_object *as_gap(const chunk *self) {
    return (const gc_object *)self;
}

GC_INLINE uint32_t bin_of(uint32_t bytes) {
    uint32_t bin = 0;
    for (; bytes >= 2 * LEAST_CHUNK_BYTES; bytes /= 2) {
        bin++;
    }
    return bin;
}

static void add_gap(uint32_t start, uint32_t end) {
    gc_make_gap(start, end);
    space.gap_bytes += end - start;
    if (end - start < LEAST_CHUNK_BYTES) {
        return;
    }
    uint32_t bin = bin_of(end - start);
    chunk *added = gc_pointer(start);
    added->bin = bin;
    added->next = bins[bin];
    added->link = &bins[bin];
    if (added->next != NULL) {
        added->next->link = &added->next;
    }
    bins[bin] = added;
    filled_bins |= 1U << bin;
    bin_bytes[bin] += end - start;
    space.chunk_bytes += end - start;
}

inline uint32_t space_take_gap(const gc_object *gap) {
    uint32_t bytes = gc_gap_bytes(gap);
    space.gap_bytes -= bytes;
    if (bytes >= LEAST_CHUNK_BYTES) {
        const chunk *taken = (const chunk *)gap;
        *taken->link = taken->next;
        if (taken->next != NULL) {
            taken->next->link = taken->link;
        }
        bin_bytes[taken->bin] -= bytes;
        space.chunk_bytes -= bytes;
    }
    return bytes;
}

void space_flush(void) {
    uint32_t start = space.run_start;
    uint32_t end = space.run_end;
    if (start == end) {
        return;
    }
    space.run_start = 0;
    space.run_end = 0;
    while (end != space.wilderness && gc_is_gap(gc_pointer(end))) {
        end += space_take_gap(gc_pointer(end));
    }
    if (end == space.wilderness) {
        space.wilderness = start;
    } else {
        add_gap(start, end);
    }
}

GC_INLINE chunk *find_in(uint32_t bin, uint32_t bytes) {
    chunk *found = bins[bin];
    for (uint32_t i = 0; found != NULL && i < MOST_MISFITS; i++, found = found->next) {
        if (gc_gap_bytes(as_gap(found)) >= bytes) {
            return found;
        }
    }
    return NULL;
}

GC_INLINE chunk *find_from(uint32_t bin, uint32_t bytes) {
    chunk *found = NULL;
    for (; found == NULL && filled_bins >> bin != 0; bin++) {
        if (bins[bin] == NULL) {
            filled_bins &= ~(1U << bin);
        }
        found = find_in(bin, bytes);
    }
    return found;
}

static chunk *find_chunk(uint32_t bytes) {
    chunk *found = find_from(bin_of(gc_max(bytes, space.least_used_chunk)), bytes);
    if (found == NULL && space_wilderness_bytes() < bytes) {
        found = find_from(bin_of(bytes), bytes);
    }
    return found;
}

bool space_can_hold(uint32_t bytes) {
    return find_chunk(bytes) != NULL || space_wilderness_bytes() >= bytes;
}

/* Small objects leave half of the wilderness each time, so that the handle table can keep up. */
static bool open_wilderness(uint32_t bytes, uint32_t wanted) {
    space.ran_short = true;
    if (space_wilderness_bytes() < bytes) {
        return false;
    }
    uint32_t half = space_wilderness_bytes() / 2 / GC_WORD_BYTES * GC_WORD_BYTES;
    gc_bump_open(space.wilderness, space.wilderness + gc_max(bytes, gc_min(wanted, half)));
    space.wilderness = gc_bump.end;
    return true;
}

static uint32_t usable_from(uint32_t least_chunk) {
    uint32_t bytes = space_usable_bytes();
    for (uint32_t bin = 0; (uint32_t)LEAST_CHUNK_BYTES << bin < least_chunk; bin++) {
        bytes -= bin_bytes[bin];
    }
    return bytes;
}

uint32_t space_unfragmented_bytes(void) {
    return usable_from(space.large_request);
}

/* Each chunk costs a slow allocation, so the smallest are passed over while large ones abound. */
void space_plan(void) {
    bool ample = usable_from(LARGE_CHUNK_BYTES) > gc_settings.heap_bytes / HEAPS_PER_AMPLE_ROOM;
    space.least_used_chunk = ample ? SMALL_CHUNK_BYTES : 0;
}

bool space_open(uint32_t bytes, uint32_t wanted) {
    space.large_request = gc_max(space.large_request, bytes);
    chunk *found = find_chunk(bytes);
    if (found == NULL) {
        return open_wilderness(bytes, wanted);
    }
    uint32_t start = gc_address(found);
    uint32_t end = start + space_take_gap(as_gap(found));
    uint32_t split = start + gc_max(bytes, wanted);
    if (split + LEAST_CHUNK_BYTES <= end) {
        add_gap(split, end);
        end = split;
    }
    gc_bump_open(start, end);
    return true;
}

/* The rest is joined to nothing, since a sweep may have stopped just behind it. */
void space_close(void) {
    if (gc_bump.top != gc_bump.end) {
        add_gap(gc_bump.top, gc_bump.end);
    }
    gc_bump_open(0, 0);
}

void space_compact(void) {
    uint32_t end = gc_slide(space.start, space.wilderness);
    space_init(space.start);
    space.wilderness = end;
    for (uint32_t bin = 0; bin < BINS; bin++) {
        bins[bin] = NULL;
        bin_bytes[bin] = 0;
    }
}

void space_verify_bins(void) {
    uint32_t bytes = 0;
    for (uint32_t bin = 0; bin < BINS; bin++) {
        for (chunk *const *link = &bins[bin]; *link != NULL; link = &(*link)->next) {
            const chunk *listed = *link;
            uint32_t address = gc_address(listed);
            gc_require(address >= space.start && address < space.wilderness &&
                           gc_is_gap(as_gap(listed)) && listed->link == link &&
                           bin_of(gc_gap_bytes(as_gap(listed))) == bin,
                       "a bin leads to no free chunk of its size", address);
            bytes += gc_gap_bytes(as_gap(listed));
        }
    }
    gc_require(bytes == space.chunk_bytes, "the chunks' bytes are miscounted", space.start);
}
