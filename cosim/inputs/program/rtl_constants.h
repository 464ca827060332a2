#ifndef COSIM_INPUTS_PROGRAM_RTL_CONSTANTS_H
#define COSIM_INPUTS_PROGRAM_RTL_CONSTANTS_H

#include "testbench/stimulus/stimulus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The largest numbers written in a folder of RTL, or in the product's own if `folder` is NULL.
 * Those that the product's own does not have come first. No fault is applied. */
word_list widest_rtl_constants(const char *folder);

#ifdef __cplusplus
}
#endif

#endif
