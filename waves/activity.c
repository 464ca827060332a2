#include "activity.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/support/support.h"

void activities_start(activities *self, const char *name) {
    self->running = 0;
    if (name == NULL) {
        return;
    }
    size_t last = MOST_ACTIVITIES - 1;
    size_t index = 0;
    while (index < self->count && index < last && strcmp(self->items[index].name, name) != 0) {
        index++;
    }
    if (index == self->count) {
        self->items[self->count++].name = format_text("%s", index < last ? name : "others");
    }
    self->running = (uint64_t)1 << index;
}

void activities_spend(activities *self, uint64_t cycles) {
    if (self->running != 0) {
        self->items[__builtin_ctzll(self->running)].cycles += cycles;
    }
}

void activities_free(activities *self) {
    for (size_t i = 0; i < self->count; i++) {
        free(self->items[i].name);
    }
    *self = (activities){0};
}
