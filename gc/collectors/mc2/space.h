/* The old generation: objects and gaps side by side, and then the wilderness, which reaches up to
 * the handle table. A gap that is long enough to be worth filling is a run. Runs are listed by
 * their size, so nothing here takes longer in a larger heap. */
#ifndef GC_COLLECTORS_MC2_SPACE_H
#define GC_COLLECTORS_MC2_SPACE_H

#include "gc/parts/handles.h"

enum { LEAST_RUN_BYTES = 512 };

typedef struct region {
    uint32_t start;
    uint32_t end;
} region;

typedef struct old_space {
    uint32_t start;
    uint32_t wilderness;
    uint32_t run_bytes;
    uint32_t objects; /* without the young large ones */
    /* The cycle under way has yet to sweep from here up, so what is put there must be marked. No
     * gap lies across it. Between cycles it is ALL_SWEPT. */
    uint32_t unswept;
    /* Where the gap begins that ends at `unswept`. The two are equal if there is none. */
    uint32_t last_gap;
} old_space;

#define ALL_SWEPT UINT32_MAX

extern old_space space;

GC_INLINE uint32_t space_wilderness_bytes(void) {
    return gc_handles.start - space.wilderness;
}

GC_INLINE uint32_t space_free_bytes(void) {
    return space.run_bytes + space_wilderness_bytes();
}

/* Gaps that are too short to be runs count as used. */
GC_INLINE uint32_t space_used_bytes(void) {
    return space.wilderness - space.start - space.run_bytes;
}

/* Roughly, since each handle window keeps a word for itself. */
GC_INLINE uint32_t space_free_handle_bytes(void) {
    return gc_excess(gc_handle_table_bytes() - gc_handle_table_bytes() / 256,
                     space.objects * GC_HANDLE_BYTES);
}

GC_INLINE uint32_t space_mark_at(uint32_t address) {
    return address >= space.unswept ? GC_HANDLE_MARK : 0;
}

GC_INLINE void space_sweep_from(uint32_t address) {
    space.unswept = address;
    space.last_gap = address;
}

void space_init(uint32_t start);

/* The length of about the shortest run that holds `bytes`, or 0 if there is none. */
uint32_t space_shortest_run(uint32_t bytes);
bool space_can_hold(uint32_t bytes);
/* The free memory that objects of `bytes` could fill, roughly. */
uint32_t space_room_for(uint32_t bytes);
/* Gives the addresses of about the longest runs, at most `most` of them, and returns how many. */
uint32_t space_longest_runs(uint32_t *starts, uint32_t most);

/* Takes from `least` to `most` bytes from that run, or failing that from the wilderness. The space
 * cannot be walked until they are filled or released. If there is no room, the region is empty. */
region space_take(uint32_t least, uint32_t most);
/* Takes a whole gap of any length, and returns its end. */
uint32_t space_take_gap(uint32_t start);
/* Frees a range, and joins it to the gap or wilderness that follows it. */
void space_release(uint32_t start, uint32_t end);

/* For the verifier: checks the lists, and returns the bytes in them. */
uint32_t space_verify_runs(void);

#endif
