/* The generated programs by name, and the runs of them that make up a regression. */
#ifndef TESTBENCH_STIMULUS_STIMULUS_H
#define TESTBENCH_STIMULUS_STIMULUS_H

#include "testbench/stimulus/case.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RANDOM_PROGRAM "random-bytecodes"
/* RISC code, from risc_program.h. It is the one stimulus that is not a case. */
#define RISC_PROGRAM "random-risc"

/* The program that aims at the constants in the RTL's source, and how many of them it takes. */
#define CONSTANTS_PROGRAM "barrier-constants"
enum { MOST_CONSTANTS = 28 };

typedef struct word_list {
    uint32_t words[MOST_CONSTANTS];
    uint32_t count;
} word_list;

typedef struct stimulus_run {
    const char *program;
    uint64_t seed;
    int32_t wait_states;
    uint32_t cost; /* rough millions of cycles */
} stimulus_run;

size_t stimulus_count(void);
const char *stimulus_name(size_t index);
const char *stimulus_summary(size_t index);

/* Returns false if no case has that name. In a directed program, the seed picks only what the
 * program does not direct. The case gets that seed, and no wait states. `constants` may be NULL. */
bool stimulus_generate(const char *name, uint64_t seed, const word_list *constants, test_case *out);

/* The runs of a regression: each directed program under each of its wait states, and then the
 * random programs, with `seeds` seeds each from `first_seed` up. */
size_t stimulus_run_count(uint64_t seeds);
stimulus_run stimulus_run_at(size_t index, uint64_t first_seed, uint64_t seeds);

#ifdef __cplusplus
}
#endif

#endif
