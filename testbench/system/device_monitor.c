#include "device_monitor.h"

#include "testbench/verilator/machine.h"
#include "wishbone.h"

#include <inttypes.h>

enum { FRAME_BITS = 10, STOP_BIT = FRAME_BITS - 1 };

void device_monitor_pin(device_monitor *self, bool level) {
    if (self->frame_cycles == 0 && level) {
        return;
    }
    uint32_t bit = self->frame_cycles / JEM_UART_BIT_CYCLES;
    if (self->frame_cycles++ % JEM_UART_BIT_CYCLES == 0) {
        self->frame |= (uint32_t)level << bit;
    }
    if (level != (self->frame >> bit & 1) || (bit == STOP_BIT && !level)) {
        engine_abort(ENGINE_OUTER_BUS_ERROR, "the UART's frame is broken in bit %" PRIu32, bit);
    }
    if (self->frame_cycles == FRAME_BITS * JEM_UART_BIT_CYCLES) {
        self->received = (uint8_t)(self->frame >> 1);
        self->frames++;
        self->frame = 0;
        self->frame_cycles = 0;
    }
}

void device_monitor_outer_word(device_monitor *self, const wishbone_request *word) {
    self->outer = *word;
    self->outer_transfers++;
}

static bool is_as_made(const wishbone_request *outer, const bus_transfer *access) {
    bool writes = access->strobe != 0;
    return outer->address == access->address && outer->write == writes &&
           outer->cycle_type == CTI_CLASSIC && !outer->for_fetch &&
           outer->select == (writes ? access->strobe : WHOLE_WORD) &&
           ((outer->data ^ access->data) & lanes_of(access->strobe)) == 0;
}

void device_monitor_access(device_monitor *self, const bus_transfer *access) {
    uint32_t address = access->address;
    bool is_uart = address == JEM_IO_STDOUT || address == JEM_IO_STDERR;
    bool is_outside = !is_uart && (address < JEM_IO_MTIME || address > JEM_IO_MTIMECMP + 4);
    bool prints = is_uart && access->strobe != 0;
    if (self->frames != prints || self->frame_cycles != 0) {
        engine_abort(ENGINE_OUTER_BUS_ERROR,
                     "the UART sent %" PRIu32 " whole frames for an access to 0x%08" PRIx32,
                     self->frames, address);
    }
    if (prints && self->received != (uint8_t)access->data) {
        engine_abort(ENGINE_OUTER_BUS_ERROR, "the UART sent 0x%02x for a store of 0x%02x",
                     self->received, (uint8_t)access->data);
    }
    if (self->outer_transfers != is_outside || (is_outside && !is_as_made(&self->outer, access))) {
        engine_abort(ENGINE_OUTER_BUS_ERROR, "an access to the device at 0x%08" PRIx32 " %s",
                     address,
                     is_outside ? "did not come out on Wishbone once, as it was made"
                                : "came out on Wishbone");
    }
    self->frames = 0;
    self->outer_transfers = 0;
}
