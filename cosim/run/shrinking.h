#ifndef COSIM_RUN_SHRINKING_H
#define COSIM_RUN_SHRINKING_H

#include "simulation.h"

/* If `run` is a generated case in which a checker found a bug, shrinks it for as long as the same
 * checker objects in the same way, saves it as `draft`, and tells `report` how to replay it. That
 * command names the file `path`, where the caller will put it. Returns the command, or NULL. */
char *save_shrunk_case(const options *run, const outcome *failed, const char *draft,
                       const char *path, FILE *report);

#endif
