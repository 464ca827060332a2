#include "java_sources.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct compilation {
    const source_set *sources;
    const string_list *class_path;
} compilation;

/* javac starts twice as fast without its optimizing compiler, and these runs are short. */
static const char *const javac_words[] = {
    "env",
    "LC_ALL=C.UTF-8",
    "javac",
    "-J-XX:TieredStopAtLevel=1",
    "-J-XX:+UseSerialGC",
    "-J-XX:-UsePerfData",
    "-J-Xshare:auto",
    "-encoding",
    "UTF-8",
    "--source=17",
    "--target=17",
    "-proc:none",
    "-nowarn",
    "-sourcepath",
    ".",
};

/* javac runs in `folder`, so the entries are made absolute. One that then holds a colon, which
 * would split it, is reached through a link. */
static char *joined_class_path(const string_list *entries, const char *folder) {
    string_list wholes = {0};
    list_add(&wholes, ".");
    for (size_t i = 0; i < entries->count; i++) {
        char *whole = realpath(entries->items[i], NULL);
        char *link = format_text("%s/entry-%zu.jar", folder, i);
        if (whole != NULL && strchr(whole, ':') != NULL && symlink(whole, link) == 0) {
            list_add(&wholes, "%s", strrchr(link, '/') + 1);
        } else if (whole != NULL) {
            list_add(&wholes, "%s", whole);
        }
        free(link);
        free(whole);
    }
    char *joined = list_join(&wholes, ":");
    list_free(&wholes);
    return joined;
}

/* Shows javac's messages with the user's paths in place of those of the copies. */
static void print_messages(const source_set *sources, char *messages) {
    for (const char *line; (line = strsep(&messages, "\n")) != NULL && messages != NULL;) {
        for (size_t i = 0; i < sources->count; i++) {
            const java_source *source = &sources->items[i];
            size_t length = strlen(source->name);
            if (strncmp(line, "./", 2) == 0 && strncmp(line + 2, source->name, length) == 0) {
                (void)fputs(source->path, stderr);
                line += 2 + length;
                break;
            }
        }
        (void)fprintf(stderr, "%s\n", line);
    }
}

static void run_javac(const char *classes, void *context) {
    const compilation *job = context;
    require_tool("javac", "default-jdk-headless");
    char *copies = scratch_folder();
    char *class_path = joined_class_path(job->class_path, copies);
    string_list argv = {0};
    for (size_t i = 0; i < COUNT_OF(javac_words); i++) {
        list_add(&argv, "%s", javac_words[i]);
    }
    list_add(&argv, "--class-path=%s", class_path);
    list_add(&argv, "-d");
    list_add(&argv, "%s", classes);
    for (size_t i = 0; i < job->sources->count; i++) {
        const java_source *source = &job->sources->items[i];
        char *copy = format_text("%s/%s", copies, source->name);
        write_file(copy, source->text, strlen(source->text));
        free(copy);
        if (i < job->sources->named_count) {
            list_add(&argv, "./%s", source->name);
        }
    }
    char *log = format_text("%s/javac.log", copies);
    if (run_tool(argv.items, (tool_call){.folder = copies, .log = log}) != 0) {
        print_messages(job->sources, read_file(log, NULL));
        die("%s: javac could not compile it", job->sources->items[0].path);
    }
    free(log);
    list_free(&argv);
    free(class_path);
    free(copies);
}

/* Classes on the class path count, since javac copies their constants. */
static void key_add_class_path(cache_key *key, const string_list *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        string_list files = {0};
        if (is_folder(entries->items[i])) {
            find_files(entries->items[i], ".class", &files);
        } else if (is_file(entries->items[i])) {
            list_add(&files, "%s", entries->items[i]);
        }
        for (size_t j = 0; j < files.count; j++) {
            key_add_file(key, files.items[j]);
        }
        list_free(&files);
    }
}

char *compile_sources(const source_set *sources, const string_list *class_path) {
    cache_key key = {0};
    for (size_t i = 0; i < COUNT_OF(javac_words); i++) {
        key_add_text(&key, javac_words[i]);
    }
    key_add(&key, &sources->named_count, sizeof sources->named_count);
    for (size_t i = 0; i < sources->count; i++) {
        key_add_text(&key, sources->items[i].name);
        key_add_text(&key, sources->items[i].text);
    }
    key_add_class_path(&key, class_path);
    compilation job = {sources, class_path};
    return cache_folder("classes", key, run_javac, &job);
}
