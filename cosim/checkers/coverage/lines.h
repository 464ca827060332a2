/* Verilator's line coverage. */
#ifndef COSIM_CHECKERS_COVERAGE_LINES_H
#define COSIM_CHECKERS_COVERAGE_LINES_H

#include "coverage.h"

/* Adds up the .dat files of `folder` into `merged`, and lists on `misses` what never ran. */
coverage_total merge_line_counts(const char *folder, const char *merged, FILE *misses);

#endif
