/* Programs that need no compiler: the stimuli, and saved cases. */
#ifndef COSIM_INPUTS_PROGRAM_GENERATED_H
#define COSIM_INPUTS_PROGRAM_GENERATED_H

#include "program.h"
#include "testbench/stimulus/stimulus.h"

#ifdef __cplusplus
extern "C" {
#endif

#define CASE_EXTENSION ".case"

/* In these, `name` is the program's, and may be NULL. */

bool is_saved_case(const char *name);
/* Gives a stimulus for the machine's seed and wait states, or a saved case with its own. Returns
 * false for any other kind of program, and dies on a bad file. */
bool case_load(const char *name, const machine_spec *machine, test_case *out);
/* `name` is the one to blame if the case does not build. */
program program_from_case(const test_case *source, const char *name);
/* Returns false if it is neither a stimulus nor a saved case. */
bool generated_program_load(const char *name, const machine_spec *machine, program *out);

#ifdef __cplusplus
}
#endif

#endif
