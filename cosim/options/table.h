/* The table of options, for the files of this folder. */
#ifndef COSIM_OPTIONS_TABLE_H
#define COSIM_OPTIONS_TABLE_H

#include "options.h"

typedef struct option_row option_row;

struct option_row {
    const char *name;       /* with its dashes */
    const char *value_name; /* NULL for a flag */
    unsigned commands;
    /* Checks `text` and stores it in the field. */
    void (*parse)(const option_row *row, const char *text, void *field);
    size_t field;
    const char *fallback; /* the default, as a user would write it; NULL for zero */
    const char *help;
    uint64_t least; /* the range of a count or a size, if `most` is not zero */
    uint64_t most;
    bool names_output; /* left out of the commands that repeat a run */
};

extern const option_row option_rows[];
extern const size_t option_row_count;

#endif
