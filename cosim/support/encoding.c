/* The one place where users' text is decoded, and made safe for markup. */
#include "support.h"

#include <errno.h>
#include <glib.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

static const char replacement[] = "\xEF\xBF\xBD";
static const char byte_order_mark[] = "\xEF\xBB\xBF";

/* The length of the UTF-8 character that starts here, or 0. The text ends with a NUL. */
static size_t character_bytes(const char *text) {
    gunichar code = g_utf8_get_char_validated(text, -1);
    return g_unichar_validate(code) ? (size_t)g_unichar_to_utf8(code, NULL) : *text == '\0';
}

char *valid_utf8(const char *text) {
    return g_utf8_make_valid(text, -1);
}

void print_markup(FILE *stream, const char *text) {
    while (*text != '\0') {
        size_t length = character_bytes(text);
        bool control = (uint8_t)*text < ' ' && *text != '\n' && *text != '\t';
        bool no_character =
            length == 3 && strncmp(text, "\xEF\xBF", 2) == 0 && (uint8_t)text[2] >= 0xBE;
        if (strchr("<>&\"'\r", *text) != NULL) {
            (void)fprintf(stream, "&#%d;", *text);
        } else if (length == 0 || control || no_character) {
            (void)fputs(replacement, stream);
        } else {
            (void)fwrite(text, 1, length, stream);
        }
        text += length != 0 ? length : 1;
    }
}

static size_t line_of(const char *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n';
    }
    return line;
}

const char *marked_encoding(const char *bytes, size_t size) {
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0) {
        return "UTF-32LE";
    }
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0) {
        return "UTF-32BE";
    }
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] != 0 && bytes[1] == 0))) {
        return "UTF-16LE";
    }
    if (size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (bytes[0] == 0 && bytes[1] != 0))) {
        return "UTF-16BE";
    }
    return strncmp(bytes, byte_order_mark, 3) == 0 ? "UTF-8" : NULL;
}

static const char *guessed_encoding(const char *path, const char *bytes, size_t size) {
    size_t first_stray = size;
    size_t first_control = size;
    bool has_utf8 = false;
    for (size_t at = 0; at < size;) {
        size_t length = character_bytes(bytes + at);
        has_utf8 |= length > 1;
        if (length == 0 && first_stray == size) {
            first_stray = at;
        }
        if (length == 0 && (uint8_t)bytes[at] < 0xA0 && first_control == size) {
            first_control = at;
        }
        at += length != 0 ? length : 1;
    }
    if (first_stray == size) {
        return "UTF-8";
    }
    if (has_utf8) {
        die("%s:%zu: ambiguous encoding: byte 0x%02X is not UTF-8, but other text in the file is; "
            "save it as UTF-8, or give --encoding",
            path, line_of(bytes, first_stray), (uint8_t)bytes[first_stray]);
    }
    if (first_control != size) {
        die("%s:%zu: ambiguous encoding: byte 0x%02X is neither UTF-8 nor Latin-1; name the code "
            "page, as in --encoding windows-1252",
            path, line_of(bytes, first_control), (uint8_t)bytes[first_control]);
    }
    return "ISO-8859-1";
}

static char *convert(const char *path, char *bytes, size_t size, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1) {
        die("%s: unknown encoding '%s'; `iconv -l` lists the names", path, encoding);
    }
    size_t room = 4 * size;
    char *text = allocate(room + 1);
    char *end = text;
    if (iconv(converter, &bytes, &size, &end, &room) == (size_t)-1) {
        die("%s:%zu: not valid %s%s", path, line_of(text, (size_t)(end - text)), encoding,
            errno == EINVAL ? ": it ends inside a character" : "");
    }
    (void)iconv_close(converter);
    if (text + strlen(text) != end) {
        die("%s:%zu: not text: it holds a zero byte", path, line_of(text, strlen(text)));
    }
    return text;
}

char *read_text_file(const char *path, const char *encoding) {
    size_t size = 0;
    char *bytes = read_file(path, &size);
    const char *marked = marked_encoding(bytes, size);
    if (marked != NULL || encoding == NULL) {
        encoding = marked != NULL ? marked : guessed_encoding(path, bytes, size);
    }
    char *text = convert(path, bytes, size, encoding);
    free(bytes);
    if (strncmp(text, byte_order_mark, 3) == 0) {
        memmove(text, text + 3, strlen(text) - 2);
    }
    return text;
}
