/* A simulator of the RTL with its own memory and devices, seen only through the core's ports.
 * Each build of the RTL is a shared object that exports one `const engine_api jem_engine`. */
#ifndef TESTBENCH_ENGINE_H
#define TESTBENCH_ENGINE_H

#include <jem/model.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { BATCH_RETIREMENTS = 128, BATCH_TRANSFERS = 5 * BATCH_RETIREMENTS };

typedef struct bus_transfer {
    uint64_t cycle; /* in which it ended */
    uint32_t address;
    uint32_t data;
    uint32_t strobe; /* 0 for a read */
} bus_transfer;

/* Transfers are those of the data port, up to the cycle of the last retirement. */
typedef struct batch {
    size_t retirement_count;
    size_t transfer_count;
    jem_retirement retirements[BATCH_RETIREMENTS];
    bus_transfer transfers[BATCH_TRANSFERS];
} batch;

typedef enum engine_status {
    ENGINE_RUNNING,
    ENGINE_HUNG,      /* nothing has retired for far longer than any instruction takes */
    ENGINE_BUS_ERROR, /* the core broke the bus contract */
    ENGINE_STOPPED,   /* the RTL cannot be simulated on: $finish, an assertion, a loop */
} engine_status;

/* Far more than an instruction needs, on this core or on a slower one. */
enum { ENGINE_MOST_TRANSFERS = 16, ENGINE_MOST_IDLE_CYCLES = 2000 };

/* The cycles without a retirement after which a core counts as hung. */
static inline uint64_t engine_patience(const jem_config *config) {
    uint64_t wait = config->wait_states > 0 ? (uint64_t)config->wait_states : 0;
    return ENGINE_MOST_IDLE_CYCLES + ENGINE_MOST_TRANSFERS * wait;
}

/* A signal that the host adds to a waveform. */
typedef struct annotation {
    const char *name; /* with its scopes, as in "model.pc" */
    uint32_t bits;
} annotation;

/* What it points to must last until the engine is destroyed. */
typedef struct trace_request {
    const char *path;
    double mhz;
    const annotation *annotations;
    size_t annotation_count;
    /* Called in each cycle. Each annotation takes whole words of `values`, the lowest first. */
    void (*annotate)(void *context, uint64_t cycle, uint32_t *values);
    /* Called for each signal of the finished file, named as GTKWave names it. */
    void (*has_signal)(void *context, const char *name);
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
    void (*destroy)(engine *self);
    /* Runs until the batch is full, an event retires (see jem_goal), or something retires in or
     * after cycle `until`. RAM is then as the last retirement left it. */
    engine_status (*run)(engine *self, batch *out, uint64_t until);
    /* What went wrong, after a status other than ENGINE_RUNNING. */
    const char *(*problem)(const engine *self);
    uint64_t (*cycle)(const engine *self);
    const uint8_t *(*ram)(const engine *self);
    /* Reads the state out of the core, just after a trap entry. The engine cannot run on. */
    bool (*read_state)(engine *self, jem_state *state);
    /* These need a build of the right flavour. The FST runs from the next cycle until destroy. */
    bool (*start_trace)(engine *self, const trace_request *request);
    bool (*write_coverage)(engine *self, const char *path);
} engine_api;

#ifdef __cplusplus
}
#endif

#endif
