#include "vm/linker/class_path.h"

#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/host_files.h"

/* Up to and with the last slash. */
static char *folder_part(arena *memory, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_copy(memory, path, slash == NULL ? 0 : (size_t)(slash + 1 - path));
}

static path_entry *append(class_path *self, const char *path, const char *package) {
    if (self->entries.count == MAX_CLASS_PATH) {
        fail(self->memory, "%s: the class path is longer than the limit of %u", path,
             MAX_CLASS_PATH);
    }
    path_entry *entry = NEW(self->memory, path_entry);
    entry->path = path;
    entry->real_path = host_real_path(self->memory, path);
    entry->package = package;
    PUSH(self->memory, self->entries, entry);
    return entry;
}

/* A URL with a malformed escape is taken as it stands. */
static const char *path_of_url(arena *memory, const char *url) {
    url += g_str_has_prefix(url, "file:") ? strlen("file:") : 0;
    char *decoded = g_uri_unescape_string(url, NULL);
    arena_adopt(memory, g_free, decoded);
    return decoded != NULL ? decoded : url;
}

static path_entry *add_entry(class_path *self, const char *path, bool gives_resources);

/* A jar may take classes from anywhere, but opens to the guest only the jars in its own tree. */
static void follow_manifest(class_path *self, const path_entry *entry) {
    char *urls = jar_attribute(entry->archive, "Class-Path");
    const char *folder = folder_part(self->memory, entry->real_path);
    for (const char *url; urls != NULL && (url = strsep(&urls, " ")) != NULL;) {
        const char *given = path_of_url(self->memory, url);
        const char *path = given[0] == '/' ? given : host_join(self->memory, folder, given);
        host_kind kind = given[0] == '\0' ? HOST_NOTHING : host_kind_of(path);
        if (kind == HOST_FILE) {
            bool inside = g_str_has_prefix(host_real_path(self->memory, path), folder);
            add_entry(self, path, entry->gives_resources && inside);
        } else if (kind == HOST_FOLDER) {
            append(self, path, "");
        }
    }
}

static path_entry *add_entry(class_path *self, const char *path, bool gives_resources) {
    const char *real_path = host_real_path(self->memory, path);
    for (size_t i = 0; i < self->entries.count; i++) {
        path_entry *entry = self->entries.items[i];
        if (entry->package == NULL && strcmp(entry->real_path, real_path) == 0) {
            entry->gives_resources |= gives_resources;
            return entry;
        }
    }
    if (host_kind_of(path) == HOST_SPECIAL) {
        fail(self->memory, "%s: neither a regular file nor a folder", path);
    }
    path_entry *entry = append(self, path, NULL);
    entry->gives_resources = gives_resources;
    if (host_kind_of(path) == HOST_FILE) {
        entry->archive = jar_open(self->memory, path);
        follow_manifest(self, entry);
    }
    return entry;
}

path_entry *class_path_add(class_path *self, const char *path) {
    return add_entry(self, path, true);
}

const path_entry *class_path_add_around(class_path *self, const char *file,
                                        const char *class_name) {
    const char *package = folder_part(self->memory, class_name);
    const char *folder = folder_part(self->memory, file);
    const path_entry *own = append(self, folder[0] == '\0' ? "." : folder, package);
    char *root = arena_format(self->memory, "%s/", own->real_path);
    if (package[0] != '\0' && g_str_has_suffix(root, arena_format(self->memory, "/%s", package))) {
        root[strlen(root) - strlen(package)] = '\0';
        append(self, root, "");
    }
    return own;
}

/* NULL if the name lies outside the folder's package. */
static const char *path_in_folder(arena *memory, const path_entry *entry, const char *name) {
    const char *package = entry->package != NULL ? entry->package : "";
    return g_str_has_prefix(name, package) ? host_join(memory, entry->path, name + strlen(package))
                                           : NULL;
}

bool entry_has(arena *memory, const path_entry *entry, const char *name) {
    if (entry->archive != NULL) {
        return jar_has(entry->archive, name);
    }
    const char *path = path_in_folder(memory, entry, name);
    return path != NULL && host_kind_of(path) == HOST_FILE;
}

found_file entry_read(arena *memory, const path_entry *entry, const char *name, size_t limit) {
    if (entry->archive != NULL) {
        return (found_file){arena_format(memory, "%s: %s", entry->path, name),
                            jar_read(entry->archive, name, limit)};
    }
    const char *path = path_in_folder(memory, entry, name);
    return (found_file){path, host_read(memory, path, limit)};
}

text_list entry_list(arena *memory, const path_entry *entry) {
    if (entry->archive != NULL) {
        return jar_list(entry->archive);
    }
    text_list names = host_list(memory, entry->path, entry->package == NULL);
    for (size_t i = 0; entry->package != NULL && i < names.count; i++) {
        names.items[i] = arena_format(memory, "%s%s", entry->package, names.items[i]);
    }
    return names;
}

text_list entry_list_classes(arena *memory, const path_entry *entry) {
    text_list names = entry_list(memory, entry);
    text_list classes = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (g_str_has_suffix(name, CLASS_SUFFIX) &&
            !g_str_has_suffix(name, "module-info" CLASS_SUFFIX) &&
            strstr(name, "META-INF/") == NULL) {
            PUSH(memory, classes, name);
        }
    }
    return classes;
}
