/* The cache keeps one clean build of each collector, with its sources. A faulty one starts as a
 * copy of that, so `make` compiles only what the fault touches. */
#include "firmware_build.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/support/support.h"

static const char collectors_folder[] = "gc/collectors/";
static const char *const source_paths[] = {"gc", "model/include", "vm/image.h", "vm/runtime"};

typedef struct firmware_build {
    const char *gc;
    const fault *fault;
    string_list names; /* of the sources, from the root */
    cache_key clean_key;
} firmware_build;

bool fault_changes_firmware(const fault *self, const char *gc) {
    char *own_folder = format_text("%s%s/", collectors_folder, gc);
    bool changes = false;
    for (size_t i = 0; i < self->edit_count && self->kind == FAULT_FIRMWARE; i++) {
        const char *file = self->edits[i].file;
        changes |= strncmp(file, collectors_folder, strlen(collectors_folder)) != 0 ||
                   strncmp(file, own_folder, strlen(own_folder)) == 0;
    }
    free(own_folder);
    return changes;
}

static void read_sources(firmware_build *self) {
    key_add_text(&self->clean_key, self->gc);
    for (size_t i = 0; i < COUNT_OF(source_paths); i++) {
        char *top = resource_path("%s", source_paths[i]);
        string_list paths = {0};
        find_files(top, "", &paths);
        for (size_t j = 0; j < paths.count; j++) {
            list_add(&self->names, "%s%s", source_paths[i], paths.items[j] + strlen(top));
            key_add_text(&self->clean_key, self->names.items[self->names.count - 1]);
            key_add_file(&self->clean_key, paths.items[j]);
        }
        list_free(&paths);
        free(top);
    }
}

static char *elf_in(const firmware_build *self, const char *tree) {
    return format_text("%s/build/firmware/%s.elf", tree, self->gc);
}

static void run_or_die(char *const *argv, const char *package, const char *folder) {
    char *log = format_text("%s/step.log", folder);
    if (run_tool(argv, (tool_call){package, folder, log}) != 0) {
        die("the firmware does not build:\n%s", read_file(log, NULL));
    }
    remove_tree(log);
    free(log);
}

static void make_firmware(const firmware_build *self, const char *tree) {
    require_tool("riscv64-unknown-elf-gcc", "gcc-riscv64-unknown-elf");
    char *jobs = format_text("-j%u", processor_count());
    char *target = elf_in(self, ".");
    char *argv[] = {"make", jobs, "-f", "vm/runtime/firmware.mk", target, NULL};
    run_or_die(argv, "make", tree);
    free(target);
    free(jobs);
}

static void fill_clean(const char *draft, void *context) {
    const firmware_build *self = context;
    for (size_t i = 0; i < self->names.count; i++) {
        char *from = resource_path("%s", self->names.items[i]);
        char *to = format_text("%s/%s", draft, self->names.items[i]);
        size_t size = 0;
        char *bytes = read_file(from, &size);
        write_file(to, bytes, size);
        free(bytes);
        free(to);
        free(from);
    }
    make_firmware(self, draft);
}

static void fill_faulty(const char *draft, void *context) {
    firmware_build *self = context;
    note("building the %s firmware with fault %s", self->gc, self->fault->name);
    char *clean = cache_folder("firmware", self->clean_key, fill_clean, self);
    char *tree = format_text("%s/tree", draft);
    run_or_die((char *[]){"cp", "-R", "--preserve=timestamps", clean, tree, NULL}, "coreutils",
               draft);
    fault_apply(self->fault, tree);
    make_firmware(self, tree);
    char *built = elf_in(self, tree);
    run_or_die((char *[]){"mv", built, "firmware.elf", NULL}, "coreutils", draft);
    remove_tree(tree);
    free(built);
    free(tree);
    free(clean);
}

char *firmware_path(const char *gc, const char *fault_name) {
    firmware_build self = {.gc = gc, .fault = fault_name != NULL ? fault_find(fault_name) : NULL};
    if (self.fault == NULL || !fault_changes_firmware(self.fault, gc)) {
        return resource_path("firmware/%s.elf", gc);
    }
    read_sources(&self);
    cache_key key = self.clean_key;
    fault_add_to_key(self.fault, &key);
    char *folder = cache_folder("firmware", key, fill_faulty, &self);
    char *path = format_text("%s/firmware.elf", folder);
    free(folder);
    list_free(&self.names);
    return path;
}
