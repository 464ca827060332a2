#include "rows.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#define ROW_STYLE_NAME(name, text) text,
static const char *const style_names[] = {ROW_STYLES(ROW_STYLE_NAME)};

const char *row_style_name(row_style style) {
    return style_names[style];
}

static row_style style_named(const char *name) {
    row_style style = 0;
    while (style < ROW_STYLE_COUNT && strcmp(name, style_names[style]) != 0) {
        style++;
    }
    return style;
}

static string_list words_of(char *text) {
    string_list words = {0};
    for (const char *word; (word = strsep(&text, " \t")) != NULL;) {
        if (*word != '\0') {
            list_add(&words, "%s", word);
        }
    }
    return words;
}

/* Returns what is wrong with the line, or NULL. */
static const char *add_row(wave_rows *self, char *line) {
    char *style = strsep(&line, "|");
    style = g_strstrip(style);
    if (line == NULL) {
        return "a line is 'STYLE | LABEL | SIGNAL...' or 'open | TITLE'";
    }
    wave_row row = {.is_fallback = g_str_has_prefix(style, "or ")};
    row.style = style_named(row.is_fallback ? g_strchug(style + strlen("or")) : style);
    char *label = strsep(&line, "|");
    row.label = format_text("%s", g_strstrip(label));
    row.signals = words_of(line);
    bool follows_row = self->count > 0 && self->rows[self->count - 1].signals.count > 0;
    self->rows = reallocate(self->rows, self->count + 1, sizeof row);
    self->rows[self->count++] = row;
    if (row.style == ROW_STYLE_COUNT) {
        return "the style must be open, closed, bit, hex, decimal, text, instructions or traps";
    }
    if ((row.style == ROW_OPEN_GROUP || row.style == ROW_CLOSED_GROUP) !=
        (row.signals.count == 0)) {
        return "a row needs a signal, and a group takes none";
    }
    if (row.is_fallback && (!follows_row || row.signals.count == 0)) {
        return "'or' must stand between two rows";
    }
    return strpbrk(row.label, "{}") != NULL ? "GTKWave takes no braces in a label" : NULL;
}

static bool is_saved_by_gtkwave(const char *text) {
    return *text == '[' || *text == '@';
}

wave_rows wave_rows_read(const char *path) {
    wave_rows self = {.path = path != NULL ? format_text("%s", path)
                                           : resource_path("waves/core.layout")};
    char *text = read_text_file(self.path, NULL);
    string_list lines = list_split(text, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        char *line = g_strstrip(lines.items[i]);
        const char *problem = NULL;
        if (*line != '\0' && is_saved_by_gtkwave(text)) {
            list_add(&self.saved, "%s", line);
        } else if (*line != '\0' && *line != '#') {
            problem = add_row(&self, line);
        }
        if (problem != NULL) {
            die("%s:%zu: %s", self.path, i + 1, problem);
        }
    }
    if (self.count + self.saved.count == 0) {
        die("%s: this layout has no rows", self.path);
    }
    list_free(&lines);
    free(text);
    return self;
}

void wave_rows_add_caches(wave_rows *self) {
    char *path = resource_path("waves/caches.layout");
    wave_rows added = wave_rows_read(path);
    size_t at = 0;
    while (at < self->count && strcmp(self->rows[at].label, "Retired") != 0) {
        at++;
    }
    self->rows = reallocate(self->rows, self->count + added.count, sizeof *self->rows);
    memmove(self->rows + at + added.count, self->rows + at,
            (self->count - at) * sizeof *self->rows);
    memcpy(self->rows + at, added.rows, added.count * sizeof *self->rows);
    self->count += added.count;
    added.count = 0;
    wave_rows_free(&added);
    free(path);
}

void wave_rows_free(wave_rows *self) {
    for (size_t i = 0; i < self->count; i++) {
        free(self->rows[i].label);
        list_free(&self->rows[i].signals);
    }
    free(self->rows);
    free(self->path);
    list_free(&self->saved);
}
