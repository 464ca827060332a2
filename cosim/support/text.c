#include "support.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static void *or_die(void *block) {
    if (block == NULL) {
        die("the host is out of memory");
    }
    return block;
}

void *allocate(size_t bytes) {
    return or_die(calloc(1, bytes > 0 ? bytes : 1));
}

void *reallocate(void *block, size_t count, size_t element_bytes) {
    return or_die(reallocarray(block, count > 0 ? count : 1, element_bytes));
}

static char *format_arguments(const char *format, va_list arguments) {
    char *text = NULL;
    return or_die(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_arguments(format, arguments);
    va_end(arguments);
    return text;
}

FILE *open_text(char **text, size_t *length) {
    return or_die(open_memstream(text, length));
}

bool ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

char *shell_quote(const char *text) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,/:@%";
    if (*text != '\0' && text[strspn(text, plain)] == '\0') {
        return format_text("%s", text);
    }
    char *word = allocate(4 * strlen(text) + 3);
    char *end = stpcpy(word, "'");
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            end = stpcpy(end, "'\\''");
        } else {
            *end++ = *text;
        }
    }
    *end = '\'';
    return word;
}

void list_add(string_list *list, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_arguments(format, arguments);
    va_end(arguments);
    list->items = reallocate(list->items, list->count + 2, sizeof *list->items);
    list->items[list->count++] = text;
    list->items[list->count] = NULL;
}

char *list_join(const string_list *list, const char *separator) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    for (size_t i = 0; i < list->count; i++) {
        (void)fprintf(stream, "%s%s", i > 0 ? separator : "", list->items[i]);
    }
    (void)fclose(stream);
    return text;
}

void list_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (string_list){0};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein's, ignoring case. */
static size_t edit_distance(const char *a, const char *b) {
    size_t length = strlen(b);
    size_t *row = allocate((length + 1) * sizeof *row);
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *a != '\0'; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            bool same = tolower((unsigned char)*a) == tolower((unsigned char)b[j - 1]);
            size_t best = least(diagonal + (same ? 0 : 1), least(row[j], row[j - 1]) + 1);
            diagonal = row[j];
            row[j] = best;
        }
    }
    size_t distance = row[length];
    free(row);
    return distance;
}

void die_unknown(const char *kind, const char *name, const string_list *choices) {
    enum { MOST_LISTED = 16 };
    const char *nearest = NULL;
    size_t best = SIZE_MAX;
    for (size_t i = 0; i < choices->count; i++) {
        const char *choice = choices->items[i];
        bool abbreviated = strlen(name) >= 3 && strcasestr(choice, name) != NULL;
        size_t distance = least(edit_distance(name, choice), abbreviated ? 2 : SIZE_MAX);
        if (distance < best) {
            best = distance;
            nearest = choice;
        }
    }
    if (nearest == NULL) {
        die("unknown %s '%s'", kind, name);
    }
    if (best <= 2 || best <= strlen(name) / 2) {
        die("unknown %s '%s'; did you mean '%s'?", kind, name, nearest);
    }
    if (choices->count > MOST_LISTED) {
        die("unknown %s '%s'; the nearest is '%s'", kind, name, nearest);
    }
    die("unknown %s '%s'; choose from %s", kind, name, list_join(choices, ", "));
}
