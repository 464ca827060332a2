#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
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

char *cache_folder(const char *kind, cache_key key, void (*fill)(const char *draft, void *context),
                   void *context) {
    char *root = cache_root();
    char *path =
        format_text("%s/%s-%016" PRIx64 "%016" PRIx64, root, kind, key.lanes[0], key.lanes[1]);
    if (!is_folder(path)) {
        require_cache_root(root);
        char *lock_path = format_text("%s.lock", path);
        int lock = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock < 0 || flock(lock, LOCK_EX) != 0) {
            die("%s: cannot lock: %s", lock_path, strerror(errno));
        }
        if (!is_folder(path)) {
            char *draft = draft_folder(path);
            fill(draft, context);
            publish_folder(draft, path);
        }
        /* Whoever comes now finds the folder, so the lock's file has no further use. */
        (void)unlink(lock_path);
        (void)close(lock);
        free(lock_path);
    }
    free(root);
    return path;
}
