#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

void key_add(cache_key *key, const void *bytes, size_t size) {
    XXH128_hash_t parts[] = {{key->lanes[0], key->lanes[1]}, XXH3_128bits(bytes, size)};
    XXH128_hash_t joined = XXH3_128bits(parts, sizeof parts);
    *key = (cache_key){{joined.low64, joined.high64}};
}

void key_add_text(cache_key *key, const char *text) {
    key_add(key, text, strlen(text));
}

void key_add_file(cache_key *key, const char *path) {
    size_t size = 0;
    char *bytes = read_file(path, &size);
    key_add(key, bytes, size);
    free(bytes);
}

void key_add_tree(cache_key *key, const char *folder, const char *suffix) {
    string_list files = {0};
    find_files(folder, suffix, &files);
    for (size_t i = 0; i < files.count; i++) {
        key_add_file(key, files.items[i]);
    }
    list_free(&files);
}

static char *cache_root(void) {
    const char *cache_home = getenv("XDG_CACHE_HOME");
    if (cache_home != NULL && cache_home[0] == '/') {
        return format_text("%s/jemsim", cache_home);
    }
    const char *home = getenv("HOME");
    if (home == NULL || home[0] != '/') {
        die("there is no place for the build cache; set XDG_CACHE_HOME to an absolute path");
    }
    return format_text("%s/.cache/jemsim", home);
}

static void require_cache_root(const char *root) {
    if (!can_write_in(root)) {
        die("%s: cannot write the build cache: %s; XDG_CACHE_HOME can name another place", root,
            strerror(errno));
    }
}

static bool is_same_file(int descriptor, const char *path) {
    struct stat opened;
    struct stat named;
    return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

/* Returns its descriptor, or -1. A holder removes the file before it lets go, so whoever was
 * waiting on that file tries again. */
static int take_lock(const char *path, int how) {
    for (;;) {
        int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock < 0) {
            return -1;
        }
        bool locked = flock(lock, how) == 0;
        if (locked && is_same_file(lock, path)) {
            return lock;
        }
        (void)close(lock);
        if (!locked) {
            return -1;
        }
    }
}

static void release_lock(int lock, const char *path) {
    (void)unlink(path);
    (void)close(lock);
}

/* A build holds its lock for as long as its draft exists. So a draft whose lock is free, or is
 * `own_lock`, was left by a build that was killed along with its guard. */
static void remove_abandoned_drafts(const char *root, const char *own_lock) {
    GDir *folder = g_dir_open(root, 0, NULL);
    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        const char *suffix = strstr(name, ".draft-");
        if (suffix == NULL) {
            continue;
        }
        char *lock_path = format_text("%s/%.*s.lock", root, (int)(suffix - name), name);
        bool is_own = strcmp(lock_path, own_lock) == 0;
        int lock = is_own ? -1 : take_lock(lock_path, LOCK_EX | LOCK_NB);
        if (is_own || lock >= 0) {
            char *draft = path_in(root, name);
            remove_tree(draft);
            free(draft);
        }
        if (lock >= 0) {
            release_lock(lock, lock_path);
        }
        free(lock_path);
    }
    g_clear_pointer(&folder, g_dir_close);
}

char *cache_folder(const char *kind, cache_key key, void (*fill)(const char *draft, void *context),
                   void *context) {
    char *root = cache_root();
    char *path =
        format_text("%s/%s-%016" PRIx64 "%016" PRIx64, root, kind, key.lanes[0], key.lanes[1]);
    if (!is_folder(path)) {
        require_cache_root(root);
        char *lock_path = format_text("%s.lock", path);
        int lock = take_lock(lock_path, LOCK_EX);
        if (lock < 0) {
            die("%s: cannot lock: %s", lock_path, strerror(errno));
        }
        cleanup_add_path(lock_path);
        remove_abandoned_drafts(root, lock_path);
        if (!is_folder(path)) {
            char *draft = draft_folder(path);
            fill(draft, context);
            publish_folder(draft, path);
        }
        cleanup_forget_path(lock_path);
        release_lock(lock, lock_path);
        free(lock_path);
    }
    free(root);
    return path;
}
