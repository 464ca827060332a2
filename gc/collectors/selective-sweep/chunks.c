#include "chunks.h"

#include <stddef.h>

#include "gc/parts/bump.h"
#include "gc/parts/verify.h"

typedef struct chunk {
    gc_object gap;
    struct chunk *next;
} chunk;

/* Chunks are sorted only as far as these classes of size. Those of class 0 are not listed. */
enum { CLASS_BYTES = 16, TOP_CLASS = LARGEST_SMALL_BYTES / CLASS_BYTES };

uint32_t chunks_free_bytes;

static chunk *classes[TOP_CLASS + 1];
static uint32_t highest_class; /* none above it has a chunk */

static uint32_t class_of(uint32_t bytes) {
    return gc_min(bytes / CLASS_BYTES, TOP_CLASS);
}

void chunks_forget(void) {
    for (; highest_class != 0; highest_class--) {
        classes[highest_class] = NULL;
    }
    chunks_free_bytes = 0;
}

void chunks_add(uint32_t start, uint32_t end, void *unused) {
    (void)unused;
    uint32_t size_class = class_of(end - start);
    gc_make_gap(start, end);
    chunks_free_bytes += end - start;
    if (size_class != 0) {
        chunk *added = gc_pointer(start);
        added->next = classes[size_class];
        classes[size_class] = added;
        highest_class = gc_max(highest_class, size_class);
    }
}

void chunks_close(void) {
    if (gc_bump.top != gc_bump.end) {
        chunks_add(gc_bump.top, gc_bump.end, NULL);
    }
    gc_bump_open(0, 0);
}

bool chunks_find(uint32_t bytes) {
    if (gc_bump_can_hold(bytes)) {
        return true;
    }
    chunks_close();
    while (highest_class != 0 && classes[highest_class] == NULL) {
        highest_class--;
    }
    chunk *largest = classes[highest_class];
    if (largest == NULL || gc_gap_bytes(&largest->gap) < bytes) {
        return false;
    }
    uint32_t size = gc_gap_bytes(&largest->gap);
    classes[highest_class] = largest->next;
    chunks_free_bytes -= size;
    gc_bump_open(gc_address(largest), gc_address(largest) + size);
    return true;
}

void chunks_verify(uint32_t start, uint32_t end) {
    uint32_t listed_bytes = 0;
    for (uint32_t size_class = 1; size_class <= TOP_CLASS; size_class++) {
        for (const chunk *listed = classes[size_class]; listed != NULL; listed = listed->next) {
            uint32_t address = gc_address(listed);
            gc_require(address >= start && address < end && gc_is_gap(&listed->gap) &&
                           class_of(gc_gap_bytes(&listed->gap)) == size_class,
                       "a free list leads to no free chunk of its size", address);
            listed_bytes += gc_gap_bytes(&listed->gap);
            gc_require(listed_bytes <= chunks_free_bytes, "a free chunk is listed twice", address);
        }
    }
}
