/* pauses.csv: a row for each pause of each case. */
#ifndef COSIM_CAMPAIGNS_PAUSES_CSV_H
#define COSIM_CAMPAIGNS_PAUSES_CSV_H

#include "measurement.h"

void print_pauses_csv(FILE *stream, const measurement *cases, size_t count);

#endif
