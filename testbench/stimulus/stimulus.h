/* The generated programs by name, and the runs of them that make up a regression. */
#ifndef TESTBENCH_STIMULUS_STIMULUS_H
#define TESTBENCH_STIMULUS_STIMULUS_H

#include "testbench/stimulus/case.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RANDOM_PROGRAM "random-bytecodes"

/* How many of the constants in the RTL's source a program aims at. */
enum { MOST_CONSTANTS = 28 };

typedef struct word_list {
    uint32_t words[MOST_CONSTANTS];
    uint32_t count;
} word_list;

typedef struct stimulus_run {
    const char *program;
    uint64_t seed;
    int32_t wait_states;
    uint32_t cost;   /* rough millions of cycles */
    bool needs_pins; /* it is erratic or reboots, which only the bare core's testbench can do */
} stimulus_run;

/* The caller frees `ram`. */
typedef struct bare_program {
    uint8_t *ram;
    uint32_t ram_bytes;
    uint32_t boot_address;
} bare_program;

size_t stimulus_count(void);
const char *stimulus_name(size_t index);
const char *stimulus_summary(size_t index);

/* Each is false for a name that is no stimulus. One that is not a case is assembled directly. */
bool stimulus_is_case(const char *name);
bool stimulus_aims_at_constants(const char *name);
bool stimulus_reboots(const char *name);

/* Returns false if no case has that name. In a directed program, the seed picks only what the
 * program does not direct. The case gets that seed, and no wait states. `constants` may be NULL. */
bool stimulus_generate(const char *name, uint64_t seed, const word_list *constants, test_case *out);
/* The same for the stimuli that are not cases. */
bool stimulus_assemble(const char *name, uint64_t seed, const word_list *constants,
                       bare_program *out);

/* The runs of a regression: each directed program under each of its wait states, and each random
 * one with `seeds` seeds from `first_seed` up. The programs take turns, so that whatever is wrong
 * with a core, its first failure comes early. */
size_t stimulus_run_count(uint64_t seeds);
stimulus_run stimulus_run_at(size_t index, uint64_t first_seed, uint64_t seeds);

#ifdef __cplusplus
}
#endif

#endif
