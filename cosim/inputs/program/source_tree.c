/* Finds the sources that a Java file needs by the names that it mentions. The tree is never
 * walked, since a lone Hello.java may lie in a home folder. */
#include "java_sources.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_SOURCES = 20000, LONGEST_NAME = 1024 };

typedef struct scanner {
    const char *at;
    int depth; /* in braces */
    char name[LONGEST_NAME];
} scanner;

bool is_java_source(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, ".java") == 0;
}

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

/* Reads the next dotted name outside comments and literals, with slashes for its dots. */
static bool next_name(scanner *self) {
    const char *at = self->at;
    while (*at != '\0' && !is_name_byte(*at)) {
        if (strncmp(at, "//", 2) == 0) {
            at += strcspn(at, "\r\n");
        } else if (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            at = end != NULL ? end + 2 : at + strlen(at);
        } else {
            self->depth += (*at == '{') - (*at == '}');
            at = *at == '"' || *at == '\'' ? skip_literal(at) : at + 1;
        }
    }
    size_t length = 0;
    for (; length + 1 < LONGEST_NAME && (is_name_byte(*at) || *at == '.'); at++) {
        self->name[length++] = (char)(*at == '.' ? '/' : *at);
    }
    self->name[length] = '\0';
    self->at = at;
    return length > 0;
}

static bool has_read(const scanner *self, const char *word) {
    return strcmp(self->name, word) == 0;
}

/* "pkg/sub/", or "" for the unnamed package. */
static char *package_folder(const char *text) {
    scanner words = {.at = text};
    bool declared = next_name(&words) && has_read(&words, "package") && next_name(&words);
    return declared ? format_text("%s/", words.name) : format_text("%s", "");
}

/* As `java File.java` does, this lets a file be called otherwise than its public class. */
static char *class_stem(const char *path, const char *text) {
    bool is_public = false;
    for (scanner words = {.at = text}; next_name(&words);) {
        is_public |= words.depth == 0 && has_read(&words, "public");
        bool declares = has_read(&words, "class") || has_read(&words, "interface") ||
                        has_read(&words, "enum") || has_read(&words, "record");
        /* A backslash starts a Unicode escape, so the name goes on. */
        if (is_public && declares && next_name(&words) && *words.at != '\\') {
            return format_text("%s", words.name);
        }
        if (is_public && declares) {
            break;
        }
    }
    const char *slash = strrchr(path, '/');
    const char *file = slash != NULL ? slash + 1 : path;
    return format_text("%.*s", (int)(strlen(file) - strlen(".java")), file);
}

/* A file that the user named stands in for any other of that class which is only mentioned. */
static void add_source(source_set *sources, const char *path, const char *encoding) {
    char *text = read_text_file(path, encoding);
    char *package = package_folder(text);
    char *stem = class_stem(path, text);
    char *name = format_text("%s%s.java", package, stem);
    free(stem);
    free(package);
    for (size_t i = 0; i < sources->count; i++) {
        if (strcmp(sources->items[i].name, name) == 0) {
            if (i >= sources->named_count && strcmp(sources->items[i].text, text) != 0) {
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
    const char *package_end = strrchr(source->name, '/');
    if (package_end == NULL) {
        return;
    }
    char *whole = realpath(slash != NULL ? folders->items[0] : ".", NULL);
    char *suffix = format_text("/%.*s", (int)(package_end - source->name), source->name);
    if (whole != NULL && ends_with(whole, suffix)) {
        list_add(folders, "%.*s/", (int)(strlen(whole) - strlen(suffix)), whole);
    }
    free(suffix);
    free(whole);
}

static void add_needs(source_set *sources, size_t index, const char *encoding) {
    string_list folders = {0};
    add_home_folders(&folders, &sources->items[index]);
    size_t root = folders.count - 1;
    bool importing = false;
    for (scanner words = {.at = sources->items[index].text}; next_name(&words);) {
        if (importing && *words.at == '*') {
            list_add(&folders, "%s%s", folders.items[root], words.name);
        }
        importing = has_read(&words, "import");
        for (size_t i = 0; i < folders.count; i++) {
            add_mentioned(sources, folders.items[i], words.name, encoding);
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
