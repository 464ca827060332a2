/* Puts the caches into a given state, and checks what they hold, by making the transfers that a
 * core might. That works on any RTL that keeps to docs/reference/system.md. */
#include "board.h"

#include "testbench/verilator/machine.h"

#include <inttypes.h>

enum { LOWEST_BYTE = 1, CYCLES_AFTER_A_REFILL = 2 };

/* Time stands still while the test port is in use. */
typedef struct session {
    board *board;
    uint64_t time;
} session;

static const core_outputs no_request = {0};

static core_outputs fetch_of(uint32_t address) {
    return (core_outputs){.ibus_req = true, .ibus_addr = address};
}

static core_outputs access_of(uint32_t address, uint8_t strobe, uint32_t data) {
    return (core_outputs){
        .dbus_req = true, .dbus_addr = address, .dbus_wstrb = strobe, .dbus_wdata = data};
}

/* Returns whether the request was answered. */
static bool ask_once(const session *self, core_outputs request) {
    system_outputs *outputs = &self->board->outputs;
    system_take_over(self->board->system, &request, self->time, outputs);
    bool answered = request.ibus_req ? outputs->answers.ibus_ready : outputs->answers.dbus_ready;
    (void)board_step(self->board, self->time, NULL);
    return answered;
}

static void ask(const session *self, core_outputs request) {
    for (uint64_t waited = 0; !ask_once(self, request); waited++) {
        if (waited == self->board->patience) {
            engine_abort(ENGINE_HUNG, "the caches do not answer the test port");
        }
    }
}

/* A refill shows on the bus at most two cycles after it is decided, and rests there for one. */
static void await_quiet(const session *self) {
    uint32_t quiet = 0;
    for (uint64_t waited = 0; quiet <= CYCLES_AFTER_A_REFILL; waited++) {
        if (waited == self->board->patience) {
            engine_abort(ENGINE_HUNG, "Wishbone does not come to rest");
        }
        quiet = self->board->outputs.bus.cycle ? 0 : quiet + 1;
        (void)ask_once(self, no_request);
    }
}

static void store_again(const session *self, uint32_t address, uint8_t strobe) {
    ask(self, access_of(address, strobe, platform_fetch(&self->board->platform, address)));
}

/* Neither way leaves a word in the buffer: a narrow store empties its entry, and a load that is
 * withdrawn only brings its line. */
static void load_data_line(const session *self, const jem_cache_line *line) {
    if (!line->dirty) {
        (void)ask_once(self, access_of(line->address, 0, 0));
        await_quiet(self);
        return;
    }
    store_again(self, line->address, LOWEST_BYTE);
    /* As in a run from reset, memory must lack what is dirty, or losing it would go unseen. */
    uint8_t *outer = self->board->bus.ram + line->address;
    for (uint32_t i = 0; i < self->board->lines.line_bytes; i++) {
        outer[i] = (uint8_t)~outer[i];
    }
}

static void load_buffer(const session *self, const jem_cache_line *words) {
    for (uint32_t i = 0; i < JEM_BUFFER_WORDS; i++) {
        if (words[i].dirty) {
            store_again(self, words[i].address, WHOLE_WORD);
        } else if (words[i].valid) {
            ask(self, access_of(words[i].address, 0, 0));
        }
    }
}

void board_warm(board *self, const jem_state *state, const jem_cache_state *caches) {
    session warming = {self, state->cycle};
    for (uint32_t i = 0; i < self->lines.instruction_places; i++) {
        if (caches->instruction_lines[i].valid) {
            ask(&warming, fetch_of(caches->instruction_lines[i].address));
        }
    }
    for (uint32_t i = 0; i < self->lines.data_places; i++) {
        if (caches->data_lines[i].valid) {
            load_data_line(&warming, &caches->data_lines[i]);
        }
    }
    load_buffer(&warming, caches->buffered_words);
    ask(&warming, access_of(JEM_IO_MTIMECMP, WHOLE_WORD, (uint32_t)state->mtimecmp));
    ask(&warming, access_of(JEM_IO_MTIMECMP + 4, WHOLE_WORD, (uint32_t)(state->mtimecmp >> 32)));
    platform_restore(&self->platform, state);

    /* A request for a word that is not at the stream address moves that address there. */
    (void)ask_once(&warming, fetch_of(caches->stream_address + 8));
    (void)ask_once(&warming, fetch_of(caches->stream_address));
    (void)ask_once(&warming, no_request);
}

static void read_lines(const session *self, const jem_cache_line *lines, uint32_t places,
                       bool as_code) {
    for (const jem_cache_line *line = lines; line != lines + places; line++) {
        for (uint32_t at = 0; line->valid && at < self->board->lines.line_bytes; at += 4) {
            ask(self, as_code ? fetch_of(line->address + at) : access_of(line->address + at, 0, 0));
        }
    }
}

void board_audit(board *self, uint64_t cycle) {
    session audit = {self, cycle};
    await_quiet(&audit);
    read_lines(&audit, self->lines.data_lines, self->lines.data_places, false);
    read_lines(&audit, self->lines.instruction_lines, self->lines.instruction_places, true);
    (void)ask_once(&audit, no_request);
}
