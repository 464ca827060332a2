/* --baseline: what has changed since an earlier result. */
#ifndef COSIM_CAMPAIGNS_PAUSES_BASELINE_H
#define COSIM_CAMPAIGNS_PAUSES_BASELINE_H

#include "grid.h"
#include "measurement.h"

/* The cases of a pauses.json, or the one of a run's --json. NULL for no path. Dies, naming the
 * file, on anything else. */
json_t *baseline_read(const char *path);

/* Cases are paired by program, collector, heap and window. One case is held against a baseline of
 * one case whatever their settings. */
grid table_of_changes(const json_t *cases, const json_t *baseline);

#endif
