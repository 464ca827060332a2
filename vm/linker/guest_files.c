#include "vm/linker/guest_files.h"

#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/class_path.h"

typedef struct file_table {
    output *out;
    VECTOR(vm_file) rows;
    table names;
    size_t total_bytes;
} file_table;

/* Of files with one name, the first is kept. */
static void add_file(file_table *self, const path_entry *place, const char *name) {
    arena *memory = self->out->world->memory;
    table_entry *entry = table_add(memory, &self->names, name, strlen(name));
    if (entry->value != NULL) {
        return;
    }
    entry->value = entry;
    span bytes = entry_read(memory, place, name, MAX_EMBEDDED_BYTES).bytes;
    self->total_bytes += bytes.size;
    if (self->total_bytes > MAX_EMBEDDED_BYTES) {
        fail(memory, "%s: the files for the guest to read come to more than the limit of %u MiB",
             place->path, MAX_EMBEDDED_BYTES / MEBIBYTE);
    }
    uint32_t string = output_string(self->out, name);
    PUSH(memory, self->rows, {string, output_array(self->out, "[B", bytes.data, bytes.size)});
}

static void add_files(file_table *self, const path_entry *place, bool with_classes) {
    text_list names = entry_list(self->out->world->memory, place);
    for (size_t i = 0; i < names.count; i++) {
        if (with_classes || !g_str_has_suffix(names.items[i], CLASS_SUFFIX)) {
            add_file(self, place, names.items[i]);
        }
    }
}

vm_table write_resources(output *out) {
    file_table self = {.out = out};
    const class_path *path = out->world->path;
    for (size_t i = 0; i < path->entries.count; i++) {
        const path_entry *place = path->entries.items[i];
        if (!place->library && place->gives_resources) {
            add_files(&self, place, false);
        }
    }
    return (vm_table){OUTPUT_VECTOR(out, self.rows), (uint32_t)self.rows.count};
}

vm_table write_folder(output *out, const char *folder) {
    file_table self = {.out = out};
    add_files(&self, &(path_entry){.path = folder}, true);
    return (vm_table){OUTPUT_VECTOR(out, self.rows), (uint32_t)self.rows.count};
}
