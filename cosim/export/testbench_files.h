/* The part of an export that a simulator reads: the RTL, the testbench and their Makefile. */
#ifndef COSIM_EXPORT_TESTBENCH_FILES_H
#define COSIM_EXPORT_TESTBENCH_FILES_H

#include "cosim/run/run_spec.h"

void write_testbench_files(const char *folder, const run_spec *spec, const program *loaded);

#endif
