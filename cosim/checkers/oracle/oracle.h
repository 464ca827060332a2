/* The heap oracle's state, for the files of this folder.
 *
 * The oracle keeps a copy of the heap as it was at the last edge of a pause, and finds what has
 * changed since by comparing only the cards that were stored to. It *tracks* a superset of the
 * reachable objects, which it extends at the start of each pause from the roots and the changed
 * words alone. If a pause leaves every tracked object as it was, it has left the reachable ones so.
 * Only if it does not is the whole graph walked, in the copy, to see whether any harm was done. */
#ifndef COSIM_CHECKERS_ORACLE_ORACLE_H
#define COSIM_CHECKERS_ORACLE_ORACLE_H

#include "gc/api/phases.h"
#include "guest_heap.h"

enum { CARD_BYTES = 128, REMEMBERED_PAUSE_STORES = 1 << 16 };

/* The first two are not tracked. The last three are told apart only just after a whole walk. */
typedef enum standing {
    UNSEEN,
    GARBAGE,   /* a whole walk did not reach it, and no word has looked like it since */
    KEPT,      /* it may be reachable, if only through a weak reference */
    PINNED,    /* reached from a stack word that may be only a number */
    REACHABLE, /* for certain */
} standing;

/* Where a reference is held. */
typedef struct edge {
    gc_handle holder; /* null for a root */
    uint32_t slot;    /* 0 for an immortal object, which needs no reference */
} edge;

typedef struct store_site {
    uint64_t cycle;
    uint32_t pc;
    uint32_t bytecode; /* the address of the last one, which is `pc` if the hardware stored */
} store_site;

/* An edge in terms that outlast its holder. */
typedef struct hold {
    uint32_t holder_type; /* 0 for a root */
    uint32_t offset;      /* in the holder, or a root's address */
    store_site store;
} hold;

typedef struct object_record {
    uint32_t address; /* these two while it is tracked */
    uint32_t bytes;
    uint32_t type;          /* of the last object that was tracked under this handle */
    uint32_t garbage_since; /* how many whole collections had ended by then */
    edge reached_by;
    hold when_marking_ended;
    uint64_t replaced_after; /* the handle changed hands outside a pause, after this cycle */
    uint8_t standing;
    bool touched;
} object_record;

typedef struct pause_store {
    uint64_t cycle;
    uint32_t pc;
    uint32_t address;
} pause_store;

/* Stack words are untyped, but `aload` and `astore` show which are references. */
typedef enum word_use {
    UNTYPED,
    REFERENCE,
    ORPHANED, /* untyped, and a pause has freed the object that it looked like */
} word_use;

typedef struct pause_facts {
    uint64_t number; /* from 1, as the pause log counts */
    uint64_t start;
    gc_cause cause;
    bool ended_marking;
    bool ended_collection;
    bool exhausted;
} pause_facts;

typedef enum oracle_stage { MUTATING, ENTERING, PAUSED } oracle_stage;

typedef struct oracle {
    heap_layout layout;
    uint8_t *copy;
    guest_heap before; /* a view of the copy */
    root_list roots;   /* at the start of the pause */

    /* By word of RAM. Pages that stay untouched cost the host nothing. */
    gc_handle *owners; /* the tracked object that a word is part of */
    store_site *sites; /* what last put a reference there; these move with their object */
    uint8_t *uses;     /* a word_use */

    bool *card_is_dirty; /* by card of RAM */
    struct {
        uint32_t *items; /* addresses */
        size_t count;
        size_t capacity;
    } dirty_cards;

    object_record *records; /* by handle_number */
    size_t record_count;
    handle_list walked; /* in the order in which the last walk reached them */
    handle_list weaks;  /* the weak objects among those */
    handle_list touched;

    oracle_stage stage;
    pause_facts pause;
    gc_state state;
    uint64_t last_leave;
    uint64_t marking_ended; /* the cycle, in the collection under way; or 0 */
    uint32_t collections;   /* of the whole heap, before this pause */
    uint32_t bytecode;      /* the address of the last one */
    bool bytecode_since_pause;
    pause_store pause_stores[REMEMBERED_PAUSE_STORES]; /* a ring */
    uint64_t pause_store_count;

    /* The retirement under judgement, and where to say what is wrong with it. */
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
    return record->standing >= KEPT;
}

static inline edge referent_edge(gc_handle weak, uint32_t address) {
    return (edge){weak, address + (uint32_t)offsetof(gc_weak, referent)};
}

/* Functions that return bool return false on a finding, unless they say otherwise. */

/* tracking.c. The walks read the copy. */

void set_owner(oracle *self, const object_record *record, gc_handle owner);
void forget_object(oracle *self, gc_handle handle);
hold hold_of(const oracle *self, edge from);
/* Tracks what the roots and `seeds` lead to. False if it saw something that looks wrong. */
bool track_new_objects(oracle *self, const handle_list *seeds);
/* Settles the standing of every object, and checks every reference that is certain. */
bool walk_whole_graph(oracle *self);

/* pause_check.c */

bool check_pause_start(oracle *self, const uint8_t *ram);
bool check_pause_end(oracle *self, const uint8_t *ram);

/* diagnosis.c. Each makes a finding. */

bool report_bad_reference(const oracle *self, edge from, gc_handle target, const char *fault);
bool report_overlap(const oracle *self, edge from, const guest_object *object, gc_handle other);
bool report_lost(const oracle *self, gc_handle handle, const char *fate);
bool report_changed(const oracle *self, gc_handle handle, uint32_t offset, uint32_t address_now);
bool report_changed_root(const oracle *self, const root *changed);
bool report_cleared_weak(const oracle *self, gc_handle weak, gc_handle referent);
bool report_dangling_weak(const oracle *self, gc_handle weak, gc_handle referent);
bool report_garbage(const oracle *self, gc_handle example, size_t count, const char *occasion);
bool report_dangling_local(const oracle *self, gc_handle value);

#endif
