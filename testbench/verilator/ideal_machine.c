/* The machine that is a bare jem_core on the ideal memory. */
#include "machine.h"

#include "ideal_memory.h"
#include "stubs.h"

#include <inttypes.h>
#include <stdlib.h>

struct machine {
    core *cpu;
    core_outputs outputs;
    ideal_memory memory;
    uint64_t cycle;
    uint64_t patience;
};

machine *machine_create(const jem_config *config, const uint8_t *ram) {
    machine *self = calloc(1, sizeof *self);
    if (self == NULL || !platform_open(&self->memory.platform, config, ram)) {
        free(self);
        return NULL;
    }
    self->patience = engine_patience(config);
    return self;
}

void machine_destroy(machine *self) {
    core_destroy(self->cpu);
    platform_close(&self->memory.platform);
    free(self);
}

void machine_start(machine *self, const jem_state *resume) {
    const jem_config *config = &self->memory.platform.config;
    self->cpu = core_create(config->seed);
    if (resume == NULL) {
        core_reset(self->cpu, config->boot_address, &self->outputs);
        return;
    }
    self->cycle = resume->cycle;
    platform_restore(&self->memory.platform, resume);
    stub_restore(self->cpu, &self->outputs, resume);
}

bool machine_retire(machine *self, batch *out) {
    uint64_t deadline = self->cycle + self->patience;
    size_t transfer_limit = out->transfer_count + ENGINE_MOST_TRANSFERS;
    bool event = false;
    for (;;) {
        core_inputs inputs;
        event |= ideal_memory_serve(&self->memory, self->cycle, &self->outputs, &inputs, out);
        bool retired = core_step(self->cpu, &inputs, &self->outputs);
        self->cycle++;
        if (retired) {
            break;
        }
        if (out->transfer_count == transfer_limit) {
            engine_abort(ENGINE_BUS_ERROR,
                         "data transfers go on and on with nothing retiring (address 0x%08" PRIx32
                         ")",
                         self->memory.access.address);
        }
        if (self->cycle == deadline) {
            engine_abort(ENGINE_HUNG, "nothing has retired for %" PRIu64 " cycles", self->patience);
        }
    }
    jem_retirement *retirement = &out->retirements[out->retirement_count++];
    core_retirement(self->cpu, retirement);
    retirement->cycle = self->cycle - 1;
    return event;
}

uint64_t machine_cycle(const machine *self) {
    return self->cycle;
}

const uint8_t *machine_ram(const machine *self) {
    return self->memory.platform.ram;
}

void machine_read_state(machine *self, const jem_retirement *trap, jem_state *state) {
    stub_read_state(self->cpu, &self->outputs, trap, state);
    platform_save(&self->memory.platform, state);
}

bool machine_start_trace(machine *self, const trace_request *request) {
    return core_start_trace(self->cpu, request, self->cycle);
}

bool machine_write_coverage(machine *self, const char *path) {
    return core_write_coverage(self->cpu, path);
}
