#include "file_list.h"

#include <fnmatch.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_NESTING = 32 };

typedef struct reader {
    file_list *into;
    const char *path;
    const char *text;
    const char *at;
    const char *word_start;
    /* Relative paths are looked up in `base`, then in the current folder, then beside this list. */
    const char *base;
    unsigned depth;
} reader;

/* Options that say how to run a tool and not what the design is, as patterns. */
static const char *const ignored_flags[] = {"-sv",
                                            "--sv",
                                            "-sverilog",
                                            "+v2k",
                                            "+systemverilogext+*",
                                            "-W*",
                                            "+lint=*",
                                            "+warn=*",
                                            "-full64",
                                            "-64bit",
                                            "+librescan",
                                            "-nowarn",
                                            "-timescale=*",
                                            "+notimingchecks",
                                            "+nospecify",
                                            "--cc",
                                            "--sc",
                                            "--exe",
                                            "--build",
                                            "--lint-only",
                                            "--trace",
                                            "--trace-fst",
                                            "--trace-structs",
                                            "--assert",
                                            "--timing",
                                            "--no-timing",
                                            "-O[0-3]",
                                            "--relative-includes",
                                            "*.vlt"};
static const char *const ignored_with_value[] = {"--top-module", "-top-module", "--top",
                                                 "-top",         "-timescale",  "--timescale",
                                                 "--Mdir",       "-Mdir",       "-work"};

__attribute__((noreturn)) static void refuse(const reader *self, const char *word,
                                             const char *cause) {
    size_t line = 1;
    for (const char *at = self->text; at < self->word_start; at++) {
        line += *at == '\n';
    }
    die("%s:%zu: %s: %s", self->path, line, word, cause);
}

static bool continues_line(const char *at) {
    return at[0] == '\\' && (at[1] == '\n' || at[1] == '\r');
}

/* A comment begins only where a word would, so that a path may hold two slashes. */
static void skip_blanks_and_comments(reader *self) {
    for (;;) {
        const char *at = self->at;
        self->word_start = at;
        if (g_ascii_isspace(*at) || continues_line(at)) {
            self->at++;
        } else if (*at == '#' || starts_with(at, "//")) {
            self->at += strcspn(at, "\r\n");
        } else if (starts_with(at, "/*")) {
            const char *end = strstr(at + 2, "*/");
            if (end == NULL) {
                refuse(self, "/*", "this comment never ends");
            }
            self->at = end + 2;
        } else {
            return;
        }
    }
}

static size_t name_length(const char *at) {
    size_t length = 0;
    while (g_ascii_isalnum(at[length]) || at[length] == '_') {
        length++;
    }
    return length;
}

/* $NAME, ${NAME} or $(NAME). */
static void expand_variable(reader *self, GString *word) {
    const char *start = self->at + 1;
    const char *closer = *start == '{' ? "}" : *start == '(' ? ")" : "";
    start += strlen(closer);
    char *name = format_text("%.*s", (int)name_length(start), start);
    if (!starts_with(start + strlen(name), closer) || *name == '\0') {
        refuse(self, "$", "must be $NAME, ${NAME} or $(NAME)");
    }
    const char *value = getenv(name);
    if (value == NULL) {
        refuse(self, name, "this environment variable is not set");
    }
    g_string_append(word, value);
    list_add(&self->into->variables, "%s", name);
    self->at = start + strlen(name) + strlen(closer);
    free(name);
}

/* NULL at the end. Double quotes hold a word together, and a backslash keeps one as it is. */
static char *next_word(reader *self) {
    skip_blanks_and_comments(self);
    if (*self->at == '\0') {
        return NULL;
    }
    GString *word = g_string_new(NULL);
    bool quoted = false;
    while (*self->at != '\0' && *self->at != '\n' && !continues_line(self->at) &&
           (quoted || !g_ascii_isspace(*self->at))) {
        if (*self->at == '$') {
            expand_variable(self, word);
        } else if (*self->at == '"') {
            quoted = !quoted;
            self->at++;
        } else {
            self->at += self->at[0] == '\\' && self->at[1] != '\0' && strchr("\"$ ", self->at[1]);
            g_string_append_c(word, *self->at++);
        }
    }
    if (quoted) {
        refuse(self, word->str, "its quote is never closed");
    }
    return g_string_free(word, FALSE);
}

static char *value_of(reader *self, const char *option) {
    const char *option_start = self->word_start;
    char *value = next_word(self);
    if (value == NULL) {
        self->word_start = option_start;
        refuse(self, option, "needs a value");
    }
    return value;
}

/* NULL if it is nowhere. */
static char *locate(const reader *self, const char *name, bool (*exists)(const char *)) {
    char *beside = g_path_get_dirname(self->path);
    const char *folders[] = {self->base, ".", beside};
    char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) && found == NULL; i++) {
        found = path_in(folders[i], name);
        if (!exists(found)) {
            g_clear_pointer(&found, free);
        }
    }
    free(beside);
    return found;
}

static char *locate_file(const reader *self, const char *name) {
    char *path = locate(self, name, is_file);
    if (path == NULL) {
        refuse(self, name, "no such file");
    }
    return path;
}

static void add_file(const reader *self, string_list *list, const char *name) {
    char *path = locate_file(self, name);
    list_add(list, "%s", path);
    free(path);
}

/* As in simulators, a folder that is not there is no error: nothing is found in it. */
static void add_folder(const reader *self, string_list *list, const char *name) {
    char *path = locate(self, name, is_folder);
    if (path != NULL) {
        list_add(list, "%s", path);
    }
    free(path);
}

bool is_macro_definition(const char *text) {
    size_t length = name_length(text);
    return length > 0 && !g_ascii_isdigit(*text) && (text[length] == '\0' || text[length] == '=') &&
           strpbrk(text, "\r\n") == NULL;
}

static void add_define(const reader *self, string_list *list, const char *text) {
    if (!is_macro_definition(text)) {
        refuse(self, text, "a macro must be NAME or NAME=VALUE");
    }
    list_add(list, "%s", text);
}

static void add_extension(const reader *self, string_list *list, const char *text) {
    (void)self;
    list_add(list, "%s", text);
}

typedef enum value_place { NEXT_WORD, ATTACHED, BETWEEN_PLUSES } value_place;

typedef struct list_option {
    const char *name;
    value_place place;
    void (*add)(const reader *self, string_list *list, const char *value);
    size_t list;
} list_option;

static const list_option list_options[] = {
    {"+incdir+", BETWEEN_PLUSES, add_folder, offsetof(file_list, include_folders)},
    {"-incdir", NEXT_WORD, add_folder, offsetof(file_list, include_folders)},
    {"-I", ATTACHED, add_folder, offsetof(file_list, include_folders)},
    {"+define+", BETWEEN_PLUSES, add_define, offsetof(file_list, defines)},
    {"-define", NEXT_WORD, add_define, offsetof(file_list, defines)},
    {"-D", ATTACHED, add_define, offsetof(file_list, defines)},
    {"+libext+", BETWEEN_PLUSES, add_extension, offsetof(file_list, extensions)},
    {"-y", NEXT_WORD, add_folder, offsetof(file_list, library_folders)},
    {"-v", NEXT_WORD, add_file, offsetof(file_list, libraries)},
};

static void take_option(reader *self, const list_option *option, const char *word) {
    string_list *list = (string_list *)((char *)self->into + option->list);
    const char *attached = word + strlen(option->name);
    char *value = *attached == '\0' && option->place != BETWEEN_PLUSES
                      ? value_of(self, word)
                      : format_text("%s", attached);
    /* No word holds a newline, so splitting there keeps it whole. */
    string_list values = list_split(value, option->place == BETWEEN_PLUSES ? "+" : "\n");
    for (size_t i = 0; i < values.count; i++) {
        if (*values.items[i] != '\0') {
            option->add(self, list, values.items[i]);
        }
    }
    list_free(&values);
    free(value);
}

static const list_option *option_in(const char *word) {
    for (const list_option *each = list_options; each < list_options + COUNT_OF(list_options);
         each++) {
        if (each->place == NEXT_WORD ? strcmp(word, each->name) == 0
                                     : starts_with(word, each->name)) {
            return each;
        }
    }
    return NULL;
}

static bool matches_any(const char *word, const char *const *patterns, size_t count) {
    while (count > 0 && fnmatch(patterns[count - 1], word, 0) != 0) {
        count--;
    }
    return count > 0;
}

static void read_list(file_list *into, const char *path, const char *base, unsigned depth);

/* The paths in a list of -F lead from its own folder. */
static void take_nested_list(reader *self, const char *option) {
    char *name = value_of(self, option);
    if (self->depth == DEEPEST_NESTING) {
        refuse(self, name, "these lists name each other in a circle");
    }
    char *path = locate_file(self, name);
    read_list(self->into, path, strcmp(option, "-F") == 0 ? NULL : self->base, self->depth + 1);
    free(path);
    free(name);
}

static void take_word(reader *self, const char *word) {
    const list_option *option = option_in(word);
    if (option != NULL) {
        take_option(self, option, word);
    } else if (strcmp(word, "-f") == 0 || strcmp(word, "-F") == 0) {
        take_nested_list(self, word);
    } else if (matches_any(word, ignored_with_value, COUNT_OF(ignored_with_value))) {
        free(value_of(self, word));
    } else if (matches_any(word, ignored_flags, COUNT_OF(ignored_flags))) {
        return;
    } else if (*word == '-' || *word == '+') {
        refuse(self, word, "a file list may use +incdir+, +define+, +libext+, -f, -F, -v and -y");
    } else {
        add_file(self, &self->into->units, word);
    }
}

static void read_list(file_list *into, const char *path, const char *base, unsigned depth) {
    char *text = read_text_file(path, NULL);
    char *beside = g_path_get_dirname(path);
    reader self = {into, path, text, text, text, base != NULL ? base : beside, depth};
    for (char *word; (word = next_word(&self)) != NULL; free(word)) {
        take_word(&self, word);
    }
    free(beside);
    free(text);
}

void file_list_read(file_list *self, const char *path) {
    read_list(self, path, NULL, 0);
}

void file_list_free(file_list *self) {
    list_free(&self->units);
    list_free(&self->libraries);
    list_free(&self->library_folders);
    list_free(&self->extensions);
    list_free(&self->include_folders);
    list_free(&self->defines);
    list_free(&self->variables);
}
