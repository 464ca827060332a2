/* Verilator has no public way to list what it traced, so this reads the one block of the file that
 * tells. An FST is a row of blocks: a type byte, a length that counts itself, and the contents. */
#include "signals.h"

#include <glib.h>
#include <lz4.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/support/support.h"

enum { BLOCK_NAMES_LZ4 = 6, BLOCK_NAMES_LZ4_TWICE = 7, LARGEST_NAMES = 1 << 30 };
/* An entry of that block with any other tag is a signal. */
enum { TAG_ATTRIBUTE = 252, TAG_ATTRIBUTE_END, TAG_SCOPE, TAG_SCOPE_END };

struct signal_names {
    GHashTable *full_names; /* from each name, with and without its range */
    char *core;             /* the scope that has the core's ports */
};

typedef struct bytes {
    const uint8_t *at;
    const uint8_t *end;
} bytes;

static uint8_t take_byte(bytes *from) {
    return from->at < from->end ? *from->at++ : 0;
}

static uint64_t take_big_endian(bytes *from) {
    uint64_t value = 0;
    for (size_t i = 0; i < sizeof value; i++) {
        value = value << 8 | take_byte(from);
    }
    return value;
}

static uint64_t take_varint(bytes *from) {
    uint64_t value = 0;
    uint8_t byte = 0x80;
    for (unsigned shift = 0; (byte & 0x80) != 0 && shift < 64; shift += 7) {
        byte = take_byte(from);
        value |= (uint64_t)(byte & 0x7F) << shift;
    }
    return value;
}

/* A zero byte follows `from`, so the text always ends. */
static const char *take_text(bytes *from) {
    const char *text = (const char *)from->at;
    while (take_byte(from) != 0) {
    }
    return text;
}

/* Replaces `packed` with its `size` bytes, which the caller frees. NULL if it is damaged. */
static uint8_t *unpack(bytes *packed, uint64_t size) {
    if (size > LARGEST_NAMES || packed->end - packed->at > LARGEST_NAMES) {
        return NULL;
    }
    uint8_t *plain = allocate(size + 1);
    if (LZ4_decompress_safe((const char *)packed->at, (char *)plain,
                            (int)(packed->end - packed->at), (int)size) != (int)size) {
        free(plain);
        return NULL;
    }
    *packed = (bytes){plain, plain + size};
    return plain;
}

static uint8_t *unpack_names(bytes *block, bool twice) {
    uint64_t size = take_big_endian(block);
    uint8_t *halfway = twice ? unpack(block, take_varint(block)) : NULL;
    uint8_t *names = !twice || halfway != NULL ? unpack(block, size) : NULL;
    free(halfway);
    return names;
}

/* The core is the outermost module with its fetch port. The top's ports also show outside it. */
static void add_signal(signal_names *self, const char *scope, const char *declared) {
    const char *range = strchr(declared, ' ');
    int length = (int)strcspn(declared, " ");
    char *full = format_text("%s.%.*s%s", scope, length, declared, range != NULL ? range + 1 : "");
    g_hash_table_insert(self->full_names, format_text("%s.%.*s", scope, length, declared),
                        format_text("%s", full));
    g_hash_table_insert(self->full_names, format_text("%s", full), full);
    if (strcmp(declared, "ibus_ready_i") == 0 && strchr(scope, '.') != NULL &&
        (self->core == NULL || strlen(scope) < strlen(self->core))) {
        free(self->core);
        self->core = format_text("%s", scope);
    }
}

static signal_names *parse_names(bytes from) {
    signal_names *self = allocate(sizeof *self);
    self->full_names = g_hash_table_new_full(g_str_hash, g_str_equal, free, free);
    GPtrArray *scopes = g_ptr_array_new_with_free_func(free);
    while (from.at < from.end) {
        const char *scope = scopes->len > 0 ? scopes->pdata[scopes->len - 1] : "";
        uint8_t tag = take_byte(&from);
        if (tag == TAG_SCOPE) {
            (void)take_byte(&from); /* its kind */
            const char *name = take_text(&from);
            (void)take_text(&from); /* its module */
            g_ptr_array_add(scopes, format_text("%s%s%s", scope, *scope != '\0' ? "." : "", name));
        } else if (tag == TAG_SCOPE_END) {
            g_ptr_array_set_size(scopes, MAX((int)scopes->len - 1, 0));
        } else if (tag == TAG_ATTRIBUTE) {
            (void)take_byte(&from); /* its type, subtype, name and argument */
            (void)take_byte(&from);
            (void)take_text(&from);
            (void)take_varint(&from);
        } else if (tag != TAG_ATTRIBUTE_END) {
            (void)take_byte(&from); /* its direction */
            add_signal(self, scope, take_text(&from));
            (void)take_varint(&from); /* its width, and the signal whose values it shares */
            (void)take_varint(&from);
        }
    }
    g_ptr_array_unref(scopes);
    return self;
}

/* The names are written last, so a file that has them is whole. */
static signal_names *read_blocks(bytes file) {
    while (file.at < file.end) {
        uint8_t type = take_byte(&file);
        const uint8_t *start = file.at;
        uint64_t length = take_big_endian(&file);
        if (length < sizeof length || length > (uint64_t)(file.end - start)) {
            return NULL;
        }
        bytes block = {file.at, start + length};
        if (type == BLOCK_NAMES_LZ4 || type == BLOCK_NAMES_LZ4_TWICE) {
            uint8_t *names = unpack_names(&block, type == BLOCK_NAMES_LZ4_TWICE);
            signal_names *self = names != NULL ? parse_names(block) : NULL;
            free(names);
            return self;
        }
        file.at = block.end;
    }
    return NULL;
}

signal_names *signal_names_read(const char *fst) {
    GMappedFile *file = g_mapped_file_new(fst, FALSE, NULL);
    const uint8_t *start = file != NULL ? (const uint8_t *)g_mapped_file_get_contents(file) : NULL;
    signal_names *self =
        start != NULL ? read_blocks((bytes){start, start + g_mapped_file_get_length(file)}) : NULL;
    g_clear_pointer(&file, g_mapped_file_unref);
    return self;
}

void signal_names_free(signal_names *self) {
    if (self != NULL) {
        g_hash_table_destroy(self->full_names);
        free(self->core);
        free(self);
    }
}

const char *signal_names_find(const signal_names *self, const char *name) {
    char *key = format_text("%s%s", *name == '.' && self->core != NULL ? self->core : "", name);
    const char *found = g_hash_table_lookup(self->full_names, key);
    free(key);
    return found;
}
