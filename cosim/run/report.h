/* Tells a person, or a script, how a run went. */
#ifndef COSIM_RUN_REPORT_H
#define COSIM_RUN_REPORT_H

#include <jansson.h>

#include "plan.h"

enum { RUN_SCHEMA = 1 };

void print_summary(FILE *stream, const run_spec *spec, const outcome *result);
/* What broke, where, and the retirements that led to it. `code` may be NULL. */
void print_failure(FILE *stream, const outcome *result, const image *code);
/* After a finding, gives the command that stops just before it. `words` follow `jemsim debug`. */
void print_debug_hint(FILE *stream, const run_spec *spec, const char *words, const outcome *result);

const char *status_name(exit_status status);
/* `waves` is the path of the failure's waveform, or NULL. */
json_t *outcome_to_json(const run_spec *spec, const outcome *result, const image *code,
                        const char *waves);

#endif
