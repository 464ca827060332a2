#include "grid.h"

#include <stdlib.h>

grid grid_begin(const char *title, const char *const *headings, size_t columns,
                unsigned text_columns) {
    grid self = {.title = title, .columns = columns, .text_columns = text_columns};
    for (size_t i = 0; i < columns; i++) {
        list_add(&self.cells, "%s", headings[i]);
    }
    return self;
}

void grid_take(grid *self, char *text) {
    list_add(&self->cells, "%s", text);
    free(text);
}

static bool is_text(const grid *self, size_t column) {
    return (self->text_columns >> column & 1) != 0;
}

static size_t count_characters(const char *text) {
    size_t count = 0;
    for (; *text != '\0'; text++) {
        count += (*text & 0xC0) != 0x80;
    }
    return count;
}

static void print_text_cell(const grid *self, size_t index, size_t width, FILE *stream) {
    const char *text = self->cells.items[index];
    size_t column = index % self->columns;
    bool left = is_text(self, column);
    bool last = column + 1 == self->columns;
    int padding = (int)(width - count_characters(text));
    (void)fprintf(stream, "%*s%s%*s%s", left ? 0 : padding, "", text, left && !last ? padding : 0,
                  "", last ? "\n" : "  ");
}

void grid_print_text(grid self, FILE *stream) {
    size_t *widths = allocate(self.columns * sizeof *widths);
    for (size_t i = 0; i < self.cells.count; i++) {
        size_t width = count_characters(self.cells.items[i]);
        size_t *widest = &widths[i % self.columns];
        *widest = width > *widest ? width : *widest;
    }
    if (self.cells.count > self.columns) {
        (void)fprintf(stream, "%s\n", self.title);
        for (size_t i = 0; i < self.cells.count; i++) {
            print_text_cell(&self, i, widths[i % self.columns], stream);
        }
        (void)fputc('\n', stream);
    }
    free(widths);
    list_free(&self.cells);
}

static void print_html_cell(const grid *self, size_t index, FILE *stream) {
    size_t column = index % self->columns;
    const char *tag = index < self->columns ? "th" : "td";
    (void)fprintf(stream, "%s<%s%s>", column == 0 ? "<tr>" : "", tag,
                  is_text(self, column) ? "" : " class=\"figure\"");
    print_markup(stream, self->cells.items[index]);
    (void)fprintf(stream, "</%s>%s", tag, column + 1 == self->columns ? "</tr>\n" : "");
}

void grid_print_html(grid self, FILE *stream) {
    if (self.cells.count > self.columns) {
        (void)fputs("<div class=\"table\"><table>\n<caption>", stream);
        print_markup(stream, self.title);
        (void)fputs("</caption>\n", stream);
        for (size_t i = 0; i < self.cells.count; i++) {
            print_html_cell(&self, i, stream);
        }
        (void)fputs("</table></div>\n", stream);
    }
    list_free(&self.cells);
}
