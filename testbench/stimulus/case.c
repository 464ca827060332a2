#include "testbench/stimulus/case.h"

#include <stdlib.h>

void case_add(test_case *self, item_kind kind, uint32_t first, uint32_t second) {
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 64;
        case_item *grown = realloc(self->items, self->capacity * sizeof *grown);
        if (grown == NULL) {
            abort();
        }
        self->items = grown;
    }
    self->items[self->count++] = (case_item){kind, first, second};
}

void case_free(test_case *self) {
    free(self->items);
    self->items = NULL;
    self->count = 0;
    self->capacity = 0;
}

bool case_is_data(const test_case *self, uint32_t address) {
    return address < JEM_IO_BASE && (address - self->origin) % CASE_RAM_BYTES >= CASE_WINDOW_BYTES;
}

jem_config case_config(const test_case *self) {
    return (jem_config){.seed = self->seed,
                        .ram_bytes = CASE_RAM_BYTES,
                        .boot_address = self->origin + CASE_TABLE_BYTES,
                        .wait_states = self->wait_states};
}
