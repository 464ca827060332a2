#include "bus_monitor.h"

#include <stdlib.h>

#include "steps.h"

/* An engine may add the first transfers of the next instruction to a batch. */
enum { MOST_AHEAD = ENGINE_MOST_TRANSFERS };

typedef struct exact_bus {
    jem_retirement last; /* of the batch before */
    bus_transfer transfers[MOST_AHEAD + BATCH_TRANSFERS + UNTIMED_MOST_TRANSFERS];
    size_t next;
    size_t count;
    const jem_retirement *now;
    finding *out;
} exact_bus;

static const bus_transfer *next_transfer(const exact_bus *self) {
    const bus_transfer *next = &self->transfers[self->next];
    return self->next < self->count && next->cycle <= self->now->cycle ? next : NULL;
}

/* A buffer or a cache inside the core would leave out, add or put off a transfer. */
static bool blame_timing(finding *out) {
    out->timing_only = true;
    return false;
}

static bool report_mismatch(const exact_bus *self, const bus_transfer *wanted, const char *purpose,
                            const bus_transfer *made) {
    const char *kind = wanted->strobe != 0 ? "store" : "read";
    if (made == NULL) {
        (void)found_at_instruction(self->out, self->now,
                                   "lost %s: %s needs %s, and the bus made none", kind, purpose,
                                   describe_transfer(wanted).text);
    } else {
        (void)found_at_instruction(self->out, self->now,
                                   "wrong %s: %s needs %s, but the bus made %s", kind, purpose,
                                   describe_transfer(wanted).text, describe_transfer(made).text);
    }
    bool is_same_step = made != NULL && made->strobe == wanted->strobe &&
                        (made->address ^ wanted->address) % JEM_MIN_RAM_BYTES == 0;
    return !is_same_step && blame_timing(self->out);
}

static inline bool match_step(void *context, bus_transfer *wanted, const char *purpose) {
    exact_bus *self = context;
    const bus_transfer *made = next_transfer(self);
    if (made == NULL || !is_same_transfer(wanted, made)) {
        return report_mismatch(self, wanted, purpose, made);
    }
    wanted->data = made->data;
    self->next++;
    return true;
}

static bool report_extra(const exact_bus *self, const bus_transfer *extra) {
    const char *kind = extra->strobe == 0               ? "stray read"
                       : self->now->trap != JEM_NO_TRAP ? "store before a trap"
                                                        : "stray store";
    (void)found_at_instruction(self->out, self->now,
                               "%s: the bus made %s, which is no step of the instruction", kind,
                               describe_transfer(extra).text);
    return blame_timing(self->out);
}

static bool check_retirement(exact_bus *self, const jem_retirement *before) {
    const jem_retirement *now = self->now;
    if ((now->mem_bytes != 0 || now->trap != JEM_NO_TRAP) &&
        !visit_steps(before, now, match_step, self)) {
        return false;
    }
    const bus_transfer *extra = next_transfer(self);
    return extra == NULL || report_extra(self, extra);
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    exact_bus *self = state;
    memcpy(self->transfers + self->count, seen->transfers,
           seen->transfer_count * sizeof(bus_transfer));
    self->count += seen->transfer_count;
    self->out = out;
    const jem_retirement *before = &self->last;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        self->now = &seen->retirements[i];
        if (!check_retirement(self, before)) {
            return false;
        }
        before = self->now;
    }
    self->last = state_left_by(before);
    self->count -= self->next;
    memmove(self->transfers, self->transfers + self->next, self->count * sizeof(bus_transfer));
    self->next = 0;
    return self->count <= MOST_AHEAD || report_extra(self, &self->transfers[0]);
}

checker exact_bus_monitor(const check_context *context) {
    exact_bus *self = allocate(sizeof *self);
    self->last = state_at_start(context);
    return (checker){.name = "bus-monitor", .self = self, .watch = watch, .destroy = free};
}
