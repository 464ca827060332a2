/* The memory system of docs/reference/system.md. Programs always see RAM as they left it, so the
 * caches here are tags alone, and decide only time. */
#ifndef MODEL_MEMORY_CACHED_H
#define MODEL_MEMORY_CACHED_H

#include <jem/caches.h>

#include "model/memory.h"

/* The address of a line or a word, modulo the size of RAM, with these bits. An empty place is 0. */
typedef uint32_t tag;
enum { TAG_VALID = 1, TAG_DIRTY = 2, TAG_FLAGS = TAG_VALID | TAG_DIRTY };

/* Each word's flags also say which caches hold it, so that blocks need no look at the tags. */
enum {
    IN_DATA_CACHE = FIRST_SYSTEM_FLAG,
    IN_DIRTY_LINE = FIRST_SYSTEM_FLAG << 1,
    IN_INSTRUCTION_CACHE = FIRST_SYSTEM_FLAG << 2,
};

enum { CYCLES_TO_BURST = 2 };

typedef struct cache {
    tag *tags;
    uint32_t lines;
} cache;

typedef struct caches {
    tag buffer[JEM_BUFFER_WORDS]; /* TAG_DIRTY marks a writable entry */
    cache instruction;
    cache data;
    uint32_t stream_address;
    uint8_t fetch_missed; /* in the last cycle with a request */
    uint64_t fetch_free;  /* e + 2 of the last instruction refill */
    uint64_t data_free;   /* the cycle after the last data transfer */
    jem_cache_counters counters;
    jem_cache_config config;
    uint32_t line_shift;
    uint32_t burst_cycles;  /* T */
    jem_cache_line shown[]; /* for jem_get_cache_state */
} caches;

/* Returns NULL if a configuration is invalid or the host's memory runs out. */
memory *jem_create_cached_memory(const jem_config *config, const jem_cache_config *geometry);
/* Returns NULL for another memory system. */
caches *jem_caches_of(const memory *mem);
void jem_show_caches(caches *self, jem_cache_state *state);

/* A whole transfer to RAM, with no instruction refill in its way. Returns its wait, and leaves
 * it to the caller to count the access. */
uint32_t jem_access_cached_ram(memory *mem, uint32_t address, uint32_t written_bytes);

static inline uint32_t longest_wait(const caches *self) {
    return 2 * (CYCLES_TO_BURST + self->burst_cycles) + 2;
}

static inline uint32_t word_in_ram(const memory *mem, uint32_t address) {
    return address & mem->ram_mask & ~3U;
}

static inline bool can_fetch(const memory *mem, uint32_t address) {
    return (*watch_flags(mem, address) & IN_INSTRUCTION_CACHE) != 0;
}

/* Takes a transfer whose line is in the data cache through the word buffer. Returns its wait. */
INLINE uint32_t pass_buffer(caches *self, uint32_t word, uint32_t written_bytes) {
    tag *entry = &self->buffer[word / 4 % JEM_BUFFER_WORDS];
    tag before = *entry;
    if (written_bytes == 0) {
        bool is_there = (before | TAG_DIRTY) == (word | TAG_FLAGS);
        *entry = is_there ? before : word | TAG_VALID;
        return !is_there;
    }
    *entry = written_bytes == 4 ? word | TAG_FLAGS : 0;
    return written_bytes != 4 || before != (word | TAG_FLAGS);
}

#endif
