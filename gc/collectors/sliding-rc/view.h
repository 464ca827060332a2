/* The sliding view. No moment comes at which the collector sees all slots and stacks at once: it
 * reads each at its own time, while the threads run on. The view is open from before the first
 * handshake until the last, and until a thread has answered the last, it snoops: whatever it stores
 * is held for this cycle. So a reference cannot escape by moving from a place that the collector
 * has yet to read to one that it has read.
 *
 * A handshake is soft: it takes one thread, between two of its bytecodes, and the others run before
 * their own comes. The paper has two more, which undo races between the clearing and the setting of
 * dirty flags. Here the barrier and each piece of a turn are atomic, so there are no such races.
 *
 * The functions that return bool are stages of a cycle, and return whether they are done. */
#ifndef GC_COLLECTORS_SLIDING_RC_VIEW_H
#define GC_COLLECTORS_SLIDING_RC_VIEW_H

#include "records.h"

typedef struct sliding_view {
    /* From the opening of the view until every live young object has been scanned. */
    bool tracing;
    bool open;
    /* The backup trace is about to count afresh, and has no use for logs. */
    bool logs_nothing;
    /* The stacks are read in pieces, so a handshake needs only the words that have changed. */
    bool follows_stacks;
    uint32_t round;       /* The number of the handshake that is under way, or was last. */
    uint32_t last_round;  /* The number of the one that ends the snooping. */
    uint32_t logged;      /* How many slots were logged since the view last opened. */
    record_list orphans;  /* The logs of threads that have ended. */
    record_list updates;  /* The logs that the threads have handed over. */
    uint32_t next_static; /* The first that has not been read. */
} sliding_view;

extern sliding_view view;

/* The barrier's slow path, with the old value still in the slot. A static has a null holder. */
void view_note_store(gc_handle holder, gc_handle *slot, gc_handle value);
/* The same, and the store. */
void view_store(gc_handle holder, gc_handle *slot, gc_handle value);

/* So much is logged that a cycle should begin. */
GC_INLINE bool view_logs_are_long(void) {
    return view.logged >= records.size / 4;
}

/* `handshakes` are to come before it closes. */
void view_open(uint32_t handshakes);
void view_begin_handshake(void);
bool view_take_logs(void);
bool view_read_logs(void);
bool view_drop_logs(void);
bool view_read_statics(void);
/* If any stack is too deep for a handshake, holds what all stacks have, a piece at a time. */
bool view_read_deep_stacks(void);
/* From then on, and until the view closes: holds what has changed in them. */
void view_read_changed_stacks(void);
bool view_take_roots(void);

#endif
