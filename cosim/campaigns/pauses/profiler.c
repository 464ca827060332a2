#include "profiler.h"

#include <stdlib.h>

#include "cosim/checkers/oracle/live_size.h"
#include "cosim/run/utilization.h"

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
    uint32_t region; /* JEM_JAVA_REGION while the place is unused */
} known_place;

typedef struct profiler {
    const image *image;
    pause_log *log;
    profile result;
    utilization_meter collector_work;

    uint32_t region; /* the one that the program is in, and where it came in */
    uint32_t pc;
    account current; /* for firmware outside pauses */
    bool after_trap_0;
    uint64_t bytecodes;  /* before `next_cycle` */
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

/* A function's region is its index plus 1. */
static uint32_t region_of(void *context, uint32_t pc) {
    profiler *self = context;
    known_place *place = &self->places[pc / WORD_BYTES % REMEMBERED_PLACES];
    if (place->pc != pc || place->region == JEM_JAVA_REGION) {
        *place = (known_place){pc, index_of_function(self, pc) + 1};
    }
    return place->region;
}

static firmware_function *current_function(profiler *self) {
    uint32_t region = self->region != JEM_JAVA_REGION ? self->region : region_of(self, self->pc);
    return &self->functions.items[region - 1];
}

static void release_held_back(profiler *self) {
    for (size_t i = 0; i < ACCOUNT_LIMIT; i++) {
        self->result.accounts[i] += self->held_back[i];
        self->held_back[i] = 0;
    }
    self->after_pause = false;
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

/* Gives the cycles up to `cycles` to the current region. An instruction has those since the one
 * before it retired. */
static void charge(profiler *self, uint64_t cycles, uint64_t bytecodes) {
    uint64_t spent = cycles - self->next_cycle;
    account payer = self->region == JEM_JAVA_REGION ? ACCOUNT_BYTECODES : self->current;
    if (self->log->inside) {
        if (self->log->count != self->latest.number) {
            begin_pause(self);
        }
        current_function(self)->spent.cycles += spent;
    } else if (!self->after_pause) {
        self->result.accounts[payer] += spent;
    } else if (bytecodes == self->bytecodes) {
        self->held_back[payer] += spent;
        current_function(self)->spent.cycles += spent;
    } else {
        release_held_back(self);
        self->result.accounts[payer] += spent;
    }
    if (self->log->inside || self->after_pause || payer == ACCOUNT_ALLOCATION ||
        payer == ACCOUNT_BARRIER) {
        meter_add(&self->collector_work, self->next_cycle, cycles);
    }
    self->next_cycle = cycles;
    self->bytecodes = bytecodes;
}

static void enter(void *context, const jem_region_entry *entry) {
    profiler *self = context;
    charge(self, entry->cycles, entry->bytecodes);
    if (self->region == JEM_JAVA_REGION) {
        self->current = entry->in_barrier_trap ? ACCOUNT_BARRIER : ACCOUNT_RUNTIME;
    }
    self->region = entry->region;
    self->pc = entry->pc;
    if (self->current == ACCOUNT_RUNTIME && entry->region != JEM_JAVA_REGION &&
        !self->log->inside && !self->after_pause && current_function(self)->allocates) {
        self->current = ACCOUNT_ALLOCATION;
    }
}

/* The pause log has not seen `last` yet. */
static void stop_at(profiler *self, const jem_retirement *last, uint64_t bytecodes,
                    const uint8_t *ram) {
    charge(self, last->cycle + 1, bytecodes);
    if (!self->log->inside) {
        return;
    }
    memset(self->held_back, 0, sizeof self->held_back);
    if (last->mem_write && last->mem_addr == JEM_IO_MARKER &&
        GC_MARKER_TAG(last->mem_wdata[0]) == GC_TAG_LEAVE) {
        self->after_pause = true;
        sum_up_latest(self);
        measure_heap(self, ram);
    }
}

static void stop_model(void *context, const jem_model *model, const jem_retirement *last) {
    jem_counters counters;
    jem_get_counters(model, &counters);
    stop_at(context, last, counters.hardware_bytecodes + counters.trapped_bytecodes,
            jem_ram(model));
}

model_follower profiler_on_model(const checker *recorder) {
    return (model_follower){{recorder->self, region_of, enter}, stop_model};
}

static bool executes_bytecode(const jem_retirement *at) {
    return at->java && at->trap != JEM_INTERRUPT &&
           (at->trap != JEM_JAVA_TRAP ||
            (at->cause != JEM_TRAP_OVERFLOW && at->cause != JEM_TRAP_UNDERFLOW));
}

/* Finds in the retirements what the model would have reported. */
static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)out;
    profiler *self = state;
    uint64_t cycles = self->next_cycle;
    uint64_t bytecodes = self->bytecodes;
    const jem_retirement *end = seen->retirements + seen->retirement_count;
    for (const jem_retirement *at = seen->retirements; at != end; at++) {
        uint32_t region = at->java ? JEM_JAVA_REGION : region_of(self, at->pc);
        if (region != self->region) {
            enter(self, &(jem_region_entry){cycles, bytecodes, region, at->pc, self->after_trap_0});
        }
        cycles = at->cycle + 1;
        bytecodes += executes_bytecode(at);
        self->after_trap_0 = at->trap == JEM_JAVA_TRAP && at->cause == JEM_TRAP_BARRIER;
    }
    stop_at(self, end - 1, bytecodes, ram);
    return true;
}

static void destroy(void *state) {
    profiler *self = state;
    free(self->functions.items);
    free(self);
}

checker profiler_create(const jem_config *config, const program *loaded, double mhz,
                        pause_log *log) {
    profiler *self = allocate(sizeof *self);
    self->image = loaded->image;
    self->log = log;
    self->collector_work.window = duration_in_cycles(USUAL_WINDOW, mhz);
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
    self->result.strict_utilization =
        meter_finish(&self->collector_work, self->next_cycle).utilization;
    return self->result;
}
