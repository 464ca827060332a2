#include "vm/linker/debug_info.h"

#include <stdlib.h>
#include <string.h>

static int compare_addresses(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

/* Of functions at one address, the largest comes last and so is the one that is found. */
static int compare_functions(const void *left, const void *right) {
    const function_row *first = left;
    const function_row *second = right;
    int order = compare_addresses(&first->address, &second->address);
    order = order != 0 ? order : compare_addresses(&first->end, &second->end);
    return order != 0 ? order : strcmp(first->name, second->name);
}

/* A row without a line marks where some code ends. It sorts before a row that starts other code
 * at the same address, so that a look-up finds the latter. */
static int compare_lines(const void *left, const void *right) {
    const line_row *first = left;
    const line_row *second = right;
    int order = compare_addresses(&first->address, &second->address);
    return order != 0 ? order : compare_addresses(&first->line, &second->line);
}

static bool try_to_fill(image *self, arena *scratch, void (*fill)(image *, arena *, const void *),
                        const void *input) {
    if (setjmp(scratch->failure->resume) != 0) {
        return false;
    }
    fill(self, scratch, input);
    return true;
}

image *image_build(void (*fill)(image *self, arena *scratch, const void *input), const void *input,
                   char error[LINK_ERROR_BYTES]) {
    failure outcome = {.message = error, .input = "the input"};
    arena scratch = {.failure = &outcome};
    image *self = calloc(1, sizeof *self);
    if (self == NULL) {
        snprintf(error, LINK_ERROR_BYTES, "out of memory");
        return NULL;
    }
    self->memory.failure = &outcome;
    bool filled = try_to_fill(self, &scratch, fill, input);
    self->memory.failure = NULL;
    arena_free(&scratch);
    if (!filled) {
        image_free(self);
        return NULL;
    }
    SORT(self->statics, compare_addresses);
    SORT(self->classes, compare_addresses);
    SORT(self->functions, compare_functions);
    SORT(self->lines, compare_lines);
    return self;
}

void image_allocate_ram(image *self, uint32_t bytes) {
    self->ram = arena_array(&self->memory, bytes, 1);
    self->view.ram = self->ram;
    self->view.ram_bytes = bytes;
}

void image_load(image *self, uint32_t address, span bytes) {
    for (size_t i = 0; i < bytes.size; i++) {
        self->ram[(address + i) & (self->view.ram_bytes - 1)] = bytes.data[i];
    }
}

void image_free(image *self) {
    if (self != NULL) {
        arena_free(&self->memory);
        free(self);
    }
}

image_memory image_get_memory(const image *self) {
    return self->view;
}

const gc_config *image_gc_config(const image *self) {
    return self->java ? &self->gc : NULL;
}

static const void *last_row_up_to(const void *rows, size_t count, size_t row_bytes,
                                  uint32_t address) {
    const uint8_t *found = NULL;
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const uint8_t *row = (const uint8_t *)rows + middle * row_bytes;
        if (compare_addresses(row, &address) <= 0) {
            found = row;
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return found;
}

#define LAST_ROW_UP_TO(table, address)                                                             \
    last_row_up_to((table).items, (table).count, sizeof *(table).items, address)

bool image_locate(const image *self, uint32_t pc, code_place *place) {
    const function_row *function = LAST_ROW_UP_TO(self->functions, pc);
    if (function == NULL || pc >= function->end) {
        return false;
    }
    *place = (code_place){.function = function->name,
                          .start = function->address,
                          .java = function->java,
                          .opcode = -1};
    const line_row *row = LAST_ROW_UP_TO(self->lines, pc);
    if (row != NULL) {
        place->file = row->file;
        place->line = row->line;
        place->opcode = row->address == pc ? row->opcode : -1;
    }
    return true;
}

uint32_t image_symbol(const image *self, const char *name) {
    /* An ELF lists its global symbols last, so a search from the end prefers them. */
    for (size_t i = self->symbols.count; i-- > 0;) {
        if (strcmp(self->symbols.items[i].name, name) == 0) {
            return self->symbols.items[i].address;
        }
    }
    return 0;
}

static const class_row *class_at(const image *self, uint32_t type) {
    const class_row *row = LAST_ROW_UP_TO(self->classes, type);
    return row != NULL && row->address == type ? row : NULL;
}

const char *image_class_name(const image *self, uint32_t type) {
    const class_row *row = class_at(self, type);
    return row != NULL ? row->name : NULL;
}

const char *image_field_name(const image *self, uint32_t type, uint32_t offset) {
    for (const class_row *row = class_at(self, type); row; row = class_at(self, row->super)) {
        for (size_t i = 0; i < row->fields.count; i++) {
            if (row->fields.items[i].address == offset) {
                return row->fields.items[i].name;
            }
        }
    }
    return NULL;
}

const char *image_static_name(const image *self, uint32_t address) {
    const named_address *row = LAST_ROW_UP_TO(self->statics, address);
    return row != NULL && row->address == address ? row->name : NULL;
}
