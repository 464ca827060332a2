/* The timing rules of docs/reference/cpu.md: when an instruction reaches M, given the one before
 * it. */
#ifndef MODEL_PIPELINE_H
#define MODEL_PIPELINE_H

#include "model/compiler.h"
#include "model/decode.h"

/* The cycles that the pipeline takes to fill again. Reset is like a redirect from M. */
typedef enum refill { NO_REDIRECT, REDIRECT_FROM_X, REDIRECT_FROM_M } refill;

/* The next instruction, and all that the one before it leaves behind when nothing waits. */
typedef struct position {
    uint32_t pc;
    uint8_t java;
    uint8_t refill;
    uint8_t late;
} position;

typedef struct stage_times {
    uint64_t fetch_start;  /* f */
    uint64_t execute_free; /* X' + 1 */
} stage_times;

static inline position redirected(uint32_t pc, bool java, refill from) {
    return (position){.pc = pc, .java = java, .refill = (uint8_t)from};
}

static inline uint32_t interlock(position at, const instruction *next) {
    return (next->uses >> at.late) & 1;
}

/* Otherwise F still holds the word, from the instruction before. */
static inline bool fetches_first_word(position at) {
    return at.refill != NO_REDIRECT || at.pc % 4 == 0;
}

static inline uint32_t fetched_words(position at, const instruction *next) {
    return (uint32_t)fetches_first_word(at) + next->spans_two_words;
}

/* With no wait states: the cycles in which M is empty before this instruction. */
static inline uint32_t bubbles(position at, const instruction *next) {
    uint32_t second_fetch = (at.refill != NO_REDIRECT) & next->spans_two_words;
    return at.refill + second_fetch + interlock(at, next);
}

/* In general: f. `cycles` is M' + 1, and whatever redirects from X spends one cycle in M. */
static inline uint64_t fetch_start(const stage_times *times, position at, uint64_t cycles) {
    return at.refill == NO_REDIRECT ? times->fetch_start : cycles + at.refill - REDIRECT_FROM_M;
}

/* In general: returns m, given F and the first cycle that M and the interlock allow. */
static inline uint64_t pass_execute_stage(stage_times *times, uint64_t fetched, uint64_t allowed) {
    uint64_t first_in_x = later(fetched + 1, times->execute_free);
    times->fetch_start = first_in_x;
    times->execute_free = later(first_in_x + 1, allowed);
    return times->execute_free;
}

#endif
