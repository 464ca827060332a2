/* The manifest holds what `check` must know of the run, and a digest of every file. */
#include "exported.h"

#include <errno.h>
#include <inttypes.h>
#include <jem/model.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/support/json.h"
#include "memory_image.h"
#include "testbench_files.h"
#include "vm/linker/symbol_file.h"

#define MANIFEST "export.json"
#define MEMORY_IMAGE "memory.hex"
#define SYMBOLS "symbols.txt"

enum { EXPORT_SCHEMA = 1 };

static json_t *digest_of(const char *path) {
    cache_key key = {0};
    key_add_file(&key, path);
    return json_sprintf("%016" PRIx64, key.lanes[0]);
}

static bool is_as_exported(const json_t *manifest, const char *name, const char *path) {
    json_t *digest = digest_of(path);
    bool same = json_equal(digest, json_object_get(json_object_get(manifest, "files"), name));
    json_decref(digest);
    return same;
}

static json_t *describe_run(const exported_run *what) {
    const run_spec *spec = &what->spec;
    const image_memory *memory = &what->loaded.memory;
    json_t *root = json_object();
    json_put_count(root, "schema", EXPORT_SCHEMA);
    json_put(root, "program", json_text(spec->program.name));
    json_put(root, "debug", json_text(what->debug_words));
    json_put(root, "gc", json_text(spec->program.heap.gc));
    json_put_count(root, "heap_bytes", spec->program.heap.bytes);
    json_put(root, "mhz", json_real(spec->machine.mhz));
    json_put(root, "seed", json_sprintf("%" PRIu64, spec->machine.seed));
    json_put(root, "wait_states", json_integer(spec->machine.wait_states));
    json_put_count(root, "max_cycles", spec->checks.max_cycles);
    json_put_count(root, "ram_bytes", memory->ram_bytes);
    json_put_count(root, "boot_address", memory->boot_address);
    json_put_count(root, "tohost", memory->tohost);
    json_put(root, "lacks_reset_handler", json_boolean(memory->lacks_reset_handler));
    return root;
}

static void write_program(const char *folder, const program *loaded) {
    char *image_path = format_text("%s/" MEMORY_IMAGE, folder);
    char *symbols_path = format_text("%s/" SYMBOLS, folder);
    memory_image_write(image_path, loaded->memory.ram, loaded->memory.ram_bytes);
    if (loaded->image != NULL) {
        output_file symbols = output_open(symbols_path);
        image_write_symbols(loaded->image, symbols.stream);
        output_commit(&symbols);
    }
    free(symbols_path);
    free(image_path);
}

static json_t *list_files(const char *folder) {
    string_list paths = {0};
    find_files(folder, "", &paths);
    json_t *files = json_object();
    for (size_t i = 0; i < paths.count; i++) {
        (void)json_object_set_new_nocheck(files, paths.items[i] + strlen(folder) + 1,
                                          digest_of(paths.items[i]));
    }
    list_free(&paths);
    return files;
}

/* `earlier` is the manifest of the export that is there now, or NULL. */
static void require_replaceable(const char *folder, const json_t *manifest, const json_t *earlier) {
    const char *name = NULL;
    json_t *digest = NULL;
    json_object_foreach(json_object_get(manifest, "files"), name, digest) {
        char *path = format_text("%s/%s", folder, name);
        if (is_file(path) && !is_as_exported(earlier, name, path) &&
            !is_as_exported(manifest, name, path)) {
            die("%s: %s; remove it, or name another --out", path,
                earlier != NULL ? "it has been edited since the last export" : "it exists already");
        }
        free(path);
    }
}

static void remove_file(const char *folder, const char *name) {
    char *path = format_text("%s/%s", folder, name);
    if (is_file(path) && remove(path) != 0) {
        die("%s: cannot remove: %s", path, strerror(errno));
    }
    free(path);
}

/* A file that has not changed keeps its time, and so does not make the simulator build again. */
static void copy_if_changed(const char *draft, const char *folder, const char *name,
                            const json_t *manifest) {
    char *from = format_text("%s/%s", draft, name);
    char *to = format_text("%s/%s", folder, name);
    if (!is_file(to) || !is_as_exported(manifest, name, to)) {
        make_parent(to);
        copy_file(from, to);
    }
    free(to);
    free(from);
}

void export_write(const char *folder, const exported_run *what) {
    char *draft = scratch_folder();
    write_program(draft, &what->loaded);
    write_testbench_files(draft, &what->spec, &what->loaded);
    json_t *manifest = describe_run(what);
    json_t *files = json_put(manifest, "files", list_files(draft));

    char *manifest_path = format_text("%s/" MANIFEST, folder);
    json_t *earlier = is_file(manifest_path) ? json_read(manifest_path, EXPORT_SCHEMA) : NULL;
    require_replaceable(folder, manifest, earlier);
    make_folders(folder);
    if (earlier != NULL) {
        remove_file(folder, EXPORTED_TRACE);
    }
    const char *name = NULL;
    json_t *digest = NULL;
    json_object_foreach(files, name, digest) {
        copy_if_changed(draft, folder, name, manifest);
    }
    json_write(manifest_path, manifest);
    json_decref(earlier);
    json_decref(manifest);
    free(manifest_path);
    free(draft);
}

/* The path of a file that the verdict depends on. */
static char *intact_file(const char *folder, const json_t *manifest, const char *name) {
    char *path = format_text("%s/%s", folder, name);
    if (!is_as_exported(manifest, name, path)) {
        die("%s: it has changed since it was exported", path);
    }
    return path;
}

static program read_program(const char *folder, const json_t *manifest, image_memory memory) {
    char *image_path = intact_file(folder, manifest, MEMORY_IMAGE);
    program loaded = {memory, .generated = memory_image_read(image_path, memory.ram_bytes)};
    loaded.memory.ram = loaded.generated;
    free(image_path);
    if (json_object_get(json_object_get(manifest, "files"), SYMBOLS) != NULL) {
        char error[LINK_ERROR_BYTES];
        char *symbols_path = intact_file(folder, manifest, SYMBOLS);
        loaded.image = image_from_symbols(symbols_path, error);
        if (loaded.image == NULL) {
            die("%s", error);
        }
        free(symbols_path);
    }
    return loaded;
}

static bool is_possible(const run_spec *spec, const image_memory *memory) {
    uint32_t bytes = memory->ram_bytes;
    return bytes >= JEM_MIN_RAM_BYTES && (bytes & (bytes - 1)) == 0 &&
           memory->boot_address % 4 == 0 && spec->machine.wait_states >= JEM_WAIT_RANDOM &&
           spec->machine.mhz > 0;
}

/* The result keeps the manifest's strings, so the manifest lasts as long as the process. */
exported_run export_read(const char *folder) {
    char *path = format_text("%s/" MANIFEST, folder);
    if (!is_file(path)) {
        die("%s: no such file; name a folder that `jemsim export` has written", path);
    }
    json_t *manifest = json_read(path, EXPORT_SCHEMA);
    run_spec spec = {
        .program = {.name = json_get_text(manifest, "program"),
                    .heap = {.gc = json_get_text(manifest, "gc"),
                             .bytes = json_get_count(manifest, "heap_bytes")}},
        .machine = {.engine = USE_COSIM,
                    .seed = strtoull(json_get_text(manifest, "seed"), NULL, 10),
                    .wait_states =
                        (int32_t)json_integer_value(json_object_get(manifest, "wait_states")),
                    .mhz = json_number_value(json_object_get(manifest, "mhz"))},
        .checks = {.max_cycles = json_get_count(manifest, "max_cycles")},
    };
    image_memory memory = {
        .ram_bytes = (uint32_t)json_get_count(manifest, "ram_bytes"),
        .boot_address = (uint32_t)json_get_count(manifest, "boot_address"),
        .tohost = (uint32_t)json_get_count(manifest, "tohost"),
        .lacks_reset_handler = json_is_true(json_object_get(manifest, "lacks_reset_handler")),
    };
    if (!is_possible(&spec, &memory)) {
        die("%s: it describes no machine; export the program again", path);
    }
    free(path);
    return (exported_run){spec, read_program(folder, manifest, memory),
                          json_get_text(manifest, "debug")};
}
