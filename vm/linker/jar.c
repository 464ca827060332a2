#include "vm/linker/jar.h"

#include <string.h>
#include <strings.h>
#include <zip.h>

#include "vm/linker/bounds.h"
#include "vm/linker/classes.h"
#include "vm/linker/zip_prefix.h"

#define MANIFEST "META-INF/MANIFEST.MF"
#define VERSIONS "META-INF/versions/"
enum { FIRST_VERSIONED_RELEASE = 9 };

struct jar {
    arena *memory;
    const char *path;
    zip_t *archive;
    bool multi_release;
};

static void close_archive(void *archive) {
    zip_discard(archive);
}

__attribute__((noreturn)) static void fail_to_open(arena *memory, const char *path, int code) {
    char cause[256] = "it is truncated, or no ZIP archive";
    if (code != ZIP_ER_NOZIP) {
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        /* Newer versions of libzip call an archive inconsistent if its last record is cut short. */
        bool is_damaged = zip_error_code_zip(&error) == ZIP_ER_INCONS;
        snprintf(cause, sizeof cause, "%s%s", is_damaged ? "it is truncated or damaged: " : "",
                 zip_error_strerror(&error));
        zip_error_fini(&error);
    }
    fail(memory, "%s: cannot be read as a jar: %s", path, cause);
}

/* Gives NULL if nothing stands in front of the archive, or if what follows is none. */
static zip_t *open_behind_prefix(const char *path) {
    uint64_t prefix = zip_prefix_bytes(path);
    zip_source_t *source = prefix > 0 ? zip_source_file_create(path, prefix, -1, NULL) : NULL;
    zip_t *archive = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (archive == NULL) {
        zip_source_free(source);
    }
    return archive;
}

jar *jar_open(arena *memory, const char *path) {
    int code = 0;
    zip_t *archive = zip_open(path, ZIP_RDONLY, &code);
    if (archive == NULL) {
        archive = open_behind_prefix(path);
    }
    if (archive == NULL) {
        fail_to_open(memory, path, code);
    }
    arena_adopt(memory, close_archive, archive);
    if (zip_get_num_entries(archive, 0) > MAX_ENTRIES) {
        fail(memory, "%s: holds more than the limit of %u files", path, MAX_ENTRIES);
    }
    jar *self = NEW(memory, jar);
    *self = (jar){memory, path, archive, false};
    const char *multi_release = jar_attribute(self, "Multi-Release");
    self->multi_release = multi_release != NULL && strcasecmp(multi_release, "true") == 0;
    return self;
}

/* The entry that a JVM of the library's version would take for this name. */
static const char *versioned_name(const jar *self, const char *name) {
    if (!self->multi_release || g_str_has_prefix(name, "META-INF/")) {
        return name;
    }
    for (unsigned release = LIBRARY_RELEASE; release >= FIRST_VERSIONED_RELEASE; release--) {
        const char *candidate = arena_format(self->memory, VERSIONS "%u/%s", release, name);
        if (zip_name_locate(self->archive, candidate, 0) >= 0) {
            return candidate;
        }
    }
    return name;
}

/* The name for which this entry is taken, or NULL if another entry is. */
static const char *effective_name(const jar *self, const char *entry) {
    const char *slash =
        g_str_has_prefix(entry, VERSIONS) ? strchr(entry + strlen(VERSIONS), '/') : NULL;
    const char *name = self->multi_release && slash != NULL ? slash + 1 : entry;
    return strcmp(versioned_name(self, name), entry) == 0 ? name : NULL;
}

bool jar_has(const jar *self, const char *name) {
    return zip_name_locate(self->archive, versioned_name(self, name), 0) >= 0;
}

span jar_read(const jar *self, const char *name, size_t limit) {
    name = versioned_name(self, name);
    zip_stat_t status;
    if (zip_stat(self->archive, name, 0, &status) != 0) {
        fail(self->memory, "%s: %s: corrupt: the name is not UTF-8", self->path, name);
    }
    if (status.size > limit) {
        fail(self->memory, "%s: %s: larger than the limit of %zu MiB", self->path, name,
             limit / MEBIBYTE);
    }
    uint8_t *data = arena_array(self->memory, status.size + 1, 1);
    zip_file_t *file = zip_fopen_index(self->archive, status.index, 0);
    if (file == NULL) {
        fail(self->memory, "%s: %s: %s", self->path, name, zip_strerror(self->archive));
    }
    /* The checksum is tested on reading past the end, where a false size shows too. */
    uint8_t surplus;
    bool whole = zip_fread(file, data, status.size) == (zip_int64_t)status.size &&
                 zip_fread(file, &surplus, 1) == 0;
    zip_fclose(file);
    if (!whole) {
        fail(self->memory, "%s: %s: corrupt: the data do not match their size and checksum",
             self->path, name);
    }
    return (span){data, status.size};
}

text_list jar_list(const jar *self) {
    text_list names = {0};
    for (zip_int64_t i = 0; i < zip_get_num_entries(self->archive, 0); i++) {
        const char *entry = zip_get_name(self->archive, (zip_uint64_t)i, 0);
        const char *name = entry != NULL ? effective_name(self, entry) : NULL;
        if (name != NULL && name[0] != '\0' && name[strlen(name) - 1] != '/') {
            PUSH(self->memory, names, name);
        }
    }
    SORT(names, compare_texts);
    return names;
}

/* Ends each line with one line feed, and joins to it those that continue it with a space. */
static char *unfold(arena *memory, const char *manifest) {
    char *text = arena_text(memory, manifest);
    char *out = text;
    for (const char *in = manifest; *in != '\0'; in++) {
        if (*in != '\r' && *in != '\n') {
            *out++ = *in;
            continue;
        }
        in += in[0] == '\r' && in[1] == '\n';
        if (in[1] == ' ') {
            in++;
        } else {
            *out++ = '\n';
        }
    }
    *out = '\0';
    return text;
}

char *jar_attribute(const jar *self, const char *name) {
    if (!jar_has(self, MANIFEST)) {
        return NULL;
    }
    char *rest = unfold(self->memory, (const char *)jar_read(self, MANIFEST, MAX_CLASS_BYTES).data);
    size_t length = strlen(name);
    for (char *line; (line = strsep(&rest, "\n")) != NULL && line[0] != '\0';) {
        if (strncasecmp(line, name, length) == 0 && line[length] == ':') {
            return line + length + 1 + strspn(line + length + 1, " ");
        }
    }
    return NULL;
}
