/* Sorts what the ports show into bins. */
#include "bins.h"

#include <stdlib.h>

#include "cosim/checkers/shadow.h"
#include "testbench/stimulus/bytecodes.h"

typedef struct recorder {
    coverage *into;
    bin_layout layout;
    shadow state;
    jem_retirement history[2]; /* the last two of the batch before, the latest first */
    bool in_barrier_handler;   /* the last bytecode took trap 0 */
    uint32_t timer_due;
    uint32_t ram_bytes;
} recorder;

/* A retirement, with the two before it. */
typedef struct moment {
    const jem_retirement *now;
    const jem_retirement *before[2];
    const batch *seen;
} moment;

#define MARK(group, ...) mark_bin(self->into, &self->layout, group, (bin){{__VA_ARGS__}})

static uint32_t width_of(uint32_t word) {
    return word == 0 ? 0 : 32 - (uint32_t)__builtin_clz(word);
}

static bool is_taken_branch(const jem_retirement *retired) {
    return retired->java && retired->trap == JEM_NO_TRAP && is_branch(opcode_of(retired)) &&
           retired->next_pc != retired->pc + 3;
}

static predecessor kind_of_predecessor(const recorder *self, const jem_retirement *before) {
    if (!before->java) {
        return is_mret(before) ? AFTER_MRET : self->in_barrier_handler ? AFTER_BARRIER : AFTER_RETJ;
    }
    if (is_branch(opcode_of(before))) {
        return is_taken_branch(before) ? AFTER_TAKEN : AFTER_UNTAKEN;
    }
    if (before->mem_bytes != 0) {
        return is_guarded_store(before) ? AFTER_STORE
               : before->mem_write      ? AFTER_WRITE
                                        : AFTER_READ;
    }
    switch (opcode_of(before)) {
    case JEM_OP_IMUL:
        return AFTER_MULTIPLY;
    case JEM_OP_IDIV:
        return AFTER_DIVIDE;
    case JEM_OP_SWAP:
        return AFTER_SWAP;
    default:
        return AFTER_PLAIN;
    }
}

static holder_position position_of(uint32_t holder, uint32_t jbcr) {
    if (holder < jbcr) {
        return jbcr - holder <= 4 ? JUST_BELOW : FAR_BELOW;
    }
    return holder == jbcr ? AT_JBCR : holder - jbcr <= 4 ? JUST_ABOVE : FAR_ABOVE;
}

static bool points_to_old(const recorder *self, uint32_t reference) {
    return (shadow_word(&self->state, reference) & JEM_HANDLE_ADDRESS) >= self->state.jbcr;
}

static value_kind kind_of_value(const recorder *self, const heap_store *store) {
    if (store->value == 0 || store->value == store->reference) {
        return store->value == 0 ? VALUE_NULL : VALUE_HOLDER;
    }
    bool old = points_to_old(self, store->value);
    if (store->value < self->state.jbcr) {
        return old ? VALUE_OLD : VALUE_YOUNG;
    }
    return old ? HIGH_VALUE_OLD : HIGH_VALUE_YOUNG;
}

static void record_bounds(recorder *self, const heap_store *store) {
    uint32_t old = store->holder >= self->state.jbcr;
    if (store->length == 0) {
        MARK(BY_BOUNDS, old, INDEX_OF_EMPTY);
    } else if (store->index >= store->length) {
        MARK(BY_BOUNDS, old,
             store->index == store->length ? INDEX_LENGTH
             : (int32_t)store->index < 0   ? INDEX_NEGATIVE
                                           : INDEX_BEYOND);
    } else if (store->index == 0 || store->index == store->length - 1) {
        MARK(BY_BOUNDS, old, store->index == 0 ? INDEX_FIRST : INDEX_LAST);
    }
}

/* A bit for each transfer of the store that ended later than the cycle after the one before. */
static uint32_t delayed_transfers(const moment *at) {
    const batch *seen = at->seen;
    uint64_t previous = at->before[0]->cycle;
    uint32_t delayed = 0;
    uint32_t bit = 1;
    for (size_t i = 0; i < seen->transfer_count && seen->transfers[i].cycle <= at->now->cycle;
         i++) {
        if (seen->transfers[i].cycle > previous) {
            delayed |= seen->transfers[i].cycle > previous + 1 ? bit : 0;
            previous = seen->transfers[i].cycle;
            bit <<= 1;
        }
    }
    return delayed;
}

static void record_timing(recorder *self, const moment *at, const heap_store *store) {
    uint32_t old = store->ending == STORE_TRAPS;
    for (size_t i = 0; i < COUNT_OF(at->before); i++) {
        const jem_retirement *earlier = at->before[i];
        if (earlier->csr == JEM_CSR_JBCR || earlier->csr == JEM_CSR_JSR) {
            MARK(BY_RECENT_WRITE, store->to_array, old,
                 earlier->csr == JEM_CSR_JBCR ? WROTE_JBCR : WROTE_JSR);
        } else if (earlier->mem_write && earlier->mem_addr == store->reference) {
            MARK(BY_RECENT_WRITE, store->to_array, old, WROTE_HANDLE);
        }
    }
    if (at->before[0]->java) {
        MARK(BY_BYTECODE_BEFORE, store->to_array, old, opcode_of(at->before[0]));
    }
    MARK(BY_STALL, store->to_array, old, delayed_transfers(at));
    MARK(BY_INTERRUPT_CYCLE, store->to_array, old, (uint32_t)at->now->cycle - self->timer_due);
}

static void record_comparison(recorder *self, const heap_store *store) {
    uint32_t jbcr = self->state.jbcr;
    uint32_t old = store->ending == STORE_TRAPS;
    if (store->holder == (jbcr & JEM_HANDLE_ADDRESS)) {
        MARK(BY_JBCR_FORM, store->to_array, jbcr & 3, jbcr >> 30);
    }
    if (jbcr > JEM_HANDLE_ADDRESS) {
        return;
    }
    MARK(BY_POSITION, store->to_array, position_of(store->holder, jbcr),
         store->handle >> 30 << 2 | (store->handle & 3));
    MARK(BY_DECIDING_BIT, store->to_array, old, width_of(store->holder ^ jbcr) - 1);
    for (uint32_t bit = 2; bit < 30; bit++) {
        MARK(BY_HOLDER_BIT, store->to_array, old, bit, store->holder >> bit & 1);
    }
    MARK(BY_LOOK_ALIKE, store->to_array, old, store->reference >= jbcr, kind_of_value(self, store));
    MARK(BY_INDEX_WIDTH, store->to_array, old, width_of(store->index));
}

static bool moves(const recorder *self, const line_burst *burst, uint32_t address) {
    return address % self->ram_bytes - burst->address < burst->bytes;
}

static void record_burst(recorder *self, const moment *at, const heap_store *store,
                         const line_burst *burst) {
    uint32_t old = store->ending == STORE_TRAPS;
    bool out = burst->write_back;
    if (burst->cycle > at->now->cycle) {
        if (old && burst->for_fetch && !out && moves(self, burst, at->now->next_pc)) {
            MARK(BY_BURST, store->to_array, old, HANDLER_FILLED);
        }
    } else if (burst->for_fetch) {
        if (moves(self, burst, at->now->pc)) {
            MARK(BY_BURST, store->to_array, old, out ? CODE_WRITTEN_BACK : CODE_FILLED);
        }
    } else if (moves(self, burst, store->reference)) {
        MARK(BY_BURST, store->to_array, old, out ? HANDLE_WRITTEN_BACK : HANDLE_FILLED);
    } else if (moves(self, burst, store->target) ||
               moves(self, burst, store->holder + JEM_ARRAY_LENGTH_OFFSET)) {
        MARK(BY_BURST, store->to_array, old, out ? HOLDER_WRITTEN_BACK : HOLDER_FILLED);
    }
}

/* Those from the retirement two before the store up to the one after it. */
static void record_bursts(recorder *self, const moment *at, const heap_store *store) {
    const batch *seen = at->seen;
    bool is_last = at->now == &seen->retirements[seen->retirement_count - 1];
    for (const line_burst *burst = seen->bursts; burst != seen->bursts + seen->burst_count;
         burst++) {
        if (burst->cycle > at->before[1]->cycle && (is_last || burst->cycle <= at->now[1].cycle)) {
            record_burst(self, at, store, burst);
        }
    }
}

static void record_store(recorder *self, const moment *at) {
    heap_store store = shadow_foresee(&self->state, at->before[0], at->now);
    bool interrupted = at->now->trap == JEM_INTERRUPT;
    uint32_t ending = interrupted ? ENDING_INTERRUPTED : store.ending;
    if (store.ending == STORE_UNKNOWN) {
        return;
    }
    MARK(BY_DEPTH, store.to_array, ending, at->before[0]->josp);
    MARK(BY_ALIGNMENT, store.to_array, ending, at->now->pc % 4);
    MARK(BY_PREDECESSOR, store.to_array, ending, kind_of_predecessor(self, at->before[0]));
    if (interrupted || store.ending < STORE_OUT_OF_BOUNDS) {
        return;
    }
    if (!store.handles) {
        MARK(BY_DIRECT_REFERENCE, store.to_array, store.holder >= self->state.jbcr);
        return;
    }
    if (store.to_array) {
        record_bounds(self, &store);
    }
    if (store.ending != STORE_OUT_OF_BOUNDS) {
        record_comparison(self, &store);
        record_timing(self, at, &store);
        record_bursts(self, at, &store);
    }
}

static void record_squash(recorder *self, const jem_retirement *branch) {
    uint32_t address = branch->pc + 3;
    jem_retirement fetched = {.java = 1};
    fetched.insn = shadow_word(&self->state, address) >> address % 4 * 8 & 0xFF;
    if (!is_guarded_store(&fetched)) {
        return;
    }
    heap_store store = shadow_foresee(&self->state, branch, &fetched);
    if (store.ending == STORE_TRAPS || store.ending == STORE_COMPLETES) {
        MARK(BY_SQUASH, store.to_array, store.ending == STORE_TRAPS,
             opcode_of(branch) != JEM_OP_GOTO);
    }
}

static void record_bytecode(recorder *self, const moment *at) {
    uint32_t opcode = opcode_of(at->now);
    const bytecode_facts *facts = &bytecode_table[opcode];
    if (at->now->trap != JEM_INTERRUPT) {
        MARK(BY_BYTECODE, opcode, facts->in_hardware ? at->before[0]->josp : 0);
    }
    if (is_guarded_store(at->now)) {
        record_store(self, at);
    } else if (is_taken_branch(at->now)) {
        record_squash(self, at->now);
    } else if (at->now->mem_bytes != 0 && is_heap_access(opcode) && (self->state.jsr & JEM_JSR_H)) {
        MARK(BY_BYSTANDER, opcode, points_to_old(self, at->before[0]->stack[facts->pops - 1]));
    }
}

static void record(recorder *self, const moment *at) {
    const jem_retirement *now = at->now;
    if (now->java) {
        record_bytecode(self, at);
        self->in_barrier_handler = takes_barrier_trap(now);
    } else if (now->mem_write && now->mem_addr == JEM_IO_MTIMECMP) {
        self->timer_due = now->mem_wdata[0];
    }
    if (now->trap == JEM_EXCEPTION || now->trap == JEM_INTERRUPT) {
        MARK(BY_MACHINE_TRAP, now->java, now->trap == JEM_INTERRUPT, now->cause);
    }
    shadow_advance(&self->state, now);
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    (void)out;
    recorder *self = state;
    moment at = {.before = {&self->history[0], &self->history[1]}, .seen = seen};
    for (size_t i = 0; i < seen->retirement_count; i++) {
        at.now = &seen->retirements[i];
        record(self, &at);
        at.before[1] = at.before[0];
        at.before[0] = at.now;
    }
    self->history[1] = *at.before[1];
    if (is_reboot(at.before[0])) {
        shadow_reset(&self->state);
    }
    self->history[0] = state_left_by(at.before[0]);
    return true;
}

static void destroy(void *state) {
    recorder *self = state;
    shadow_close(&self->state);
    free(self);
}

checker coverage_recorder(const jem_config *config, const uint8_t *ram, coverage *into) {
    check_context context = {.config = config, .ram = ram};
    recorder *self = allocate(sizeof *self);
    self->into = into;
    self->ram_bytes = config->ram_bytes;
    self->layout = lay_out_bins();
    self->state = shadow_open(&context);
    self->history[0] = state_at_start(&context);
    self->timer_due = UINT32_MAX / 2;
    return (checker){.name = "coverage", .self = self, .watch = watch, .destroy = destroy};
}
