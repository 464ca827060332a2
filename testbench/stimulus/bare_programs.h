/* The stimuli that are assembled directly, and so cannot be saved or shrunk. */
#ifndef TESTBENCH_STIMULUS_BARE_PROGRAMS_H
#define TESTBENCH_STIMULUS_BARE_PROGRAMS_H

#include "testbench/stimulus/stimulus.h"

/* `constants` may be NULL. */
typedef void bare_generator(uint64_t seed, const word_list *constants, bare_program *out);

bare_generator random_mixed;
bare_generator core_operands;
bare_generator core_addresses;
bare_generator core_encodings;
bare_generator core_registers;
bare_generator core_rewrites;
bare_generator core_runs;
bare_generator core_resets;
bare_generator core_fates;
bare_generator core_stalls;
bare_generator core_far_words;
bare_generator core_echoes;
bare_generator core_revisits;

#endif
