/* Makes the model and the RTL engine that a machine_spec describes. */
#ifndef COSIM_RUN_MACHINES_H
#define COSIM_RUN_MACHINES_H

#include "cosim/inputs/program/program.h"
#include "testbench/engine.h"

#ifdef __cplusplus
extern "C" {
#endif

jem_config machine_config(const machine_spec *machine, const program *loaded);
/* A model at reset, with the program in its RAM. */
jem_model *boot_model(const machine_spec *machine, const program *loaded);
/* Builds the engine if it is not in the cache. */
const engine_api *load_rtl(const machine_spec *machine);

#ifdef __cplusplus
}
#endif

#endif
