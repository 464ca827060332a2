#include "java_program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/support/units.h"
#include "gc/api/collectors.h"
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
static java_inputs inputs_from(const program_spec *spec) {
    java_inputs inputs = {spec->name, spec->main_class, .arguments = &spec->arguments};
    char *text = spec->class_path != NULL ? format_text("%s", spec->class_path) : NULL;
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

__attribute__((noreturn)) static void die_unlinked(const program_spec *spec,
                                                   const java_inputs *inputs, const char *error) {
    const char *cached = inputs->compiled_into;
    bool names_cache = cached != NULL && starts_with(error, cached);
    const char *cause = names_cache ? strstr(error + strlen(cached), ": ") : NULL;
    die("%s%s", cause != NULL ? spec->name : "", cause != NULL ? cause : error);
}

void require_workable_heap(const heap_spec *heap, const machine_spec *machine) {
    const collector *chosen = find_collector(machine->firmware, heap->gc);
    if (heap->window_bytes % GC_WINDOW_UNIT != 0) {
        die("--window %s: must be a multiple of %s", format_size(heap->window_bytes),
            format_size(GC_WINDOW_UNIT));
    }
    uint64_t least = chosen->least_windows * heap->window_bytes;
    if (heap->bytes < least) {
        die("--heap %s is too small for its windows: %s needs %u windows of %s, which is %s",
            format_size(heap->bytes), chosen->name, chosen->least_windows,
            format_size(heap->window_bytes), format_size(least));
    }
}

static image *link_inputs(const program_spec *spec, const machine_spec *machine,
                          java_inputs *inputs) {
    require_workable_heap(&spec->heap, machine);
    char *firmware = firmware_path(machine, spec->heap.gc);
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
        .files = spec->files,
        .gc =
            {
                .heap_bytes = (uint32_t)spec->heap.bytes & ~3U,
                .window_bytes = (uint32_t)spec->heap.window_bytes,
                .eden_percent = (uint32_t)spec->heap.eden_percent,
                .utilization_percent = (uint32_t)ceil(spec->heap.utilization_percent),
                .stress_period = (uint32_t)spec->heap.stress_period,
                .verify = spec->heap.verify,
                .mode = find_collector(machine->firmware, spec->heap.gc)->mode,
            },
        .stack_bytes = (uint32_t)spec->stack_bytes & ~3U,
        .mhz = machine->mhz,
        .noise_period = (uint32_t)spec->interrupt_period,
        .warnings = stderr,
    };
    char error[LINK_ERROR_BYTES];
    image *linked = image_link(&request, error);
    if (linked == NULL) {
        die_unlinked(spec, inputs, error);
    }
    list_free(&inputs->class_path);
    free(library);
    free(firmware);
    return linked;
}

image *link_workload(const program_spec *spec, const machine_spec *machine,
                     const struct workload *workload) {
    java_inputs inputs = inputs_from(spec);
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
    if (spec->arguments.count == 0) {
        inputs.arguments = &size;
    }
    image *linked = link_inputs(spec, machine, &inputs);
    list_free(&size);
    free(classes);
    return linked;
}

static image *link_sources(const program_spec *spec, const machine_spec *machine,
                           const string_list *paths) {
    java_inputs inputs = inputs_from(spec);
    source_set sources = gather_sources(paths, spec->encoding);
    char *classes = compile_sources(&sources, &inputs.class_path);
    const char *name = sources.items[0].name;
    char *first =
        format_text("%s/%.*s.class", classes, (int)(strlen(name) - strlen(".java")), name);
    /* A lone file names its main class. Among several, the linker looks for the one main(). */
    bool named = !is_folder(spec->name) && paths->count == 1 && spec->main_class == NULL;
    inputs.program = named && is_file(first) ? first : classes;
    inputs.compiled_into = classes;
    if (is_folder(spec->name)) {
        list_add(&inputs.class_path, "%s", spec->name);
    }
    image *linked = link_inputs(spec, machine, &inputs);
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

static string_list sources_named(const program_spec *spec) {
    if (is_folder(spec->name)) {
        return sources_in(spec->name);
    }
    string_list paths = {0};
    if (is_java_source(spec->name)) {
        list_add(&paths, "%s", spec->name);
    }
    for (size_t i = 0; i < spec->further_sources.count; i++) {
        list_add(&paths, "%s", spec->further_sources.items[i]);
    }
    return paths;
}

image *link_files(const program_spec *spec, const machine_spec *machine) {
    string_list sources = sources_named(spec);
    if (sources.count == 0) {
        java_inputs inputs = inputs_from(spec);
        return link_inputs(spec, machine, &inputs);
    }
    image *linked = link_sources(spec, machine, &sources);
    list_free(&sources);
    return linked;
}

image *link_from_class_path(const program_spec *spec, const machine_spec *machine,
                            const char *main_class) {
    java_inputs inputs = inputs_from(spec);
    inputs.program = inputs.class_path.count > 0 ? inputs.class_path.items[0] : ".";
    inputs.main_class = main_class;
    return link_inputs(spec, machine, &inputs);
}
