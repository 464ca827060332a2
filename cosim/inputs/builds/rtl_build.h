/* Turns RTL into a simulator, through the cache. */
#ifndef COSIM_INPUTS_BUILDS_RTL_BUILD_H
#define COSIM_INPUTS_BUILDS_RTL_BUILD_H

#include "cosim/inputs/machine_spec.h"
#include "testbench/engine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rtl_flavour {
    RTL_PLAIN,
    RTL_TRACE,    /* can write an FST */
    RTL_COVERAGE, /* counts the lines that it runs */
    RTL_SYSTEMC,  /* in the TLM-2.0 platform */
} rtl_flavour;

typedef struct rtl_request {
    rtl_spec rtl;
    const char *fault; /* a name from the catalogue, or NULL. A firmware fault changes nothing. */
    rtl_flavour flavour;
    const jem_cache_config *caches; /* for jem_system with those sizes, or NULL for the bare core */
} rtl_request;

/* Builds the simulator unless it is in the cache, and loads it for the life of the process.
 * Dies with Verilator's message if the RTL does not compile. */
const engine_api *rtl_engine_load(const rtl_request *request);

#ifdef __cplusplus
}
#endif

#endif
