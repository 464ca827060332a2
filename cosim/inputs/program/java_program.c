#include "java_program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/options/collectors.h"
#include "java_sources.h"

typedef struct java_inputs {
    const char *program;
    const char *main_class;
    const char *compiled_into; /* a folder of the cache, which no message should name, or NULL */
    string_list class_path;
    const string_list *arguments;
} java_inputs;

static void add_jars_in(const char *folder, string_list *entries) {
    string_list jars = {0};
    find_files(folder, ".jar", &jars);
    for (size_t i = 0; i < jars.count; i++) {
        if (strchr(jars.items[i] + strlen(folder) + 1, '/') == NULL) {
            list_add(entries, "%s", jars.items[i]);
        }
    }
    list_free(&jars);
}

/* As for `java`, an empty entry is the current folder, and a final * stands for a folder's jars. */
static java_inputs inputs_from(const options *given) {
    java_inputs inputs = {given->program, given->main_class, .arguments = &given->arguments};
    char *text = given->class_path != NULL ? format_text("%s", given->class_path) : NULL;
    for (char *rest = text, *entry; (entry = strsep(&rest, ":")) != NULL;) {
        bool all_jars = strcmp(entry, "*") == 0 || ends_with(entry, "/*");
        entry[strlen(entry) - all_jars] = '\0';
        const char *path = *entry != '\0' ? entry : ".";
        if (!is_file(path) && !is_folder(path)) {
            note("warning: %s, on the class path, does not exist", path);
        } else if (all_jars) {
            add_jars_in(path, &inputs.class_path);
        } else {
            list_add(&inputs.class_path, "%s", path);
        }
    }
    free(text);
    return inputs;
}

__attribute__((noreturn)) static void die_unlinked(const options *given, const java_inputs *inputs,
                                                   const char *error) {
    const char *cached = inputs->compiled_into;
    bool names_cache = cached != NULL && strncmp(error, cached, strlen(cached)) == 0;
    const char *cause = names_cache ? strstr(error + strlen(cached), ": ") : NULL;
    die("%s%s", cause != NULL ? given->program : "", cause != NULL ? cause : error);
}

static image *link_inputs(const options *given, java_inputs *inputs) {
    require_workable_heap(given);
    char *firmware = firmware_path(given->gc, given->fault);
    char *library = resource_path("lib");
    link_request request = {
        .firmware = firmware,
        .library = library,
        .program = inputs->program,
        .class_path = (const char *const *)inputs->class_path.items,
        .class_path_count = inputs->class_path.count,
        .main_class = inputs->main_class,
        .arguments = (const char *const *)inputs->arguments->items,
        .argument_count = inputs->arguments->count,
        .files = given->files,
        .gc =
            {
                .heap_bytes = (uint32_t)given->heap & ~3U,
                .window_bytes = (uint32_t)given->window,
                .eden_percent = (uint32_t)given->eden,
                .stress_period = (uint32_t)given->stress,
                .verify = given->verify_heap,
            },
        .stack_bytes = (uint32_t)given->stack & ~3U,
        .mhz = (uint32_t)given->mhz,
        .noise_period = (uint32_t)given->interrupts,
        .warnings = stderr,
    };
    char error[LINK_ERROR_BYTES];
    image *linked = image_link(&request, error);
    if (linked == NULL) {
        die_unlinked(given, inputs, error);
    }
    list_free(&inputs->class_path);
    free(library);
    free(firmware);
    return linked;
}

image *link_workload(const options *given, const struct workload *workload) {
    java_inputs inputs = inputs_from(given);
    char *classes = resource_path(WORKLOAD_CLASSES);
    inputs.program = classes;
    inputs.main_class = workload->main_class;
    if (workload->jar != NULL) {
        if (!is_file(workload->jar)) {
            die("%s is missing; install the Debian package %s", workload->jar, workload->package);
        }
        list_add(&inputs.class_path, "%s", workload->jar);
    }
    string_list size = {0};
    list_add(&size, "%u", workload->default_size);
    if (given->arguments.count == 0) {
        inputs.arguments = &size;
    }
    image *linked = link_inputs(given, &inputs);
    list_free(&size);
    free(classes);
    return linked;
}

static image *link_sources(const options *given, const string_list *paths) {
    java_inputs inputs = inputs_from(given);
    source_set sources = gather_sources(paths, given->encoding);
    char *classes = compile_sources(&sources, &inputs.class_path);
    const char *name = sources.items[0].name;
    char *first =
        format_text("%s/%.*s.class", classes, (int)(strlen(name) - strlen(".java")), name);
    /* A lone file names its main class. Among several, the linker looks for the one main(). */
    bool named = !is_folder(given->program) && paths->count == 1 && given->main_class == NULL;
    inputs.program = named && is_file(first) ? first : classes;
    inputs.compiled_into = classes;
    if (is_folder(given->program)) {
        list_add(&inputs.class_path, "%s", given->program);
    }
    image *linked = link_inputs(given, &inputs);
    free(first);
    free(classes);
    free_sources(&sources);
    return linked;
}

/* In seconds. */
static double last_change(const string_list *paths) {
    double last = 0;
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (stat(paths->items[i], &status) == 0) {
            last =
                fmax(last, (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec * 1e-9);
        }
    }
    return last;
}

/* None if the folder's classes are up to date. */
static string_list sources_in(const char *folder) {
    string_list sources = {0};
    string_list classes = {0};
    find_files(folder, ".java", &sources);
    find_files(folder, ".class", &classes);
    if (classes.count > 0 && last_change(&sources) > last_change(&classes)) {
        note("%s: a source is newer than the classes, so this runs the sources", folder);
    } else if (classes.count > 0) {
        list_free(&sources);
    }
    list_free(&classes);
    return sources;
}

static string_list sources_named(const options *given) {
    if (is_folder(given->program)) {
        return sources_in(given->program);
    }
    string_list paths = {0};
    for (size_t i = 0; i < given->operands.count; i++) {
        if (is_java_source(given->operands.items[i])) {
            list_add(&paths, "%s", given->operands.items[i]);
        }
    }
    return paths;
}

image *link_files(const options *given) {
    string_list sources = sources_named(given);
    if (sources.count == 0) {
        java_inputs inputs = inputs_from(given);
        return link_inputs(given, &inputs);
    }
    image *linked = link_sources(given, &sources);
    list_free(&sources);
    return linked;
}

image *link_from_class_path(const options *given, const char *main_class) {
    java_inputs inputs = inputs_from(given);
    inputs.program = inputs.class_path.count > 0 ? inputs.class_path.items[0] : ".";
    inputs.main_class = main_class;
    return link_inputs(given, &inputs);
}
