/* The regression's table, and what to do about its failures. */
#ifndef COSIM_CAMPAIGNS_REGRESS_TABLE_H
#define COSIM_CAMPAIGNS_REGRESS_TABLE_H

#include "results.h"

void print_results(FILE *stream, const json_t *results);

#endif
