/* The machine that is a jem_system before external memory. */
#include "testbench/verilator/machine.h"

#include "board.h"
#include "testbench/verilator/stubs.h"

#include <inttypes.h>
#include <stdlib.h>

struct machine {
    board board;
    uint64_t cycle;
    size_t most_transfers;
};

machine *machine_create(const jem_config *config, const jem_cache_config *caches,
                        const uint8_t *ram) {
    machine *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    if (!board_open(&self->board, config, caches, ram)) {
        machine_destroy(self);
        return NULL;
    }
    self->most_transfers = ENGINE_MOST_TRANSFERS;
    return self;
}

void machine_destroy(machine *self) {
    board_close(&self->board);
    free(self);
}

void machine_allow_other_timing(machine *self) {
    self->board.lines.any_organization = true;
    self->board.patience *= UNTIMED_MOST_TRANSFERS / ENGINE_MOST_TRANSFERS;
    self->most_transfers = UNTIMED_MOST_TRANSFERS;
}

void machine_start(machine *self, const jem_state *resume, const jem_cache_state *warm) {
    board_reset(&self->board);
    if (resume != NULL) {
        core_outputs requests;
        self->cycle = resume->cycle;
        board_warm(&self->board, resume, warm);
        stub_restore(self->board.system, &requests, resume);
        system_hand_back(self->board.system, &self->board.outputs);
    }
}

/* Returns the levels of the interrupt lines in this cycle. */
static uint8_t watch_lines(const machine *self) {
    const platform *devices = &self->board.platform;
    bool timer = self->board.outputs.answers.irq_timer;
    if (timer != (self->cycle >= devices->mtimecmp) && !self->board.lines.any_organization) {
        engine_abort(ENGINE_OUTER_BUS_ERROR, "the timer's line is %s, with MTIMECMP at %" PRIu64,
                     timer ? "high" : "low", devices->mtimecmp);
    }
    return line_levels(timer, self->cycle >= devices->noise_due);
}

static void take_retirement(machine *self, uint8_t lines, batch *out) {
    jem_retirement *retired = &out->retirements[out->retirement_count];
    core_retirement(self->board.system, retired);
    retired->cycle = self->cycle - 1;
    out->lines[out->retirement_count++] = lines;
    if (is_reboot(retired)) {
        engine_abort(ENGINE_STOPPED, "REBOOT needs the ideal memory: a reset loses dirty lines");
    }
}

void machine_retire(machine *self, batch *out) {
    size_t transfer_limit = out->transfer_count + self->most_transfers;
    uint8_t lines = 0;
    for (uint64_t waited = 0; waited < self->board.patience; waited++) {
        lines |= watch_lines(self);
        bool retired = board_step(&self->board, self->cycle, out);
        self->cycle++;
        if (retired) {
            take_retirement(self, lines, out);
            return;
        }
        if (out->transfer_count == transfer_limit) {
            engine_abort(ENGINE_BUS_ERROR, "data transfers go on and on with nothing retiring");
        }
    }
    engine_abort(ENGINE_HUNG, "nothing has retired for %" PRIu64 " cycles", self->board.patience);
}

uint64_t machine_cycle(const machine *self) {
    return self->cycle;
}

const uint8_t *machine_ram(const machine *self) {
    return self->board.platform.ram;
}

void machine_write_ram(machine *self, uint32_t address, uint32_t value) {
    platform_poke(&self->board.platform, address, value);
    line_monitor_host_write(&self->board.lines, address);
}

/* The core goes first, since its counters run on. */
void machine_read_state(machine *self, const jem_retirement *trap, jem_state *state) {
    core_outputs requests = self->board.outputs.requests;
    system_take_over(self->board.system, &(core_outputs){0}, self->cycle, &self->board.outputs);
    stub_read_state(self->board.system, &requests, trap, state);
    platform_save(&self->board.platform, state);
    board_audit(&self->board, self->cycle);
}

bool machine_start_trace(machine *self, const trace_request *request) {
    return core_start_trace(self->board.system, request, self->cycle);
}

bool machine_write_coverage(machine *self, const char *path) {
    return core_write_coverage(self->board.system, path);
}
