#include "units.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Reads digits with an optional fraction or exponent. Leaves `text` at the unit, if there is one.
 */
static bool read_number(const char **text, long double *number) {
    char digits[64];
    size_t count = 0;
    const char *at = *text;
    for (; count + 1 < sizeof digits && *at != '\0' && strchr("0123456789.eE_,", *at); at++) {
        /* A comma must group thousands: "1,5m" might mean one and a half. */
        if (*at == ',' && strspn(at + 1, "0123456789") != 3) {
            return false;
        }
        if (*at != '_' && *at != ',') {
            digits[count++] = *at;
        }
    }
    digits[count] = '\0';
    char *end = NULL;
    *number = strtold(digits, &end);
    *text = at + strspn(at, " ");
    return isdigit((unsigned char)digits[0]) && *end == '\0';
}

/* Applies a leading k, m or g, and steps over it. */
static bool scale(const char **unit, long double base, long double *number) {
    static const char prefixes[] = "kmg";
    const char *prefix = **unit != '\0' ? strchr(prefixes, tolower((unsigned char)**unit)) : NULL;
    if (prefix == NULL) {
        return false;
    }
    for (const char *step = prefixes; step <= prefix; step++) {
        *number *= base;
    }
    (*unit)++;
    return true;
}

static uint64_t narrow(const char *option, const char *text, long double number) {
    if (!(number <= (long double)UINT64_MAX)) {
        die("%s %s: too large", option, text);
    }
    return (uint64_t)number;
}

uint64_t parse_size(const char *option, const char *text) {
    const char *unit = text;
    long double bytes = 0;
    bool valid = read_number(&unit, &bytes);
    bool scaled = scale(&unit, 1024, &bytes);
    valid &= *unit == '\0' || strcasecmp(unit, "b") == 0 || (scaled && strcasecmp(unit, "ib") == 0);
    if (!valid) {
        die("%s %s: not a size; write it like 500k, 1MB or 512KiB", option, text);
    }
    return narrow(option, text, bytes);
}

uint64_t parse_count(const char *option, const char *text) {
    if (strncasecmp(text, "0x", 2) == 0) {
        char *end = NULL;
        errno = 0;
        uint64_t count = strtoull(text, &end, 16);
        if (*end == '\0' && errno == 0) {
            return count;
        }
    }
    const char *unit = text;
    long double number = 0;
    bool valid = read_number(&unit, &number);
    (void)scale(&unit, 1000, &number);
    uint64_t count = valid ? narrow(option, text, number + 1e-6L) : 0;
    if (!valid || *unit != '\0' || number - (long double)count > 1e-6L) {
        die("%s %s: not a whole number of zero or more", option, text);
    }
    return count;
}

double parse_real(const char *option, const char *text, const char *unit) {
    const char *rest = text;
    long double number = 0;
    if (!read_number(&rest, &number) || (*rest != '\0' && strcasecmp(rest, unit) != 0)) {
        die("%s %s: not a number; write it like 50 or 33.33", option, text);
    }
    return (double)number;
}

duration parse_duration(const char *option, const char *text) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"µs", 1e-6}, {"ns", 1e-9}};
    const char *unit = text;
    long double number = 0;
    bool valid = read_number(&unit, &number) && number > 0;
    for (size_t i = 0; valid && i < COUNT_OF(units); i++) {
        if (strcasecmp(unit, units[i].name) == 0) {
            return (duration){(double)number * units[i].seconds, true};
        }
    }
    (void)scale(&unit, 1000, &number);
    unit += strspn(unit, " ");
    bool whole = valid && number == (long double)narrow(option, text, number);
    if (!whole || (*unit != '\0' && strcasecmp(unit, "cycles") != 0)) {
        die("%s %s: not a length of time; write it like 1ms, 250us or 125000cycles", option, text);
    }
    return (duration){(double)number, false};
}

uint64_t duration_in_cycles(duration length, double mhz) {
    /* A decimal fraction may come out just below the whole number that it stands for. */
    double cycles = length.in_seconds ? length.amount * 1e6 * mhz + 1e-3 : length.amount;
    return cycles < (double)INT64_MAX ? (uint64_t)cycles : INT64_MAX;
}

double cycles_in_ms(double cycles, double mhz) {
    return cycles / (1000.0 * mhz);
}

char *format_size(uint64_t bytes) {
    if (bytes != 0 && bytes % (1U << 20) == 0) {
        return format_text("%" PRIu64 "m", bytes >> 20);
    }
    if (bytes != 0 && bytes % (1U << 10) == 0) {
        return format_text("%" PRIu64 "k", bytes >> 10);
    }
    return format_text("%" PRIu64, bytes);
}

grouped_digits with_commas(uint64_t number) {
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    grouped_digits grouped = {{0}};
    char *end = grouped.text;
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0) {
            *end++ = ',';
        }
        *end++ = digits[i];
    }
    return grouped;
}
