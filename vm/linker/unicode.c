#include "vm/linker/unicode.h"

#include <string.h>

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    REPLACEMENT = 0xFFFD,
    SUPPLEMENTARY = 0x10000,
    CODE_POINTS = 0x110000,
};

/* Returns the length of the sequence that starts these bytes, or 0 if it is malformed. */
static size_t decode(const uint8_t *bytes, size_t available, uint32_t *point) {
    *point = bytes[0];
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8 || length > available) {
        return 0;
    }
    *point &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *point = *point << 6 | (bytes[i] & 0x3FU);
    }
    return *point < CODE_POINTS ? length : 0;
}

static char *encode(char *out, uint32_t point) {
    if (point != 0 && point < 0x80) {
        *out = (char)point;
        return out + 1;
    }
    unsigned length = point >= SUPPLEMENTARY ? 4 : point >= 0x800 ? 3 : 2;
    for (unsigned i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (point & 0x3F));
        point >>= 6;
    }
    out[0] = (char)(0xF00U >> length | point);
    return out + length;
}

bool is_modified_utf8(span bytes) {
    for (size_t at = 0; at < bytes.size;) {
        uint32_t point;
        size_t length = decode(bytes.data + at, bytes.size - at, &point);
        if (length == 0 || length == 4 || bytes.data[at] == 0) {
            return false;
        }
        at += length;
    }
    return true;
}

utf16_text to_utf16(arena *memory, const char *text) {
    size_t size = strlen(text);
    utf16_text units = {.items = NEW_ARRAY(memory, uint16_t, size), .capacity = size};
    for (size_t at = 0; at < size;) {
        uint32_t point;
        size_t length = decode((const uint8_t *)text + at, size - at, &point);
        at += length == 0 ? 1 : length;
        point = length == 0 ? REPLACEMENT : point;
        if (point >= SUPPLEMENTARY) {
            point -= SUPPLEMENTARY;
            units.items[units.count++] = (uint16_t)(HIGH_SURROGATES + (point >> SURROGATE_BITS));
            point = LOW_SURROGATES + point % (1U << SURROGATE_BITS);
        }
        units.items[units.count++] = (uint16_t)point;
    }
    return units;
}

const char *to_modified_utf8(arena *memory, const char *host_text) {
    utf16_text units = to_utf16(memory, host_text);
    char *text = NEW_ARRAY(memory, char, 3 * units.count + 1);
    char *out = text;
    for (size_t i = 0; i < units.count; i++) {
        out = encode(out, units.items[i]);
    }
    return text;
}

static bool is_among(uint32_t unit, uint32_t surrogates) {
    return unit >> SURROGATE_BITS == surrogates >> SURROGATE_BITS;
}

char *to_host_text(arena *memory, const char *text) {
    utf16_text units = to_utf16(memory, text);
    char *host_text = NEW_ARRAY(memory, char, 3 * units.count + 1);
    char *out = host_text;
    for (size_t i = 0; i < units.count; i++) {
        uint32_t point = units.items[i];
        if (is_among(point, HIGH_SURROGATES) && i + 1 < units.count &&
            is_among(units.items[i + 1], LOW_SURROGATES)) {
            point = SUPPLEMENTARY + ((point - HIGH_SURROGATES) << SURROGATE_BITS) +
                    (units.items[++i] - LOW_SURROGATES);
        } else if (point == 0 || is_among(point, HIGH_SURROGATES) ||
                   is_among(point, LOW_SURROGATES)) {
            point = REPLACEMENT;
        }
        out = encode(out, point);
    }
    return host_text;
}
