#include "vm/linker/host_files.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "vm/linker/bounds.h"

__attribute__((noreturn)) static void fail_to_read(arena *memory, const char *path, int error) {
    fail(memory, "%s: cannot be read: %s", path, strerror(error));
}

host_kind host_kind_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return HOST_NOTHING;
    }
    if (S_ISDIR(status.st_mode)) {
        return HOST_FOLDER;
    }
    return S_ISREG(status.st_mode) ? HOST_FILE : HOST_SPECIAL;
}

span host_read(arena *memory, const char *path, size_t limit) {
    struct stat status;
    if (stat(path, &status) != 0) {
        fail_to_read(memory, path, errno);
    }
    if (!S_ISREG(status.st_mode)) {
        fail(memory, "%s: not a regular file", path);
    }
    size_t size = (size_t)status.st_size;
    if (size > limit) {
        fail(memory, "%s: larger than the limit of %zu MiB", path, limit / MEBIBYTE);
    }
    uint8_t *data = arena_array(memory, size + 1, 1);
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL) {
        fail_to_read(memory, path, errno);
    }
    size_t got = fread(data, 1, size, stream);
    fclose(stream);
    if (got != size) {
        fail_to_read(memory, path, EIO);
    }
    return (span){data, size};
}

const char *host_real_path(arena *memory, const char *path) {
    char resolved[PATH_MAX];
    if (realpath(path, resolved) == NULL) {
        fail_to_read(memory, path, errno);
    }
    return arena_text(memory, resolved);
}

const char *host_join(arena *memory, const char *folder, const char *name) {
    return arena_format(memory, "%s%s%s", folder, g_str_has_suffix(folder, "/") ? "" : "/", name);
}

typedef struct walk {
    arena *memory;
    const char *root;
    const char *real_root; /* ends with a slash */
    bool deep;
    size_t visited;
    text_list files;
} walk;

static bool leads_inside(const walk *self, const char *link) {
    char target[PATH_MAX];
    return realpath(link, target) != NULL && g_str_has_prefix(target, self->real_root);
}

static void close_folder(void *stream) {
    if (*(DIR **)stream != NULL) {
        closedir(*(DIR **)stream);
        *(DIR **)stream = NULL;
    }
}

/* `prefix` is empty, or ends with a slash. */
static void walk_folder(walk *self, const char *prefix, unsigned depth) {
    arena *memory = self->memory;
    const char *folder = arena_format(memory, "%s/%s", self->root, prefix);
    if (depth > MAX_FOLDER_DEPTH) {
        fail(memory, "%s: folders nest deeper than the limit of %u", self->root, MAX_FOLDER_DEPTH);
    }
    DIR **stream = NEW(memory, DIR *);
    arena_adopt(memory, close_folder, stream);
    *stream = opendir(folder);
    if (*stream == NULL && depth == 0) {
        fail_to_read(memory, self->root, errno);
    }
    for (const struct dirent *entry; *stream != NULL && (entry = readdir(*stream)) != NULL;) {
        const char *path = arena_format(memory, "%s%s", folder, entry->d_name);
        const char *relative = path + strlen(self->root) + 1;
        struct stat status;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 ||
            lstat(path, &status) != 0) {
            continue;
        }
        if (++self->visited > MAX_ENTRIES) {
            fail(memory, "%s: holds more than the limit of %u files", self->root, MAX_ENTRIES);
        }
        if (S_ISDIR(status.st_mode) && self->deep) {
            walk_folder(self, arena_format(memory, "%s/", relative), depth + 1);
        } else if (host_kind_of(path) == HOST_FILE &&
                   (!self->deep || !S_ISLNK(status.st_mode) || leads_inside(self, path))) {
            PUSH(memory, self->files, relative);
        }
    }
    close_folder(stream);
}

text_list host_list(arena *memory, const char *folder, bool deep) {
    walk self = {.memory = memory, .root = folder, .deep = deep};
    self.real_root = host_join(memory, host_real_path(memory, folder), "");
    walk_folder(&self, "", 0);
    SORT(self.files, compare_texts);
    return self.files;
}
