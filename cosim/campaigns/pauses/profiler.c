#include "profiler.h"

#include <stdlib.h>

#include "cosim/checkers/oracle/live_size.h"

enum {
    REMEMBERED_PLACES = 1 << 15,
    /* A walk of the heap waits until the guest has run this long for each object that the last one
     * found. That keeps a large heap from making a run's host time quadratic. */
    CYCLES_PER_WALKED_OBJECT = 2,
};

typedef struct firmware_function {
    function_cycles spent; /* in the latest pause */
    uint32_t start;
    bool allocates;
} firmware_function;

typedef struct known_place {
    uint32_t pc;
    uint32_t function; /* its index plus 1, or 0 */
} known_place;

typedef struct profiler {
    const image *image;
    pause_log *log;
    profile result;

    account current;
    uint64_t next_cycle; /* the first that is in no account yet */
    /* Firmware that runs after a pause becomes part of it if the collector is entered again before
     * any bytecode. So its cycles are held back until that is known. */
    bool after_pause;
    uint64_t held_back[ACCOUNT_LIMIT];
    pause_profile latest; /* as of the last marker that left a pause */

    struct {
        firmware_function *items;
        size_t count;
        size_t capacity;
    } functions;
    known_place places[REMEMBERED_PLACES];

    bool has_heap;
    heap_layout heap;
    uint64_t next_walk;
} profiler;

#define ACCOUNT_KEY(name, key) key,

const char *account_name(account which) {
    static const char *const names[] = {ACCOUNTS(ACCOUNT_KEY)};
    return names[which];
}

static uint32_t index_of_function(profiler *self, uint32_t pc) {
    code_place place;
    if (self->image == NULL || !image_locate(self->image, pc, &place)) {
        place = (code_place){.function = "(no symbol)"};
    }
    for (uint32_t i = 0; i < self->functions.count; i++) {
        if (self->functions.items[i].start == place.start) {
            return i;
        }
    }
    /* The runtime gives this prefix to every function through which it allocates. */
    static const char prefix[] = "allocate_";
    APPENDED(&self->functions) = (firmware_function){
        .spent.name = place.function,
        .start = place.start,
        .allocates = strncmp(place.function, prefix, sizeof prefix - 1) == 0,
    };
    return (uint32_t)self->functions.count - 1;
}

static firmware_function *function_at(profiler *self, uint32_t pc) {
    known_place *place = &self->places[pc / WORD_BYTES % REMEMBERED_PLACES];
    if (place->pc != pc || place->function == 0) {
        *place = (known_place){pc, index_of_function(self, pc) + 1};
    }
    return &self->functions.items[place->function - 1];
}

static void release_held_back(profiler *self) {
    for (size_t i = 0; i < ACCOUNT_LIMIT; i++) {
        self->result.accounts[i] += self->held_back[i];
        self->held_back[i] = 0;
    }
    self->after_pause = false;
}

/* An instruction is charged the cycles since the one before it retired. */
static uint64_t take_cycles(profiler *self, const jem_retirement *at) {
    uint64_t cycles = at->cycle + 1 - self->next_cycle;
    self->next_cycle = at->cycle + 1;
    return cycles;
}

static void watch_program(profiler *self, const jem_retirement *at) {
    uint64_t cycles = take_cycles(self, at);
    if (at->java) {
        self->result.accounts[ACCOUNT_BYTECODES] += cycles;
        bool barrier = at->trap == JEM_JAVA_TRAP && at->cause == JEM_TRAP_BARRIER;
        self->current = barrier ? ACCOUNT_BARRIER : ACCOUNT_RUNTIME;
        return;
    }
    if (self->current == ACCOUNT_RUNTIME && function_at(self, at->pc)->allocates) {
        self->current = ACCOUNT_ALLOCATION;
    }
    self->result.accounts[self->current] += cycles;
}

static bool executes_bytecode(const jem_retirement *at) {
    return at->java && at->trap != JEM_INTERRUPT &&
           (at->trap != JEM_JAVA_TRAP ||
            (at->cause != JEM_TRAP_OVERFLOW && at->cause != JEM_TRAP_UNDERFLOW));
}

static void watch_after_pause(profiler *self, const jem_retirement *at) {
    if (executes_bytecode(at)) {
        release_held_back(self);
        watch_program(self, at);
        return;
    }
    uint64_t cycles = take_cycles(self, at);
    self->current = at->java ? ACCOUNT_RUNTIME : self->current;
    self->held_back[at->java ? ACCOUNT_BYTECODES : self->current] += cycles;
    function_at(self, at->pc)->spent.cycles += cycles;
}

static void insert_if_hot(pause_profile *into, function_cycles candidate) {
    size_t place = into->hottest_count;
    into->hottest_count += place < HOTTEST_FUNCTIONS;
    for (; place > 0 && into->hottest[place - 1].cycles < candidate.cycles; place--) {
        if (place < HOTTEST_FUNCTIONS) {
            into->hottest[place] = into->hottest[place - 1];
        }
    }
    if (place < HOTTEST_FUNCTIONS) {
        into->hottest[place] = candidate;
    }
}

static void keep_if_longer(const profiler *self, pause_profile *longest) {
    const gc_pause *pauses = self->log->pauses;
    if (longest->number == 0 ||
        pauses[self->latest.number - 1].cycles > pauses[longest->number - 1].cycles) {
        *longest = self->latest;
    }
}

/* The latest pause can grow no more. */
static void rank_latest(profiler *self) {
    if (self->latest.number == 0) {
        return;
    }
    keep_if_longer(self, &self->result.longest);
    if (pause_is_ordinary(&self->log->pauses[self->latest.number - 1])) {
        keep_if_longer(self, &self->result.longest_ordinary);
    }
}

static void sum_up_latest(profiler *self) {
    self->latest = (pause_profile){.number = self->log->count};
    for (size_t i = 0; i < self->functions.count; i++) {
        if (self->functions.items[i].spent.cycles > 0) {
            insert_if_hot(&self->latest, self->functions.items[i].spent);
        }
    }
}

static void begin_pause(profiler *self) {
    rank_latest(self);
    self->latest = (pause_profile){.number = self->log->count};
    for (size_t i = 0; i < self->functions.count; i++) {
        self->functions.items[i].spent.cycles = 0;
    }
}

static void measure_heap(profiler *self, const uint8_t *ram) {
    if (self->has_heap && self->next_cycle >= self->next_walk) {
        live_size live = measure_live_size(&self->heap, ram);
        self->log->pauses[self->log->count - 1].live_bytes = live.bytes;
        self->next_walk = self->next_cycle + (uint64_t)live.objects * CYCLES_PER_WALKED_OBJECT;
    }
}

static void watch_pause(profiler *self, const batch *seen, const uint8_t *ram) {
    if (self->log->count != self->latest.number) {
        begin_pause(self);
    }
    memset(self->held_back, 0, sizeof self->held_back);
    for (size_t i = 0; i < seen->retirement_count; i++) {
        const jem_retirement *at = &seen->retirements[i];
        function_at(self, at->pc)->spent.cycles += take_cycles(self, at);
    }
    const jem_retirement *last = &seen->retirements[seen->retirement_count - 1];
    if (last->mem_write && last->mem_addr == JEM_IO_MARKER &&
        GC_MARKER_TAG(last->mem_wdata[0]) == GC_TAG_LEAVE) {
        self->after_pause = true;
        sum_up_latest(self);
        measure_heap(self, ram);
    }
}

/* A marker ends its batch, so a batch lies wholly inside a pause or wholly outside. */
static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)out;
    profiler *self = state;
    if (self->log->inside) {
        watch_pause(self, seen, ram);
        return true;
    }
    const jem_retirement *at = seen->retirements;
    const jem_retirement *end = at + seen->retirement_count;
    for (; at != end && self->after_pause; at++) {
        watch_after_pause(self, at);
    }
    for (; at != end; at++) {
        watch_program(self, at);
    }
    return true;
}

static void destroy(void *state) {
    profiler *self = state;
    free(self->functions.items);
    free(self);
}

checker profiler_create(const jem_config *config, const program *loaded, pause_log *log) {
    profiler *self = allocate(sizeof *self);
    self->image = loaded->image;
    self->log = log;
    self->current = ACCOUNT_RUNTIME;
    self->has_heap = is_java_image(loaded->image);
    if (self->has_heap) {
        heap_layout_init(&self->heap, &(check_context){.config = config, .image = loaded->image});
    }
    return (checker){.name = "profiler", .self = self, .watch = watch, .destroy = destroy};
}

profile profiler_result(const checker *recorder) {
    profiler *self = recorder->self;
    if (self->log->inside) {
        sum_up_latest(self);
    }
    rank_latest(self);
    release_held_back(self);
    return self->result;
}
