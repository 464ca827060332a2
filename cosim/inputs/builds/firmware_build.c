/* What `make` built serves for as long as the sources have the text that it was built from. Else
 * the cache keeps one clean build of each collector, with its sources. A faulty one starts as a
 * copy of that, so `make` compiles only what the fault touches. */
#include "firmware_build.h"

#include <stdlib.h>
#include <string.h>

#include "collectors.h"
#include "firmware_sources.h"

static const char collectors_folder[] = "gc/collectors/";

typedef struct firmware_build {
    const char *gc;
    const fault *fault;
    const firmware_sources *sources;
    cache_key clean_key;
} firmware_build;

bool fault_changes_firmware(const fault *self, const char *gc) {
    char *own_folder = format_text("%s%.*s/", collectors_folder, (int)strcspn(gc, "+"), gc);
    bool changes = false;
    for (size_t i = 0; i < self->edit_count && self->kind == FAULT_FIRMWARE; i++) {
        const char *file = self->edits[i].file;
        changes |= !starts_with(file, collectors_folder) || starts_with(file, own_folder);
    }
    free(own_folder);
    return changes;
}

static char *elf_in(const firmware_build *self, const char *tree) {
    return format_text("%s/build/firmware/%s.elf", tree, self->gc);
}

static void run_or_die(const firmware_build *self, char *const *argv, const char *package,
                       const char *folder) {
    char *log = format_text("%s/step.log", folder);
    int status = run_tool(argv, (tool_call){package, folder, log});
    char *printed = read_file(log, NULL);
    (void)fputs(printed, stderr);
    free(printed);
    if (status != 0) {
        die("%s: the %s firmware does not build", self->sources->folder, self->gc);
    }
    remove_tree(log);
    free(log);
}

static void make_firmware(const firmware_build *self, const char *tree) {
    require_tool("riscv64-unknown-elf-gcc", "gcc-riscv64-unknown-elf");
    char *jobs = format_text("-j%u", processor_count());
    char *target = elf_in(self, ".");
    char *argv[] = {"make", "--silent", jobs, "-f", "vm/runtime/firmware.mk", target, NULL};
    run_or_die(self, argv, "make", tree);
    free(target);
    free(jobs);
}

static void fill_clean(const char *draft, void *context) {
    const firmware_build *self = context;
    note("building the %s firmware", self->gc);
    firmware_sources_write(self->sources, draft);
    make_firmware(self, draft);
}

static void fill_faulty(const char *draft, void *context) {
    firmware_build *self = context;
    note("building the %s firmware with fault %s", self->gc, self->fault->name);
    char *clean = cache_folder("firmware", self->clean_key, fill_clean, self);
    char *tree = format_text("%s/tree", draft);
    run_or_die(self, (char *[]){"cp", "-R", "--preserve=timestamps", clean, tree, NULL},
               "coreutils", draft);
    fault_apply(self->fault, tree);
    make_firmware(self, tree);
    char *built = elf_in(self, tree);
    run_or_die(self, (char *[]){"mv", built, "firmware.elf", NULL}, "coreutils", draft);
    remove_tree(tree);
    free(built);
    free(tree);
    free(clean);
}

static char *prebuilt_elf(const firmware_build *self) {
    char *path = resource_path("firmware/%s.digest", self->gc);
    char *digest = is_file(path) ? read_file(path, NULL) : NULL;
    const char *wanted = self->sources->digest;
    bool current = digest != NULL && starts_with(digest, wanted);
    free(digest);
    free(path);
    return current ? resource_path("firmware/%s.elf", self->gc) : NULL;
}

static char *clean_elf(firmware_build *self) {
    char *path = prebuilt_elf(self);
    if (path == NULL) {
        char *tree = cache_folder("firmware", self->clean_key, fill_clean, self);
        path = elf_in(self, tree);
        free(tree);
    }
    return path;
}

char *firmware_path(const machine_spec *machine, const char *collector_name) {
    const char *gc = find_collector(machine->firmware, collector_name)->folder;
    firmware_build self = {gc, machine->fault != NULL ? fault_find(machine->fault) : NULL,
                           .sources = firmware_sources_read(machine->firmware)};
    key_add_text(&self.clean_key, gc);
    key_add_text(&self.clean_key, self.sources->digest);
    if (self.fault == NULL || !fault_changes_firmware(self.fault, gc)) {
        return clean_elf(&self);
    }
    cache_key key = self.clean_key;
    fault_add_to_key(self.fault, &key);
    char *folder = cache_folder("firmware", key, fill_faulty, &self);
    char *path = format_text("%s/firmware.elf", folder);
    free(folder);
    return path;
}
