/* The regression's results as JUnit XML. */
#ifndef COSIM_CAMPAIGNS_REGRESS_JUNIT_H
#define COSIM_CAMPAIGNS_REGRESS_JUNIT_H

#include "results.h"

void write_junit(const char *path, const json_t *results);

#endif
