/* Functional coverage: which of the situations that matter to the barrier a run has reached, as
 * seen at the core's ports. */
#ifndef COSIM_CHECKERS_COVERAGE_COVERAGE_H
#define COSIM_CHECKERS_COVERAGE_COVERAGE_H

#include "cosim/checkers/checker.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_BINS = 8192 };

typedef struct coverage {
    uint8_t hit[MOST_BINS / 8];
} coverage;

typedef struct coverage_total {
    size_t hit;
    size_t bins;
} coverage_total;

/* recorder.c. It watches a run from reset, and never objects. */
checker coverage_recorder(const jem_config *config, const uint8_t *ram, coverage *into);

/* bins.c */

void coverage_merge(coverage *self, const coverage *other);
/* The text carries a signature of the bins, and merging ignores text with another. */
char *coverage_to_text(const coverage *self);
bool coverage_merge_text(coverage *self, const char *text);
coverage_total coverage_count(const coverage *self);
/* A line for each group of bins, and one for each bin that was missed. */
void coverage_print(FILE *stream, const coverage *self);

#ifdef __cplusplus
}
#endif

#endif
