/* The machine that is a bare jem_core on the ideal memory. */
#include "machine.h"

#include "ideal_memory.h"
#include "stubs.h"
#include "testbench/stimulus/assembler.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* A core with other timing may clear or write back a cache with nothing retiring. */
    UNTIMED_MOST_IDLE_CYCLES = 20000,
    CAREFUL_STEP_INTERVAL = 7,
};

struct machine {
    core *cpu;
    core_outputs outputs;
    ideal_memory memory;
    uint64_t cycle;
    uint64_t patience;
    size_t most_transfers;
    uint32_t boot_address;
    bool must_reboot;
    uint8_t last_byte[256]; /* of each bytecode, counted from its opcode */
};

machine *machine_create(const jem_config *config, const jem_cache_config *caches,
                        const uint8_t *ram) {
    (void)caches;
    machine *self = calloc(1, sizeof *self);
    if (self == NULL || !platform_open(&self->memory.platform, config, ram)) {
        free(self);
        return NULL;
    }
    self->memory.garbage = config->seed;
    self->patience = engine_patience(config);
    self->most_transfers = ENGINE_MOST_TRANSFERS;
    self->boot_address = config->boot_address;
    for (uint32_t opcode = 0; opcode < sizeof self->last_byte; opcode++) {
        self->last_byte[opcode] = (uint8_t)(asm_bytecode_length(opcode) - 1);
    }
    return self;
}

void machine_destroy(machine *self) {
    core_destroy(self->cpu);
    platform_close(&self->memory.platform);
    free(self);
}

void machine_allow_other_timing(machine *self) {
    self->memory.untimed = true;
    self->patience += UNTIMED_MOST_IDLE_CYCLES;
    self->most_transfers = UNTIMED_MOST_TRANSFERS;
}

/* Every step holds the buses to the rule that no output follows an input within a cycle. This one
 * also holds the retirement port to it, which takes a further evaluation. */
static bool step_with_care(machine *self, const core_inputs *inputs) {
    jem_retirement before = {0};
    jem_retirement after = {0};
    core_outputs unused;
    core_retirement(self->cpu, &before);
    bool was_valid = core_reports(self->cpu);
    core_settle(self->cpu, inputs, &unused);
    core_retirement(self->cpu, &after);
    if (was_valid != core_reports(self->cpu) ||
        (was_valid && memcmp(&before, &after, sizeof before) != 0)) {
        engine_abort(ENGINE_BUS_ERROR, "the retirement port changed within a cycle: it depends "
                                       "combinationally on an input, or reset is not synchronous");
    }
    return core_step(self->cpu, inputs, &self->outputs);
}

/* The boot address settles only in the last cycle. */
static void hold_reset(machine *self, uint32_t cycles, uint32_t boot_address) {
    for (uint32_t i = 0; i < cycles; i++) {
        core_inputs inputs = ideal_memory_reset(&self->memory);
        core_set_reset(self->cpu, true, i + 1 < cycles ? inputs.ibus_rdata : boot_address);
        if (step_with_care(self, &inputs) || self->outputs.dbus_req) {
            engine_abort(ENGINE_BUS_ERROR, "%s is high after a clock edge with reset",
                         self->outputs.dbus_req ? "dbus_req_o" : "rvfi_valid_o");
        }
    }
    core_set_reset(self->cpu, false, boot_address);
}

static void power_up_erratically(machine *self) {
    core_inputs inputs = ideal_memory_reset(&self->memory);
    core_set_reset(self->cpu, true, self->boot_address);
    core_settle(self->cpu, &inputs, &self->outputs);
    hold_reset(self, platform_reboot(&self->memory.platform, 0).length, self->boot_address);
}

void machine_start(machine *self, const jem_state *resume, const jem_cache_state *warm) {
    (void)warm;
    self->cpu = core_create(self->memory.platform.config.seed);
    if (resume != NULL) {
        self->cycle = resume->cycle;
        platform_restore(&self->memory.platform, resume);
        stub_restore(self->cpu, &self->outputs, resume);
    } else if (ideal_memory_is_erratic(&self->memory)) {
        power_up_erratically(self);
    } else {
        core_reset(self->cpu, self->boot_address, &self->outputs);
    }
}

static void run_unwatched(machine *self, uint32_t cycles) {
    self->memory.going_down = true;
    for (uint32_t i = 0; i < cycles; i++) {
        core_inputs inputs;
        ideal_memory_serve(&self->memory, self->cycle, &self->outputs, &inputs, NULL);
        (void)core_step(self->cpu, &inputs, &self->outputs);
        self->cycle++;
    }
}

/* The core runs on unwatched, so that the reset finds it in the middle of anything. One reset in
 * four bounces: an earlier one takes the last half of that time, but for up to three cycles. */
static void reboot(machine *self) {
    reboot_schedule schedule = platform_reboot(&self->memory.platform, self->cycle - 1);
    uint32_t bounce = self->cycle % 4 == 0 ? schedule.delay / 2 : 0;
    uint32_t gap = schedule.delay % 4;
    core_set_reset(self->cpu, false, ~self->boot_address);
    run_unwatched(self, schedule.delay - bounce);
    if (bounce > gap) {
        hold_reset(self, bounce - gap, self->boot_address ^ 4);
        self->cycle += bounce - gap;
        bounce = gap;
    }
    run_unwatched(self, bounce);
    hold_reset(self, schedule.length, self->boot_address);
    self->cycle += schedule.length;
    self->must_reboot = false;
}

/* RAM repeats, so a fetch with wrong upper bits would bring the right word. */
static void check_fetched(const machine *self, const jem_retirement *retired) {
    uint32_t last = retired->pc + (retired->java ? self->last_byte[retired->insn & 0xFF] : 0);
    bool has_first = address_set_has(&self->memory.reached, retired->pc);
    if (!has_first || !address_set_has(&self->memory.reached, last)) {
        engine_abort(ENGINE_BUS_ERROR,
                     "the instruction at 0x%08" PRIx32 " retired, but 0x%08" PRIx32
                     " was never fetched",
                     retired->pc, (has_first ? last : retired->pc) & ~3U);
    }
}

static void take_retirement(machine *self, uint8_t lines, batch *out) {
    jem_retirement *retired = &out->retirements[out->retirement_count];
    core_retirement(self->cpu, retired);
    retired->cycle = self->cycle - 1;
    out->lines[out->retirement_count++] = lines;
    check_fetched(self, retired);
    if (self->memory.untimed && retired->mem_write) {
        /* A core may fetch code from its own stores before they reach the bus. */
        address_set_add(&self->memory.reached, retired->mem_addr);
        address_set_add(&self->memory.reached, retired->mem_addr + retired->mem_bytes - 1);
    }
    if (is_reboot(retired)) {
        self->must_reboot = true;
        self->boot_address = reboot_address(retired);
    }
}

/* A cycle in which the memory keeps a transfer waiting is not the core's to answer for. */
static bool is_kept_waiting(const machine *self) {
    const ideal_memory *memory = &self->memory;
    return memory->access.pending || (memory->fetch.pending && !self->outputs.ibus_first);
}

void machine_retire(machine *self, batch *out) {
    if (self->must_reboot) {
        reboot(self);
    }
    bool is_erratic = ideal_memory_is_erratic(&self->memory);
    size_t transfer_limit = out->transfer_count + self->most_transfers;
    uint64_t start = self->cycle;
    uint8_t lines = 0;
    for (uint64_t idle = 0; idle < self->patience;) {
        core_inputs inputs;
        ideal_memory_serve(&self->memory, self->cycle, &self->outputs, &inputs, out);
        lines |= line_levels(inputs.irq_timer, inputs.irq_external);
        bool retired = is_erratic && self->cycle % CAREFUL_STEP_INTERVAL == 0
                           ? step_with_care(self, &inputs)
                           : core_step(self->cpu, &inputs, &self->outputs);
        self->cycle++;
        if (retired) {
            take_retirement(self, lines, out);
            return;
        }
        if (out->transfer_count == transfer_limit) {
            engine_abort(ENGINE_BUS_ERROR,
                         "data transfers go on and on with nothing retiring (address 0x%08" PRIx32
                         ")",
                         self->memory.access.address);
        }
        idle += !((is_erratic || self->memory.untimed) && is_kept_waiting(self));
    }
    engine_abort(ENGINE_HUNG, "nothing has retired for %" PRIu64 " cycles", self->cycle - start);
}

uint64_t machine_cycle(const machine *self) {
    return self->cycle;
}

const uint8_t *machine_ram(const machine *self) {
    return self->memory.platform.ram;
}

void machine_write_ram(machine *self, uint32_t address, uint32_t value) {
    platform_poke(&self->memory.platform, address, value);
}

void machine_read_state(machine *self, const jem_retirement *trap, jem_state *state) {
    stub_read_state(self->cpu, &self->outputs, trap, state);
    platform_save(&self->memory.platform, state);
}

bool machine_start_trace(machine *self, const trace_request *request) {
    return core_start_trace(self->cpu, request, self->cycle);
}

bool machine_write_coverage(machine *self, const char *path) {
    return core_write_coverage(self->cpu, path);
}
