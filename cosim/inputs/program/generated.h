/* Programs that need no compiler: the stimuli, and saved cases. */
#ifndef COSIM_INPUTS_PROGRAM_GENERATED_H
#define COSIM_INPUTS_PROGRAM_GENERATED_H

#include "program.h"
#include "testbench/stimulus/stimulus.h"

#ifdef __cplusplus
extern "C" {
#endif

#define CASE_EXTENSION ".case"

bool is_saved_case(const options *given);
/* Gives the case that options->program names, with the seed and the wait states that it is to run
 * under. Returns false if it names some other kind of program, and dies on a bad file. */
bool case_load(const options *given, test_case *out);
/* `name` is the one to blame if the case does not build. */
program program_from_case(const test_case *source, const char *name);
/* Returns false if options->program is neither a stimulus nor a saved case. */
bool generated_program_load(const options *given, program *out);

/* Sets --seed and --wait-states. */
void options_set_schedule(options *self, uint64_t seed, int32_t wait_states);
/* A saved case brings its seed and its wait states, which hold unless the user gave others. */
options options_with_saved_case(const options *given);

#ifdef __cplusplus
}
#endif

#endif
