/* The directory ends where the end record starts, and that record gives the directory's size and
 * its offset in the archive. What is left over in the file is the prefix. */
#include "vm/linker/zip_prefix.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

#define ENTRY_SIGNATURE "PK\3\4"
#define END_SIGNATURE "PK\5\6"
#define END64_SIGNATURE "PK\6\6"

enum {
    SIGNATURE_BYTES = 4,
    END_BYTES = 22,
    END_DIRECTORY_FIELDS = 12, /* the size, then the offset */
    END64_BYTES = 56 + 20,     /* with its locator; they precede the ordinary record */
    END64_DIRECTORY_FIELDS = 40,
    LONGEST_COMMENT = 0xFFFF,
};

static bool has_signature(const char *place, const char *signature) {
    return memcmp(place, signature, SIGNATURE_BYTES) == 0;
}

static uint64_t little_endian(const char *place, size_t bytes) {
    uint64_t value = 0;
    memcpy(&value, place, bytes);
    return GUINT64_FROM_LE(value);
}

static uint64_t prefix_by_record(const char *file, size_t record) {
    bool wide =
        record >= END64_BYTES && has_signature(file + record - END64_BYTES, END64_SIGNATURE);
    size_t directory_end = wide ? record - END64_BYTES : record;
    const char *fields =
        file + directory_end + (wide ? END64_DIRECTORY_FIELDS : END_DIRECTORY_FIELDS);
    size_t width = wide ? sizeof(uint64_t) : sizeof(uint32_t);
    uint64_t size = little_endian(fields, width);
    uint64_t offset = little_endian(fields + width, width);
    bool fits = size <= directory_end && offset <= directory_end - size;
    return fits ? directory_end - size - offset : 0;
}

/* A file that starts as an archive has no prefix. If it is truncated, the last end record in it may
 * be that of a jar which it holds. */
static uint64_t prefix_of(const char *file, size_t size) {
    if (size < END_BYTES || has_signature(file, ENTRY_SIGNATURE)) {
        return 0;
    }
    for (size_t after = 0; after <= LONGEST_COMMENT && after <= size - END_BYTES; after++) {
        size_t record = size - END_BYTES - after;
        if (has_signature(file + record, END_SIGNATURE)) {
            return prefix_by_record(file, record);
        }
    }
    return 0;
}

uint64_t zip_prefix_bytes(const char *path) {
    GMappedFile *file = g_mapped_file_new(path, FALSE, NULL);
    if (file == NULL) {
        return 0;
    }
    uint64_t prefix = prefix_of(g_mapped_file_get_contents(file), g_mapped_file_get_length(file));
    g_mapped_file_unref(file);
    return prefix;
}
