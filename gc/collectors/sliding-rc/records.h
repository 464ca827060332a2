/* Every list that the collector keeps is made of records from one pool: the threads' update logs,
 * the roots that it has counted, and the ranges in which young objects lie. */
#ifndef GC_COLLECTORS_SLIDING_RC_RECORDS_H
#define GC_COLLECTORS_SLIDING_RC_RECORDS_H

#include <stddef.h>

#include "gc/parts/object.h"

typedef struct record {
    struct record *next;
    union {
        struct {
            gc_handle *slot;  /* It is NULL for a root. */
            gc_handle before; /* The value that has a count for this slot or root. */
        };
        struct {
            uint32_t start;
            uint32_t end;
        };
    };
} record;

/* A ring that is known by its last record, so that two can be joined at once. NULL is empty. */
typedef record *record_list;

typedef struct record_pool {
    record *free;
    uint32_t spare;
    uint32_t size;
} record_pool;

extern record_pool records;

/* Puts the pool at `start`, and returns where it ends. */
uint32_t records_init(uint32_t start);
/* Moves all of `from` to the end of `to`. */
void records_join(record_list *to, record_list *from);

GC_INLINE void records_append(record_list *list, record *added) {
    record *last = *list != NULL ? *list : added;
    added->next = last->next;
    last->next = added;
    *list = added;
}

GC_INLINE record *records_take_first(record_list *list) {
    record *first = (*list)->next;
    (*list)->next = first->next;
    if (first == *list) {
        *list = NULL;
    }
    return first;
}

/* Appends a new record. Returns NULL rather than leave fewer than `kept_back` in the pool. */
GC_INLINE record *records_add(record_list *list, uint32_t kept_back) {
    if (GC_UNLIKELY(records.spare <= kept_back)) {
        return NULL;
    }
    record *added = records.free;
    records.free = added->next;
    records.spare--;
    records_append(list, added);
    return added;
}

GC_INLINE void records_release(record *done) {
    done->next = records.free;
    records.free = done;
    records.spare++;
}

#endif
