#include "user_devices.h"

#include <stdlib.h>

typedef struct wrapper {
    checker inner;
    const device_list *devices;
    const batch *seen;
    size_t next_load; /* where in `seen` to look for the model's next read of a device */
    batch filtered;
} wrapper;

/* A long takes two reads, and its low word lies deeper in the stack. */
static bool is_low_word(const jem_retirement *load, uint32_t address, uint32_t bytes) {
    return load->mem_bytes > bytes && address == load->mem_addr;
}

uint32_t loaded_by(const jem_retirement *load, uint32_t address, uint32_t bytes) {
    return load->java ? load->stack[is_low_word(load, address, bytes)] : load->rd_value;
}

static bool reaches_device(const wrapper *self, const jem_retirement *retired) {
    return retired->mem_bytes != 0 && is_user_device(self->devices, retired->mem_addr);
}

/* A load with no match is one that the core did not make, and lock-step then says so. */
static uint32_t read_from_core(void *context, uint32_t address, uint32_t bytes) {
    wrapper *self = context;
    for (; self->next_load < self->seen->retirement_count; self->next_load++) {
        const jem_retirement *load = &self->seen->retirements[self->next_load];
        if (reaches_device(self, load) && !load->mem_write) {
            self->next_load += !is_low_word(load, address, bytes);
            return loaded_by(load, address, bytes);
        }
    }
    return 0;
}

static bool watch_reading(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    wrapper *self = state;
    self->seen = seen;
    self->next_load = 0;
    return self->inner.watch(self->inner.self, seen, ram, out);
}

static bool watch_hiding(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    wrapper *self = state;
    batch *filtered = &self->filtered;
    filtered->retirement_count = seen->retirement_count;
    memcpy(filtered->lines, seen->lines, sizeof seen->lines);
    for (size_t i = 0; i < seen->retirement_count; i++) {
        jem_retirement *copy = &filtered->retirements[i];
        *copy = seen->retirements[i];
        if (reaches_device(self, copy)) {
            copy->mem_bytes = 0;
            copy->mem_write = 0;
        }
    }
    filtered->transfer_count = 0;
    for (size_t i = 0; i < seen->transfer_count; i++) {
        if (!is_user_device(self->devices, seen->transfers[i].address)) {
            filtered->transfers[filtered->transfer_count++] = seen->transfers[i];
        }
    }
    return self->inner.watch(self->inner.self, filtered, ram, out);
}

static bool finish(void *state, finding *out) {
    const checker *inner = &((wrapper *)state)->inner;
    return inner->finish == NULL || inner->finish(inner->self, out);
}

static void destroy(void *state) {
    const checker *inner = &((wrapper *)state)->inner;
    if (inner->destroy != NULL) {
        inner->destroy(inner->self);
    }
    free(state);
}

static void host_wrote(void *state, uint32_t address, uint32_t value) {
    const checker *inner = &((wrapper *)state)->inner;
    if (inner->host_wrote != NULL) {
        inner->host_wrote(inner->self, address, value);
    }
}

static wrapper *wrap(checker inner, const device_list *devices) {
    wrapper *self = allocate(sizeof *self);
    self->inner = inner;
    self->devices = devices;
    return self;
}

checker reading_devices(checker inner, jem_model *model, const device_list *devices) {
    if (devices->count == 0) {
        return inner;
    }
    wrapper *self = wrap(inner, devices);
    jem_set_devices(model, devices->ranges, devices->count, read_from_core, self);
    return (checker){inner.name, self, watch_reading, finish, destroy, host_wrote};
}

checker hiding_devices(checker inner, const device_list *devices) {
    if (devices->count == 0) {
        return inner;
    }
    return (checker){inner.name, wrap(inner, devices), watch_hiding, finish, destroy, host_wrote};
}
