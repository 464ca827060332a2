/* Increments, decrements, and the scanning and freeing that they lead to.
 *
 * An object becomes old when it is first reached, and is then grey until its references have been
 * counted. GC_HANDLE_MARK on an old object says that it is held: it has a root's count for this
 * cycle. On a young one it says that the object was made after a backup trace had begun.
 *
 * The functions that return bool are stages of a cycle, and return whether they are done. */
#ifndef GC_COLLECTORS_SLIDING_RC_COUNTING_H
#define GC_COLLECTORS_SLIDING_RC_COUNTING_H

#include "gc/parts/counts.h"
#include "gc/parts/mark_stack.h"
#include "records.h"

/* A backup trace keeps the objects that have either. */
#define LIVE_BITS (GC_HANDLE_OLD | GC_HANDLE_MARK)

typedef struct slot_range {
    const gc_handle *next;
    const gc_handle *end;
} slot_range;

typedef struct counting_state {
    bool traces; /* A young object that gains a count turns grey. */
    bool weakly; /* The backup trace is under way, and lists weak objects. */
    gc_chain grey;
    slot_range grey_rest; /* What is left of the long array that is being scanned. */
    gc_chain dead;
    gc_object *dying; /* The long array that is being freed, or NULL. */
    slot_range dying_rest;
    record_list held;       /* The roots of this cycle. */
    record_list decrements; /* The old values of logged slots, and the roots of the last cycle. */
} counting_state;

extern counting_state counting;

GC_INLINE bool counting_has_grey(void) {
    return !gc_chain_is_empty(counting.grey) || counting.grey_rest.next != counting.grey_rest.end;
}

/* Whether the value in this slot has a count for being there. A grey object's header is a link. */
GC_INLINE bool counting_has_scanned(gc_handle holder, const gc_handle *slot) {
    uint32_t word = *gc_word(holder);
    return rc_counts_slots_of(word) && gc_word_object(word)->handle.address == holder.address &&
           (slot < counting.grey_rest.next || slot >= counting.grey_rest.end);
}

/* These take null too. The first keeps an object until the next cycle, as a root does. */
void counting_hold(gc_handle target);
void counting_count_for_good(gc_handle target);
/* Takes over a log entry: counts the value in its slot, and keeps the old one for a decrement. */
void counting_count_change(record *entry);
/* Makes the objects from `at` on old, and counts their references, whether or not anything reaches
 * them. Returns where it has stopped: at or beyond `end`, or after a long array, which is grey. */
uint32_t counting_promote(uint32_t at, uint32_t end);

/* Scans grey objects while the turn goes on. */
void counting_scan(void);
bool counting_decrement(void);
bool counting_drop_decrements(void);
bool counting_free_dead(void);
bool counting_release_roots(void);

#endif
