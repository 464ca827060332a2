#include "java_sources.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct compilation {
    const source_set *sources;
    const string_list *class_path;
    char *copies; /* the folder in which javac runs */
} compilation;

/* The compiler writes here, so anything on its standard streams comes from the JVM. */
#define MESSAGES_FILE "javac.log"
enum { JAVAC_FOUND_ERRORS = 1, JAVAC_MEGABYTES = 500 };

/* javac starts twice as fast without its optimizing compiler, and these runs are short. The JVM's
 * usual reservations, of more than a gigabyte, would not fit under `ulimit -v`. */
static const char *const javac_words[] = {
    "env",
    "LC_ALL=C.UTF-8",
    "MALLOC_ARENA_MAX=1",
    "javac",
    "-J-XX:CompressedClassSpaceSize=32m",
    "-J-XX:ReservedCodeCacheSize=32m",
    "-J-XX:TieredStopAtLevel=1",
    "-J-XX:+UseSerialGC",
    "-J-XX:-UsePerfData",
    "-J-Xshare:auto",
    "-encoding",
    "UTF-8",
    "-Xstdout",
    MESSAGES_FILE,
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

/* What `ulimit -v` allows, or 0 if there is no limit. */
static unsigned long long address_space_megabytes(void) {
    struct rlimit space;
    bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    return limited ? space.rlim_cur >> 20 : 0;
}

/* Under such a limit the JVM would take half of the address space for its heap, and too little
 * would be left for its threads and libraries. */
static void add_heap_limit(string_list *argv) {
    if (address_space_megabytes() != 0) {
        list_add(argv, "-J-Xmx%llum", address_space_megabytes() / 4);
    }
}

/* Dies with the JVM's own words, since the user's file is not to blame. */
static void die_of_broken_javac(int status, const char *log, const char *messages) {
    const char *words = log[0] != '\0' ? log : messages;
    (void)fputs(words, stderr);
    if (address_space_megabytes() != 0) {
        note("'ulimit -v' allows %llu MB of address space, and javac needs about %d",
             address_space_megabytes(), JAVAC_MEGABYTES);
    }
    die("javac itself failed, with status %d; jemsim needs a working JDK, version 17 or later",
        status);
}

/* Returns NULL if the sources compile, or else javac's complaints about them. */
static char *try_javac(const compilation *job, const char *classes, const char *release) {
    char *class_path = joined_class_path(job->class_path, job->copies);
    string_list argv = {0};
    for (size_t i = 0; i < COUNT_OF(javac_words); i++) {
        list_add(&argv, "%s", javac_words[i]);
    }
    add_heap_limit(&argv);
    if (release != NULL) {
        list_add(&argv, "--release=%s", release);
    }
    list_add(&argv, "--class-path=%s", class_path);
    list_add(&argv, "-d");
    list_add(&argv, "%s", classes);
    for (size_t i = 0; i < job->sources->named_count; i++) {
        list_add(&argv, "./%s", job->sources->items[i].name);
    }
    char *log = format_text("%s/jvm.log", job->copies);
    char *messages_file = format_text("%s/" MESSAGES_FILE, job->copies);
    write_file(messages_file, "", 0);
    int status = run_tool(argv.items, (tool_call){.folder = job->copies, .log = log});
    char *messages = status != 0 ? read_file(messages_file, NULL) : NULL;
    if (status != 0 && (status != JAVAC_FOUND_ERRORS || messages[0] == '\0')) {
        die_of_broken_javac(status, read_file(log, NULL), messages);
    }
    free(messages_file);
    free(log);
    list_free(&argv);
    free(class_path);
    return messages;
}

static void copy_sources(const compilation *job) {
    for (size_t i = 0; i < job->sources->count; i++) {
        const java_source *source = &job->sources->items[i];
        char *copy = format_text("%s/%s", job->copies, source->name);
        write_file(copy, source->text, strlen(source->text));
        free(copy);
    }
}

/* The class library is that of Java 17, so a source is compiled for it if it can be. That hides
 * the supertypes which a newer JDK would otherwise bring into inferred types. */
static void run_javac(const char *classes, void *context) {
    compilation *job = context;
    require_tool("javac", "default-jdk-headless");
    job->copies = scratch_folder();
    copy_sources(job);
    char *messages = try_javac(job, classes, "17");
    if (messages != NULL) {
        free(messages);
        messages = try_javac(job, classes, NULL);
    }
    if (messages != NULL) {
        print_messages(job->sources, messages);
        die("%s: javac could not compile it", job->sources->items[0].path);
    }
    free(job->copies);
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
    compilation job = {sources, class_path, NULL};
    return cache_folder("classes", key, run_javac, &job);
}
