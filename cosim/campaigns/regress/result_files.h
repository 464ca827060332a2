/* A regression's --json and --junit files, which never show an earlier run's verdict. */
#ifndef COSIM_CAMPAIGNS_REGRESS_RESULT_FILES_H
#define COSIM_CAMPAIGNS_REGRESS_RESULT_FILES_H

#include "results.h"

typedef struct result_files {
    const char *json; /* either may be NULL */
    const char *junit;
    FILE *reserves[2];
} result_files;

/* Makes the files say that the run has not finished. `pending` has its cases, none of them run, or
 * is NULL while they are not known; with it, room on the disk is kept for the real files. */
void result_files_begin(result_files *self, json_t *pending);
/* Writes the files, prints the table, and returns the exit status. A file that cannot be written
 * costs neither the other one nor the table, nor the status of a bug. */
exit_status result_files_publish(result_files *self, json_t *results);

#endif
