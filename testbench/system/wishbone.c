#include "wishbone.h"

#include "testbench/verilator/machine.h"
#include "testbench/verilator/platform.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* On the data lines in every cycle in which the master may not use them. */
    NO_DATA = 0x5AD0DA7A,
    LINEAR_BURST = 0,
};

bool wishbone_open(wishbone *self, const uint8_t *ram, uint32_t ram_bytes,
                   const jem_cache_config *timing) {
    *self = (wishbone){.ram = try_sparse_copy(ram, ram_bytes),
                       .ram_bytes = ram_bytes,
                       .first_word_cycles = timing->first_word_cycles,
                       .next_word_cycles = timing->next_word_cycles};
    return self->ram != NULL;
}

void wishbone_close(wishbone *self) {
    free(self->ram);
}

static void require(bool holds, const char *breach, uint32_t address) {
    if (!holds) {
        engine_abort(ENGINE_OUTER_BUS_ERROR, "Wishbone: %s (address 0x%08" PRIx32 ")", breach,
                     address);
    }
}

static bool is_same_kind(const wishbone_request *a, const wishbone_request *b) {
    return a->write == b->write && a->select == b->select && a->for_fetch == b->for_fetch;
}

static void check_held(const wishbone_request *held, const wishbone_request *now) {
    require(now->strobe, "a request was withdrawn before its ack", held->address);
    require(now->address == held->address && is_same_kind(held, now) &&
                now->cycle_type == held->cycle_type && (!held->write || now->data == held->data),
            "a request changed before its ack", held->address);
}

static void accept(wishbone *self, const wishbone_request *request) {
    uint32_t address = request->address;
    require(address < self->ram_bytes || address >= JEM_IO_BASE,
            "the address is neither RAM nor a device", address);
    require(request->cycle_type == CTI_CLASSIC || request->cycle_type == CTI_END_OF_BURST ||
                (request->cycle_type == CTI_INCREMENTING && request->burst_type == LINEAR_BURST),
            "the memory takes only classic cycles and linear bursts", address);
    if (self->burst_goes_on) {
        require(address == self->held.address + 4 && is_same_kind(&self->held, request) &&
                    request->cycle_type != CTI_CLASSIC,
                "a burst does not go on as it announced", address);
    } else {
        self->words_moved = 0;
    }
    self->cycles_left = self->burst_goes_on ? self->next_word_cycles - 1 : self->first_word_cycles;
    self->held = *request;
    self->is_holding = true;
}

static void answer(wishbone *self, system_inputs *inputs) {
    const wishbone_request *held = &self->held;
    bus_transfer write = {.data = held->data, .strobe = held->select};
    if (held->address >= JEM_IO_BASE) {
        inputs->bus_data = held->write ? NO_DATA : 0;
    } else if (held->write) {
        write_word(self->ram + held->address, &write);
    } else {
        memcpy(&inputs->bus_data, self->ram + held->address, sizeof inputs->bus_data);
    }
    inputs->bus_ack = true;
    self->words_moved++;
    self->is_holding = false;
    self->burst_goes_on = held->cycle_type == CTI_INCREMENTING;
}

void wishbone_serve(wishbone *self, const wishbone_request *request, system_inputs *inputs) {
    inputs->bus_ack = false;
    inputs->bus_data = NO_DATA;
    require(request->cycle || !request->strobe, "stb is high without cyc", request->address);
    if (self->is_holding) {
        check_held(&self->held, request);
    } else if (request->strobe) {
        accept(self, request);
    } else {
        require(request->cycle || !self->burst_goes_on, "a burst broke off before its last word",
                self->held.address);
        return;
    }
    if (self->cycles_left-- == 0) {
        answer(self, inputs);
    }
}
