#include "vm/linker/table.h"

#include <string.h>

static uint32_t hash_bytes(const uint8_t *key, size_t size) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ key[i]) * 16777619U;
    }
    return hash ^ (hash >> 16);
}

static table_entry **bucket_of(const table *self, uint32_t hash) {
    return &self->buckets[hash & (self->bucket_count - 1)];
}

static table_entry *find_entry(const table *self, const void *key, size_t size, uint32_t hash) {
    table_entry *entry = self->count == 0 ? NULL : *bucket_of(self, hash);
    while (entry != NULL &&
           (entry->hash != hash || entry->size != size || memcmp(entry->key, key, size) != 0)) {
        entry = entry->next;
    }
    return entry;
}

static void insert(table *self, table_entry *entry) {
    table_entry **bucket = bucket_of(self, entry->hash);
    entry->next = *bucket;
    *bucket = entry;
}

static void grow(arena *memory, table *self) {
    table old = *self;
    self->bucket_count = old.bucket_count == 0 ? 16 : 4 * old.bucket_count;
    self->buckets = NEW_ARRAY(memory, table_entry *, self->bucket_count);
    for (size_t i = 0; i < old.bucket_count; i++) {
        while (old.buckets[i] != NULL) {
            table_entry *entry = old.buckets[i];
            old.buckets[i] = entry->next;
            insert(self, entry);
        }
    }
}

void *table_find(const table *self, const void *key, size_t size) {
    const table_entry *entry = find_entry(self, key, size, hash_bytes(key, size));
    return entry != NULL ? entry->value : NULL;
}

table_entry *table_add(arena *memory, table *self, const void *key, size_t size) {
    uint32_t hash = hash_bytes(key, size);
    table_entry *entry = find_entry(self, key, size, hash);
    if (entry != NULL) {
        return entry;
    }
    if (self->count == self->bucket_count) {
        grow(memory, self);
    }
    entry = arena_array(memory, sizeof *entry + size + 1, 1);
    entry->size = size;
    entry->hash = hash;
    memcpy(entry->key, key, size);
    insert(self, entry);
    self->count++;
    return entry;
}
