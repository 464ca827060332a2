#include "table.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/program/generated.h"
#include "values.h"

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
    row->kind->parse(row, text, (char *)self + row->field);
}

options options_default(command_id command) {
    options self = {.command = command};
    /* Every field takes the default of its first row, unless this command has a row of its own. */
    for (int own = 0; own < 2; own++) {
        for (size_t i = option_row_count; i-- > 0;) {
            const option_row *row = &option_rows[i];
            if (row->fallback != NULL && (!own || (row->commands & command) != 0)) {
                store(&self, row, row->fallback);
            }
        }
    }
    return self;
}

void options_set(options *self, const char *name, const char *value) {
    const option_row *row = require_row(self->command, name);
    store(self, row, format_text("%s", value));
    self->given[row - option_rows] = true;
}

bool options_has(const options *self, const char *name) {
    const option_row *row = find_row(self->command, name);
    return row != NULL && self->given[row - option_rows];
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
    if (words[1] == NULL || (strncmp(words[1], "--", 2) == 0 && row->kind != &words_value)) {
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
        list_add(&self->run.program.arguments, "%s", *words);
    }
    self->run.program.name = self->operands.count > 0 ? self->operands.items[0] : NULL;
}

static void add_word(string_list *words, const char *word) {
    char *quoted = shell_quote(word);
    list_add(words, "%s", quoted);
    free(quoted);
}

static void add_words(string_list *words, const string_list *more) {
    for (size_t i = 0; i < more->count; i++) {
        add_word(words, more->items[i]);
    }
}

static void add_option(string_list *words, const options *self, const options *usual,
                       size_t index) {
    const option_row *row = &option_rows[index];
    char *value = row->kind->show((const char *)self + row->field);
    char *fallback = row->kind->show((const char *)usual + row->field);
    if (value != NULL && (self->given[index] || g_strcmp0(value, fallback) != 0)) {
        char *rest = value;
        for (char *one; (one = strsep(&rest, row->kind->repeats ? "\n" : "")) != NULL;) {
            add_word(words, row->name);
            if (row->value_name != NULL) {
                add_word(words, one);
            }
        }
    }
    free(fallback);
    free(value);
}

/* `name` is that of the command, or NULL to begin after it. */
static char *spell(const options *self, const options *usual, const char *name) {
    string_list words = {0};
    if (name != NULL) {
        add_word(&words, own_name());
        add_word(&words, name);
    }
    add_words(&words, &self->operands);
    for (size_t i = 0; i < option_row_count; i++) {
        if ((option_rows[i].commands & self->command) != 0 && !option_rows[i].names_output) {
            add_option(&words, self, usual, i);
        }
    }
    if (self->run.program.arguments.count > 0) {
        add_word(&words, "--");
        add_words(&words, &self->run.program.arguments);
    }
    char *line = list_join(&words, " ");
    list_free(&words);
    return line;
}

char *options_to_shell(const options *self, const char *name) {
    options usual = options_default(self->command);
    return spell(self, &usual, name);
}

static char *spell_spec(const run_spec *run, command_id command, const char *name) {
    options usual = options_default(command);
    options self = usual;
    self.run = *run;
    if (run->program.name != NULL) {
        list_add(&self.operands, "%s", run->program.name);
    }
    for (size_t i = 0; i < run->program.further_sources.count; i++) {
        list_add(&self.operands, "%s", run->program.further_sources.items[i]);
    }
    /* A saved case has defaults of its own for these. */
    test_case saved;
    if (is_saved_case(run->program.name) && case_load(run->program.name, &run->machine, &saved)) {
        usual.run.machine.seed = saved.seed;
        usual.run.machine.wait_states = saved.wait_states;
        case_free(&saved);
    }
    char *line = spell(&self, &usual, name);
    list_free(&self.operands);
    return line;
}

char *spell_run(const run_spec *run) {
    return spell_spec(run, FOR_RUN, "run");
}

char *spell_debug_words(const run_spec *run) {
    return spell_spec(run, FOR_DEBUG, NULL);
}

unsigned options_jobs(const options *self) {
    return self->jobs != 0 ? (unsigned)self->jobs : processor_count();
}
