#include "vm/linker/output.h"

#include <string.h>

#include "vm/linker/bounds.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "records are copied as the guest has them");

void output_overflow(const output *self, const char *what) {
    fail(self->world->memory, "%s: too large to link: it has %s", self->program, what);
}

uint32_t output_end(const output *self) {
    return self->base + (uint32_t)self->bytes.count;
}

uint32_t output_reserve(output *self, size_t bytes) {
    uint32_t address = output_end(self);
    size_t end = self->bytes.count + (bytes + WORD_BYTES - 1) / WORD_BYTES * WORD_BYTES;
    if (end > MAX_IMAGE_BYTES) {
        output_overflow(self, arena_format(self->world->memory, "over %u MiB of code and data",
                                           MAX_IMAGE_BYTES / MEBIBYTE));
    }
    RESERVE(self->world->memory, self->bytes, end);
    self->bytes.count = end;
    return address;
}

void output_fill(output *self, uint32_t address, const void *source, size_t bytes) {
    if (bytes > 0) {
        memcpy(self->bytes.items + (address - self->base), source, bytes);
    }
}

uint32_t output_append(output *self, const void *source, size_t bytes) {
    uint32_t address = bytes == 0 ? 0 : output_reserve(self, bytes);
    output_fill(self, address, source, bytes);
    return address;
}

/* The object lies right after its handle. `third_word` is a field or a length. */
static uint32_t start_object(output *self, const class_info *type, size_t bytes,
                             uint32_t third_word) {
    uint32_t handle = output_reserve(self, WORD_BYTES + bytes);
    uint32_t status = GC_HANDLE_IN_IMAGE | (type->component != NULL ? GC_HANDLE_ARRAY : 0);
    uint32_t word = (handle + WORD_BYTES) | status;
    gc_array start = {{type->address, {handle}}, third_word};
    output_fill(self, handle, &word, sizeof word);
    output_fill(self, handle + WORD_BYTES, &start, bytes < sizeof start ? bytes : sizeof start);
    return handle;
}

uint32_t output_object(output *self, const class_info *type, uint32_t first_field) {
    return start_object(self, type, type->words * WORD_BYTES, first_field);
}

uint32_t output_array(output *self, const char *class_name, const void *elements, size_t length) {
    const class_info *type = class_named(self->world, class_name);
    size_t bytes = length << type->component->element_shift;
    uint32_t handle = start_object(self, type, sizeof(gc_array) + bytes, (uint32_t)length);
    output_fill(self, handle + WORD_BYTES + JEM_ARRAY_DATA_OFFSET, elements, bytes);
    return handle;
}

static uint32_t output_units(output *self, utf16_text text) {
    return output_object(self, self->world->string,
                         output_array(self, "[C", text.items, text.count));
}

uint32_t output_new_string(output *self, const char *text) {
    return output_units(self, to_utf16(self->world->memory, text));
}

/* Where the table keeps a number for this key. The number is 0 until the caller sets it. */
static uint32_t *number_for(output *self, table *numbers, const void *key, size_t size) {
    table_entry *entry = table_add(self->world->memory, numbers, key, size);
    if (entry->value == NULL) {
        entry->value = NEW(self->world->memory, uint32_t);
    }
    return entry->value;
}

uint32_t output_string(output *self, const char *text) {
    utf16_text units = to_utf16(self->world->memory, text);
    uint32_t *handle =
        number_for(self, &self->string_handles, units.items, units.count * sizeof *units.items);
    if (*handle == 0) {
        *handle = output_units(self, units);
        PUSH(self->world->memory, self->strings, {units, *handle});
    }
    return *handle;
}

static int compare_strings(const void *left, const void *right) {
    const utf16_text *first = &((const image_string *)left)->text;
    const utf16_text *second = &((const image_string *)right)->text;
    for (size_t i = 0; i < first->count && i < second->count; i++) {
        if (first->items[i] != second->items[i]) {
            return first->items[i] - second->items[i];
        }
    }
    return (first->count > second->count) - (first->count < second->count);
}

uint32_t output_string_table(output *self) {
    SORT(self->strings, compare_strings);
    word_list handles = {0};
    for (size_t i = 0; i < self->strings.count; i++) {
        PUSH(self->world->memory, handles, self->strings.items[i].handle);
    }
    return output_array(self, "[Ljava/lang/String;", handles.items, handles.count);
}

uint64_t output_constant(output *self, const constant *value) {
    switch (value->tag) {
    case CONSTANT_STRING:
        return output_string(self, value->text);
    case CONSTANT_CLASS:
        return value->owner->mirror;
    case CONSTANT_INSTANCE:
        if (value->owner->instance == 0) {
            value->owner->instance = output_object(self, value->owner, 0);
        }
        return value->owner->instance;
    default:
        return value->bits;
    }
}

uint16_t pool_variable(output *self, uint64_t value, unsigned words) {
    size_t index = self->pool.count;
    if (index + words > UINT16_MAX + 1) {
        output_overflow(self, "over 65,536 words of constants, static fields and call targets");
    }
    for (; words > 0; words--, value >>= 32) {
        PUSH(self->world->memory, self->pool, {(uint32_t)value, NULL});
    }
    return (uint16_t)index;
}

static uint16_t pool_shared(output *self, uint64_t value, unsigned words,
                            const method_info *method) {
    uint64_t key[] = {value, words, (uintptr_t)method};
    uint32_t *number = number_for(self, &self->pool_indices, key, sizeof key);
    if (*number == 0) {
        *number = pool_variable(self, value, words) + 1U;
        self->pool.items[*number - 1].method = method;
    }
    return (uint16_t)(*number - 1);
}

uint16_t pool_constant(output *self, uint64_t value, unsigned words) {
    return pool_shared(self, value, words, NULL);
}

uint16_t pool_method(output *self, const method_info *method) {
    return pool_shared(self, 0, 1, method);
}

uint32_t output_pool(output *self) {
    uint32_t address = output_end(self);
    for (size_t i = 0; i < self->pool.count; i++) {
        const pool_word *word = &self->pool.items[i];
        output_append(self, word->method != NULL ? &word->method->address : &word->value,
                      WORD_BYTES);
    }
    return address;
}

const char *output_name(const output *self, const char *text) {
    char *name = arena_text(&self->image->memory, to_host_text(self->world->memory, text));
    make_printable(name);
    return name;
}
