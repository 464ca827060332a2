/* Records a stretch of the RTL as STEM.fst, with a GTKWave layout and its filters beside it. */
#ifndef WAVES_CAPTURE_H
#define WAVES_CAPTURE_H

#include "cosim/run/outcome.h"
#include "scout.h"

typedef enum moment_kind { AT_TRAP, AT_PAUSE, AT_RANGE, AT_FAILURE } moment_kind;

/* The cycles from `first` to `last` are the event. The capture adds a margin around all but a
 * range. */
typedef struct moment {
    moment_kind kind;
    uint64_t first;
    uint64_t last;
    uint64_t retired; /* of a trap: its place among all retirements, which no timing changes */
} moment;

typedef struct capture {
    const run_spec *spec;
    const program *loaded;
    moment at;
    const char *folder;
    const char *stem;
} capture;

/* The first cycle that is recorded. */
uint64_t capture_start(const moment *at);
/* Resumes the RTL at `from`, under its checkers, and writes the files. */
void capture_record(const capture *self, const checkpoint *from, outcome *result);
/* Records the cycles around the first finding of a run. Returns the FST's path. If that cannot be
 * done it says why and returns NULL, since a verdict matters more than its evidence. */
char *capture_failure(const run_spec *spec, const program *loaded, const outcome *failed,
                      const char *folder, const char *stem);

#endif
