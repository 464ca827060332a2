#include "line_monitor.h"

#include "testbench/verilator/machine.h"

#include <inttypes.h>
#include <stdlib.h>

#define OBJECT(...) engine_abort(ENGINE_OUTER_BUS_ERROR, __VA_ARGS__)
#define WORD "0x%08" PRIx32

bool line_monitor_open(line_monitor *self, const platform *program_view,
                       const jem_cache_config *caches) {
    *self = (line_monitor){.program_view = program_view,
                           .line_bytes = caches->line_bytes,
                           .instruction_places = caches->icache_bytes / caches->line_bytes,
                           .data_places = caches->dcache_bytes / caches->line_bytes};
    self->instruction_lines = calloc(self->instruction_places, sizeof *self->instruction_lines);
    self->data_lines = calloc(self->data_places, sizeof *self->data_lines);
    self->host_words = calloc(program_view->config.ram_bytes / 32, 1);
    return self->instruction_lines != NULL && self->data_lines != NULL && self->host_words != NULL;
}

void line_monitor_close(line_monitor *self) {
    free(self->instruction_lines);
    free(self->data_lines);
    free(self->host_words);
}

static uint32_t word_number(const line_monitor *self, uint32_t address) {
    return (address & (self->program_view->config.ram_bytes - 1)) / 4;
}

void line_monitor_host_write(line_monitor *self, uint32_t address) {
    uint32_t number = word_number(self, address);
    self->host_words[number / 8] |= (uint8_t)(1U << number % 8);
}

bool line_monitor_is_hosts(const line_monitor *self, uint32_t address) {
    uint32_t number = word_number(self, address);
    return (self->host_words[number / 8] >> number % 8 & 1) != 0;
}

static uint32_t line_of(const line_monitor *self, uint32_t address) {
    return address & (self->program_view->config.ram_bytes - 1) & ~(self->line_bytes - 1);
}

static uint32_t place_of(const line_monitor *self, uint32_t line, uint32_t places) {
    return line >> __builtin_ctz(self->line_bytes) & (places - 1);
}

static jem_cache_line *data_place(const line_monitor *self, uint32_t line) {
    return &self->data_lines[place_of(self, line, self->data_places)];
}

static void check_fresh(const line_monitor *self, const char *what, uint32_t address,
                        uint32_t word) {
    uint32_t expected = platform_fetch(self->program_view, address);
    if (word != expected && !line_monitor_is_hosts(self, address)) {
        OBJECT("stale line: %s of " WORD " gave " WORD ", but the program has left " WORD " there",
               what, address, word, expected);
    }
}

void line_monitor_fetch(const line_monitor *self, uint32_t address, uint32_t word) {
    check_fresh(self, "a fetch", address, word);
}

void line_monitor_access(line_monitor *self, const bus_transfer *access) {
    if (access->strobe == 0) {
        check_fresh(self, "a load", access->address, access->data);
    }
    if (self->any_organization) {
        return;
    }
    uint32_t line = line_of(self, access->address);
    jem_cache_line *place = data_place(self, line);
    if (!place->valid || place->address != line) {
        OBJECT("misplaced line: a %s " WORD " was answered, but its line is not in the data cache",
               access->strobe == 0 ? "load from" : "store to", access->address);
    }
    place->dirty |= access->strobe != 0;
}

static void check_shape(const line_monitor *self, const wishbone *bus) {
    const wishbone_request *word = &bus->held;
    uint32_t offset = word->address % self->line_bytes;
    bool is_last = offset == self->line_bytes - 4;
    if (offset != 4 * (bus->words_moved - 1) || word->select != WHOLE_WORD ||
        word->cycle_type != (is_last ? CTI_END_OF_BURST : CTI_INCREMENTING)) {
        OBJECT("misplaced line: word %" PRIu32 " of a burst, at " WORD
               ", is no part of one whole line of %" PRIu32 " bytes",
               bus->words_moved - 1, word->address, self->line_bytes);
    }
}

static void watch_write_back(line_monitor *self, const wishbone_request *word) {
    uint32_t line = line_of(self, word->address);
    jem_cache_line *place = data_place(self, line);
    if (!place->dirty || place->address != line) {
        OBJECT("misplaced line: " WORD " is written back, but is not a dirty line of the cache",
               line);
    }
    uint32_t expected = platform_fetch(self->program_view, word->address);
    if (word->data != expected && !line_monitor_is_hosts(self, word->address)) {
        OBJECT("stale line: " WORD " is written back to " WORD ", but the program has left " WORD
               " there",
               word->data, word->address, expected);
    }
    place->dirty = word->cycle_type != CTI_END_OF_BURST;
}

static void watch_fill(line_monitor *self, const wishbone_request *word) {
    uint32_t line = line_of(self, word->address);
    jem_cache_line *place = data_place(self, line);
    if (place->dirty && !word->for_fetch) {
        OBJECT("lost line: the dirty line at " WORD " gives way to " WORD " with no write-back",
               place->address, line);
    }
    if (place->dirty && place->address == line) {
        OBJECT("stale line: the instruction cache reads " WORD " from memory, while the data cache "
               "has that line dirty",
               line);
    }
    if (word->for_fetch) {
        place = &self->instruction_lines[place_of(self, line, self->instruction_places)];
    }
    *place = (jem_cache_line){.address = line, .valid = true};
}

void line_monitor_outer_word(line_monitor *self, const wishbone *bus) {
    if (self->any_organization) {
        return;
    }
    check_shape(self, bus);
    if (bus->held.write) {
        watch_write_back(self, &bus->held);
    } else {
        watch_fill(self, &bus->held);
    }
}
