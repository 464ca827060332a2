#include "trace_engine.h"

#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "cosim/checkers/shadow.h"
#include "cosim/support/units.h"
#include "guest_events.h"
#include "testbench/stimulus/assembler.h"
#include "testbench/verilator/address_set.h"
#include "trace_reader.h"

struct engine {
    trace_reader reader;
    const char *name;
    jem_config config;
    device_list devices;
    uint8_t *ram; /* as the retirements have left it */
    address_set fetched;
    engine_status status;
    char problem[2 * TRACE_LINE_BYTES];

    uint32_t boot_address;
    bool awaits_boot;      /* until a B record comes, the others tell nothing */
    bool may_boot_again;   /* nothing has retired since it came */
    uint64_t cycle;        /* of the last record */
    uint64_t next_retired; /* the first cycle in which the next instruction can retire */
    size_t unretired_transfers;

    uint32_t lines;
    uint8_t earlier_levels; /* those that the lines have had and left since the last retirement */
};

static const trace_source *next_source;

PRINTF_LIKE(3) static void fail(engine *self, engine_status status, const char *format, ...) {
    size_t length = 0;
    if (status == ENGINE_BAD_TRACE) {
        length = (size_t)snprintf(self->problem, TRACE_LINE_BYTES, "%.400s:%" PRIu64 ": ",
                                  self->name, self->reader.line_number);
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(self->problem + length, sizeof self->problem - length, format, arguments);
    va_end(arguments);
    self->status = status;
}

static uint8_t *word_at(const engine *self, uint32_t address) {
    return self->ram + (address & (self->config.ram_bytes - 1) & ~3U);
}

static void take_boot(engine *self, const trace_record *boot) {
    if (!self->may_boot_again) {
        fail(self, ENGINE_BAD_TRACE, "the core was reset before its program had ended");
    } else if (boot->boot_address != self->boot_address) {
        fail(self, ENGINE_BAD_TRACE,
             "boot_addr_i is 0x%08" PRIx32 ", but the program starts at 0x%08" PRIx32,
             boot->boot_address, self->boot_address);
    }
    self->awaits_boot = false;
}

static uint8_t present_levels(const engine *self) {
    return line_levels(self->lines >> JEM_IRQ_TIMER & 1, self->lines >> JEM_IRQ_EXTERNAL & 1);
}

static void take_lines(engine *self, const trace_record *change) {
    if (change->cycle > self->next_retired) {
        self->earlier_levels |= present_levels(self);
    }
    self->lines = change->lines;
}

static void take_fetch(engine *self, uint32_t address) {
    if (address % 4 != 0) {
        fail(self, ENGINE_BUS_ERROR, "ibus_addr_o is not word-aligned (address 0x%08" PRIx32 ")",
             address);
    }
    address_set_add(&self->fetched, address);
}

static void take_transfer(engine *self, const trace_record *record, batch *out) {
    bus_transfer transfer = record->transfer;
    if (transfer.address % 4 != 0) {
        fail(self, ENGINE_BUS_ERROR, "dbus_addr_o is not word-aligned (address 0x%08" PRIx32 ")",
             transfer.address);
    } else if (++self->unretired_transfers == UNTIMED_MOST_TRANSFERS) {
        fail(self, ENGINE_BUS_ERROR, "data transfers go on and on with nothing retiring");
    } else {
        out->transfers[out->transfer_count++] = transfer;
    }
}

/* RAM repeats, so a fetch with wrong upper bits would bring the right word. */
static bool was_fetched(const engine *self, const jem_retirement *retired) {
    uint32_t last = retired->pc + (retired->java ? asm_bytecode_length(opcode_of(retired)) - 1 : 0);
    return address_set_has(&self->fetched, retired->pc) && address_set_has(&self->fetched, last);
}

static void follow_store(engine *self, const jem_retirement *store) {
    for (uint32_t word = 0; word < reported_words(store); word++) {
        bus_transfer write = reported_write(store, word);
        if (is_ram(write.address) && !is_user_device(&self->devices, write.address)) {
            write_word(word_at(self, write.address), &write);
        }
    }
    if (is_reboot(store)) {
        self->awaits_boot = true;
        self->may_boot_again = true;
        self->boot_address = reboot_address(store);
    }
}

static void take_retirement(engine *self, const jem_retirement *retired, batch *out) {
    if (retired->cycle < self->next_retired) {
        fail(self, ENGINE_BAD_TRACE, "two instructions retire in one cycle");
        return;
    }
    if (!was_fetched(self, retired)) {
        fail(self, ENGINE_BUS_ERROR, "the instruction at 0x%08" PRIx32 " retired unfetched",
             retired->pc);
        return;
    }
    out->lines[out->retirement_count] = self->earlier_levels | present_levels(self);
    out->retirements[out->retirement_count++] = *retired;
    self->earlier_levels = 0;
    self->unretired_transfers = 0;
    self->next_retired = retired->cycle + 1;
    self->may_boot_again = false;
    if (retired->mem_write) {
        follow_store(self, retired);
    }
}

static void take_record(engine *self, const trace_record *record, batch *out) {
    switch (record->kind) {
    case RECORD_BOOT:
        take_boot(self, record);
        break;
    case RECORD_LINES:
        take_lines(self, record);
        break;
    case RECORD_FETCH:
        take_fetch(self, record->transfer.address);
        break;
    case RECORD_TRANSFER:
        take_transfer(self, record, out);
        break;
    case RECORD_RETIREMENT:
        take_retirement(self, &record->retirement, out);
        break;
    default:
        fail(self,
             record->kind == RECORD_UNKNOWN_VALUE ? ENGINE_UNKNOWN_VALUE
             : record->kind == RECORD_HANG        ? ENGINE_HUNG
                                                  : ENGINE_BUS_ERROR,
             "%s", record->text);
    }
}

static void read_record(engine *self, batch *out) {
    trace_record record;
    trace_read(&self->reader, &record);
    if (record.kind == RECORD_END) {
        fail(self, ENGINE_BAD_TRACE, "the trace is cut short: it ends in cycle %s, before the %s",
             with_commas(self->cycle).text,
             self->awaits_boot ? "core has left reset" : "program does");
    } else if (record.kind == RECORD_DAMAGED) {
        fail(self, ENGINE_BAD_TRACE, "%s", record.text);
    } else if (record.cycle < self->cycle) {
        fail(self, ENGINE_BAD_TRACE, "cycle %s comes after cycle %s",
             with_commas(record.cycle).text, with_commas(self->cycle).text);
    } else {
        self->cycle = record.cycle;
        bool is_traffic = record.kind >= RECORD_FETCH && record.kind <= RECORD_RETIREMENT;
        if (!(self->awaits_boot && is_traffic)) {
            take_record(self, &record, out);
        }
    }
}

static bool ends_batch(const engine *self, const batch *out, uint64_t until) {
    const jem_retirement *last = &out->retirements[out->retirement_count - 1];
    return stores_to_device(last) || stores_to_tohost(&self->config, last) ||
           last->cycle >= until || out->retirement_count == BATCH_RETIREMENTS ||
           out->transfer_count >= BATCH_TRANSFERS;
}

static engine_status replay(engine *self, batch *out, uint64_t until) {
    out->retirement_count = 0;
    out->transfer_count = 0;
    size_t whole_transfers = 0;
    while (self->status == ENGINE_RUNNING) {
        size_t before = out->retirement_count;
        read_record(self, out);
        if (out->retirement_count > before) {
            whole_transfers = out->transfer_count;
            if (ends_batch(self, out, until)) {
                break;
            }
        }
    }
    /* After a failure, the transfers of an instruction that never retired would look stray. */
    out->transfer_count = whole_transfers;
    return self->status;
}

static engine *create(const jem_config *config, const uint8_t *ram, const jem_state *resume) {
    (void)resume;
    engine *self = allocate(sizeof *self);
    self->reader.stream = next_source->stream;
    self->name = next_source->name;
    self->config = *config;
    self->ram = copy_sparse_ram(ram, config->ram_bytes);
    self->boot_address = config->boot_address;
    self->awaits_boot = true;
    self->may_boot_again = true;
    return self;
}

static void destroy(engine *self) {
    free(self->ram);
    free(self);
}

static const char *problem(const engine *self) {
    return self->problem;
}

static uint64_t next_cycle(const engine *self) {
    return self->cycle > self->next_retired ? self->cycle : self->next_retired;
}

static const uint8_t *ram_of(const engine *self) {
    return self->ram;
}

static void write_ram(engine *self, uint32_t address, uint32_t value) {
    memcpy(word_at(self, address), &value, sizeof value);
}

static bool set_devices(engine *self, const device_list *devices) {
    self->devices = *devices;
    return true;
}

const engine_api *trace_engine(const trace_source *source) {
    static const engine_api api = {
        .create = create,
        .destroy = destroy,
        .run = replay,
        .problem = problem,
        .cycle = next_cycle,
        .ram = ram_of,
        .write_ram = write_ram,
        .set_devices = set_devices,
    };
    next_source = source;
    return &api;
}

void trace_let_writer_finish(const trace_source *source) {
    enum { MOST_READS = 64, PATIENCE_MS = 1000 };
    struct pollfd input = {fileno(source->stream), POLLIN, 0};
    char discarded[BUFSIZ];
    for (int i = 0; i < MOST_READS && poll(&input, 1, PATIENCE_MS) > 0; i++) {
        if (read(input.fd, discarded, sizeof discarded) <= 0) {
            return;
        }
    }
}
