/* After its title, each line is a kind, some hexadecimal numbers and a name, with single spaces
 * between them. A name runs to the end of its line. */
#include "vm/linker/symbol_file.h"

#include <stdlib.h>
#include <string.h>

#include "vm/linker/debug_info.h"
#include "vm/linker/host_files.h"

#define TITLE "jemsim-symbols 1"

enum { GC_CONFIG_WORDS = sizeof(gc_config) / sizeof(uint32_t), MOST_FILE_BYTES = 512 * MEBIBYTE };

static void write_name(FILE *stream, const char *name) {
    fputc(' ', stream);
    for (; name != NULL && *name != '\0'; name++) {
        fputc(*name == '\n' ? '?' : *name, stream);
    }
    fputc('\n', stream);
}

static void write_names(FILE *stream, const char *kind, const named_address *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%s %x", kind, rows[i].address);
        write_name(stream, rows[i].name);
    }
}

static void write_gc_config(FILE *stream, const gc_config *config) {
    uint32_t words[GC_CONFIG_WORDS];
    memcpy(words, config, sizeof words);
    fputs("heap", stream);
    for (size_t i = 0; i < LENGTH(words); i++) {
        fprintf(stream, " %x", words[i]);
    }
    write_name(stream, NULL);
}

void image_write_symbols(const image *self, FILE *stream) {
    fputs(TITLE "\n", stream);
    if (self->java) {
        write_gc_config(stream, &self->gc);
    }
    write_names(stream, "symbol", self->symbols.items, self->symbols.count);
    write_names(stream, "static", self->statics.items, self->statics.count);
    for (size_t i = 0; i < self->functions.count; i++) {
        const function_row *row = &self->functions.items[i];
        fprintf(stream, "function %x %x %x", row->address, row->end, row->java);
        write_name(stream, row->name);
    }
    for (size_t i = 0; i < self->lines.count; i++) {
        const line_row *row = &self->lines.items[i];
        fprintf(stream, "line %x %x %x", row->address, row->line, (uint32_t)row->opcode);
        write_name(stream, row->file);
    }
    for (size_t i = 0; i < self->classes.count; i++) {
        const class_row *row = &self->classes.items[i];
        fprintf(stream, "class %x %x", row->address, row->super);
        write_name(stream, row->name);
        write_names(stream, "field", row->fields.items, row->fields.count);
    }
}

/* Returns the name, or NULL unless the line is of this kind with so many numbers. */
static const char *parse_row(const char *line, const char *kind, uint32_t *numbers, size_t count) {
    if (strncmp(line, kind, strlen(kind)) != 0) {
        return NULL;
    }
    line += strlen(kind);
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = (uint32_t)strtoul(line, &end, 16);
        if (*line != ' ' || end == line) {
            return NULL;
        }
        line = end;
    }
    return *line == ' ' ? line + 1 : NULL;
}

static bool read_row(image *self, const char *line) {
    arena *memory = &self->memory;
    uint32_t n[GC_CONFIG_WORDS];
    const char *name = NULL;
    if ((name = parse_row(line, "line", n, 3)) != NULL) {
        PUSH(memory, self->lines, {n[0], n[1], *name != '\0' ? name : NULL, (int)n[2]});
    } else if ((name = parse_row(line, "symbol", n, 1)) != NULL) {
        PUSH(memory, self->symbols, {n[0], name});
    } else if ((name = parse_row(line, "static", n, 1)) != NULL) {
        PUSH(memory, self->statics, {n[0], name});
    } else if ((name = parse_row(line, "function", n, 3)) != NULL) {
        PUSH(memory, self->functions, {n[0], n[1], name, n[2] != 0});
    } else if ((name = parse_row(line, "class", n, 2)) != NULL) {
        PUSH(memory, self->classes, {.address = n[0], .super = n[1], .name = name});
    } else if (self->classes.count > 0 && (name = parse_row(line, "field", n, 1)) != NULL) {
        PUSH(memory, self->classes.items[self->classes.count - 1].fields, {n[0], name});
    } else if ((name = parse_row(line, "heap", n, GC_CONFIG_WORDS)) != NULL) {
        self->java = true;
        memcpy(&self->gc, n, sizeof self->gc);
    }
    return name != NULL;
}

/* The names stay in the file's text, which the image keeps. */
static void read_symbols(image *self, arena *scratch, const void *input) {
    const char *path = input;
    char *rest = (char *)host_read(&self->memory, path, MOST_FILE_BYTES).data;
    if (strcmp(strsep(&rest, "\n"), TITLE) != 0) {
        fail(scratch, "%s: it does not begin with '%s'", path, TITLE);
    }
    for (size_t number = 2; rest != NULL && *rest != '\0'; number++) {
        if (!read_row(self, strsep(&rest, "\n"))) {
            fail(scratch, "%s:%zu: this line is damaged", path, number);
        }
    }
}

image *image_from_symbols(const char *path, char error[LINK_ERROR_BYTES]) {
    return image_build(read_symbols, path, error);
}
