#include "rtl_sources.h"

#include <stdlib.h>
#include <string.h>

#include "design.h"
#include "verilog_text.h"

typedef struct ordering {
    GHashTable *packages; /* from a package's name to its design_file */
    GHashTable *visited;
    string_list *arguments;
} ordering;

/* What a macro says counts where it is used, so this skips its definition. */
static verilog_token next_outside_macros(const char **at) {
    verilog_token token = verilog_next(at);
    while (verilog_token_is(token, "`define")) {
        *at = verilog_end_of_line(*at);
        token = verilog_next(at);
    }
    return token;
}

/* Returns whether the file declares a package or a module, and is not just macros. */
static bool note_packages(ordering *self, design_file *file) {
    const char *at = file->text;
    bool declares = false;
    verilog_token before = {0};
    for (verilog_token token; (token = next_outside_macros(&at)).kind != VERILOG_END;
         before = token) {
        if (verilog_token_is(before, "package")) {
            g_hash_table_insert(self->packages, g_strndup(token.start, token.length), file);
        }
        declares |= verilog_token_is(token, "package") || verilog_token_is(token, "module") ||
                    verilog_token_is(token, "::");
    }
    return declares;
}

/* Adds a file after those whose packages it or its headers use. */
static void add_in_order(ordering *self, design_file *file) {
    if (file == NULL || !g_hash_table_add(self->visited, file)) {
        return;
    }
    for (size_t i = 0; i < file->headers->len; i++) {
        add_in_order(self, file->headers->pdata[i]);
    }
    const char *at = file->text;
    verilog_token before = {0};
    for (verilog_token token; (token = next_outside_macros(&at)).kind != VERILOG_END;
         before = token) {
        if (verilog_token_is(token, "::")) {
            char *scope = g_strndup(before.start, before.length);
            add_in_order(self, scope != NULL ? g_hash_table_lookup(self->packages, scope) : NULL);
            free(scope);
        }
    }
    if (file->role == ROLE_LIBRARY) {
        list_add(self->arguments, "-v");
    }
    if (file->role != ROLE_HEADER) {
        list_add(self->arguments, "%s", file->name);
    }
}

/* A list keeps its order. A folder has none, so its files of macros come first. */
static void add_files_in_order(const design *found, string_list *arguments) {
    ordering self = {g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL),
                     g_hash_table_new(NULL, NULL), arguments};
    for (size_t i = 0; i < found->files->len; i++) {
        design_file *file = found->files->pdata[i];
        if (!note_packages(&self, file) && found->is_folder && file->role == ROLE_UNIT) {
            add_in_order(&self, file);
        }
    }
    for (size_t i = 0; i < found->files->len; i++) {
        add_in_order(&self, found->files->pdata[i]);
    }
    g_hash_table_destroy(self.visited);
    g_hash_table_destroy(self.packages);
}

/* The root serves every `include that names its file outright, and the others the computed ones. */
static void add_include_folders(const design *found, string_list *arguments) {
    list_add(arguments, "-I" DESIGN_ROOT);
    for (size_t i = 0; i < found->files->len; i++) {
        const design_file *file = found->files->pdata[i];
        if (file->role == ROLE_HEADER) {
            list_add(arguments, "-I%.*s", (int)(strrchr(file->name, '/') - file->name), file->name);
        }
    }
}

static rtl_sources read_sources(const rtl_spec *spec, const char *fault_name, bool with_system) {
    rtl_sources self = {.folder = spec->path != NULL ? format_text("%s", spec->path)
                                                     : resource_path("rtl")};
    const fault *named = fault_name != NULL ? fault_find(fault_name) : NULL;
    self.fault = named != NULL && named->kind != FAULT_FIRMWARE ? named : NULL;
    design found = design_gather(self.folder, spec);
    if (with_system || (self.fault != NULL && fault_is_in_system(self.fault))) {
        design_add_system(&found);
    }
    for (size_t i = 0; i < found.files->len; i++) {
        const design_file *file = found.files->pdata[i];
        list_add(&self.names, "%s", file->name);
        list_add(&self.paths, "%s", file->path);
        list_add(&self.texts, "%s", file->text);
    }
    add_include_folders(&found, &self.arguments);
    add_files_in_order(&found, &self.arguments);
    self.variables = found.list.variables;
    found.list.variables = (string_list){0};
    design_free(&found);
    return self;
}

rtl_sources rtl_sources_read(const rtl_spec *spec, const char *fault_name) {
    return read_sources(spec, fault_name, false);
}

rtl_sources rtl_sources_read_system(const rtl_spec *spec, const char *fault_name) {
    return read_sources(spec, fault_name, true);
}

void rtl_sources_free(rtl_sources *self) {
    free(self->folder);
    list_free(&self->names);
    list_free(&self->paths);
    list_free(&self->texts);
    list_free(&self->arguments);
    list_free(&self->variables);
}

void rtl_sources_add_to_key(const rtl_sources *self, cache_key *key) {
    for (size_t i = 0; i < self->names.count; i++) {
        key_add_text(key, self->names.items[i]);
        key_add_text(key, self->texts.items[i]);
    }
    for (size_t i = 0; i < self->arguments.count; i++) {
        key_add_text(key, self->arguments.items[i]);
    }
    if (self->fault != NULL) {
        fault_add_to_key(self->fault, key);
    }
}

void rtl_sources_write(const rtl_sources *self, const char *root) {
    for (size_t i = 0; i < self->names.count; i++) {
        char *path = format_text("%s/%s", root, self->names.items[i]);
        write_file(path, self->texts.items[i], strlen(self->texts.items[i]));
        free(path);
    }
    if (self->fault != NULL) {
        fault_apply(self->fault, root);
    }
}

void rtl_sources_add_arguments(const rtl_sources *self, string_list *argv) {
    for (size_t i = 0; i < self->arguments.count; i++) {
        list_add(argv, "%s", self->arguments.items[i]);
    }
}

/* The index of the file whose name and a colon begin the text, or else the count of files. */
static size_t file_named_at(const rtl_sources *self, const char *text) {
    size_t i = 0;
    while (i < self->names.count && !(starts_with(text, self->names.items[i]) &&
                                      text[strlen(self->names.items[i])] == ':')) {
        i++;
    }
    return i;
}

void rtl_sources_print_messages(const rtl_sources *self, const char *messages, FILE *stream) {
    for (const char *name; (name = strstr(messages, DESIGN_ROOT "/")) != NULL;) {
        size_t file = file_named_at(self, name);
        bool known = file < self->names.count;
        (void)fprintf(stream, "%.*s%s", (int)(name - messages), messages,
                      known ? self->paths.items[file] : DESIGN_ROOT);
        messages = name + strlen(known ? self->names.items[file] : DESIGN_ROOT);
    }
    (void)fputs(messages, stream);
}
