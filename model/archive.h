/* Moves fields to or from the bytes of a checkpoint, so that one list of them serves both ways. */
#ifndef MODEL_ARCHIVE_H
#define MODEL_ARCHIVE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* With neither `source` nor `sink` it only measures. Without a source it changes no field. */
typedef struct archive {
    const uint8_t *source;
    uint8_t *sink;
    size_t size; /* of the source */
    size_t offset;
    uint8_t *page_map; /* which pages of RAM are in use, once known; the archive's maker frees it */
} archive;

static inline void move_bytes(archive *a, void *field, size_t bytes) {
    if (a->sink != NULL) {
        memcpy(a->sink + a->offset, field, bytes);
    } else if (a->source != NULL && a->offset + bytes <= a->size) {
        memcpy(field, a->source + a->offset, bytes);
    }
    a->offset += bytes;
}

#define MOVE(a, field) move_bytes(a, &(field), sizeof(field))

#endif
