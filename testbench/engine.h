/* A simulator of the RTL with its own memory and devices, seen only through the core's ports.
 * Each build of the RTL is a shared object that exports one `const engine_api jem_engine`. */
#ifndef TESTBENCH_ENGINE_H
#define TESTBENCH_ENGINE_H

#include <jem/caches.h>
#include <jem/debug.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    BATCH_RETIREMENTS = 128,
    BATCH_TRANSFERS = 5 * BATCH_RETIREMENTS,
    BATCH_BURSTS = 4 * BATCH_RETIREMENTS,
    /* A core with other timing may write back a whole cache between two retirements. */
    UNTIMED_MOST_TRANSFERS = 8192,
};

typedef struct bus_transfer {
    uint64_t cycle; /* in which it ended */
    uint32_t address;
    uint32_t data;
    uint32_t strobe; /* 0 for a read */
} bus_transfer;

/* A line on its way between a cache and external memory. */
typedef struct line_burst {
    uint64_t cycle; /* in which its first word moved */
    uint32_t address;
    uint32_t bytes;
    bool write_back;
    bool for_fetch; /* it serves a miss of the instruction cache */
} line_burst;

/* The levels that the interrupt lines had in the cycles from just after one retirement up to the
 * next. An engine that does not see the lines sets no bit. */
enum { TIMER_WAS_HIGH = 1, TIMER_WAS_LOW = 2, EXTERNAL_WAS_HIGH = 4, EXTERNAL_WAS_LOW = 8 };

static inline uint8_t line_levels(bool timer, bool external) {
    return (uint8_t)((timer ? TIMER_WAS_HIGH : TIMER_WAS_LOW) |
                     (external ? EXTERNAL_WAS_HIGH : EXTERNAL_WAS_LOW));
}

/* Transfers are those of the data port, up to the cycle of the last retirement. */
typedef struct batch {
    size_t retirement_count;
    size_t transfer_count;
    size_t burst_count; /* they are for coverage, so any beyond the room here are left out */
    jem_retirement retirements[BATCH_RETIREMENTS];
    uint8_t lines[BATCH_RETIREMENTS];
    bus_transfer transfers[BATCH_TRANSFERS + UNTIMED_MOST_TRANSFERS];
    line_burst bursts[BATCH_BURSTS];
} batch;

static inline uint32_t lanes_of(uint32_t strobe) {
    return (strobe * 0x00204081 & 0x01010101) * 0xFF;
}

static inline uint32_t written_over(uint32_t word, const bus_transfer *write) {
    return (word & ~lanes_of(write->strobe)) | (write->data & lanes_of(write->strobe));
}

/* The word that holds `address`, in a RAM that repeats through the address space. */
static inline uint32_t word_in_memory(const uint8_t *ram, uint32_t ram_bytes, uint32_t address) {
    uint32_t word = 0;
    memcpy(&word, ram + (address & (ram_bytes - 4)), sizeof word);
    return word;
}

static inline void write_word(uint8_t *at, const bus_transfer *write) {
    uint32_t word = 0;
    memcpy(&word, at, sizeof word);
    word = written_over(word, write);
    memcpy(at, &word, sizeof word);
}

/* The write of the first word, 0, or the second, 1, that a store reports. */
static inline bus_transfer reported_write(const jem_retirement *store, uint32_t word) {
    uint32_t lane = store->mem_addr % 4;
    uint32_t bytes = store->mem_bytes < 4 ? store->mem_bytes : 4;
    bus_transfer write = {store->cycle, store->mem_addr - lane + 4 * word,
                          store->mem_wdata[word] << 8 * lane, ((1U << bytes) - 1) << lane & 0xF};
    return write;
}

static inline uint32_t reported_words(const jem_retirement *access) {
    return access->mem_bytes > 4 ? 2 : access->mem_bytes != 0;
}

/* A store to a device or to tohost, which ends its batch. */
static inline bool is_event_store(const jem_config *config, const jem_retirement *store) {
    for (uint32_t word = 0; store->mem_write && word < reported_words(store); word++) {
        uint32_t address = reported_write(store, word).address;
        if (address >= JEM_IO_BASE ||
            (config->tohost != 0 && ((address ^ config->tohost) & (config->ram_bytes - 1)) == 0)) {
            return true;
        }
    }
    return false;
}

/* After this store the core is reset, and nothing is reported until it has booted again. */
static inline bool is_reboot(const jem_retirement *retired) {
    return retired->mem_addr == JEM_IO_REBOOT && retired->mem_write && retired->mem_bytes == 4;
}

static inline uint32_t reboot_address(const jem_retirement *reboot) {
    return reboot->mem_wdata[0] & ~3U;
}

enum { MOST_DEVICES = 16 };

/* Whole words of the address space that belong to devices of the user's own, and not to RAM. */
typedef struct device_list {
    jem_range ranges[MOST_DEVICES];
    size_t count;
} device_list;

static inline bool is_user_device(const device_list *devices, uint32_t address) {
    for (size_t i = 0; i < devices->count; i++) {
        if (address - devices->ranges[i].address < devices->ranges[i].bytes) {
            return true;
        }
    }
    return false;
}

typedef enum engine_status {
    ENGINE_RUNNING,
    ENGINE_HUNG,            /* nothing has retired for far longer than any instruction takes */
    ENGINE_BUS_ERROR,       /* the core broke the bus contract */
    ENGINE_STOPPED,         /* the RTL cannot be simulated on: $finish, an assertion, a loop */
    ENGINE_OUTER_BUS_ERROR, /* jem_system mishandled a line or a device */
    /* These two come only from the trace of another simulator. */
    ENGINE_UNKNOWN_VALUE, /* an X or a Z where a value matters */
    ENGINE_BAD_TRACE,     /* it is damaged or cut short, which is no fault of the core */
} engine_status;

/* Far more than an instruction needs, on this core or on a slower one. */
enum { ENGINE_MOST_TRANSFERS = 16, ENGINE_MOST_IDLE_CYCLES = 2000 };

/* The cycles without a retirement after which a core counts as hung. */
static inline uint64_t engine_patience(const jem_config *config) {
    uint64_t wait = config->wait_states > 0 ? (uint64_t)config->wait_states : 0;
    return ENGINE_MOST_IDLE_CYCLES + ENGINE_MOST_TRANSFERS * wait;
}

static inline uint64_t engine_patience_behind(const jem_cache_config *caches) {
    uint64_t burst =
        caches->first_word_cycles + caches->next_word_cycles * (caches->line_bytes / 4);
    return ENGINE_MOST_IDLE_CYCLES + 2 * burst * ENGINE_MOST_TRANSFERS;
}

/* What the host adds to one cycle of a waveform. testbench/tracer/ describes the signals. */
typedef struct trace_notes {
    uint32_t source[16];
    uint32_t phase[6];
    uint64_t phases;
    uint64_t functions;
    bool mismatch;
    bool expected_is_new;
    jem_retirement expected;
} trace_notes;

/* What it points to must last until the engine is destroyed. */
typedef struct trace_request {
    const char *path;
    double mhz;
    const trace_notes *(*notes_for)(void *context, uint64_t cycle);
    void *context;
} trace_request;

static inline uint64_t trace_picoseconds(uint64_t half_cycles, double mhz) {
    return (uint64_t)((long double)half_cycles * 500000 / mhz);
}

typedef struct engine engine;

typedef struct engine_api {
    /* Copies `ram`. Starts from reset, or if `resume` is given, just after that trap entry.
     * Returns NULL if memory runs out. If the RTL fails on the way, the first run says so. */
    engine *(*create)(const jem_config *config, const uint8_t *ram, const jem_state *resume);
    /* The same for a build of jem_system, which must have been built with these sizes. `warm` goes
     * with `resume`. */
    engine *(*create_cached)(const jem_config *config, const uint8_t *ram, const jem_state *resume,
                             const jem_cache_config *caches, const jem_cache_state *warm);
    void (*destroy)(engine *self);
    /* Runs until the batch is full, an event retires (see jem_goal), or something retires in or
     * after cycle `until`. RAM is then as the last retirement left it. */
    engine_status (*run)(engine *self, batch *out, uint64_t until);
    /* What went wrong, after a status other than ENGINE_RUNNING. */
    const char *(*problem)(const engine *self);
    uint64_t (*cycle)(const engine *self);
    const uint8_t *(*ram)(const engine *self);
    /* Reads the state out of the core, just after a trap entry or a fence.i. The engine cannot run
     * on. */
    bool (*read_state)(engine *self, jem_state *state);
    /* These need a build of the right flavour. The FST runs from the next cycle until destroy. */
    bool (*start_trace)(engine *self, const trace_request *request);
    bool (*write_coverage)(engine *self, const char *path);
    /* Before the first run: makes room for a core with buffers and caches of its own. Returns false
     * if memory runs out. May be NULL. */
    bool (*allow_other_timing)(engine *self);
    /* Between two runs: changes an aligned word of RAM, and takes no cycle. */
    void (*write_ram)(engine *self, uint32_t address, uint32_t value);
    /* Before the first run: keeps stores to these from RAM. Returns false if memory runs out. May
     * be NULL. */
    bool (*set_devices)(engine *self, const device_list *devices);
} engine_api;

#ifdef __cplusplus
}
#endif

#endif
