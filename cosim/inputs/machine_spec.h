/* What machine to build: which simulator, from which sources, and with what timing. */
#ifndef COSIM_INPUTS_MACHINE_SPEC_H
#define COSIM_INPUTS_MACHINE_SPEC_H

#include "cosim/support/support.h"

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

typedef struct machine_spec {
    engine_choice engine;
    rtl_spec rtl;
    const char *firmware; /* a copy of the firmware's sources; NULL for the product's own */
    const char *fault;    /* a name from the catalogue, or NULL */
    uint64_t seed;        /* decides random wait states, interrupts and generated programs */
    int32_t wait_states;
    double mhz;
} machine_spec;

#endif
