#include "table.h"

#include <stdlib.h>
#include <string.h>

/* The spellings that `java` takes. */
static const char *usual_name(const char *name) {
    bool class_path = strcmp(name, "-cp") == 0 || strcmp(name, "-classpath") == 0 ||
                      strcmp(name, "--class-path") == 0;
    return class_path ? "--cp" : name;
}

static const option_row *find_row(unsigned commands, const char *name) {
    for (size_t i = 0; i < option_row_count; i++) {
        if ((option_rows[i].commands & commands) != 0 && strcmp(option_rows[i].name, name) == 0) {
            return &option_rows[i];
        }
    }
    return NULL;
}

static const option_row *require_row(command_id command, const char *name) {
    const option_row *row = find_row(command, usual_name(name));
    if (row != NULL) {
        return row;
    }
    if (find_row(~0U, name) != NULL) {
        die("this command does not take %s; see its --help", name);
    }
    string_list names = {0};
    for (size_t i = 0; i < option_row_count; i++) {
        if ((option_rows[i].commands & command) != 0) {
            list_add(&names, "%s", option_rows[i].name);
        }
    }
    die_unknown("option", name, &names);
}

static void store(options *self, const option_row *row, const char *text) {
    row->parse(row, text, (char *)self + row->field);
}

options options_default(command_id command) {
    options self = {.command = command};
    /* Every field gets a default, and this command's own rows have the last word. */
    for (int own = 0; own < 2; own++) {
        for (size_t i = 0; i < option_row_count; i++) {
            const option_row *row = &option_rows[i];
            if (row->fallback != NULL && ((row->commands & command) != 0) == own) {
                store(&self, row, row->fallback);
            }
        }
    }
    return self;
}

void options_set(options *self, const char *name, const char *value) {
    const option_row *row = require_row(self->command, name);
    char *lasting = format_text("%s", value);
    store(self, row, lasting);
    self->given[row - option_rows] = lasting;
}

bool options_has(const options *self, const char *name) {
    const option_row *row = find_row(self->command, name);
    return row != NULL && self->given[row - option_rows] != NULL;
}

void options_inherit(options *self, const options *from, const char *name) {
    if (options_has(from, name)) {
        options_set(self, name, from->given[find_row(from->command, name) - option_rows]);
    }
}

void options_inherit_machine(options *self, const options *from) {
    static const char *const names[] = {"--engine", "--rtl", "--fault", "--untimed"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        options_inherit(self, from, names[i]);
    }
}

void options_set_program(options *self, const char *text) {
    self->operands = (string_list){0};
    list_add(&self->operands, "%s", text);
    self->program = self->operands.items[0];
}

void options_set_argument(options *self, const char *text) {
    self->arguments = (string_list){0};
    list_add(&self->arguments, "%s", text);
}

/* Returns how many words the option took. */
static size_t parse_option(options *self, char *const *words) {
    size_t name_length = strcspn(words[0], "=");
    char *name = format_text("%.*s", (int)name_length, words[0]);
    const option_row *row = require_row(self->command, name);
    free(name);
    if (words[0][name_length] == '=') {
        options_set(self, row->name, words[0] + name_length + 1);
        return 1;
    }
    if (row->value_name == NULL) {
        options_set(self, row->name, "");
        return 1;
    }
    if (words[1] == NULL || strncmp(words[1], "--", 2) == 0) {
        die("%s needs a value: %s %s", row->name, row->name, row->value_name);
    }
    options_set(self, row->name, words[1]);
    return 2;
}

static bool is_dashed_path(const char *word) {
    return word[0] == '-' && find_row(~0U, usual_name(word)) == NULL &&
           (is_file(word) || is_folder(word));
}

void options_parse(options *self, char *const *words) {
    while (*words != NULL && strcmp(*words, "--") != 0) {
        if (is_dashed_path(*words)) {
            list_add(&self->operands, "./%s", *words++);
        } else if ((*words)[0] == '-' && (*words)[1] != '\0') {
            words += parse_option(self, words);
        } else {
            list_add(&self->operands, "%s", *words++);
        }
    }
    while (*words != NULL && *++words != NULL) {
        list_add(&self->arguments, "%s", *words);
    }
    self->program = self->operands.count > 0 ? self->operands.items[0] : NULL;
}

void options_print_help(command_id command, FILE *stream) {
    for (size_t i = 0; i < option_row_count; i++) {
        const option_row *row = &option_rows[i];
        if ((row->commands & command) == 0) {
            continue;
        }
        char *form = format_text("%s %s", row->name, row->value_name ? row->value_name : "");
        (void)fprintf(stream, "  %-23s %s", form, row->help);
        if (row->fallback != NULL) {
            (void)fprintf(stream, " [%s]", row->fallback);
        }
        (void)fputc('\n', stream);
        free(form);
    }
}

void options_to_words(const options *self, command_id command, string_list *words) {
    for (size_t i = 0; i < option_row_count; i++) {
        const option_row *row = &option_rows[i];
        if (self->given[i] == NULL || row->names_output || find_row(command, row->name) == NULL) {
            continue;
        }
        list_add(words, "%s", row->name);
        if (row->value_name != NULL) {
            list_add(words, "%s", self->given[i]);
        }
    }
}

static void print_quoted(FILE *stream, const string_list *words) {
    for (size_t i = 0; i < words->count; i++) {
        char *word = shell_quote(words->items[i]);
        (void)fprintf(stream, " %s", word);
        free(word);
    }
}

char *options_to_shell(const options *self, command_id command, const char *name,
                       const char *extra) {
    char *line = NULL;
    size_t length = 0;
    FILE *stream = open_text(&line, &length);
    string_list words = {0};
    options_to_words(self, command, &words);
    char *jemsim = shell_quote(own_name());
    (void)fprintf(stream, "%s %s", jemsim, name);
    print_quoted(stream, &self->operands);
    print_quoted(stream, &words);
    if (extra != NULL) {
        (void)fprintf(stream, " %s", extra);
    }
    if (self->arguments.count > 0) {
        (void)fputs(" --", stream);
        print_quoted(stream, &self->arguments);
    }
    (void)fclose(stream);
    list_free(&words);
    free(jemsim);
    return line;
}

unsigned options_jobs(const options *self) {
    return self->jobs != 0 ? (unsigned)self->jobs : processor_count();
}
