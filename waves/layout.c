#include "layout.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "testbench/engine.h"

/* GTKWave's trace flags. */
enum {
    FLAG_HEX = 0x2,
    FLAG_DECIMAL = 0x4,
    FLAG_BINARY = 0x8,
    FLAG_RIGHT_JUSTIFY = 0x20,
    FLAG_COMMENT = 0x200,
    FLAG_ASCII = 0x800,
    FLAG_HIDDEN = 0x1000,
    FLAG_FILTERED = 0x2000,
    FLAG_CLOSED = 0x400000,
    FLAG_GROUP_BEGIN = 0x800000,
    FLAG_GROUP_END = 0x1000000,
};

enum {
    WINDOW_WIDTH = 1900,
    WINDOW_HEIGHT = 1300,
    NAMES_WIDTH = 330,
    WAVES_WIDTH = WINDOW_WIDTH - NAMES_WIDTH - 80,
    PIXELS_PER_FRAME = 200, /* GTKWave's zoom is minus the log2 of the time in this many pixels */
    COLOUR_RED = 1,
    COLOUR_YELLOW = 3,
    ROW_HEIGHT = 21,
    WINDOW_FURNITURE = 160, /* the height of the menus and the scroll bar */
};

static const unsigned style_flags[ROW_STYLE_COUNT] = {[ROW_BIT] = FLAG_BINARY,
                                                      [ROW_HEX] = FLAG_HEX,
                                                      [ROW_DECIMAL] = FLAG_DECIMAL,
                                                      [ROW_TEXT] = FLAG_ASCII,
                                                      [ROW_INSTRUCTIONS] = FLAG_FILTERED | FLAG_HEX,
                                                      [ROW_TRAPS] = FLAG_FILTERED | FLAG_HEX};

typedef struct writer {
    FILE *out;
    const wave_view *view;
    const signal_names *signals;
    const char *group;
    bool closed;
    string_list missing; /* a line for each row that is left out */
} writer;

static uint64_t time_of(const wave_view *view, uint64_t cycle) {
    return trace_picoseconds(2 * cycle, view->mhz);
}

static void write_header(FILE *out, const wave_view *view, int height) {
#define MARKER_NAME(name, text) text,
    static const char *const marker_names[] = {MARKERS(MARKER_NAME)};
    /* With both names relative, GTKWave looks for every file beside the save file. */
    (void)fprintf(out, "[dumpfile] \"%s.fst\"\n[savefile] \"%s.gtkw\"\n", view->stem, view->stem);
    (void)fprintf(out, "[timestart] %" PRIu64 "\n[size] %d %d\n[pos] 0 0\n",
                  time_of(view, view->from), WINDOW_WIDTH, height);
    double span = (double)(time_of(view, view->to + 1) - time_of(view, view->from));
    (void)fprintf(out, "*%f %" PRIu64, -log2(span * PIXELS_PER_FRAME / WAVES_WIDTH),
                  time_of(view, view->cursor));
    for (int letter = 0; letter <= 'Z' - 'A'; letter++) {
        bool placed = letter < MARKER_COUNT && view->markers[letter] != JEM_NEVER;
        (void)fprintf(out, " %" PRId64,
                      placed ? (int64_t)time_of(view, view->markers[letter]) : -1);
    }
    (void)fputc('\n', out);
    for (int letter = 0; letter < MARKER_COUNT; letter++) {
        if (view->markers[letter] != JEM_NEVER) {
            (void)fprintf(out, "[markername] %c%s\n", 'A' + letter, marker_names[letter]);
        }
    }
    (void)fprintf(out, "[signals_width] %d\n[sst_expanded] 0\n", NAMES_WIDTH);
}

static void end_group(const writer *self) {
    if (self->group != NULL) {
        unsigned closed = self->closed ? FLAG_CLOSED | FLAG_HIDDEN : 0;
        (void)fprintf(self->out, "@%x\n-%s\n", FLAG_GROUP_END | FLAG_COMMENT | closed, self->group);
    }
}

static void begin_group(writer *self, const char *title, bool closed) {
    end_group(self);
    self->group = title;
    self->closed = closed;
    (void)fprintf(self->out, "@%x\n-%s\n",
                  FLAG_GROUP_BEGIN | FLAG_COMMENT | (closed ? FLAG_CLOSED : 0), title);
}

static void write_style(const writer *self, row_style style) {
    (void)fprintf(self->out, "@%x\n", style_flags[style] | FLAG_RIGHT_JUSTIFY);
    if ((style_flags[style] & FLAG_FILTERED) != 0) {
        (void)fprintf(self->out, "^%d %s.%s\n", style == ROW_TRAPS ? 2 : 1, self->view->stem,
                      row_style_name(style));
    }
}

/* Bits of a signal, which GTKWave numbers from its top. */
typedef struct part {
    const char *name; /* NULL if the capture lacks it */
    long first;
    long last;
    bool is_whole;
} part;

static part part_from(const writer *self, const char *text) {
    char *name = format_text("%.*s", (int)strcspn(text, "/"), text);
    part found = {signal_names_find(self->signals, name), .is_whole = text[strlen(name)] == '\0'};
    const char *range = found.name != NULL ? strrchr(found.name, '[') : NULL;
    char *colon = NULL;
    long top = range != NULL ? strtol(range + 1, &colon, 10) : 0;
    found.last = colon != NULL && *colon == ':' ? labs(top - strtol(colon + 1, NULL, 10)) : 0;
    if (!found.is_whole) {
        found.first = top - strtol(text + strlen(name) + 1, NULL, 10);
        found.name = found.first >= 0 && found.first + 31 <= found.last ? found.name : NULL;
        found.last = found.first + 31;
    }
    free(name);
    return found;
}

static void write_bits(FILE *out, part signal) {
    if (signal.last == 0) {
        (void)fprintf(out, " %s", signal.name);
        return;
    }
    for (long bit = signal.first; bit <= signal.last; bit++) {
        (void)fprintf(out, " (%ld)%s", bit, signal.name);
    }
}

static void write_row(const writer *self, const wave_row *row) {
    part first = part_from(self, row->signals.items[0]);
    write_style(self, row->style);
    if (g_str_has_prefix(first.name, "model.")) {
        (void)fprintf(self->out, "[color] %d\n", COLOUR_YELLOW);
    } else if (strcmp(first.name, "run.mismatch") == 0) {
        (void)fprintf(self->out, "[color] %d\n", COLOUR_RED);
    }
    if (row->signals.count == 1 && first.is_whole) {
        (void)fprintf(self->out, "+{%s} %s\n", row->label, first.name);
        return;
    }
    (void)fprintf(self->out, "#{%s}", row->label);
    for (size_t i = 0; i < row->signals.count; i++) {
        write_bits(self->out, part_from(self, row->signals.items[i]));
    }
    (void)fputc('\n', self->out);
}

/* Returns whether it could. A row that is missing leaves a comment in its place. */
static bool write_row_if_present(writer *self, const wave_row *row) {
    for (size_t i = 0; i < row->signals.count; i++) {
        if (part_from(self, row->signals.items[i]).name == NULL) {
            (void)fprintf(self->out, "@%x\n-no %s\n", FLAG_COMMENT, row->label);
            list_add(&self->missing, "%s%s%s (%s)", self->group != NULL ? self->group : "",
                     self->group != NULL ? ": " : "", row->label, row->signals.items[i]);
            return false;
        }
    }
    write_row(self, row);
    return true;
}

static void write_rows(writer *self, const wave_rows *rows, bool all_closed) {
    bool shown = true;
    for (const wave_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        if (row->signals.count == 0) {
            begin_group(self, row->label, all_closed || row->style == ROW_CLOSED_GROUP);
        } else if (!row->is_fallback || !shown) {
            shown = write_row_if_present(self, row);
        }
    }
}

static bool is_header_line(const char *line) {
    static const char *const beginnings[] = {
        "[*]",   "[dumpfile", "[savefile]",   "[timestart]",     "[size]",
        "[pos]", "*",         "[markername]", "[signals_width]", "[sst_expanded]"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(beginnings); i++) {
        found |= g_str_has_prefix(line, beginnings[i]);
    }
    return found;
}

/* A trace's line ends with a signal, which may have the number of a bit in front: (3)TOP.a[7:0] */
static void check_saved_trace(writer *self, const char *line) {
    const char *name = strrchr(line, ' ') != NULL ? strrchr(line, ' ') + 1 : line;
    name = *name == '(' && strchr(name, ')') != NULL ? strchr(name, ')') + 1 : name;
    if (signal_names_find(self->signals, name) == NULL) {
        list_add(&self->missing, "%s", name);
    }
}

/* Keeps its traces, and gives them this capture's filters. */
static void write_saved(writer *self, const string_list *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i];
        const char *extension = strrchr(line, '.');
        if (*line == '^' && extension != NULL &&
            (strcmp(extension + 1, row_style_name(ROW_INSTRUCTIONS)) == 0 ||
             strcmp(extension + 1, row_style_name(ROW_TRAPS)) == 0)) {
            (void)fprintf(self->out, "%.*s %s%s\n", (int)strcspn(line, " "), line, self->view->stem,
                          extension);
        } else if (!is_header_line(line)) {
            (void)fprintf(self->out, "%s\n", line);
        }
        if (strchr("[*@-^", *line) == NULL) {
            check_saved_trace(self, line);
        }
    }
}

/* Its share of the pause, to the nearest percent. */
static uint64_t percent_of(const activities *all, size_t index) {
    uint64_t total = 1;
    for (size_t i = 0; i < all->count; i++) {
        total += all->items[i].cycles;
    }
    return (100 * all->items[index].cycles + total / 2) / total;
}

static void write_activities(writer *self, const activities *all, const char *signal,
                             uint64_t least_percent) {
    write_style(self, ROW_BIT);
    for (size_t i = 0; i < all->count; i++) {
        /* GTKWave would take a dot for a scope, and show only what follows it. */
        char *label = g_strdelimit(format_text("%s", all->items[i].name), ".{}", '_');
        if (percent_of(all, i) >= least_percent) {
            (void)fprintf(self->out, "+{%s %" PRIu64 "%%} (%zu)%s\n", label, percent_of(all, i),
                          MOST_ACTIVITIES - 1 - i, signal_names_find(self->signals, signal));
        }
        free(label);
    }
}

static void write_pause(writer *self) {
    begin_group(self, "Phases", false);
    write_activities(self, &self->view->phases, "run.phases", 0);
    begin_group(self, "Functions", false);
    write_activities(self, &self->view->functions, "run.functions", 1);
    end_group(self);
    self->group = NULL;
}

static int pause_height(const wave_rows *rows, const wave_view *view) {
    enum { GROUP_LINES = 4 };
    size_t lines = GROUP_LINES + view->phases.count + rows->saved.count;
    for (size_t i = 0; i < view->functions.count; i++) {
        lines += percent_of(&view->functions, i) > 0;
    }
    for (size_t i = 0; i < rows->count; i++) {
        lines += rows->rows[i].signals.count == 0;
    }
    return (int)MIN(WINDOW_FURNITURE + ROW_HEIGHT * lines, WINDOW_HEIGHT);
}

void write_layout(FILE *out, const wave_rows *rows, const wave_view *view,
                  const signal_names *signals) {
    writer self = {out, view, .signals = signals};
    bool is_pause = view->phases.count > 0;
    write_header(out, view, is_pause ? pause_height(rows, view) : WINDOW_HEIGHT);
    if (is_pause) {
        write_pause(&self);
    }
    write_saved(&self, &rows->saved);
    write_rows(&self, rows, is_pause);
    end_group(&self);
    if (self.missing.count > 0) {
        char *lines = list_join(&self.missing, "\n    ");
        note("warning: the RTL lacks the signals of these rows of the waveform:\n    %s\n"
             "Give their new names in a copy of %s, and pass that with --layout.",
             lines, rows->path);
        free(lines);
    }
    list_free(&self.missing);
}
