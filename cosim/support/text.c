#include "support.h"

#include <ctype.h>
#include <glib.h>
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

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix) {
    return g_str_has_suffix(text, suffix);
}

char *shell_quote(const char *text) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,/:@%";
    bool is_plain = *text != '\0' && text[strspn(text, plain)] == '\0';
    return is_plain ? g_strdup(text) : g_shell_quote(text);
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

string_list list_split(const char *text, const char *separator) {
    char **items = g_strsplit(text, separator, -1);
    return (string_list){items, g_strv_length(items)};
}

char *list_join(const string_list *list, const char *separator) {
    return list->count > 0 ? g_strjoinv(separator, list->items) : g_strdup("");
}

void list_free(string_list *list) {
    g_strfreev(list->items);
    *list = (string_list){0};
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
            size_t by_gap = MIN(row[j], row[j - 1]) + 1;
            size_t best = MIN(diagonal + (same ? 0 : 1), by_gap);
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
        size_t distance = edit_distance(name, choice);
        distance = abbreviated ? MIN(distance, 2) : distance;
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
