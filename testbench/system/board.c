#include "board.h"

#include "testbench/verilator/machine.h"

#include <inttypes.h>

bool board_open(board *self, const jem_config *config, const jem_cache_config *caches,
                const uint8_t *ram) {
    self->patience = engine_patience_behind(caches);
    return platform_open(&self->platform, config, ram) &&
           wishbone_open(&self->bus, ram, config->ram_bytes, caches) &&
           line_monitor_open(&self->lines, &self->platform, caches);
}

void board_close(board *self) {
    core_destroy(self->system);
    line_monitor_close(&self->lines);
    wishbone_close(&self->bus);
    platform_close(&self->platform);
}

void board_reset(board *self) {
    self->system = core_create(self->platform.config.seed);
    system_reset(self->system, &self->platform.config, &self->outputs);
    for (uint32_t cycle = 0; !self->outputs.running; cycle++) {
        if (self->outputs.bus.cycle || !self->outputs.uart) {
            engine_abort(ENGINE_OUTER_BUS_ERROR, "Wishbone or the UART is busy during reset");
        }
        if (cycle == JEM_MAX_CACHE_BYTES) {
            engine_abort(ENGINE_HUNG, "the system does not leave reset");
        }
        (void)system_step(self->system, &(system_inputs){0}, &self->outputs);
    }
}

static void watch_outer_word(board *self, uint64_t cycle, batch *out) {
    const wishbone_request *word = &self->bus.held;
    if (word->address >= JEM_IO_BASE) {
        device_monitor_outer_word(&self->devices, word);
        return;
    }
    line_monitor_outer_word(&self->lines, &self->bus);
    if (out != NULL && self->bus.words_moved == 1 && out->burst_count < BATCH_BURSTS) {
        out->bursts[out->burst_count++] = (line_burst){cycle, word->address, self->lines.line_bytes,
                                                       word->write, word->for_fetch};
    }
}

/* The host cannot reach into the caches, so it answers the loads of what it has written. */
static void watch_access(board *self, uint64_t cycle, system_inputs *inputs, batch *out) {
    const core_outputs *request = &self->outputs.requests;
    bool writes = request->dbus_wstrb != 0;
    bus_transfer access = {cycle, request->dbus_addr,
                           writes ? request->dbus_wdata : self->outputs.answers.dbus_rdata,
                           request->dbus_wstrb};
    if (access.address >= JEM_IO_BASE) {
        device_monitor_access(&self->devices, &access);
    } else {
        if (!writes && line_monitor_is_hosts(&self->lines, access.address)) {
            access.data = platform_fetch(&self->platform, access.address);
            inputs->replaces_load = true;
            inputs->loaded = access.data;
        }
        line_monitor_access(&self->lines, &access);
    }
    if (writes) {
        (void)platform_write(&self->platform, access.address, access.data, access.strobe, cycle);
    }
    if (out != NULL) {
        out->transfers[out->transfer_count++] = access;
    }
}

bool board_step(board *self, uint64_t cycle, batch *out) {
    const core_outputs *requests = &self->outputs.requests;
    const core_inputs *answers = &self->outputs.answers;
    system_inputs inputs = {.irq_external = cycle >= self->platform.noise_due};
    wishbone_serve(&self->bus, &self->outputs.bus, &inputs);
    device_monitor_pin(&self->devices, self->outputs.uart);
    if (inputs.bus_ack) {
        watch_outer_word(self, cycle, out);
    }
    if (requests->ibus_req && answers->ibus_ready) {
        line_monitor_fetch(&self->lines, requests->ibus_addr, answers->ibus_rdata);
    }
    if (requests->dbus_req && answers->dbus_ready) {
        watch_access(self, cycle, &inputs, out);
    }
    return system_step(self->system, &inputs, &self->outputs);
}
