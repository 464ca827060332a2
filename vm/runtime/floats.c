/* Floating point where Java asks for more than C promises, and the natives of java.lang.Math. */
#include "float_bits.h"
#include "runtime.h"

#define FLOAT_INFINITY UINT32_C(0x7F800000)
#define FLOAT_POWER_OF_TWO(n) ((UINT32_C(127) + (n)) << 23)
#define DOUBLE_INFINITY UINT64_C(0x7FF0000000000000)
#define DOUBLE_POWER_OF_TWO(n) ((UINT64_C(1023) + (n)) << 52)

static bool is_float_nan(uint32_t x) {
    return (x & ~FLOAT_SIGN) > FLOAT_INFINITY;
}

static bool is_double_nan(uint64_t x) {
    return (x & ~DOUBLE_SIGN) > DOUBLE_INFINITY;
}

/* An integer that sorts as the number does, with both zeros alike. */
static int32_t float_rank(uint32_t x) {
    return (x & FLOAT_SIGN) != 0 ? (int32_t)(FLOAT_SIGN - x) : (int32_t)x;
}

static int64_t double_rank(uint64_t x) {
    return (x & DOUBLE_SIGN) != 0 ? (int64_t)(DOUBLE_SIGN - x) : (int64_t)x;
}

static inline int32_t compare_floats(uint32_t x, uint32_t y, int32_t unordered) {
    if (UNLIKELY(is_float_nan(x) || is_float_nan(y))) {
        return unordered;
    }
    return (float_rank(x) > float_rank(y)) - (float_rank(x) < float_rank(y));
}

static inline int32_t compare_doubles(uint64_t x, uint64_t y, int32_t unordered) {
    if (UNLIKELY(is_double_nan(x) || is_double_nan(y))) {
        return unordered;
    }
    return double_rank(x) < double_rank(y) ? -1 : double_rank(x) != double_rank(y);
}

int32_t compare_floats_low(uint32_t x, uint32_t y) {
    return compare_floats(x, y, -1);
}

int32_t compare_floats_high(uint32_t x, uint32_t y) {
    return compare_floats(x, y, 1);
}

int32_t compare_doubles_low(uint64_t x, uint64_t y) {
    return compare_doubles(x, y, -1);
}

int32_t compare_doubles_high(uint64_t x, uint64_t y) {
    return compare_doubles(x, y, 1);
}

/* Conversions to integers saturate, and turn NaN into 0. */

int32_t float_to_int(uint32_t x) {
    if ((x & ~FLOAT_SIGN) < FLOAT_POWER_OF_TWO(31)) {
        return (int32_t)float_of(x);
    }
    return is_float_nan(x) ? 0 : (x & FLOAT_SIGN) != 0 ? INT32_MIN : INT32_MAX;
}

int64_t float_to_long(uint32_t x) {
    if ((x & ~FLOAT_SIGN) < FLOAT_POWER_OF_TWO(63)) {
        return (int64_t)float_of(x);
    }
    return is_float_nan(x) ? 0 : (x & FLOAT_SIGN) != 0 ? INT64_MIN : INT64_MAX;
}

int32_t double_to_int(uint64_t x) {
    if ((x & ~DOUBLE_SIGN) < DOUBLE_POWER_OF_TWO(31)) {
        return (int32_t)double_of(x);
    }
    return is_double_nan(x) ? 0 : (x & DOUBLE_SIGN) != 0 ? INT32_MIN : INT32_MAX;
}

int64_t double_to_long(uint64_t x) {
    if ((x & ~DOUBLE_SIGN) < DOUBLE_POWER_OF_TWO(63)) {
        return (int64_t)double_of(x);
    }
    return is_double_nan(x) ? 0 : (x & DOUBLE_SIGN) != 0 ? INT64_MIN : INT64_MAX;
}

/* An operand is only bits, so reinterpreting it takes no work. */
NATIVE(Native, floatToBits) {}
NATIVE(Native, bitsToFloat) {}
NATIVE(Native, doubleToBits) {}
NATIVE(Native, bitsToDouble) {}

static double pop_double(void) {
    return double_of(pop_long());
}

static void push_double(double value) {
    push_long(bits_of_double(value));
}

NATIVE(Native, sqrt) {
    push_long(square_root(pop_long()));
}

#define UNARY_NATIVE(function)                                                                     \
    NATIVE(Native, function) {                                                                     \
        push_double(function(pop_double()));                                                       \
    }

#define BINARY_NATIVE(function)                                                                    \
    NATIVE(Native, function) {                                                                     \
        double second = pop_double();                                                              \
        push_double(function(pop_double(), second));                                               \
    }

UNARY_NATIVE(sin)
UNARY_NATIVE(cos)
UNARY_NATIVE(tan)
UNARY_NATIVE(asin)
UNARY_NATIVE(acos)
UNARY_NATIVE(atan)
UNARY_NATIVE(sinh)
UNARY_NATIVE(cosh)
UNARY_NATIVE(tanh)
UNARY_NATIVE(exp)
UNARY_NATIVE(expm1)
UNARY_NATIVE(log)
UNARY_NATIVE(log10)
UNARY_NATIVE(log1p)
UNARY_NATIVE(cbrt)
UNARY_NATIVE(floor)
UNARY_NATIVE(ceil)
UNARY_NATIVE(rint)
BINARY_NATIVE(atan2)
BINARY_NATIVE(pow)
BINARY_NATIVE(hypot)
BINARY_NATIVE(remainder)
