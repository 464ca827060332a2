/* The engine: answers the core's buses from the platform, holds them to their contract, and
 * collects retirements. */
#include "testbench/engine.h"

#include "core.h"
#include "guard.h"
#include "platform.h"
#include "stubs.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* On a bus's data lines in every cycle in which the core may not use them. */
    NO_DATA = 0x5AD0DA7A,
};

typedef struct transfer {
    bool pending;
    uint64_t end;
    uint32_t address;
    uint32_t data;
    uint32_t strobe;
} transfer;

struct engine {
    core *cpu;
    core_outputs outputs;
    platform platform;
    uint64_t cycle;
    transfer fetch;
    transfer access;
    jem_retirement last;
    engine_status status;
    char problem[GUARD_MESSAGE_BYTES];
};

/* A call of the engine's interface, on its way through guard_run. */
typedef struct call {
    engine *self;
    const jem_state *resume;
    jem_state *state;
    batch *out;
    uint64_t until;
    const char *path;
    const trace_request *trace;
    bool succeeded;
} call;

static bool guarded(void (*body)(void *), call *arguments) {
    engine *self = arguments->self;
    if (self->status == ENGINE_RUNNING && !guard_run(body, arguments, self->problem) &&
        self->status == ENGINE_RUNNING) {
        self->status = ENGINE_STOPPED;
    }
    return self->status == ENGINE_RUNNING;
}

__attribute__((noreturn)) static void breach(engine *self, const char *what, uint32_t address) {
    self->status = ENGINE_BUS_ERROR;
    guard_abort("%s (address 0x%08" PRIx32 ")", what, address);
}

static void serve_fetch(engine *self, core_inputs *inputs) {
    const core_outputs *bus = &self->outputs;
    transfer *fetch = &self->fetch;
    if (!bus->ibus_req) {
        fetch->pending = false;
        return;
    }
    if (bus->ibus_first) {
        if (bus->ibus_addr % 4 != 0) {
            breach(self, "ibus_addr_o is not word-aligned", bus->ibus_addr);
        }
        fetch->address = bus->ibus_addr;
        fetch->end = platform_end(&self->platform, PORT_INSTRUCTION, self->cycle);
    } else if (!fetch->pending || fetch->address != bus->ibus_addr) {
        breach(self, "a new fetch began without ibus_first_o", bus->ibus_addr);
    }
    fetch->pending = fetch->end != self->cycle;
    if (!fetch->pending) {
        inputs->ibus_ready = true;
        inputs->ibus_rdata = platform_fetch(&self->platform, fetch->address);
    }
}

static void check_access_held(engine *self) {
    const core_outputs *bus = &self->outputs;
    const transfer *access = &self->access;
    if (!bus->dbus_req) {
        breach(self, "dbus_req_o fell before dbus_ready_i", access->address);
    }
    if (bus->dbus_addr != access->address || bus->dbus_wstrb != access->strobe ||
        (access->strobe != 0 && bus->dbus_wdata != access->data)) {
        breach(self, "a data request changed before dbus_ready_i", access->address);
    }
}

/* Returns whether an event's store ends in this cycle. */
static bool serve_access(engine *self, core_inputs *inputs, batch *out) {
    const core_outputs *bus = &self->outputs;
    transfer *access = &self->access;
    if (access->pending) {
        check_access_held(self);
    } else if (!bus->dbus_req) {
        return false;
    } else if (bus->dbus_addr % 4 != 0) {
        breach(self, "dbus_addr_o is not word-aligned", bus->dbus_addr);
    } else {
        *access = (transfer){true, platform_end(&self->platform, PORT_DATA, self->cycle),
                             bus->dbus_addr, bus->dbus_wdata, bus->dbus_wstrb};
    }
    if (access->end != self->cycle) {
        return false;
    }
    bool event = false;
    if (access->strobe == 0) {
        access->data = platform_read(&self->platform, access->address, self->cycle);
        inputs->dbus_rdata = access->data;
    } else {
        event = platform_write(&self->platform, access->address, access->data, access->strobe,
                               self->cycle);
    }
    access->pending = false;
    inputs->dbus_ready = true;
    out->transfers[out->transfer_count++] =
        (bus_transfer){self->cycle, access->address, access->data, access->strobe};
    return event;
}

/* Runs up to the next retirement, and returns whether it is an event. */
static bool run_instruction(engine *self, batch *out, uint64_t patience) {
    uint64_t deadline = self->cycle + patience;
    size_t transfer_limit = out->transfer_count + ENGINE_MOST_TRANSFERS;
    bool event = false;
    for (;;) {
        core_inputs inputs = {.ibus_rdata = NO_DATA,
                              .dbus_rdata = NO_DATA,
                              .irq_timer = self->cycle >= self->platform.mtimecmp,
                              .irq_external = self->cycle >= self->platform.noise_due};
        serve_fetch(self, &inputs);
        event |= serve_access(self, &inputs, out);
        bool retired = core_step(self->cpu, &inputs, &self->outputs);
        self->cycle++;
        if (retired) {
            return event;
        }
        if (out->transfer_count == transfer_limit) {
            breach(self, "data transfers go on and on with nothing retiring", self->access.address);
        }
        if (self->cycle == deadline) {
            self->status = ENGINE_HUNG;
            guard_abort("nothing has retired for %" PRIu64 " cycles", patience);
        }
    }
}

static void fill_batch(void *context) {
    const call *arguments = context;
    engine *self = arguments->self;
    batch *out = arguments->out;
    uint64_t patience = engine_patience(&self->platform.config);
    jem_retirement *retirement = NULL;
    bool event = false;
    do {
        event = run_instruction(self, out, patience);
        retirement = &out->retirements[out->retirement_count++];
        core_retirement(self->cpu, retirement);
        retirement->cycle = self->cycle - 1;
    } while (!event && retirement->cycle < arguments->until &&
             out->retirement_count < BATCH_RETIREMENTS &&
             out->transfer_count <= BATCH_TRANSFERS - ENGINE_MOST_TRANSFERS);
    self->last = *retirement;
}

static engine_status run(engine *self, batch *out, uint64_t until) {
    out->retirement_count = 0;
    out->transfer_count = 0;
    (void)guarded(fill_batch, &(call){.self = self, .out = out, .until = until});
    return self->status;
}

static void start(void *context) {
    const call *arguments = context;
    engine *self = arguments->self;
    const jem_state *resume = arguments->resume;
    self->cpu = core_create(self->platform.config.seed);
    if (resume == NULL) {
        core_reset(self->cpu, self->platform.config.boot_address, &self->outputs);
        return;
    }
    self->cycle = resume->cycle;
    self->platform.mtimecmp = resume->mtimecmp;
    self->platform.noise_due = resume->noise_due;
    stub_restore(self->cpu, &self->outputs, resume);
}

static engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume) {
    engine *self = calloc(1, sizeof *self);
    if (self == NULL || !platform_open(&self->platform, config, ram)) {
        free(self);
        return NULL;
    }
    guard_watch();
    (void)guarded(start, &(call){.self = self, .resume = resume});
    return self;
}

static void destroy(engine *self) {
    if (self != NULL) {
        core_destroy(self->cpu);
        platform_close(&self->platform);
        free(self);
    }
}

static const char *problem(const engine *self) {
    return self->problem;
}

static uint64_t next_cycle(const engine *self) {
    return self->cycle;
}

static const uint8_t *ram_of(const engine *self) {
    return self->platform.ram;
}

static void read_core_state(void *context) {
    const call *arguments = context;
    engine *self = arguments->self;
    stub_read_state(self->cpu, &self->outputs, &self->last, arguments->state);
}

static bool read_state(engine *self, jem_state *state) {
    if (self->last.trap == JEM_NO_TRAP ||
        !guarded(read_core_state, &(call){.self = self, .state = state})) {
        return false;
    }
    state->mtimecmp = self->platform.mtimecmp;
    state->noise_due = self->platform.noise_due;
    return true;
}

static void open_trace(void *context) {
    call *arguments = context;
    engine *self = arguments->self;
    arguments->succeeded = core_start_trace(self->cpu, arguments->trace, self->cycle);
}

static bool start_trace(engine *self, const trace_request *request) {
    call arguments = {.self = self, .trace = request};
    return guarded(open_trace, &arguments) && arguments.succeeded;
}

static void dump_coverage(void *context) {
    call *arguments = context;
    arguments->succeeded = core_write_coverage(arguments->self->cpu, arguments->path);
}

static bool write_coverage(engine *self, const char *path) {
    call arguments = {.self = self, .path = path};
    return guarded(dump_coverage, &arguments) && arguments.succeeded;
}

__attribute__((visibility("default"))) const engine_api jem_engine = {
    .create = create,
    .destroy = destroy,
    .run = run,
    .problem = problem,
    .cycle = next_cycle,
    .ram = ram_of,
    .read_state = read_state,
    .start_trace = start_trace,
    .write_coverage = write_coverage,
};
