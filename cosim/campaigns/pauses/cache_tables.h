/* The tables of cases with caches. Each is empty if there is nothing for it to show. */
#ifndef COSIM_CAMPAIGNS_PAUSES_CACHE_TABLES_H
#define COSIM_CAMPAIGNS_PAUSES_CACHE_TABLES_H

#include "grid.h"
#include "measurement.h"

/* Each cached case beside the same case on the ideal memory. */
grid table_of_memories(const json_t *cases);
/* Miss rates and stall cycles, for the program and for each phase of the collector. */
grid table_of_caches(const json_t *cases);

#endif
