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

static bool serve_access(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                         core_inputs *inputs, batch *out) {
    open_transfer *access = &self->access;
    if (access->pending) {
        check_access_held(access, bus);
    } else if (!bus->dbus_req) {
        return false;
    } else if (bus->dbus_addr % 4 != 0) {
        breach("dbus_addr_o is not word-aligned", bus->dbus_addr);
    } else {
        *access = (open_transfer){true, platform_end(&self->platform, PORT_DATA, cycle),
                                  bus->dbus_addr, bus->dbus_wdata, bus->dbus_wstrb};
    }
    if (access->end != cycle) {
        return false;
    }
    bool event = false;
    if (access->strobe == 0) {
        access->data = platform_read(&self->platform, access->address, cycle);
        inputs->dbus_rdata = access->data;
    } else {
        event =
            platform_write(&self->platform, access->address, access->data, access->strobe, cycle);
    }
    access->pending = false;
    inputs->dbus_ready = true;
    out->transfers[out->transfer_count++] =
        (bus_transfer){cycle, access->address, access->data, access->strobe};
    return event;
}

bool ideal_memory_serve(ideal_memory *self, uint64_t cycle, const core_outputs *bus,
                        core_inputs *inputs, batch *out) {
    *inputs = (core_inputs){.ibus_rdata = NO_DATA,
                            .dbus_rdata = NO_DATA,
                            .irq_timer = cycle >= self->platform.mtimecmp,
                            .irq_external = cycle >= self->platform.noise_due};
    serve_fetch(self, cycle, bus, inputs);
    return serve_access(self, cycle, bus, inputs, out);
}
