/* Reduces a stimulus that fails to the few items that it needs to fail. */
#ifndef COSIM_RUN_SHRINKING_H
#define COSIM_RUN_SHRINKING_H

#include "plan.h"

/* If `spec` is a generated case in which a checker found a bug, shrinks it for as long as the same
 * checker objects in the same way, saves it as `path`, and tells `report` how to replay it. Returns
 * that command, or NULL if there is no such case or it could not be saved. */
char *save_shrunk_case(const run_spec *spec, const outcome *failed, const char *path,
                       run_speller *spell, FILE *report);

#endif
