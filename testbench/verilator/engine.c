/* The engine: drives a machine a batch at a time, and turns whatever goes wrong in its RTL into a
 * status and a message. */
#include "testbench/engine.h"

#include "guard.h"
#include "machine.h"
#include "platform.h"
#include "testbench/stimulus/assembler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct engine {
    machine *machine;
    jem_config config;
    /* RAM as the retirements have left it, if that may differ from the machine's; or else NULL. */
    uint8_t *reported_ram;
    device_list devices;
    jem_retirement last;
    engine_status status;
    char problem[GUARD_MESSAGE_BYTES];
};

/* A call of the engine's interface, on its way through guard_run. */
typedef struct call {
    engine *self;
    const jem_state *resume;
    const jem_cache_state *warm;
    jem_state *state;
    batch *out;
    uint64_t until;
    const char *path;
    const trace_request *trace;
    bool succeeded;
} call;

/* What the guarded call ends with if it is aborted. One call runs at a time. */
static engine_status abort_status;

void engine_abort(engine_status status, const char *format, ...) {
    char message[GUARD_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    abort_status = status;
    guard_abort("%s", message);
}

static bool guarded(void (*body)(void *), call *arguments) {
    engine *self = arguments->self;
    abort_status = ENGINE_STOPPED;
    if (self->status == ENGINE_RUNNING && !guard_run(body, arguments, self->problem)) {
        self->status = abort_status;
    }
    return self->status == ENGINE_RUNNING;
}

static void follow_store(engine *self, const jem_retirement *store) {
    for (uint32_t word = 0; word < reported_words(store); word++) {
        bus_transfer write = reported_write(store, word);
        if (write.address < JEM_IO_BASE && !is_user_device(&self->devices, write.address)) {
            write_word(self->reported_ram + (write.address & (self->config.ram_bytes - 1)), &write);
        }
    }
}

/* The machine knows none of the user's devices, so its RAM takes any store to one that the core
 * lets out on the bus. */
static void undo_device_stores(engine *self, const bus_transfer *made, const bus_transfer *end) {
    for (; made < end; made++) {
        if (made->strobe != 0 && is_user_device(&self->devices, made->address)) {
            uint32_t index = made->address & (self->config.ram_bytes - 1);
            uint32_t word = 0;
            memcpy(&word, self->reported_ram + index, sizeof word);
            machine_write_ram(self->machine, index, word);
        }
    }
}

static void fill_batch(void *context) {
    const call *arguments = context;
    engine *self = arguments->self;
    batch *out = arguments->out;
    const jem_retirement *last = NULL;
    do {
        const bus_transfer *first = out->transfers + out->transfer_count;
        machine_retire(self->machine, out);
        if (self->devices.count > 0) {
            undo_device_stores(self, first, out->transfers + out->transfer_count);
        }
        last = &out->retirements[out->retirement_count - 1];
        if (self->reported_ram != NULL && last->mem_write) {
            follow_store(self, last);
        }
    } while (!is_event_store(&self->config, last) && last->cycle < arguments->until &&
             out->retirement_count < BATCH_RETIREMENTS &&
             out->transfer_count <= BATCH_TRANSFERS - ENGINE_MOST_TRANSFERS);
    self->last = *last;
}

static engine_status run(engine *self, batch *out, uint64_t until) {
    out->retirement_count = 0;
    out->transfer_count = 0;
    out->burst_count = 0;
    (void)guarded(fill_batch, &(call){.self = self, .out = out, .until = until});
    return self->status;
}

static void start(void *context) {
    const call *arguments = context;
    machine_start(arguments->self->machine, arguments->resume, arguments->warm);
}

static engine *create_cached(const jem_config *config, const uint8_t *ram, const jem_state *resume,
                             const jem_cache_config *caches, const jem_cache_state *warm) {
    engine *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    self->config = *config;
    self->machine = machine_create(config, caches, ram);
    if (self->machine == NULL) {
        free(self);
        return NULL;
    }
    guard_watch();
    (void)guarded(start, &(call){.self = self, .resume = resume, .warm = warm});
    return self;
}

static engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume) {
    return create_cached(config, ram, resume, NULL, NULL);
}

static void destroy(engine *self) {
    if (self != NULL) {
        machine_destroy(self->machine);
        free(self->reported_ram);
        free(self);
    }
}

static const char *problem(const engine *self) {
    return self->problem;
}

static uint64_t next_cycle(const engine *self) {
    return machine_cycle(self->machine);
}

static const uint8_t *ram_of(const engine *self) {
    return self->reported_ram != NULL ? self->reported_ram : machine_ram(self->machine);
}

static void write_ram(engine *self, uint32_t address, uint32_t value) {
    machine_write_ram(self->machine, address, value);
    if (self->reported_ram != NULL) {
        memcpy(self->reported_ram + (address & (self->config.ram_bytes - 1)), &value, sizeof value);
    }
}

static bool keep_reported_ram(engine *self) {
    free(self->reported_ram);
    self->reported_ram = try_sparse_copy(machine_ram(self->machine), self->config.ram_bytes);
    return self->reported_ram != NULL;
}

static bool allow_other_timing(engine *self) {
    machine_allow_other_timing(self->machine);
    return keep_reported_ram(self);
}

static bool set_devices(engine *self, const device_list *devices) {
    self->devices = *devices;
    return keep_reported_ram(self);
}

static void read_core_state(void *context) {
    const call *arguments = context;
    engine *self = arguments->self;
    machine_read_state(self->machine, &self->last, arguments->state);
}

static bool read_state(engine *self, jem_state *state) {
    bool has_flushed =
        self->last.trap != JEM_NO_TRAP || (!self->last.java && self->last.insn == RV_FENCE_I);
    return has_flushed && guarded(read_core_state, &(call){.self = self, .state = state});
}

static void open_trace(void *context) {
    call *arguments = context;
    arguments->succeeded = machine_start_trace(arguments->self->machine, arguments->trace);
}

static bool start_trace(engine *self, const trace_request *request) {
    call arguments = {.self = self, .trace = request};
    return guarded(open_trace, &arguments) && arguments.succeeded;
}

static void dump_coverage(void *context) {
    call *arguments = context;
    arguments->succeeded = machine_write_coverage(arguments->self->machine, arguments->path);
}

static bool write_coverage(engine *self, const char *path) {
    call arguments = {.self = self, .path = path};
    return guarded(dump_coverage, &arguments) && arguments.succeeded;
}

__attribute__((visibility("default"))) const engine_api jem_engine = {
    .create = create,
    .create_cached = create_cached,
    .destroy = destroy,
    .run = run,
    .problem = problem,
    .cycle = next_cycle,
    .ram = ram_of,
    .read_state = read_state,
    .start_trace = start_trace,
    .write_coverage = write_coverage,
    .allow_other_timing = allow_other_timing,
    .write_ram = write_ram,
    .set_devices = set_devices,
};
