/* A hash table keyed by bytes. It cannot be walked, so no output depends on its order. */
#ifndef VM_LINKER_TABLE_H
#define VM_LINKER_TABLE_H

#include "vm/linker/arena.h"

typedef struct table_entry {
    struct table_entry *next;
    void *value;
    size_t size;
    uint32_t hash;
    char key[]; /* with a NUL after it */
} table_entry;

typedef struct table {
    table_entry **buckets;
    size_t bucket_count;
    size_t count;
} table;

/* The value under this key, or NULL. */
void *table_find(const table *self, const void *key, size_t size);
/* The entry for this key, which never moves. A new one has a NULL value. */
table_entry *table_add(arena *memory, table *self, const void *key, size_t size);

#endif
