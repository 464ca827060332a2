/* Files and folders that appear whole or not at all. */
#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* mkstemp and mkdtemp make what only the owner can read. */
static mode_t usual_mode(mode_t widest) {
    mode_t mask = umask(0);
    (void)umask(mask);
    return widest & ~mask;
}

/* The file behind an open descriptor counts as one too. */
bool is_stream(const char *path) {
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           strncmp(path, "/proc/", 6) == 0 ||
           (access(path, F_OK) == 0 && !is_file(path) && !is_folder(path));
}

output_file output_open(const char *path) {
    output_file file = {0};
    if (is_folder(path)) {
        errno = EISDIR;
    } else if (is_stream(path)) {
        file.path = format_text("%s", path);
        file.stream = fopen(path, "ae");
    } else {
        char *link_target = realpath(path, NULL);
        file.path = link_target != NULL ? link_target : format_text("%s", path);
        make_parent(file.path);
        file.draft = format_text("%s.draft-XXXXXX", file.path);
        int descriptor = mkostemp(file.draft, O_CLOEXEC);
        if (descriptor >= 0) {
            cleanup_add_path(file.draft);
            (void)fchmod(descriptor, usual_mode(0666));
            file.stream = fdopen(descriptor, "w");
        }
    }
    if (file.stream == NULL) {
        die("%s: cannot write: %s", path, strerror(errno));
    }
    return file;
}

void output_commit(output_file *file) {
    bool failed = ferror(file->stream) != 0;
    failed |= fclose(file->stream) != 0;
    if (failed || (file->draft != NULL && rename(file->draft, file->path) != 0)) {
        die("%s: cannot write: %s", file->path, strerror(errno));
    }
    if (file->draft != NULL) {
        cleanup_forget_path(file->draft);
    }
    free(file->draft);
    free(file->path);
    *file = (output_file){0};
}

void output_commit_all(output_file *files, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fflush(files[i].stream) != 0 || ferror(files[i].stream)) {
            die("%s: cannot write: %s", files[i].path, strerror(errno));
        }
    }
    for (size_t i = 0; i < count; i++) {
        output_commit(&files[i]);
    }
}

void output_discard(output_file *file) {
    (void)fclose(file->stream);
    if (file->draft != NULL) {
        (void)unlink(file->draft);
        cleanup_forget_path(file->draft);
    }
    free(file->draft);
    free(file->path);
}

void require_writable(const char *path) {
    if (path == NULL || is_stream(path)) {
        return;
    }
    output_file trial = output_open(path);
    output_discard(&trial);
}

void write_file(const char *path, const void *bytes, size_t size) {
    output_file file = output_open(path);
    (void)fwrite(bytes, 1, size, file.stream);
    output_commit(&file);
}

void copy_file(const char *from, const char *to) {
    size_t size = 0;
    char *bytes = read_file(from, &size);
    write_file(to, bytes, size);
    free(bytes);
}

void write_script(const char *folder, const char *name, const char *command) {
    char *path = format_text("%s/%s", folder, name);
    char *here = get_current_dir_name();
    char *quoted = shell_quote(here != NULL ? here : ".");
    output_file file = output_open(path);
    (void)fchmod(fileno(file.stream), usual_mode(0777));
    (void)fprintf(file.stream, "#!/bin/sh\ncd %s && exec %s\n", quoted, command);
    output_commit(&file);
    free(quoted);
    free(here);
    free(path);
}

static char *temporary_folder(char *pattern, const char *purpose) {
    if (mkdtemp(pattern) == NULL) {
        die("%s: cannot make a folder: %s", purpose, strerror(errno));
    }
    cleanup_add_path(pattern);
    return pattern;
}

char *draft_folder(const char *path) {
    make_parent(path);
    char *draft = temporary_folder(format_text("%s.draft-XXXXXX", path), path);
    (void)chmod(draft, usual_mode(0777));
    return draft;
}

void publish_folder(char *draft, const char *path) {
    if (is_folder(path) && renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_EXCHANGE) == 0) {
        remove_tree(draft);
    } else {
        /* Either there is nothing to replace, or the file system cannot exchange. */
        if (is_folder(path)) {
            remove_tree(path);
        }
        if (rename(draft, path) != 0) {
            die("%s: cannot write: %s", path, strerror(errno));
        }
    }
    cleanup_forget_path(draft);
    free(draft);
}

char *scratch_folder(void) {
    const char *root = getenv("TMPDIR");
    if (root == NULL || root[0] != '/') {
        root = "/tmp";
    }
    return temporary_folder(format_text("%s/jemsim-XXXXXX", root), root);
}
