/* The heap oracle's state, for the files of this folder.
 *
 * The oracle keeps a copy of the heap as it was when a pause last began or ended. It finds what has
 * changed since by comparing only the cards of memory that were stored to.
 *
 * Walking the whole object graph in every pause would be slow, so the oracle tracks a superset of
 * the reachable objects. At the start of a pause it extends that set from the roots and the changed
 * words alone. A pause that leaves every tracked object as it was has left the reachable ones so.
 * Only after any other pause does the oracle walk the whole graph, in the copy, to learn whether
 * the objects that changed were reachable. */
#ifndef COSIM_CHECKERS_ORACLE_ORACLE_H
#define COSIM_CHECKERS_ORACLE_ORACLE_H

#include "gc/api/phases.h"
#include "guest_heap.h"

enum { CARD_BYTES = 128, REMEMBERED_PAUSE_STORES = 1 << 16 };

/* Objects are tracked from POSSIBLE on. The levels above it hold only just after a whole walk. */
typedef enum reachability {
    UNKNOWN,     /* No walk has met the object, or its handle is free. */
    GARBAGE,     /* A whole walk did not reach it, and no word has held its handle since. */
    POSSIBLE,    /* It may be reachable, if only through a weak reference. */
    FINALIZABLE, /* Only an object whose finalizer has yet to run leads to it, or it is one. */
    AMBIGUOUS,   /* It is reached only from a stack word that may be a number. */
    REACHABLE,   /* It is strongly reachable for certain. */
} reachability;

/* The place of a reference. */
typedef struct edge {
    gc_handle holder; /* It is null if the reference is a root. */
    uint32_t slot;    /* The reference's address, or 0 if the target is a root by being immortal. */
} edge;

/* The store that put a reference in its place. */
typedef struct store_site {
    uint64_t cycle;
    uint32_t pc;
    uint32_t bytecode; /* The latest bytecode's address. It equals `pc` if that bytecode stored. */
} store_site;

/* Describes an edge without pointing to its holder, so it stays true once the holder has moved or
 * been freed. */
typedef struct referrer {
    uint32_t holder_type; /* It is 0 if the reference is a root. */
    uint32_t offset;      /* The reference's offset in its holder, or the address of the root. */
    store_site store;
} referrer;

/* What the oracle knows of the object behind one handle. */
typedef struct object_record {
    uint32_t address; /* The address and the size are valid only while the object is tracked. */
    uint32_t bytes;
    uint32_t type;          /* It outlasts the object, so that a report can name what was lost. */
    uint32_t garbage_since; /* So many whole collections had ended when it was found dead. */
    edge reached_by;
    referrer when_marking_ended;
    /* The handle was last freed or given to another object outside a pause, after this cycle. */
    uint64_t replaced_after;
    uint8_t reachability;
    bool touched; /* It is in oracle.touched. */
    bool is_being_revived;
    /* It was not strongly reachable when a pause revived some object. An incremental collector may
     * have judged it then, and may revive it later even though a finalizer has reached it since. */
    bool was_judged_unreachable;
} object_record;

typedef struct pause_store {
    uint64_t cycle;
    uint32_t pc;
    uint32_t address;
} pause_store;

/* Stack words have no types, but `aload` and `astore` show which of them are references. */
typedef enum word_use {
    UNTYPED,
    REFERENCE,
    DANGLING, /* It is untyped, and a pause has freed the object whose handle it equals. */
} word_use;

typedef struct pause_facts {
    uint64_t number; /* Pauses are numbered from 1, as in the pause log. */
    uint64_t start;
    gc_cause cause;
    bool ended_marking;
    bool ended_collection;
    bool exhausted;
} pause_facts;

/* A pause is ENTERING from its ENTER marker to its first PHASE, when the stacks are in memory. */
typedef enum oracle_stage { MUTATING, ENTERING, PAUSED } oracle_stage;

typedef struct oracle {
    heap_layout layout;
    uint8_t *copy;
    guest_heap before; /* It reads the heap from `copy`. */
    root_list roots;   /* They are as they were at the start of the pause. */

    /* These have an entry for each word of RAM. Pages that stay untouched cost the host nothing. */
    gc_handle *owners; /* The tracked object that the word is part of. */
    store_site *sites; /* The last store of a reference to the word. It moves with its object. */
    uint8_t *uses;     /* A word_use. */

    /* The cards that were stored to since the copy was updated: as flags, and as addresses. */
    bool *card_is_dirty;
    struct {
        uint32_t *items;
        size_t count;
        size_t capacity;
    } dirty_cards;

    object_record *records; /* They are indexed by handle_number. */
    size_t record_count;
    handle_list walked;  /* The objects that the last walk began to track, in that order. */
    handle_list weaks;   /* The weak objects among those. */
    handle_list queues;  /* The reference queues among those. */
    handle_list touched; /* The objects that this pause has moved, freed or stored to. */

    oracle_stage stage;
    pause_facts pause;
    gc_state state;
    uint64_t last_leave;
    uint64_t marking_ended; /* The cycle when the collection under way ended marking, or 0. */
    uint32_t collections;   /* So many collections of the whole heap ended before this pause. */
    uint32_t bytecode;      /* The address of the latest bytecode. */
    bool bytecode_since_pause;
    /* The latest stores of this pause, in a ring, so that a report can name the guilty one. */
    pause_store pause_stores[REMEMBERED_PAUSE_STORES];
    uint64_t pause_store_count;

    /* The retirement that is being checked, and where to say what is wrong with it. */
    const jem_retirement *at;
    finding *out;
} oracle;

static inline size_t word_index(const oracle *self, uint32_t address) {
    return (address & self->layout.ram_mask) / WORD_BYTES;
}

static inline object_record *record_of(const oracle *self, gc_handle handle) {
    return &self->records[handle_number(&self->layout, handle)];
}

static inline bool is_tracked(const object_record *record) {
    return record->reachability >= POSSIBLE;
}

/* Whether the program, or a finalizer, is sure to be able to use an object of this level. */
static inline bool must_survive(reachability level) {
    return level == REACHABLE || level == FINALIZABLE;
}

static inline edge referent_edge(gc_handle weak, uint32_t address) {
    return (edge){weak, address + (uint32_t)offsetof(gc_weak, referent)};
}

static inline void dirty_card(oracle *self, uint32_t address) {
    bool *dirty = &self->card_is_dirty[(address & self->layout.ram_mask) / CARD_BYTES];
    if (!*dirty) {
        *dirty = true;
        APPENDED(&self->dirty_cards) = address - address % CARD_BYTES;
    }
}

/* Functions that return bool return false on a finding, unless they say otherwise. */

/* tracking.c. The walks read the copy. */

void set_owner(oracle *self, const object_record *record, gc_handle owner);
void forget_object(oracle *self, gc_handle handle);
/* Tracks what the roots and `new_targets` lead to. It makes no finding, but returns false if it met
 * a reference to no sound object, so that a whole walk can tell whether that matters. */
bool track_new_objects(oracle *self, const handle_list *new_targets);
/* Settles the reachability of every object, and checks every reference that is certain. */
bool walk_whole_graph(oracle *self);

/* pause_check.c */

bool check_pause_start(oracle *self, const uint8_t *ram);
bool check_pause_end(oracle *self, const uint8_t *ram);

/* references.c. Each is called at the end of a pause, after a whole walk, in this order. */

/* No reference has been cleared too soon, and no weak one sees an object that has been revived. */
bool check_clearing(oracle *self, const guest_heap *now);
/* Enqueues in the copy what the pause has rightly enqueued, and if there is any, walks again. What
 * the pause has done to a queue beyond that then shows as a changed object. */
bool replay_enqueuing(oracle *self, const guest_heap *now);
/* No reference has outlived its referent, and none has been cleared and kept from its queue. */
bool check_remaining_references(const oracle *self, const guest_heap *now);

/* diagnosis.c. Each report makes a finding. */

referrer referrer_at(const oracle *self, edge from);
bool report_bad_reference(const oracle *self, edge from, gc_handle target, const char *fault);
bool report_overlap(const oracle *self, edge from, const guest_object *object, gc_handle other);
bool report_lost(const oracle *self, gc_handle handle, const char *fate);
bool report_changed(const oracle *self, gc_handle handle, uint32_t offset, uint32_t address_now);
bool report_changed_root(const oracle *self, const root *changed);
bool report_cleared_weak(const oracle *self, gc_handle weak, gc_handle referent);
bool report_early_finalizer(const oracle *self, gc_handle object);
bool report_weak_to_revived(const oracle *self, gc_handle weak, gc_handle referent);
bool report_dangling_weak(const oracle *self, gc_handle weak, gc_handle referent);
bool report_not_enqueued(const oracle *self, gc_handle weak);
bool report_garbage(const oracle *self, gc_handle example, size_t count, const char *occasion);
bool report_dangling_local(const oracle *self, gc_handle value);

#endif
