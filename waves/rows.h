/* A layout: which rows a capture shows. core.layout describes the format. */
#ifndef WAVES_ROWS_H
#define WAVES_ROWS_H

#include "cosim/support/support.h"

/* X(NAME, text). The last two are filters that turn numbers into words: the files STEM.text. */
#define ROW_STYLES(X)                                                                              \
    X(OPEN_GROUP, "open")                                                                          \
    X(CLOSED_GROUP, "closed")                                                                      \
    X(BIT, "bit")                                                                                  \
    X(HEX, "hex")                                                                                  \
    X(DECIMAL, "decimal")                                                                          \
    X(TEXT, "text")                                                                                \
    X(INSTRUCTIONS, "instructions")                                                                \
    X(TRAPS, "traps")
#define ROW_STYLE_ENUMERATOR(name, text) ROW_##name,
typedef enum row_style { ROW_STYLES(ROW_STYLE_ENUMERATOR) ROW_STYLE_COUNT } row_style;

const char *row_style_name(row_style style);

typedef struct wave_row {
    row_style style;
    bool is_fallback; /* shown only in place of the row above */
    char *label;
    string_list signals; /* none for a group */
} wave_row;

typedef struct wave_rows {
    char *path;
    wave_row *rows;
    size_t count;
    string_list saved; /* in place of rows, the lines of a file that GTKWave saved */
} wave_rows;

/* Reads the product's own if `path` is NULL. Dies, naming the line, if it is not a layout. */
wave_rows wave_rows_read(const char *path);
/* Adds the rows of the caches to the product's own layout. */
void wave_rows_add_caches(wave_rows *self);
void wave_rows_free(wave_rows *self);

#endif
