/* The model with the caches and the external memory of docs/reference/system.md. All the calls of
 * model.h work on it. jem_ram gives RAM as the program sees it, dirty lines included. */
#ifndef JEM_CACHES_H
#define JEM_CACHES_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

#define JEM_BUFFER_WORDS 128
#define JEM_UART_BIT_CYCLES 2

#define JEM_MIN_CACHE_BYTES 1024
#define JEM_MAX_CACHE_BYTES (256 * 1024)
#define JEM_MIN_LINE_BYTES 8
#define JEM_MAX_LINE_BYTES 128
#define JEM_MAX_FIRST_WORD_CYCLES 64
#define JEM_MAX_NEXT_WORD_CYCLES 8

/* The sizes are powers of two, and the latencies are at least 1. */
typedef struct jem_cache_config {
    uint32_t icache_bytes;
    uint32_t dcache_bytes;
    uint32_t line_bytes;
    uint32_t first_word_cycles;
    uint32_t next_word_cycles;
} jem_cache_config;

/* An initializer: the default caches, before a 16-bit SDR SDRAM. */
#define JEM_DEFAULT_CACHES                                                                         \
    { 65536, 65536, 16, 6, 2 }

/* As jem_create. `config` must have no wait states. */
jem_model *jem_create_cached(const jem_config *config, const jem_cache_config *geometry);
/* Returns false, and gives zeros, for a model with the ideal memory. */
bool jem_get_cache_config(const jem_model *model, jem_cache_config *geometry);

/* Totals so far. They stay zero with the ideal memory. */
typedef struct jem_cache_counters {
    uint64_t instruction_misses; /* lines brought, for the wrong path too */
    uint64_t data_accesses;      /* transfers of the data port to RAM */
    uint64_t data_misses;
    uint64_t write_backs;
    uint64_t stall_cycles; /* what the same instructions would save if no transfer waited */
} jem_cache_counters;

void jem_get_cache_counters(const jem_model *model, jem_cache_counters *counters);

/* A place in a cache, or an entry of the word buffer. If it is not valid, it is all zero. */
typedef struct jem_cache_line {
    uint32_t address; /* of its first byte, modulo the size of RAM */
    bool valid;
    bool dirty; /* for an entry of the buffer: writable */
} jem_cache_line;

/* What a warm resume needs beyond jem_state. The arrays are by place, and are the model's own:
 * they hold until it runs on. */
typedef struct jem_cache_state {
    const jem_cache_line *instruction_lines;
    const jem_cache_line *data_lines;
    const jem_cache_line *buffered_words;
    uint32_t stream_address;
} jem_cache_state;

/* Whether no refill is under way. It is always so with the ideal memory. */
bool jem_caches_are_idle(const jem_model *model);
/* Returns false for a model with the ideal memory. */
bool jem_get_cache_state(const jem_model *model, jem_cache_state *state);

#ifdef __cplusplus
}
#endif

#endif
