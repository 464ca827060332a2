/* Sizes, counts and times, as users write and read them. */
#ifndef COSIM_SUPPORT_UNITS_H
#define COSIM_SUPPORT_UNITS_H

#include "support.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A time, or a number of cycles: the clock rate may not be known yet. */
typedef struct duration {
    double amount; /* 0 if not given */
    bool in_seconds;
} duration;

/* The parsers die on bad input, and blame `option`. */

/* 500k, 500K, 1MB, 512KiB, 1.5m: all in units of 1024. */
uint64_t parse_size(const char *option, const char *text);
/* 1000000, 1_000_000, 1e6, 1M, 0xF4240. */
uint64_t parse_count(const char *option, const char *text);
/* 125, 33.33, 33.33MHz: a number that may be followed by `unit`. */
double parse_real(const char *option, const char *text, const char *unit);
/* 1ms, 250us, 0.1s, 125000cycles, 125000. */
duration parse_duration(const char *option, const char *text);

uint64_t duration_in_cycles(duration length, double mhz);
double cycles_in_ms(double cycles, double mhz);
char *format_size(uint64_t bytes);

typedef struct grouped_digits {
    char text[32];
} grouped_digits;

/* 1,234,567 */
grouped_digits with_commas(uint64_t number);

#ifdef __cplusplus
}
#endif

#endif
