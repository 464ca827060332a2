/* Quick routes through the slowest arithmetic, for operands and results that are normal numbers.
 * A multiplication takes this core one cycle and a division 34, so these divide by multiplying with
 * a reciprocal. All else goes on to libgcc and the C library. Results are rounded exactly. */
#include "float_bits.h"

enum {
    DOUBLE_FRACTION_BITS = 52,
    DOUBLE_BIAS = 1023,
    FLOAT_FRACTION_BITS = 23,
    FLOAT_BIAS = 127,
    /* How many bits of a quotient one reciprocal is good for. */
    DIGIT_BITS = 27,
};

static inline uint32_t double_exponent(uint64_t x) {
    return (uint32_t)((x & ~DOUBLE_SIGN) >> DOUBLE_FRACTION_BITS);
}

static inline uint32_t float_exponent(uint32_t x) {
    return (x & ~FLOAT_SIGN) >> FLOAT_FRACTION_BITS;
}

static inline uint64_t double_significand(uint64_t x) {
    uint64_t one = UINT64_C(1) << DOUBLE_FRACTION_BITS;
    return (x & (one - 1)) | one;
}

/* Gives the significand with its leading one in bit 31. */
static inline uint32_t float_significand(uint32_t x) {
    return x << (31 - FLOAT_FRACTION_BITS) | FLOAT_SIGN;
}

static inline bool is_normal(uint32_t exponent, uint32_t bias) {
    return exponent - 1 < 2 * bias;
}

/* Whether the result is normal with this exponent, and with the one below. */
static inline bool is_safe(uint32_t exponent, uint32_t bias) {
    return exponent - 2 < 2 * bias - 1;
}

/* `rest` is the fraction of the last place that lies beyond the significand, with bit 0 set if
 * anything more was lost. The significand's leading one, and a carry, add to the exponent. */

static inline uint32_t round_up(uint32_t significand, uint32_t rest) {
    return rest > FLOAT_SIGN - (significand & 1);
}

static inline uint64_t pack_double(uint64_t sign, uint32_t exponent, uint64_t significand,
                                   uint32_t rest) {
    uint64_t head = (sign & DOUBLE_SIGN) | (uint64_t)(exponent - 1) << DOUBLE_FRACTION_BITS;
    return head + significand + round_up((uint32_t)significand, rest);
}

/* From a significand with its leading one in bit 31 or, at one exponent less, bit 30. */
static inline uint32_t pack_float(uint32_t sign, uint32_t exponent, uint32_t wide, bool inexact) {
    if ((wide & FLOAT_SIGN) == 0) {
        wide <<= 1;
        exponent--;
    }
    uint32_t significand = wide >> (31 - FLOAT_FRACTION_BITS);
    uint32_t rest = wide << (FLOAT_FRACTION_BITS + 1) | inexact;
    uint32_t head = (sign & FLOAT_SIGN) | (exponent - 1) << FLOAT_FRACTION_BITS;
    return head + significand + round_up(significand, rest);
}

static inline uint64_t product(uint32_t x, uint32_t y) {
    return (uint64_t)x * y;
}

/* At most 2^63 / (divisor + 1), and good to 28 bits. The divisor has bit 31 set. */
static inline uint32_t reciprocal(uint32_t divisor) {
    uint32_t rough = UINT32_MAX / ((divisor >> 16) + 1) << 15;
    uint64_t error = (UINT64_C(1) << 63) - product(rough, divisor) - rough;
    return rough + (uint32_t)(product(rough, (uint32_t)(error >> 17)) >> 46);
}

/* Shifts the remainder up by DIGIT_BITS and divides it. The estimate is never too large. */
static inline uint32_t next_digit(uint64_t *remainder, uint64_t divisor, uint32_t inverse) {
    uint32_t digit = (uint32_t)(product((uint32_t)(*remainder >> 22), inverse) >> 35);
    *remainder = (*remainder << DIGIT_BITS) - digit * divisor;
    for (; *remainder >= divisor; *remainder -= divisor) {
        digit++;
    }
    return digit;
}

/* These stay out of line, so that the quick routes need no stack frame. */
#define SLOW_ROUTE __attribute__((noinline, cold)) static

SLOW_ROUTE uint32_t multiply_floats_slowly(uint32_t x, uint32_t y) {
    return bits_of_float(float_of(x) * float_of(y));
}

SLOW_ROUTE uint32_t divide_floats_slowly(uint32_t x, uint32_t y) {
    return bits_of_float(float_of(x) / float_of(y));
}

SLOW_ROUTE uint64_t multiply_doubles_slowly(uint64_t x, uint64_t y) {
    return bits_of_double(double_of(x) * double_of(y));
}

SLOW_ROUTE uint64_t divide_doubles_slowly(uint64_t x, uint64_t y) {
    return bits_of_double(double_of(x) / double_of(y));
}

uint32_t multiply_floats(uint32_t x, uint32_t y) {
    uint32_t exponent = float_exponent(x) + float_exponent(y) - FLOAT_BIAS + 1;
    if (!is_normal(float_exponent(x), FLOAT_BIAS) || !is_normal(float_exponent(y), FLOAT_BIAS) ||
        !is_safe(exponent, FLOAT_BIAS)) {
        return multiply_floats_slowly(x, y);
    }
    uint64_t wide = product(float_significand(x), float_significand(y));
    return pack_float(x ^ y, exponent, (uint32_t)(wide >> 32), (uint32_t)wide != 0);
}

uint32_t divide_floats(uint32_t x, uint32_t y) {
    uint32_t exponent = float_exponent(x) - float_exponent(y) + FLOAT_BIAS;
    if (!is_normal(float_exponent(x), FLOAT_BIAS) || !is_normal(float_exponent(y), FLOAT_BIAS) ||
        !is_safe(exponent, FLOAT_BIAS)) {
        return divide_floats_slowly(x, y);
    }
    uint64_t remainder = (uint64_t)float_significand(x) << 21;
    uint64_t divisor = (uint64_t)float_significand(y) << 21;
    uint32_t quotient = next_digit(&remainder, divisor, reciprocal(float_significand(y)));
    return pack_float(x ^ y, exponent, quotient << (31 - DIGIT_BITS), remainder != 0);
}

uint64_t multiply_doubles(uint64_t x, uint64_t y) {
    uint32_t exponent = double_exponent(x) + double_exponent(y) - DOUBLE_BIAS + 1;
    if (!is_normal(double_exponent(x), DOUBLE_BIAS) ||
        !is_normal(double_exponent(y), DOUBLE_BIAS) || !is_safe(exponent, DOUBLE_BIAS)) {
        return multiply_doubles_slowly(x, y);
    }
    /* Shifted so that the product's leading one is in bit 52 or 51 of its upper half. */
    uint64_t left = double_significand(x);
    uint64_t right = double_significand(y) << 11;
    uint64_t low = product((uint32_t)left, (uint32_t)right);
    uint64_t cross = product((uint32_t)(left >> 32), (uint32_t)right) + (low >> 32);
    uint64_t middle = product((uint32_t)left, (uint32_t)(right >> 32)) + (uint32_t)cross;
    uint64_t high =
        product((uint32_t)(left >> 32), (uint32_t)(right >> 32)) + (cross >> 32) + (middle >> 32);
    uint32_t rest = (uint32_t)middle;
    if (high >> DOUBLE_FRACTION_BITS == 0) {
        high = high << 1 | rest >> 31;
        rest <<= 1;
        exponent--;
    }
    return pack_double(x ^ y, exponent, high, rest | ((uint32_t)low != 0));
}

uint64_t divide_doubles(uint64_t x, uint64_t y) {
    uint32_t exponent = double_exponent(x) - double_exponent(y) + DOUBLE_BIAS;
    if (!is_normal(double_exponent(x), DOUBLE_BIAS) ||
        !is_normal(double_exponent(y), DOUBLE_BIAS) || !is_safe(exponent, DOUBLE_BIAS)) {
        return divide_doubles_slowly(x, y);
    }
    uint64_t remainder = double_significand(x);
    uint64_t divisor = double_significand(y);
    if (remainder < divisor) {
        remainder <<= 1;
        exponent--;
    }
    uint32_t inverse = reciprocal((uint32_t)(divisor >> 21));
    uint64_t quotient = (uint64_t)next_digit(&remainder, divisor, inverse) << DIGIT_BITS;
    quotient |= next_digit(&remainder, divisor, inverse);
    return pack_double(x ^ y, exponent, quotient >> 2, (uint32_t)quotient << 30 | (remainder != 0));
}

/* 2^31 / sqrt(x / 2^30) for x from 2^30 up: Newton's method, from a straight line. */
static inline uint32_t inverse_root(uint32_t x) {
    uint32_t y = UINT32_C(0x87AE147B) - (uint32_t)(product(x, UINT32_C(0x4CCCCCCD)) >> 32);
    for (int round = 0; round < 4; round++) {
        uint32_t root = (uint32_t)(product(x, y) >> 31);
        uint32_t nearly_one = (uint32_t)(product(root, y) >> 31);
        y = (uint32_t)(product(y, (UINT32_C(3) << 30) - nearly_one) >> 31);
    }
    return y;
}

uint64_t square_root(uint64_t x) {
    if ((x & DOUBLE_SIGN) != 0 || !is_normal(double_exponent(x), DOUBLE_BIAS)) {
        return bits_of_double(sqrt(double_of(x)));
    }
    uint32_t twice_exponent = double_exponent(x) + DOUBLE_BIAS;
    uint64_t square = double_significand(x) << (twice_exponent & 1);
    uint32_t inverse = inverse_root((uint32_t)(square >> 22));
    uint32_t half = (uint32_t)(product((uint32_t)(square >> 22), inverse) >> 35);
    int64_t missing = (int64_t)(square - product(half, half));
    int64_t root = ((int64_t)half << DIGIT_BITS) + (missing * inverse >> 31);
    /* The root has 54 bits and is a few units off, so the error of its square fits a word pair. */
    int64_t error = (int64_t)((square << 2 * DIGIT_BITS) - (uint64_t)root * (uint64_t)root);
    for (; error < 0; root--) {
        error += 2 * root - 1;
    }
    for (; error > 2 * root; root++) {
        error -= 2 * root + 1;
    }
    return pack_double(0, twice_exponent / 2, (uint64_t)root >> 1, (uint32_t)root << 31 | 1);
}
