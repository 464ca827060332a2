/* The tables that the terminal and the report share. `cases` is an array of records. */
#ifndef COSIM_CAMPAIGNS_PAUSES_TABLES_H
#define COSIM_CAMPAIGNS_PAUSES_TABLES_H

#include "grid.h"
#include "measurement.h"

grid table_of_pauses(const json_t *cases);
grid table_of_throughput(const json_t *cases);
/* With the collector's phases as one column, or each in its own. */
grid table_of_accounts(const json_t *cases, bool by_phase);
grid table_of_longest_pauses(const json_t *cases);
/* Failures, forced finishes, System.gc() and exhaustion. */
grid table_of_notes(const json_t *cases);

#endif
