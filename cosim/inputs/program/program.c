#include "program.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "generated.h"
#include "java_program.h"
#include "java_sources.h"

static bool starts_as_elf(const char *path) {
    char magic[4] = {0};
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL) {
        die("%s: %s", path, strerror(errno));
    }
    size_t count = fread(magic, 1, sizeof magic, stream);
    (void)fclose(stream);
    return count == sizeof magic && memcmp(magic, "\177ELF", sizeof magic) == 0;
}

static image *load_elf(const program_spec *spec) {
    char error[LINK_ERROR_BYTES];
    image *loaded = image_from_elf(spec->name, error);
    if (loaded == NULL) {
        die("%s", error);
    }
    if (spec->arguments.count > 0) {
        die("%s: a bare ELF takes no arguments", spec->name);
    }
    return loaded;
}

static bool looks_like_path(const char *text) {
    return strchr(text, '/') != NULL || is_java_source(text) || ends_with(text, ".class") ||
           ends_with(text, ".jar") || ends_with(text, ".elf");
}

__attribute__((noreturn)) static void die_not_found(const char *text) {
    if (access(text, F_OK) == 0) {
        die("%s: neither a regular file nor a folder", text);
    }
    if (looks_like_path(text)) {
        die("%s: %s", text, strerror(errno));
    }
    string_list names = {0};
    static const char *const extensions[] = {".java", ".class", ".jar"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (is_file(format_text("%s%s", text, extensions[i]))) {
            list_add(&names, "%s%s", text, extensions[i]);
            die_unknown("file or workload", text, &names);
        }
    }
    for (size_t i = 0; i < workload_count(); i++) {
        list_add(&names, "%s", workload_at(i)->name);
    }
    for (size_t i = 0; i < stimulus_count(); i++) {
        list_add(&names, "%s", stimulus_name(i));
    }
    die_unknown("file or workload", text, &names);
}

static void require_one_program(const program_spec *spec) {
    if (spec->name == NULL && spec->main_class == NULL) {
        die("name a program to run; `jemsim list workloads` shows those that come with it");
    }
    for (size_t i = 0; i < spec->further_sources.count; i++) {
        const char *extra = spec->further_sources.items[i];
        if (!is_java_source(spec->name) || !is_java_source(extra)) {
            die("unexpected '%s'; the program's own arguments go after --", extra);
        }
    }
}

static image *load_image(const program_spec *spec, const machine_spec *machine) {
    const char *text = spec->name;
    if (text == NULL) {
        return link_from_class_path(spec, machine, spec->main_class);
    }
    const struct workload *workload = workload_find(text);
    if (workload != NULL) {
        if (access(text, F_OK) == 0) {
            note("%s is the workload; for the one in this folder, say ./%s", text, text);
        }
        return link_workload(spec, machine, workload);
    }
    if (is_file(text) && (starts_as_elf(text) || ends_with(text, ".elf"))) {
        return load_elf(spec);
    }
    if (is_file(text) || is_folder(text)) {
        return link_files(spec, machine);
    }
    if (spec->class_path == NULL || looks_like_path(text)) {
        die_not_found(text);
    }
    return link_from_class_path(spec, machine, text);
}

program program_load(const program_spec *spec, const machine_spec *machine) {
    require_one_program(spec);
    program generated;
    if (generated_program_load(spec->name, machine, &generated)) {
        return generated;
    }
    image *loaded = load_image(spec, machine);
    return (program){.memory = image_get_memory(loaded), .image = loaded};
}

bool is_java_image(const image *code) {
    return code != NULL && image_gc_config(code) != NULL;
}

void require_an_end(const program *loaded, const char *name, uint64_t max_cycles) {
    bool is_bare_elf = loaded->image != NULL && !is_java_image(loaded->image);
    if (is_bare_elf && loaded->memory.tohost == 0 && max_cycles == 0) {
        die("%s: has no symbol 'tohost', so it may never end; define one and do not strip it, or "
            "give --max-cycles",
            name);
    }
}

void program_free(program *self) {
    if (self->image != NULL) {
        image_free(self->image);
    }
    free(self->generated);
    *self = (program){0};
}

char *program_short_name(const char *text) {
    size_t end = text != NULL ? strlen(text) : 0;
    while (end > 0 && text[end - 1] == '/') {
        end--;
    }
    size_t start = end;
    while (start > 0 && text[start - 1] != '/') {
        start--;
    }
    const char *dot = end > start ? memrchr(text + start, '.', end - start) : NULL;
    end = dot != NULL ? (size_t)(dot - text) : end;
    if (end == start || text[start] == '.') {
        return format_text("program");
    }
    char *name = format_text("%.*s", (int)(end - start), text + start);
    for (char *at = name; *at != '\0'; at++) {
        /* A GTKWave layout names its files, and has no way to quote these. */
        if (iscntrl((unsigned char)*at) || *at == '"') {
            *at = '_';
        }
    }
    return name;
}
