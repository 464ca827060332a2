#include "support.h"

#include <errno.h>
#include <fts.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

char *path_in(const char *folder, const char *name) {
    return name[0] == '/' || strcmp(folder, ".") == 0
               ? format_text("%s", name)
               : format_text("%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name);
}

char *read_file(const char *path, size_t *size) {
    enum { LARGEST_MIB = 1024 };
    struct stat status;
    if (stat(path, &status) != 0) {
        die("%s: %s", path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        die("%s: not a regular file", path);
    }
    if (status.st_size > (off_t)LARGEST_MIB << 20) {
        die("%s: larger than the limit of %d MiB", path, LARGEST_MIB);
    }
    size_t length = (size_t)status.st_size;
    char *bytes = allocate(length + 1);
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL || fread(bytes, 1, length, stream) != length) {
        die("%s: cannot read: %s", path, strerror(errno));
    }
    (void)fclose(stream);
    if (size != NULL) {
        *size = length;
    }
    return bytes;
}

static bool try_make_folders(const char *path) {
    return g_mkdir_with_parents(path, 0777) == 0;
}

void make_folders(const char *path) {
    if (!try_make_folders(path)) {
        die("%s: cannot make the folder: %s", path, strerror(errno));
    }
}

bool can_write_in(const char *folder) {
    return try_make_folders(folder) && access(folder, W_OK) == 0;
}

void make_parent(const char *path) {
    char *parent = g_path_get_dirname(path);
    make_folders(parent);
    free(parent);
}

static int compare_names(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

void find_files(const char *folder, const char *suffix, string_list *paths) {
    char *roots[] = {(char *)folder, NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, compare_names);
    if (walk == NULL) {
        die("%s: %s", folder, strerror(errno));
    }
    for (FTSENT *entry; (entry = fts_read(walk)) != NULL;) {
        if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_NS) {
            die("%s: %s", entry->fts_path, strerror(entry->fts_errno));
        }
        if (entry->fts_info == FTS_F && ends_with(entry->fts_name, suffix)) {
            list_add(paths, "%s", entry->fts_path);
        }
    }
    (void)fts_close(walk);
}

void remove_tree(const char *path) {
    char *roots[] = {(char *)path, NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    if (walk == NULL) {
        return;
    }
    for (FTSENT *entry; (entry = fts_read(walk)) != NULL;) {
        if (entry->fts_info != FTS_D) {
            (void)remove(entry->fts_path);
        }
    }
    (void)fts_close(walk);
}
