/* The ports show no write that the core does not report, but the engine can read the whole state
 * out of an empty pipeline. So the run is repeated with one instruction replaced by one that
 * empties it, and a search over those places finds where the state first went wrong. */
#include "blame.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "checkpoint.h"
#include "machines.h"
#include "run.h"
#include "testbench/retirement_text.h"
#include "testbench/stimulus/assembler.h"

enum {
    HISTORY = 1 << 17, /* retirements before the failure */
    REPLAY_CYCLES = 4000000,
    /* Under --untimed the model cannot run ahead, so the replay starts where the run did. */
    MOST_REPLAY_CYCLES = 50000000,
    /* An instruction is replaced this many retirements early, before the core can have fetched it.
     */
    LEAD = 24,
    MOST_RETRIES = 8,
    TRAPPING_BYTECODE = JEM_FIRST_LONG_SPARE_OPCODE - 1,
    LAST_REGISTER = 31,
};

#define PART(name, member)                                                                         \
    { name, offsetof(jem_state, member) }
static const struct {
    const char *name;
    size_t offset;
} csrs[] = {PART("JTBA", jtba),
            PART("mie", mie),
            PART("mtvec", mtvec),
            PART("mscratch", mscratch),
            PART("mepc", mepc),
            PART("mcause", mcause),
            PART("mtval", mtval),
            PART("minstret", minstret),
            {"minstreth", offsetof(jem_state, minstret) + sizeof(uint32_t)}};
#undef PART

/* The parts of the state are numbered: registers, then CSRs, then operands from the bottom. */
enum {
    FIRST_CSR = LAST_REGISTER + 1,
    FIRST_OPERAND = FIRST_CSR + COUNT_OF(csrs),
    PARTS = FIRST_OPERAND + JEM_STACK_SLOTS,
};

typedef struct probe {
    uint64_t after; /* the number of a retirement */
    bool has_worked;
    jem_state model;
    jem_state rtl;
} probe;

/* It lies in shared memory, since each replay is a process of its own. */
typedef struct inquiry {
    simulation_plan plan;
    uint64_t failing_cycle;
    jem_retirement failing;
    run *replay;
    jem_retirement history[HISTORY];
    uint64_t count; /* of the retirements before the failing one */
    bool has_failed_again;
    probe latest;
    probe culprit;
    uint64_t last_clean;
    uint32_t part;
} inquiry;

static const jem_retirement *retirement_at(const inquiry *self, uint64_t number) {
    return &self->history[number % HISTORY];
}

static uint32_t part_of(const jem_state *state, uint32_t part) {
    if (part < FIRST_CSR) {
        return state->x[part];
    }
    if (part >= FIRST_OPERAND) {
        return state->stack[part - FIRST_OPERAND];
    }
    uint32_t value = 0;
    memcpy(&value, (const char *)state + csrs[part - FIRST_CSR].offset, sizeof value);
    return value;
}

static bool is_wrong(const probe *seen, uint32_t part) {
    return part_of(&seen->model, part) != part_of(&seen->rtl, part);
}

static bool record(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    (void)out;
    inquiry *self = state;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        if (seen->retirements[i].cycle < self->failing_cycle) {
            self->history[self->count++ % HISTORY] = seen->retirements[i];
        }
    }
    return true;
}

static void replay_to_failure(void *context) {
    inquiry *self = context;
    run *replay = self->replay;
    replay->checkers[replay->checker_count++] = (checker){.self = self, .watch = record};
    run_until(replay, (milestone){self->failing_cycle, JEM_NEVER});
    self->has_failed_again = replay->result->status == STATUS_BUG_FOUND &&
                             replay->result->findings[0].cycle == self->failing_cycle;
}

static void run_past(inquiry *self, uint64_t number) {
    run_until(self->replay, (milestone){retirement_at(self, number)->cycle, JEM_NEVER});
}

static void replace_instruction(const run *replay, uint32_t pc, bool java) {
    uint32_t word = RV_FENCE_I;
    if (java) {
        const uint8_t *ram = replay->api->ram(replay->rtl);
        word = word_in_memory(ram, replay->config.ram_bytes, pc);
        word = written_over(
            word, &(bus_transfer){.data = TRAPPING_BYTECODE * 0x01010101U, .strobe = 1U << pc % 4});
    }
    replay->api->write_ram(replay->rtl, pc & ~3U, word);
}

/* Returns whether the replacement ran, and ran next. */
static bool empty_pipeline_after(inquiry *self, uint64_t number) {
    run *replay = self->replay;
    const jem_retirement *last = retirement_at(self, number);
    uint64_t from = number;
    while (from > 0 && number - from < LEAD && retirement_at(self, from)->pc != last->next_pc) {
        from--;
    }
    run_past(self, from);
    replace_instruction(replay, last->next_pc, last->next_java);
    run_past(self, number);
    const jem_retirement *next = &replay->seen.retirements[0];
    return !replay->ended && replay->api->run(replay->rtl, &replay->seen, 0) == ENGINE_RUNNING &&
           next->trap == (next->java ? JEM_JAVA_TRAP : JEM_NO_TRAP) &&
           next->insn == (next->java ? TRAPPING_BYTECODE : RV_FENCE_I);
}

static void take_probe(void *context) {
    inquiry *self = context;
    probe *made = &self->latest;
    run *replay = self->replay;
    const jem_retirement *last = retirement_at(self, made->after);
    bool is_empty = last->trap != JEM_NO_TRAP;
    if (is_empty) {
        run_past(self, made->after);
    }
    made->has_worked = (is_empty || empty_pipeline_after(self, made->after)) &&
                       replay->api->read_state(replay->rtl, &made->rtl);
    jem_get_state(replay->model, &made->model);
    /* The replacement has its own effects. */
    if (!is_empty && last->next_java) {
        made->rtl.x[JEM_REG_LINK] = made->model.x[JEM_REG_LINK];
    } else if (!is_empty) {
        made->rtl.minstret--;
    }
}

/* Tries that place, and a few before it that lie after `floor`. */
static bool probe_near(inquiry *self, uint64_t number, uint64_t floor) {
    for (uint32_t i = 0; i < MOST_RETRIES && number - i > floor; i++) {
        self->latest = (probe){.after = number - i};
        if (attempt(take_probe, self) && self->latest.has_worked) {
            return true;
        }
    }
    return false;
}

/* A register can be behind the failure only if the failing instruction reads it. */
static bool may_explain(const jem_retirement *failing, uint32_t part) {
    if (part >= FIRST_CSR) {
        return true;
    }
    if (failing->java) {
        return part == JEM_REG_POOL || part == JEM_REG_LOCALS;
    }
    return part == (failing->insn >> 15 & LAST_REGISTER) ||
           part == (failing->insn >> 20 & LAST_REGISTER);
}

/* One that was right at the start. That leaves out the registers which a reset has changed. */
static bool choose_part(inquiry *self, uint64_t floor) {
    uint64_t start = floor + MOST_RETRIES;
    bool has_start = start < self->culprit.after && probe_near(self, start, floor);
    for (self->part = 1; self->part < PARTS; self->part++) {
        if (is_wrong(&self->culprit, self->part) && may_explain(&self->failing, self->part) &&
            !(has_start && is_wrong(&self->latest, self->part))) {
            return true;
        }
    }
    return false;
}

/* Goes back in growing strides until the part is right, and then halves the gap. */
static void search(inquiry *self, uint64_t floor) {
    if (!probe_near(self, self->count - 1, floor)) {
        return;
    }
    self->culprit = self->latest;
    if (!choose_part(self, floor)) {
        return;
    }
    uint64_t clean = 0;
    for (uint64_t stride = 1; clean == 0 || self->culprit.after - clean > 1; stride *= 4) {
        uint64_t wrong = self->culprit.after;
        uint64_t next = clean != 0 ? (clean + wrong + 1) / 2
                                   : wrong - (stride < wrong - floor ? stride : wrong - floor - 1);
        if (next == wrong || !probe_near(self, next, clean != 0 ? clean : floor)) {
            break;
        }
        if (is_wrong(&self->latest, self->part)) {
            self->culprit = self->latest;
        } else {
            clean = self->latest.after;
        }
    }
    self->last_clean = clean;
}

/* The model alone goes most of the way, up to a trap from which the RTL can take over. */
static void skip_ahead(checkpoint *from, uint64_t goal_cycle) {
    jem_goal goal = {goal_cycle + REPLAY_CYCLES, goal_cycle, JEM_NEVER};
    do {
        jem_run(from->model, &goal, &from->trap);
    } while (from->trap.cycle < goal.cycle &&
             (from->trap.cycle < goal_cycle || !can_resume_after(&from->trap, from->model)));
}

static void inquire(void *context) {
    inquiry *self = context;
    const run_spec *spec = self->plan.spec;
    checkpoint from = first_checkpoint(spec, self->plan.program);
    if (!spec->checks.untimed &&
        self->failing_cycle - checkpoint_cycle(&from) > 2 * REPLAY_CYCLES) {
        skip_ahead(&from, self->failing_cycle - REPLAY_CYCLES);
    }
    if (self->failing_cycle - checkpoint_cycle(&from) > MOST_REPLAY_CYCLES) {
        return;
    }
    self->replay = run_open(&self->plan, from.model, allocate(sizeof(outcome)));
    self->replay->result->pauses.state = from.state;
    run_attach_rtl(self->replay, &from.trap);
    if (attempt(replay_to_failure, self) && self->has_failed_again && self->count > 1) {
        uint64_t oldest = self->count > HISTORY ? self->count - HISTORY : 0;
        uint64_t floor = self->count - 1;
        while (floor > oldest + (oldest > 0 ? LEAD : 0) && !is_reboot(retirement_at(self, floor))) {
            floor--;
        }
        run_past(self, floor > oldest + LEAD ? floor - LEAD : oldest);
        search(self, floor);
    }
}

static char *name_of_part(uint32_t part) {
    if (part >= FIRST_OPERAND) {
        return format_text("slot %u of the operand stack", part - FIRST_OPERAND);
    }
    return format_text("%s", part < FIRST_CSR ? register_text(part) : csrs[part - FIRST_CSR].name);
}

static void report(const inquiry *self, outcome *failed) {
    uint64_t number = self->culprit.after;
    char *name = name_of_part(self->part);
    finding what;
    (void)found_at_instruction(
        &what, retirement_at(self, number), "%s becomes 0x%08x, and must be 0x%08x", name,
        part_of(&self->culprit.rtl, self->part), part_of(&self->culprit.model, self->part));
    size_t length = strlen(what.message);
    if (number - self->last_clean > 1) {
        length += (size_t)snprintf(what.message + length, sizeof what.message - length,
                                   "\nIt was last seen right in cycle %s.",
                                   with_commas(retirement_at(self, self->last_clean)->cycle).text);
    }
    (void)snprintf(what.message + length, sizeof what.message - length,
                   "\nThe retirement port does not show that write. It comes to light in cycle %s:",
                   with_commas(self->failing_cycle).text);
    outcome_add_finding(failed, STRAY_WRITE, STATUS_BUG_FOUND, &what);
    failed->hidden_for = self->count - number;
    failed->recent_count = number < RECENT_RETIREMENTS ? number + 1 : RECENT_RETIREMENTS;
    for (size_t i = 0; i < failed->recent_count; i++) {
        failed->recent[i] = *retirement_at(self, number + 1 - failed->recent_count + i);
    }
    free(name);
}

void blame_stray_write(const simulation_plan *plan, outcome *failed) {
    run_spec spec = *plan->spec;
    spec.checks.oracle = false;
    const engine_api *rtl = plan->rtl != NULL ? plan->rtl : load_rtl(&spec.machine);
    if (failed->recent_count == 0 || rtl->read_state == NULL || rtl->write_ram == NULL) {
        return;
    }
    inquiry *self = allocate_shared(sizeof *self);
    self->plan = (simulation_plan){&spec, plan->program, rtl, .is_side_run = true};
    self->failing_cycle = failed->findings[0].cycle;
    self->failing = failed->recent[failed->recent_count - 1];
    if (attempt(inquire, self) && self->last_clean != 0) {
        report(self, failed);
    }
    (void)munmap(self, sizeof *self);
}
