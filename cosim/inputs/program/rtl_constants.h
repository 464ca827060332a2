#ifndef COSIM_INPUTS_PROGRAM_RTL_CONSTANTS_H
#define COSIM_INPUTS_PROGRAM_RTL_CONSTANTS_H

#include "cosim/inputs/machine_spec.h"
#include "testbench/stimulus/stimulus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The largest numbers written in the RTL. Those that the product's own does not have come first. No
 * fault is applied. */
word_list widest_rtl_constants(const rtl_spec *rtl);

#ifdef __cplusplus
}
#endif

#endif
