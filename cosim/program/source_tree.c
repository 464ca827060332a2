/* Finds the sources that a Java file needs by the names that it mentions. The tree is never
 * walked, since a lone Hello.java may lie in a home folder. */
#include "java_sources.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SOURCES = 20000, LONGEST_NAME = 1024 };

static bool is_name_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '$' || (byte & 0x80) != 0;
}

static const char *skip_literal(const char *at) {
    const char *quote = strncmp(at, "\"\"\"", 3) == 0 ? "\"\"\"" : *at == '"' ? "\"" : "'";
    size_t length = strlen(quote);
    for (at += length; *at != '\0' && strncmp(at, quote, length) != 0; at++) {
        at += *at == '\\' && at[1] != '\0';
    }
    return *at != '\0' ? at + length : at;
}

/* Gives the next dotted name outside comments and literals, with slashes for its dots. */
static bool next_name(const char **cursor, char name[LONGEST_NAME]) {
    const char *at = *cursor;
    while (*at != '\0' && !is_name_byte(*at)) {
        if (strncmp(at, "//", 2) == 0) {
            at += strcspn(at, "\r\n");
        } else if (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            at = end != NULL ? end + 2 : at + strlen(at);
        } else {
            at = *at == '"' || *at == '\'' ? skip_literal(at) : at + 1;
        }
    }
    size_t length = 0;
    for (; length + 1 < LONGEST_NAME && (is_name_byte(*at) || *at == '.'); at++) {
        name[length++] = (char)(*at == '.' ? '/' : *at);
    }
    name[length] = '\0';
    *cursor = at;
    return length > 0;
}

/* "pkg/sub/", or "" for the unnamed package. */
static char *package_folder(const char *text) {
    char name[LONGEST_NAME];
    bool declared = next_name(&text, name) && strcmp(name, "package") == 0;
    return declared && next_name(&text, name) ? format_text("%s/", name) : format_text("%s", "");
}

static void add_source(source_set *sources, const char *path, const char *encoding) {
    char *text = read_text_file(path, encoding);
    char *package = package_folder(text);
    const char *slash = strrchr(path, '/');
    char *name = format_text("%s%s", package, slash != NULL ? slash + 1 : path);
    free(package);
    for (size_t i = 0; i < sources->count; i++) {
        if (strcmp(sources->items[i].name, name) == 0) {
            if (strcmp(sources->items[i].text, text) != 0) {
                die("%s and %s both define %s", sources->items[i].path, path, name);
            }
            free(text);
            free(name);
            return;
        }
    }
    if (sources->count == MOST_SOURCES) {
        die("%s: the program has more than the limit of %d source files", path, MOST_SOURCES);
    }
    sources->items = reallocate(sources->items, sources->count + 1, sizeof *sources->items);
    sources->items[sources->count++] = (java_source){format_text("%s", path), name, text};
}

static bool has_path(const source_set *sources, const char *path) {
    for (size_t i = 0; i < sources->count; i++) {
        if (strcmp(sources->items[i].path, path) == 0) {
            return true;
        }
    }
    return false;
}

/* Tries each leading part of a/b/C/field as a class below `folder`. */
static void add_mentioned(source_set *sources, const char *folder, const char *name,
                          const char *encoding) {
    for (const char *end = name; *end != '\0'; end += *end == '/') {
        end += strcspn(end, "/");
        char *path = format_text("%s%.*s.java", folder, (int)(end - name), name);
        if (is_file(path) && !has_path(sources, path)) {
            add_source(sources, path, encoding);
        }
        free(path);
    }
}

/* The file's own folder, then the root of the packages if the file lies in its package's folder. */
static void add_home_folders(string_list *folders, const java_source *source) {
    const char *slash = strrchr(source->path, '/');
    list_add(folders, "%.*s", slash != NULL ? (int)(slash + 1 - source->path) : 0, source->path);
    char *whole = realpath(source->path, NULL);
    char *suffix = format_text("/%s", source->name);
    if (strchr(source->name, '/') != NULL && whole != NULL && ends_with(whole, suffix)) {
        list_add(folders, "%.*s/", (int)(strlen(whole) - strlen(suffix)), whole);
    }
    free(suffix);
    free(whole);
}

static void add_needs(source_set *sources, size_t index, const char *encoding) {
    string_list folders = {0};
    add_home_folders(&folders, &sources->items[index]);
    size_t root = folders.count - 1;
    char name[LONGEST_NAME];
    bool importing = false;
    for (const char *at = sources->items[index].text; next_name(&at, name);) {
        if (importing && *at == '*') {
            list_add(&folders, "%s%s", folders.items[root], name);
        }
        importing = strcmp(name, "import") == 0;
        for (size_t i = 0; i < folders.count; i++) {
            add_mentioned(sources, folders.items[i], name, encoding);
        }
    }
    list_free(&folders);
}

source_set gather_sources(const string_list *paths, const char *encoding) {
    source_set sources = {0};
    for (size_t i = 0; i < paths->count; i++) {
        add_source(&sources, paths->items[i], encoding);
    }
    sources.named_count = sources.count;
    for (size_t i = 0; i < sources.count; i++) {
        add_needs(&sources, i, encoding);
    }
    return sources;
}

void free_sources(source_set *sources) {
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->items[i].path);
        free(sources->items[i].name);
        free(sources->items[i].text);
    }
    free(sources->items);
}
