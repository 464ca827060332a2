#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

char *own_executable(void) {
    char *path = realpath("/proc/self/exe", NULL);
    if (path == NULL) {
        die("cannot find the program's own file: %s", strerror(errno));
    }
    return path;
}

const char *own_name(void) {
    return program_invocation_name;
}

/* share/ lies beside build/jemsim, and one level above an installed bin/jemsim. */
static const char *share_folder(void) {
    static char *found;
    if (found != NULL) {
        return found;
    }
    char *folder = own_executable();
    for (int level = 0; level < 2 && found == NULL && strchr(folder, '/') != NULL; level++) {
        *strrchr(folder, '/') = '\0';
        char *candidate = format_text("%s/share/jemsim", folder);
        if (is_folder(candidate)) {
            found = candidate;
        } else {
            free(candidate);
        }
    }
    free(folder);
    if (found == NULL) {
        die("cannot find share/jemsim near %s; run `make`, or install again", own_executable());
    }
    return found;
}

char *resource_path(const char *format, ...) {
    char name[FILENAME_MAX];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return format_text("%s/%s", share_folder(), name);
}

static void key_add_word(cache_key *key, uint64_t word) {
    static const uint64_t multipliers[] = {0x9E3779B97F4A7C15U, 0xD6E8FEB86659FD93U};
    for (size_t lane = 0; lane < COUNT_OF(multipliers); lane++) {
        uint64_t mixed = (key->lanes[lane] + word + 1) * multipliers[lane];
        key->lanes[lane] = (mixed ^ mixed >> 29) + key->lanes[1 - lane];
    }
}

void key_add(cache_key *key, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < sizeof word ? size - at : sizeof word);
        key_add_word(key, word);
    }
    key_add_word(key, size);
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
    if (!try_make_folders(root) || access(root, W_OK) != 0) {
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
