#include "barrier_monitor.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "shadow.h"
#include "testbench/retirement_text.h"

typedef struct monitor {
    shadow state;
    jem_retirement last; /* of the batch before */
} monitor;

/* One retirement under examination. */
typedef struct step {
    monitor *monitor;
    const jem_retirement *before;
    const jem_retirement *now;
    const heap_store *store; /* NULL unless it is a reference store */
    finding *out;
} step;

static void print_holder(FILE *stream, const heap_store *store, uint32_t jbcr) {
    if (!store->handles) {
        (void)fprintf(stream, "\nholder     0x%08x  (H is clear: no handle, and no barrier)",
                      store->holder);
        return;
    }
    (void)fprintf(stream, "\nhandle     0x%08x\nholder     0x%08x  (%s JBCR)", store->handle,
                  store->holder,
                  store->holder < jbcr    ? "below"
                  : store->holder == jbcr ? "at"
                                          : "above");
    (void)fprintf(stream, "\nJBCR       0x%08x%s", jbcr,
                  jbcr > JEM_HANDLE_ADDRESS ? "  (the barrier is off)" : "");
}

static void print_operands(FILE *stream, const step *at) {
    const heap_store *store = at->store;
    (void)fprintf(stream, "\nJOSP       %u", at->before->josp);
    if (store->ending == STORE_UNDERFLOWS) {
        return;
    }
    (void)fprintf(stream, "\nreference  0x%08x", store->reference);
    if (store->ending != STORE_NULL && store->ending != STORE_UNKNOWN) {
        print_holder(stream, store, at->monitor->state.jbcr);
        if (store->to_array) {
            (void)fprintf(stream, "\nindex      %u of %u", store->index, store->length);
        }
    }
    (void)fprintf(stream, "\nvalue      0x%08x", store->value);
}

/* Adds the instruction to the headline, and below it the operands of a reference store. */
PRINTF_LIKE(2) static bool object(const step *at, const char *format, ...) {
    char *message = NULL;
    size_t length = 0;
    FILE *stream = open_text(&message, &length);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stream, format, arguments);
    va_end(arguments);
    char text[64];
    jem_disassemble(at->now, text, sizeof text);
    (void)fprintf(stream, ", at `%s`", text);
    if (at->store != NULL) {
        print_operands(stream, at);
    }
    (void)fclose(stream);
    (void)found(at->out, at->now, "%s", message);
    free(message);
    return false;
}

static const char *what_it_did(const jem_retirement *retired) {
    return retired->trap == JEM_NO_TRAP ? "no trap" : trap_text(retired);
}

static bool check_sequence(const step *at) {
    const jem_retirement *before = at->before;
    if (at->now->pc == before->next_pc && at->now->java == before->next_java) {
        return true;
    }
    if (takes_barrier_trap(at->now)) {
        return object(at, "%s: 0x%08x trapped, but 0x%08x was next to run",
                      at->now->pc == before->pc ? "repeated barrier trap"
                                                : "barrier trap from a squashed instruction",
                      at->now->pc, before->next_pc);
    }
    return object(at,
                  "lost its place: 0x%08x was next to run in %s mode, but 0x%08x ran in %s mode",
                  before->next_pc, before->next_java ? "Java" : "RISC", at->now->pc,
                  at->now->java ? "Java" : "RISC");
}

static bool check_csrs(const step *at) {
    const shadow *state = &at->monitor->state;
    const jem_retirement *now = at->now;
    if (now->jbcr != state->jbcr) {
        return object(at, "JBCR is 0x%08x%s, but the program left it at 0x%08x%s", now->jbcr,
                      takes_barrier_trap(now) ? " after a barrier trap" : "", state->jbcr,
                      takes_barrier_trap(now) && now->jbcr - now->pc <= 3
                          ? ": it took the return address"
                          : "");
    }
    if (((now->jsr ^ state->jsr) & JEM_JSR_H) != 0) {
        return object(at, "JSR.H is %u, but the program left it at %u", now->jsr & JEM_JSR_H,
                      state->jsr & JEM_JSR_H);
    }
    return now->jecr == state->jecr ||
           object(at, "wrong JECR: it is 0x%08x, and must be 0x%08x", now->jecr, state->jecr);
}

static bool check_ending(const step *at) {
    static const struct {
        uint8_t trap;
        uint8_t cause;
        const char *complaint;
    } endings[] = {
        [STORE_UNDERFLOWS] = {JEM_JAVA_TRAP, JEM_TRAP_UNDERFLOW, "missed underflow trap"},
        [STORE_NULL] = {JEM_JAVA_TRAP, JEM_TRAP_NULL, "missed null trap, which comes first"},
        [STORE_OUT_OF_BOUNDS] = {JEM_JAVA_TRAP, JEM_TRAP_BOUNDS,
                                 "missed bounds trap, which comes first"},
        [STORE_TRAPS] = {JEM_JAVA_TRAP, JEM_TRAP_BARRIER, NULL},
        [STORE_COMPLETES] = {JEM_NO_TRAP, 0, NULL},
    };
    const heap_store *store = at->store;
    const jem_retirement *now = at->now;
    uint32_t jbcr = at->monitor->state.jbcr;
    if (now->trap == endings[store->ending].trap && now->cause == endings[store->ending].cause) {
        return true;
    }
    if (store->ending == STORE_TRAPS) {
        return object(at, "missed barrier trap: holder 0x%08x >= JBCR 0x%08x, but the core took %s",
                      store->holder, jbcr, what_it_did(now));
    }
    if (store->ending != STORE_COMPLETES) {
        return object(at, "%s: the core took %s", endings[store->ending].complaint,
                      what_it_did(now));
    }
    if (!takes_barrier_trap(now)) {
        return object(at, "spurious trap: a valid store took %s", what_it_did(now));
    }
    return store->handles ? object(at, "spurious barrier trap: holder 0x%08x < JBCR 0x%08x",
                                   store->holder, jbcr)
                          : object(at, "spurious barrier trap: H is clear");
}

static bool check_stack(const step *at, uint32_t pops) {
    const jem_retirement *before = at->before;
    const jem_retirement *now = at->now;
    const char *what = pops == 0 ? "operands not intact after a trap" : "wrong stack after a store";
    if (now->josp != before->josp - pops) {
        return object(at, "%s: JOSP is %u, and must be %u", what, now->josp, before->josp - pops);
    }
    for (uint32_t i = 0; i + pops < COUNT_OF(now->stack); i++) {
        if (now->stack[i] != before->stack[i + pops]) {
            return object(at, "%s: the word %u below the top is 0x%08x, and must be 0x%08x", what,
                          i, now->stack[i], before->stack[i + pops]);
        }
    }
    return true;
}

static uint32_t next_bytecode(const step *at) {
    return at->now->pc + (at->store->to_array ? 1 : 3);
}

static bool check_completion(const step *at) {
    const heap_store *store = at->store;
    const jem_retirement *now = at->now;
    if (!now->mem_write || now->mem_bytes != 4) {
        return object(at, "lost store: it neither trapped nor stored a word");
    }
    if (now->mem_addr != store->target || now->mem_wdata[0] != store->value) {
        return object(at, "wrong store: 0x%08x went to 0x%08x, but 0x%08x must go to 0x%08x",
                      now->mem_wdata[0], now->mem_addr, store->value, store->target);
    }
    if (now->next_pc != next_bytecode(at) || !now->next_java) {
        return object(at, "wrong successor: 0x%08x, and not the next bytecode at 0x%08x",
                      now->next_pc, next_bytecode(at));
    }
    return check_stack(at, store->pops);
}

static bool check_trap_entry(const step *at) {
    const jem_retirement *now = at->now;
    uint32_t vector = at->monitor->state.jtba + now->cause * JEM_TRAP_ENTRY_BYTES;
    uint32_t resume = at->store->ending == STORE_UNDERFLOWS ? now->pc : next_bytecode(at);
    if (now->next_pc != vector || now->next_java) {
        return object(at, "wrong vector: trap %u went to 0x%08x in %s mode, and must go to 0x%08x",
                      now->cause, now->next_pc, now->next_java ? "Java" : "RISC", vector);
    }
    if (now->rd != JEM_REG_LINK) {
        return object(at, "no resume address: the trap must write 0x%08x to ra", resume);
    }
    if (now->rd_value != resume) {
        return object(at, "wrong resume address: ra is 0x%08x, and must be 0x%08x", now->rd_value,
                      resume);
    }
    return check_stack(at, 0);
}

static bool check_store(const step *at) {
    const jem_retirement *now = at->now;
    if (now->trap == JEM_INTERRUPT) {
        return (now->csr_value == now->pc ||
                object(at, "store lost to an interrupt: mepc is 0x%08x, and must be 0x%08x",
                       now->csr_value, now->pc)) &&
               check_stack(at, 0);
    }
    if (at->store->ending == STORE_UNKNOWN) {
        return true;
    }
    return check_ending(at) &&
           (now->trap == JEM_NO_TRAP ? check_completion(at) : check_trap_entry(at));
}

/* The port may report the right ra or mepc while the register itself took something else. */
static bool check_return(const step *at) {
    const shadow *state = &at->monitor->state;
    const jem_retirement *now = at->now;
    uint32_t target = now->next_java ? state->mepc : state->mepc & ~3U;
    if (is_retj(now)) {
        target = state->x[now->insn >> 15 & 31] + (uint32_t)((int32_t)now->insn >> 20);
    }
    return (now->next_pc == target && (now->next_java || is_mret(now))) ||
           object(at, "wrong resume address: it went to 0x%08x in %s mode, and must go to 0x%08x",
                  now->next_pc, now->next_java ? "Java" : "RISC", target);
}

static bool check_instruction(const step *at) {
    const jem_retirement *now = at->now;
    if (at->store != NULL) {
        return check_store(at);
    }
    if (now->trap != JEM_NO_TRAP) {
        return !takes_barrier_trap(now) ||
               object(at, "spurious barrier trap: only aputfield_quick and aastore may take it");
    }
    return !(is_retj(now) || is_mret(now)) || check_return(at);
}

/* Causes are checked before their effects, since only the first finding is told. */
static bool check_retirement(monitor *self, const jem_retirement *before, const jem_retirement *now,
                             finding *out) {
    step at = {self, before, now, NULL, out};
    heap_store store;
    if (is_guarded_store(now)) {
        store = shadow_foresee(&self->state, before, now);
        at.store = &store;
    }
    shadow_advance(&self->state, now);
    return check_sequence(&at) && check_csrs(&at) && check_instruction(&at) &&
           (now->trap == JEM_NO_TRAP || !now->mem_write ||
            object(&at, "a trap reports a store to 0x%08x", now->mem_addr));
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    monitor *self = state;
    const jem_retirement *before = &self->last;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        if (!check_retirement(self, before, &seen->retirements[i], out)) {
            return false;
        }
        before = &seen->retirements[i];
    }
    if (is_reboot(before)) {
        shadow_reset(&self->state);
    }
    self->last = state_left_by(before);
    return true;
}

static void destroy(void *state) {
    monitor *self = state;
    shadow_close(&self->state);
    free(self);
}

checker barrier_monitor(const check_context *context) {
    monitor *self = allocate(sizeof *self);
    self->state = shadow_open(context);
    self->last = state_at_start(context);
    return (checker){.name = "barrier-monitor", .self = self, .watch = watch, .destroy = destroy};
}
