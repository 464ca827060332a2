/* Floating-point numbers as their bits, which is how the soft-float ABI passes them anyway. */
#ifndef VM_RUNTIME_FLOAT_BITS_H
#define VM_RUNTIME_FLOAT_BITS_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#define FLOAT_SIGN (UINT32_C(1) << 31)
#define DOUBLE_SIGN (UINT64_C(1) << 63)

typedef union float_bits {
    uint32_t bits;
    float value;
} float_bits;

typedef union double_bits {
    uint64_t bits;
    double value;
} double_bits;

static inline float float_of(uint32_t bits) {
    return (float_bits){.bits = bits}.value;
}

static inline double double_of(uint64_t bits) {
    return (double_bits){.bits = bits}.value;
}

static inline uint32_t bits_of_float(float value) {
    return (float_bits){.value = value}.bits;
}

static inline uint64_t bits_of_double(double value) {
    return (double_bits){.value = value}.bits;
}

/* fast_arithmetic.c */
uint64_t square_root(uint64_t x);

#endif
