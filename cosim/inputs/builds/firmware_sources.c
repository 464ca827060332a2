#include "firmware_sources.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

static const char *const source_paths[] = {"gc", "model/include", "vm/image.h", "vm/runtime"};
/* The linker and the checkers were compiled with these, and read the guest's memory by them. */
static const char *const shared_with_host[] = {"gc/api/config.h", "gc/api/layout.h",
                                               "gc/api/phases.h", "vm/image.h"};

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void find_sources(firmware_sources *self) {
    for (size_t i = 0; i < COUNT_OF(source_paths); i++) {
        char *top = format_text("%s/%s", self->folder, source_paths[i]);
        string_list paths = {0};
        find_files(top, "", &paths);
        for (size_t j = 0; j < paths.count; j++) {
            const char *name = paths.items[j] + strlen(self->folder) + 1;
            if (strstr(name, "/.") == NULL && !ends_with(name, "~")) {
                list_add(&self->names, "%s", name);
            }
        }
        list_free(&paths);
        free(top);
    }
    qsort((void *)self->names.items, self->names.count, sizeof *self->names.items, by_name);
}

/* The digest is that of what sha256sum prints for the files. */
static void read_texts(firmware_sources *self) {
    GString *listing = g_string_new("");
    for (size_t i = 0; i < self->names.count; i++) {
        char *path = format_text("%s/%s", self->folder, self->names.items[i]);
        bool is_code = ends_with(path, ".c") || ends_with(path, ".h");
        char *text = is_code ? read_text_file(path, NULL) : read_file(path, NULL);
        char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
        list_add(&self->texts, "%s", text);
        g_string_append_printf(listing, "%s  %s\n", sum, self->names.items[i]);
        free(sum);
        free(text);
        free(path);
    }
    self->digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, listing->str, -1);
    (void)g_string_free(listing, true);
}

static void warn_of_changed_contracts(const char *folder) {
    for (size_t i = 0; i < COUNT_OF(shared_with_host); i++) {
        char *paths[] = {format_text("%s/%s", folder, shared_with_host[i]),
                         resource_path("%s", shared_with_host[i])};
        char *texts[] = {read_file(paths[0], NULL), read_file(paths[1], NULL)};
        if (strcmp(texts[0], texts[1]) != 0) {
            note("warning: %s is not this jemsim's, whose linker and checkers go by %s", paths[0],
                 paths[1]);
        }
        for (size_t j = 0; j < COUNT_OF(paths); j++) {
            free(texts[j]);
            free(paths[j]);
        }
    }
}

const firmware_sources *firmware_sources_read(const char *folder) {
    static firmware_sources known;
    char *root = folder != NULL ? format_text("%s", folder) : resource_path(".");
    if (g_strcmp0(root, known.folder) == 0) {
        free(root);
        return &known;
    }
    known = (firmware_sources){.folder = root};
    find_sources(&known);
    read_texts(&known);
    if (folder != NULL) {
        warn_of_changed_contracts(folder);
    }
    return &known;
}

void firmware_sources_write(const firmware_sources *self, const char *root) {
    for (size_t i = 0; i < self->names.count; i++) {
        char *path = format_text("%s/%s", root, self->names.items[i]);
        write_file(path, self->texts.items[i], strlen(self->texts.items[i]));
        free(path);
    }
}
