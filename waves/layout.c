#include "layout.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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
    MOST_PARTS = 4,
    NAME_BYTES = 160,
};

typedef struct style {
    const char *name;
    unsigned flags;
} style;

/* Any other style names a filter. */
static const style styles[] = {
    {"bit", FLAG_BINARY}, {"hex", FLAG_HEX}, {"decimal", FLAG_DECIMAL}, {"text", FLAG_ASCII}};

typedef struct writer {
    FILE *out;
    const wave_view *view;
    const annotations *capture;
    const char *group;
    bool closed;
} writer;

static uint64_t time_of(const wave_view *view, uint64_t cycle) {
    return trace_picoseconds(2 * cycle, view->mhz);
}

static void write_header(FILE *out, const wave_view *view) {
#define MARKER_NAME(name, text) text,
    static const char *const marker_names[] = {MARKERS(MARKER_NAME)};
    /* With both names relative, GTKWave looks for every file beside the save file. */
    (void)fprintf(out, "[dumpfile] \"%s.fst\"\n[savefile] \"%s.gtkw\"\n", view->stem, view->stem);
    (void)fprintf(out, "[timestart] %" PRIu64 "\n[size] %d %d\n[pos] 0 0\n",
                  time_of(view, view->from), WINDOW_WIDTH, WINDOW_HEIGHT);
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

static void write_style(const writer *self, const char *name) {
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++) {
        if (strcmp(name, styles[i].name) == 0) {
            (void)fprintf(self->out, "@%x\n", styles[i].flags | FLAG_RIGHT_JUSTIFY);
            return;
        }
    }
    int number = strcmp(name, FILTER_TRAPS) == 0 ? 2 : 1;
    (void)fprintf(self->out, "@%x\n^%d %s.%s\n", FLAG_FILTERED | FLAG_HEX | FLAG_RIGHT_JUSTIFY,
                  number, self->view->stem, name);
}

typedef struct part {
    char name[NAME_BYTES];
    long word_top; /* the top bit of the word to show, or 0 for the whole signal */
} part;

static part part_from(const char *path) {
    part found = {0};
    int length = (int)strcspn(path, "/");
    (void)snprintf(found.name, NAME_BYTES, "%s%.*s", *path == '.' ? "TOP.jem_core" : "", length,
                   path);
    found.word_top = path[length] == '/' ? strtol(path + length + 1, NULL, 10) : 0;
    return found;
}

/* GTKWave numbers the bits of a vector from the top of their signal. */
static void write_bits(FILE *out, const part *signal) {
    const char *range = strrchr(signal->name, '[');
    if (range == NULL) {
        (void)fprintf(out, " %s", signal->name);
        return;
    }
    long top = strtol(range + 1, NULL, 10);
    long first = signal->word_top != 0 ? top - signal->word_top : 0;
    long last = signal->word_top != 0 ? first + 31 : top;
    for (long bit = first; bit <= last; bit++) {
        (void)fprintf(out, " (%ld)%s", bit, signal->name);
    }
}

static void write_row(const writer *self, const char *style_name, const char *label, char *paths) {
    part parts[MOST_PARTS] = {0};
    size_t count = 0;
    char *rest = NULL;
    for (const char *path = strtok_r(paths, " ", &rest); path != NULL && count < MOST_PARTS;
         path = strtok_r(NULL, " ", &rest)) {
        parts[count] = part_from(path);
        if (!annotations_has_signal(self->capture, parts[count++].name)) {
            return;
        }
    }
    write_style(self, style_name);
    if (strncmp(parts[0].name, "model.", strlen("model.")) == 0) {
        (void)fprintf(self->out, "[color] %d\n", COLOUR_YELLOW);
    } else if (strcmp(parts[0].name, "run.mismatch") == 0) {
        (void)fprintf(self->out, "[color] %d\n", COLOUR_RED);
    }
    if (count == 1 && parts[0].word_top == 0) {
        (void)fprintf(self->out, "+{%s} %s\n", label, parts[0].name);
        return;
    }
    (void)fprintf(self->out, "#{%s}", label);
    for (size_t i = 0; i < count; i++) {
        write_bits(self->out, &parts[i]);
    }
    (void)fputc('\n', self->out);
}

static const char *next_column(char **line) {
    char *column = strsep(line, "|");
    column += strspn(column, " ");
    for (char *end = column + strlen(column); end > column && end[-1] == ' ';) {
        *--end = '\0';
    }
    return column;
}

void write_layout(FILE *out, char *rows, const wave_view *view, const annotations *capture) {
    writer self = {out, view, .capture = capture};
    write_header(out, view);
    for (char *line; (line = strsep(&rows, "\n")) != NULL;) {
        if (*line == '#' || strchr(line, '|') == NULL) {
            continue;
        }
        const char *kind = next_column(&line);
        const char *label = next_column(&line);
        if (line == NULL) {
            begin_group(&self, label, strcmp(kind, "closed") == 0);
        } else {
            write_row(&self, kind, label, line);
        }
    }
    end_group(&self);
}
