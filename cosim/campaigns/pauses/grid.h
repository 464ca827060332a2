/* A table of text that prints for a terminal or as HTML. */
#ifndef COSIM_CAMPAIGNS_PAUSES_GRID_H
#define COSIM_CAMPAIGNS_PAUSES_GRID_H

#include "cosim/support/support.h"

#define COLUMN(index) (1U << (index))

typedef struct grid {
    const char *title;
    size_t columns;
    unsigned text_columns; /* a bit for each that is set to the left; the rest are figures */
    string_list cells;     /* row by row; the first row is the heading */
} grid;

grid grid_begin(const char *title, const char *const *headings, size_t columns,
                unsigned text_columns);
/* Takes over `text`. */
void grid_take(grid *self, char *text);
/* These two print nothing if there is only a heading, and free the grid. */
void grid_print_text(grid self, FILE *stream);
void grid_print_html(grid self, FILE *stream);

#endif
