/* Measures one case in a worker, and hands the result back through files. */
#ifndef COSIM_CAMPAIGNS_PAUSES_MEASUREMENT_H
#define COSIM_CAMPAIGNS_PAUSES_MEASUREMENT_H

#include "cosim/run/plan.h"
#include "cosim/support/json.h"

enum { PAUSES_SCHEMA = 1 };

typedef struct measurement {
    json_t *record; /* an element of "cases" in pauses.json */
    pause_log log;  /* its `pauses` and `count` */
} measurement;

/* `command` repeats the run. Leaves the result in files whose paths start with `stem`. */
void measure_case(const run_spec *run, const char *command, const char *stem);
bool has_measurement(const char *stem);
measurement load_measurement(const char *stem);
/* Adds what takes all the cases to know: relative cycles, and each program's peak live size. */
void relate_measurements(const measurement *cases, size_t count);

/* These read a record, or the --json of a run. */

/* "mc2 1m 8k" or "mc2 1m 8k cached", and with the program in front. */
char *describe_setting(const json_t *record);
char *describe_case(const json_t *record);
bool is_same_program(const json_t *record, const json_t *other);
bool is_cached(const json_t *record);
/* It ran to its end, so its totals can be compared. */
bool is_complete(const json_t *record);
/* A figure from one of the record's objects, or from the record itself if `group` is NULL. */
double record_figure(const json_t *record, const char *group, const char *key);

#endif
