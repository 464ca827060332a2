#include "ideal_memory.h"

#include "machine.h"

#include <inttypes.h>

enum {
    /* On a bus's data lines in every cycle in which the core may not use them. */
    NO_DATA = 0x5AD0DA7A,
};

__attribute__((noreturn)) static void breach(const char *what, uint32_t address) {
    engine_abort(ENGINE_BUS_ERROR, "%s (address 0x%08" PRIx32 ")", what, address);
}

static void serve_fetch(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                        core_inputs *inputs) {
    open_transfer *fetch = &self->fetch;
    if (!bus->ibus_req) {
        if (fetch->pending && !self->untimed) {
            breach("ibus_req_o fell before ibus_ready_i", fetch->address);
        }
        fetch->pending = false;
        return;
    }
    if (bus->ibus_first) {
        if (bus->ibus_addr % 4 != 0) {
            breach("ibus_addr_o is not word-aligned", bus->ibus_addr);
        }
        fetch->address = bus->ibus_addr;
        fetch->end = platform_end(&self->platform, PORT_INSTRUCTION, cycle);
    } else if (!fetch->pending || fetch->address != bus->ibus_addr) {
        breach("a new fetch began without ibus_first_o", bus->ibus_addr);
    }
    fetch->pending = fetch->end != cycle;
    if (!fetch->pending) {
        inputs->ibus_ready = true;
        inputs->ibus_rdata = platform_fetch(&self->platform, fetch->address);
        address_set_add(&self->reached, fetch->address);
    }
}

static void check_access_held(const open_transfer *access, const core_outputs *bus) {
    if (!bus->dbus_req) {
        breach("dbus_req_o fell before dbus_ready_i", access->address);
    }
    if (bus->dbus_addr != access->address || bus->dbus_wstrb != access->strobe ||
        (access->strobe != 0 && bus->dbus_wdata != access->data)) {
        breach("a data request changed before dbus_ready_i", access->address);
    }
}

static void serve_access(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                         core_inputs *inputs, batch *out) {
    open_transfer *access = &self->access;
    if (access->pending) {
        check_access_held(access, bus);
    } else if (!bus->dbus_req) {
        return;
    } else if (bus->dbus_addr % 4 != 0) {
        breach("dbus_addr_o is not word-aligned", bus->dbus_addr);
    } else {
        *access = (open_transfer){true, platform_end(&self->platform, PORT_DATA, cycle),
                                  bus->dbus_addr, bus->dbus_wdata, bus->dbus_wstrb};
    }
    if (access->end != cycle) {
        return;
    }
    if (access->strobe == 0) {
        access->data = platform_read(&self->platform, access->address, cycle);
        inputs->dbus_rdata = access->data;
    } else if (!self->going_down) {
        (void)platform_write(&self->platform, access->address, access->data, access->strobe, cycle);
    }
    access->pending = false;
    inputs->dbus_ready = true;
    address_set_add(&self->reached, access->address);
    if (!self->going_down) {
        out->transfers[out->transfer_count++] =
            (bus_transfer){cycle, access->address, access->data, access->strobe};
    }
}

/* A linear congruential generator's high half. One word in four is all zeros or all ones. */
static uint32_t draw_garbage(ideal_memory *self) {
    self->garbage = self->garbage * 6364136223846793005U + 1442695040888963407U;
    uint32_t word = (uint32_t)(self->garbage >> 32);
    return (self->garbage >> 30 & 3) != 0 ? word : -(word & 1);
}

static core_inputs draw_inputs(ideal_memory *self) {
    uint32_t levels = draw_garbage(self);
    core_inputs inputs = {.ibus_ready = levels & 1,
                          .dbus_ready = levels >> 1 & 1,
                          .irq_timer = levels >> 2 & 1,
                          .irq_external = levels >> 3 & 1};
    inputs.ibus_rdata = draw_garbage(self);
    inputs.dbus_rdata = draw_garbage(self);
    return inputs;
}

/* A core that holds fetches back behind its stores may hand ibus_ready_i straight to its fetch
 * stage, so one with other timing gets that only in answer to a request. */
static void be_erratic(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                       core_inputs *inputs) {
    core_inputs drawn = draw_inputs(self);
    drawn.ibus_ready &= !bus->ibus_req && !self->untimed;
    drawn.dbus_ready &= !bus->dbus_req;
    drawn.irq_timer =
        inputs->irq_timer && platform_lets_through(&self->platform, JEM_IRQ_TIMER, cycle);
    drawn.irq_external =
        inputs->irq_external && platform_lets_through(&self->platform, JEM_IRQ_EXTERNAL, cycle);
    *inputs = drawn;
}

void ideal_memory_serve(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                        core_inputs *inputs, batch *out) {
    *inputs = (core_inputs){.ibus_rdata = NO_DATA,
                            .dbus_rdata = NO_DATA,
                            .irq_timer = cycle >= self->platform.mtimecmp,
                            .irq_external = cycle >= self->platform.noise_due};
    if (ideal_memory_is_erratic(self)) {
        be_erratic(self, cycle, bus, inputs);
    }
    serve_fetch(self, cycle, bus, inputs);
    serve_access(self, cycle, bus, inputs, out);
}

core_inputs ideal_memory_reset(ideal_memory *self) {
    self->fetch.pending = false;
    self->access.pending = false;
    self->going_down = false;
    return draw_inputs(self);
}
