#include "space.h"

#include <stddef.h>

#include "bits.h"
#include "gc/parts/verify.h"

/* Each doubling of the size has four lists. The last list also takes all that is longer. */
enum { LEAST_RUN_SHIFT = 9, STEP_BITS = 2, LISTS = 2 * WORD_BITS, RUNS_TRIED = 4 };
_Static_assert(LEAST_RUN_BYTES == 1 << LEAST_RUN_SHIFT, "the first list begins at the least run");

typedef struct run {
    uint32_t gap; /* as gc_make_gap leaves it */
    uint32_t list;
    struct run *next;
    struct run **link; /* what points to this one */
} run;

old_space space;

static struct {
    run *first;
    uint32_t bytes;
} lists[LISTS];
/* A bit for each list that has a run. */
static uint32_t filled[LISTS / WORD_BITS];

void space_init(uint32_t start) {
    space.start = start;
    space.wilderness = start;
    space_sweep_from(ALL_SWEPT);
}

static uint32_t bytes_of(const run *self) {
    return self->gap - GC_GAP_TAG;
}

GC_INLINE uint32_t list_for(uint32_t bytes) {
    uint32_t doublings = highest_bit(bytes >> LEAST_RUN_SHIFT);
    uint32_t step = (bytes >> (doublings + LEAST_RUN_SHIFT - STEP_BITS)) % (1U << STEP_BITS);
    return gc_min((doublings << STEP_BITS) + step, LISTS - 1);
}

/* The first list from `list` on that has a run, or LISTS. */
GC_INLINE uint32_t filled_list_from(uint32_t list) {
    for (; list < LISTS; list = (list | (WORD_BITS - 1)) + 1) {
        uint32_t bits = filled[list / WORD_BITS] >> list % WORD_BITS;
        if (bits != 0) {
            return list + lowest_bit(bits);
        }
    }
    return LISTS;
}

static void add_gap(uint32_t start, uint32_t end) {
    gc_make_gap(start, end);
    if (start < space.unswept && end >= space.unswept) {
        space.last_gap = start;
        space.unswept = end;
    }
    if (end - start < LEAST_RUN_BYTES) {
        return;
    }
    run *added = gc_pointer(start);
    uint32_t list = list_for(end - start);
    run *next = lists[list].first;
    added->list = list;
    added->next = next;
    added->link = &lists[list].first;
    if (next != NULL) {
        next->link = &added->next;
    }
    lists[list].first = added;
    lists[list].bytes += end - start;
    filled[list / WORD_BITS] |= 1U << list % WORD_BITS;
    space.run_bytes += end - start;
}

uint32_t space_take_gap(uint32_t start) {
    const run *taken = gc_pointer(start);
    uint32_t bytes = bytes_of(taken);
    if (start == space.last_gap) {
        space.last_gap = space.unswept;
    }
    if (bytes >= LEAST_RUN_BYTES) {
        uint32_t list = taken->list;
        *taken->link = taken->next;
        if (taken->next != NULL) {
            taken->next->link = taken->link;
        }
        lists[list].bytes -= bytes;
        if (lists[list].bytes == 0) {
            filled[list / WORD_BITS] &= ~(1U << list % WORD_BITS);
        }
        space.run_bytes -= bytes;
    }
    return start + bytes;
}

void space_release(uint32_t start, uint32_t end) {
    if (start == end) {
        return;
    }
    if (end != space.wilderness && gc_is_gap(gc_pointer(end))) {
        end = space_take_gap(end);
    }
    if (end != space.wilderness) {
        add_gap(start, end);
        return;
    }
    space.wilderness = start;
    if (start < space.unswept && space.unswept != ALL_SWEPT) {
        space_sweep_from(start);
    }
}

/* A run on the request's own list may be too short, so only the first few of those are tried. */
static const run *find_run(uint32_t bytes) {
    uint32_t list = 0;
    if (bytes > LEAST_RUN_BYTES) {
        list = list_for(bytes);
        const run *each = lists[list++].first;
        for (int tried = 0; each != NULL && tried < RUNS_TRIED; tried++, each = each->next) {
            if (bytes_of(each) >= bytes) {
                return each;
            }
        }
    }
    list = filled_list_from(list);
    return list < LISTS ? lists[list].first : NULL;
}

uint32_t space_shortest_run(uint32_t bytes) {
    const run *found = find_run(bytes);
    return found != NULL ? bytes_of(found) : 0;
}

bool space_can_hold(uint32_t bytes) {
    return space_wilderness_bytes() >= bytes || find_run(bytes) != NULL;
}

uint32_t space_room_for(uint32_t bytes) {
    uint32_t room = space_wilderness_bytes() >= bytes ? space_wilderness_bytes() : 0;
    if (bytes <= LEAST_RUN_BYTES) {
        return room + space.run_bytes;
    }
    uint32_t list = list_for(bytes);
    if (lists[list].first == NULL || bytes_of(lists[list].first) < bytes) {
        list++;
    }
    for (; (list = filled_list_from(list)) < LISTS; list++) {
        room += lists[list].bytes;
    }
    return room;
}

uint32_t space_longest_runs(uint32_t *starts, uint32_t most) {
    uint32_t count = 0;
    for (uint32_t list = LISTS; list-- != 0 && count < most;) {
        for (const run *each = lists[list].first; each != NULL && count < most; each = each->next) {
            starts[count++] = gc_address(each);
        }
    }
    return count;
}

region space_take(uint32_t least, uint32_t most) {
    uint32_t start = gc_address(find_run(least));
    if (start != 0) {
        uint32_t end = space_take_gap(start);
        if (end - start <= most) {
            return (region){start, end};
        }
        add_gap(start + most, end);
        return (region){start, start + most};
    }
    if (space_wilderness_bytes() < least) {
        return (region){0};
    }
    start = space.wilderness;
    space.wilderness += gc_min(most, space_wilderness_bytes());
    return (region){start, space.wilderness};
}

uint32_t space_verify_runs(void) {
    uint32_t total = 0;
    for (uint32_t list = 0; list < LISTS; list++) {
        uint32_t bytes = 0;
        for (run *const *link = &lists[list].first; *link != NULL; link = &(*link)->next) {
            const run *each = *link;
            uint32_t address = gc_address(each);
            gc_require(address >= space.start && address < space.wilderness &&
                           gc_is_gap(gc_pointer(address)) && each->link == link &&
                           each->list == list && list_for(bytes_of(each)) == list,
                       "a list of runs leads to no run", address);
            bytes += bytes_of(each);
        }
        gc_require(bytes == lists[list].bytes && (bytes != 0) == (filled_list_from(list) == list),
                   "a list of runs is miscounted", gc_address(&lists[list]));
        total += bytes;
    }
    return total;
}
