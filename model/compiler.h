/* What the model asks of its compiler and its host. */
#ifndef MODEL_COMPILER_H
#define MODEL_COMPILER_H

#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "RAM is accessed in the host's order");

/* For code that is specialized by constant arguments, and would be slow if it were not. A compiler
 * that does not optimize would only copy it hundreds of times. */
#ifdef __OPTIMIZE__
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif
#define OUT_OF_LINE __attribute__((noinline))
#define COLD __attribute__((cold))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

static inline uint64_t later(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static inline uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

#endif
