/* The table of options. */
#ifndef COSIM_OPTIONS_TABLE_H
#define COSIM_OPTIONS_TABLE_H

#include "options.h"

typedef struct option_row option_row;

/* How one type of value is read from the command line, and written back. */
typedef struct value_kind {
    /* Checks `text` and stores it in the field. */
    void (*parse)(const option_row *row, const char *text, void *field);
    /* Gives text that parses to the field's value, or NULL if it has none. */
    char *(*show)(const void *field);
    bool repeats; /* each use adds a value, and `show` gives a line for each */
} value_kind;

struct option_row {
    const char *name;       /* with its dashes */
    const char *value_name; /* NULL for a flag */
    unsigned commands;
    const value_kind *kind;
    size_t field;
    const char *fallback; /* the default, as a user would write it; NULL for zero */
    const char *help;
    uint64_t least; /* the range of a number, if `most` is not zero */
    uint64_t most;
    bool names_output; /* left out of the commands that repeat a run */
};

extern const option_row option_rows[];
extern const size_t option_row_count;

#endif
