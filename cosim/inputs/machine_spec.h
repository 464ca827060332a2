/* What machine to build: which simulator, from which sources, and with what timing. */
#ifndef COSIM_INPUTS_MACHINE_SPEC_H
#define COSIM_INPUTS_MACHINE_SPEC_H

#include <jem/caches.h>

#include "cosim/support/support.h"
#include "testbench/engine.h"

#define ENGINES(X) X(COSIM, "cosim") X(MODEL, "model") X(RTL, "rtl") X(SYSTEMC, "systemc")
#define ENGINE_ENUMERATOR(name, text) USE_##name,
#define ENGINE_NAME(name, text) text,
typedef enum engine_choice { ENGINES(ENGINE_ENUMERATOR) ENGINE_CHOICES } engine_choice;

static inline const char *engine_name(engine_choice choice) {
    static const char *const names[] = {ENGINES(ENGINE_NAME)};
    return names[choice];
}

typedef struct rtl_spec {
    const char *path;    /* a folder or a file list; NULL for the product's own */
    string_list defines; /* NAME or NAME=VALUE */
    string_list include_folders;
} rtl_spec;

/* The fields but the first are those of jem_cache_config. */
typedef struct memory_spec {
    bool is_cached;
    uint64_t icache_bytes;
    uint64_t dcache_bytes;
    uint64_t line_bytes;
    uint64_t first_word_cycles;
    uint64_t next_word_cycles;
} memory_spec;

static inline const char *memory_name(bool is_cached) {
    return is_cached ? "cached" : "ideal";
}

static inline jem_cache_config cache_config_of(const memory_spec *spec) {
    jem_cache_config geometry = {(uint32_t)spec->icache_bytes, (uint32_t)spec->dcache_bytes,
                                 (uint32_t)spec->line_bytes, (uint32_t)spec->first_word_cycles,
                                 (uint32_t)spec->next_word_cycles};
    return geometry;
}

/* The ideal memory, if `geometry` is NULL. It has the default geometry, which it does not use. */
static inline memory_spec memory_spec_of(const jem_cache_config *geometry) {
    static const jem_cache_config usual = JEM_DEFAULT_CACHES;
    const jem_cache_config *from = geometry != NULL ? geometry : &usual;
    memory_spec spec = {geometry != NULL, from->icache_bytes,      from->dcache_bytes,
                        from->line_bytes, from->first_word_cycles, from->next_word_cycles};
    return spec;
}

typedef struct machine_spec {
    engine_choice engine;
    rtl_spec rtl;
    const char *firmware; /* a copy of the firmware's sources; NULL for the product's own */
    const char *fault;    /* a name from the catalogue, or NULL */
    uint64_t seed;        /* decides random wait states, interrupts and generated programs */
    int32_t wait_states;
    double mhz;
    memory_spec memory;
    device_list devices;
} machine_spec;

/* Whether it can have erratic wait states, and be reset in mid-run. */
static inline bool has_bare_pins(const machine_spec *machine) {
    return machine->engine != USE_SYSTEMC && !machine->memory.is_cached;
}

#endif
