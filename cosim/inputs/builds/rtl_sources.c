#include "rtl_sources.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>

static bool is_unit(const char *name) {
    return ends_with(name, ".sv") || ends_with(name, ".v");
}

static bool is_source(const char *name) {
    bool left_out = strstr(name, "/.") != NULL || strstr(name, "/formal/") != NULL;
    return !left_out && (is_unit(name) || ends_with(name, ".svh") || ends_with(name, ".vh"));
}

rtl_sources rtl_sources_read(const char *folder, const char *fault_name) {
    rtl_sources self = {.folder =
                            folder != NULL ? format_text("%s", folder) : resource_path("rtl")};
    if (!is_folder(self.folder)) {
        die("%s: no such folder of RTL", self.folder);
    }
    string_list paths = {0};
    find_files(self.folder, "", &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const char *below = paths.items[i] + strlen(self.folder);
        char *name = format_text("rtl/%s", below + strspn(below, "/"));
        if (is_source(name)) {
            char *text = read_file(paths.items[i], NULL);
            list_add(&self.names, "%s", name);
            list_add(&self.texts, "%s", text);
            free(text);
        }
        free(name);
    }
    list_free(&paths);
    if (self.names.count == 0) {
        die("%s: holds no .sv or .v file", self.folder);
    }
    const fault *named = fault_name != NULL ? fault_find(fault_name) : NULL;
    self.fault = named != NULL && named->kind != FAULT_FIRMWARE ? named : NULL;
    return self;
}

void rtl_sources_free(rtl_sources *self) {
    free(self->folder);
    list_free(&self->names);
    list_free(&self->texts);
}

void rtl_sources_add_to_key(const rtl_sources *self, cache_key *key) {
    for (size_t i = 0; i < self->names.count; i++) {
        key_add_text(key, self->names.items[i]);
        key_add_text(key, self->texts.items[i]);
    }
    if (self->fault != NULL) {
        fault_add_to_key(self->fault, key);
    }
}

static int folder_length(const char *path) {
    return (int)(strrchr(path, '/') - path);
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

/* How other files refer to the first package in this one, as "name::", or NULL. */
static char *package_scope(const char *text) {
    regex_t pattern;
    regmatch_t match[2];
    if (regcomp(&pattern, "^[ \t]*package[ \t]+([[:alnum:]_]+)", REG_EXTENDED | REG_NEWLINE) != 0) {
        die("out of memory");
    }
    bool found = regexec(&pattern, text, COUNT_OF(match), match, 0) == 0;
    regfree(&pattern);
    return found ? format_text("%.*s::", match[1].rm_eo - match[1].rm_so, text + match[1].rm_so)
                 : NULL;
}

/* Whether the file is only read through an `include, and so must not be named to the tool. */
static bool is_header(const rtl_sources *self, size_t file) {
    const char *name = self->names.items[file];
    char *directive = format_text("`include \"%s\"", strrchr(name, '/') + 1);
    bool included = !is_unit(name);
    for (size_t other = 0; other < self->names.count && !included; other++) {
        included = strstr(self->texts.items[other], directive) != NULL;
    }
    free(directive);
    return included;
}

/* Adds a file after those whose packages it uses. */
static void add_in_order(const rtl_sources *self, size_t file, char *const *scopes, bool *added,
                         string_list *argv) {
    if (added[file]) {
        return;
    }
    added[file] = true;
    for (size_t other = 0; other < self->names.count; other++) {
        if (scopes[other] != NULL && strstr(self->texts.items[file], scopes[other]) != NULL) {
            add_in_order(self, other, scopes, added, argv);
        }
    }
    list_add(argv, "%s", self->names.items[file]);
}

void rtl_sources_add_arguments(const rtl_sources *self, string_list *argv) {
    size_t count = self->names.count;
    char **scopes = allocate(count * sizeof *scopes);
    bool *added = allocate(count * sizeof *added);
    list_add(argv, "-Irtl");
    for (size_t i = 0; i < count; i++) {
        const char *name = self->names.items[i];
        scopes[i] = package_scope(self->texts.items[i]);
        if (is_header(self, i)) {
            added[i] = true;
            list_add(argv, "-I%.*s", folder_length(name), name);
        }
    }
    for (size_t i = 0; i < count; i++) {
        add_in_order(self, i, scopes, added, argv);
    }
    for (size_t i = 0; i < count; i++) {
        free(scopes[i]);
    }
    free(added);
    free(scopes);
}
