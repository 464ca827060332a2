/* Makes the model and the RTL engine that a machine_spec describes. */
#ifndef COSIM_RUN_MACHINES_H
#define COSIM_RUN_MACHINES_H

#include "cosim/inputs/builds/rtl_build.h"
#include "cosim/inputs/program/program.h"

#ifdef __cplusplus
extern "C" {
#endif

jem_config machine_config(const machine_spec *machine, const program *loaded);
/* A model at reset, with the program in its RAM. */
jem_model *boot_model(const machine_spec *machine, const program *loaded);
/* Builds the engine if it is not in the cache. */
const engine_api *load_rtl(const machine_spec *machine);
const engine_api *load_rtl_as(const machine_spec *machine, rtl_flavour flavour);
/* Whether one build of the RTL serves both. The memory's latency is no part of a build. */
bool is_same_memory_build(const memory_spec *one, const memory_spec *other);

#ifdef __cplusplus
}
#endif

#endif
