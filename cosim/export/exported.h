/* The folder that `export` writes and `check` reads. It needs nothing outside itself. */
#ifndef COSIM_EXPORT_EXPORTED_H
#define COSIM_EXPORT_EXPORTED_H

#include "cosim/run/run_spec.h"

#define EXPORTED_TRACE "trace.txt"

typedef struct exported_run {
    run_spec spec; /* of its program, only the name and the heap */
    program loaded;
    const char *debug_words; /* what `jemsim debug` takes to repeat it */
} exported_run;

/* Adds to the folder, or replaces an earlier export there. Dies before it would overwrite a file
 * that it did not write, or that has been edited since. */
void export_write(const char *folder, const exported_run *what);
/* Dies if the folder holds no export, or a damaged one. */
exported_run export_read(const char *folder);

#endif
