/* A core with other timing may act on the lines and the clock as they were at any moment since its
 * last UNTIMED_MOST_LAG retirements. */
#include "time_monitor.h"

#include <stdlib.h>

#include "shadow.h"
#include "testbench/stimulus/assembler.h"

enum { HIGH_HALF = RV_MCYCLEH - RV_MCYCLE, LINES = 2 };

typedef struct line {
    const char *name;
    uint32_t number;
    uint8_t high_level;
    uint8_t low_level;
    /* The retirements up to which the line still counts as having had each level. */
    uint64_t high_until;
    uint64_t low_until;
    uint32_t passed_over;
} line;

/* mcycle is the number of the cycle, plus `least`, plus at most `spread`. */
typedef struct counter {
    uint64_t least;
    uint64_t spread;
    uint64_t since;       /* the first cycle after it was last written */
    bool high_is_unknown; /* a write came so near a carry that either outcome is right */
} counter;

typedef struct monitor {
    line lines[LINES]; /* in the order of their priority */
    uint32_t mie;
    uint32_t mstatus;
    counter mcycle;
    bool is_booting;
    uint64_t retired;
    uint64_t cycles[UNTIMED_MOST_LAG]; /* of the last retirements */
} monitor;

static bool was_high(const monitor *self, const line *each) {
    return self->retired < each->high_until;
}

static bool was_low(const monitor *self, const line *each) {
    return self->retired < each->low_until;
}

static bool is_enabled(const monitor *self, const line *each, const jem_retirement *now) {
    return (self->mie >> each->number & 1) != 0 &&
           (now->java || (self->mstatus & RV_MSTATUS_MIE) != 0);
}

/* With neither level reported, the line may have had both. */
static void follow_line(const monitor *self, line *each, uint8_t levels) {
    if ((levels & each->high_level) != 0 || (levels & each->low_level) == 0) {
        each->high_until = self->retired + UNTIMED_MOST_LAG;
    }
    if ((levels & each->low_level) != 0 || (levels & each->high_level) == 0) {
        each->low_until = self->retired + UNTIMED_MOST_LAG;
        each->passed_over = 0;
    }
}

static bool check_interrupt(monitor *self, const jem_retirement *now, finding *out) {
    for (line *each = self->lines; each < self->lines + LINES; each++) {
        each->passed_over = 0;
        if (each->number == now->cause) {
            return was_high(self, each) ||
                   found_at_instruction(out, now,
                                        "spurious interrupt: the %s line has been low for the "
                                        "last %d instructions",
                                        each->name, UNTIMED_MOST_LAG);
        }
        if (is_enabled(self, each, now) && !was_low(self, each)) {
            return found_at_instruction(
                out, now, "wrong interrupt: the %s one is pending, and comes first", each->name);
        }
    }
    return true;
}

static bool check_progress(monitor *self, const jem_retirement *now, finding *out) {
    for (line *each = self->lines; each < self->lines + LINES; each++) {
        each->passed_over += is_enabled(self, each, now);
        if (each->passed_over > INTERRUPT_BOUND) {
            return found_at_instruction(out, now,
                                        "interrupt not taken: %d instructions have retired with "
                                        "the %s one pending and enabled",
                                        INTERRUPT_BOUND, each->name);
        }
    }
    return true;
}

static bool check_mip(const monitor *self, const jem_retirement *now, uint32_t mip, finding *out) {
    uint32_t impossible = mip;
    for (const line *each = self->lines; each < self->lines + LINES; each++) {
        uint32_t bit = 1U << each->number;
        bool is_possible = (mip & bit) != 0 ? was_high(self, each) : was_low(self, each);
        impossible = is_possible ? impossible & ~bit : impossible | bit;
    }
    return impossible == 0 ||
           found_at_instruction(out, now,
                                "wrong mip: it reads as 0x%08x, and the lines have not been so "
                                "for the last %d instructions",
                                mip, UNTIMED_MOST_LAG);
}

/* The first cycle in which the instruction that retires now may have used the counter. */
static uint64_t earliest_cycle(const monitor *self) {
    uint64_t lagging = self->cycles[self->retired % UNTIMED_MOST_LAG];
    return lagging > self->mcycle.since ? lagging : self->mcycle.since;
}

typedef struct span {
    uint64_t least;
    uint64_t most;
} span;

static span possible_mcycle(const monitor *self, const jem_retirement *now) {
    const counter *mcycle = &self->mcycle;
    return (span){earliest_cycle(self) + mcycle->least,
                  now->cycle + mcycle->least + mcycle->spread};
}

static bool check_mcycle(const monitor *self, const jem_retirement *now, bool is_high,
                         finding *out) {
    span possible = possible_mcycle(self, now);
    uint32_t least = (uint32_t)(possible.least >> (is_high ? 32 : 0));
    uint32_t most = (uint32_t)(possible.most >> (is_high ? 32 : 0));
    return now->rd_value - least <= most - least || (is_high && self->mcycle.high_is_unknown) ||
           found_at_instruction(out, now,
                                "wrong count of cycles: it reads as 0x%08x, and must be from "
                                "0x%08x to 0x%08x",
                                now->rd_value, least, most);
}

static void write_mcycle(monitor *self, const jem_retirement *now) {
    counter *mcycle = &self->mcycle;
    span possible = possible_mcycle(self, now);
    uint64_t high = possible.least >> 32;
    bool is_near_carry = high != possible.most >> 32;
    if (now->csr == RV_MCYCLE) {
        mcycle->least = (high << 32 | now->csr_value) - (now->cycle + 1);
        mcycle->spread = now->cycle - self->cycles[self->retired % UNTIMED_MOST_LAG];
        mcycle->since = now->cycle + 1;
        mcycle->high_is_unknown |= is_near_carry;
    } else {
        mcycle->least += ((now->csr_value - high) << 32) - 1;
        mcycle->spread++;
        mcycle->high_is_unknown = is_near_carry;
    }
}

static bool check_csr_access(monitor *self, const jem_retirement *now, finding *out) {
    uint32_t number = now->insn >> 20;
    uint32_t low_half = number & ~(uint32_t)HIGH_HALF;
    if (number == RV_MIP && (now->rd != 0 || now->csr == RV_MIP)) {
        return check_mip(self, now, now->rd != 0 ? now->rd_value : now->csr_value, out);
    }
    if (now->rd != 0 && (low_half == RV_MCYCLE || low_half == RV_CYCLE || low_half == RV_TIME) &&
        !check_mcycle(self, now, number != low_half, out)) {
        return false;
    }
    if (now->csr == RV_MCYCLE || now->csr == RV_MCYCLEH) {
        write_mcycle(self, now);
    } else if (now->csr == RV_MIE) {
        self->mie = now->csr_value;
    }
    return true;
}

static void restart(monitor *self, const jem_state *state) {
    self->mie = state->mie;
    self->mstatus = state->mstatus;
    self->mcycle = (counter){.least = state->mcycle - state->cycle, .since = state->cycle};
    for (line *each = self->lines; each < self->lines + LINES; each++) {
        follow_line(self, each, 0);
    }
}

/* The ports do not show when a reset ended, only that it was before the first retirement. */
static void finish_booting(monitor *self, const jem_retirement *first) {
    uint64_t asked = self->cycles[(self->retired - 1) % UNTIMED_MOST_LAG];
    restart(self, &(jem_state){.cycle = first->cycle});
    self->mcycle.spread = first->cycle - asked;
}

static bool check_retirement(monitor *self, const jem_retirement *now, uint8_t levels,
                             finding *out) {
    if (self->is_booting) {
        finish_booting(self, now);
    }
    for (line *each = self->lines; each < self->lines + LINES; each++) {
        follow_line(self, each, levels);
    }
    if (now->trap == JEM_INTERRUPT) {
        return check_interrupt(self, now, out);
    }
    return check_progress(self, now, out) &&
           (now->trap != JEM_NO_TRAP || !is_system_instruction(now) ||
            check_csr_access(self, now, out));
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    monitor *self = state;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        const jem_retirement *now = &seen->retirements[i];
        if (!check_retirement(self, now, seen->lines[i], out)) {
            return false;
        }
        self->mstatus = now->mstatus;
        self->is_booting = is_reboot(now);
        self->cycles[self->retired++ % UNTIMED_MOST_LAG] = now->cycle;
    }
    return true;
}

checker time_monitor(const check_context *context) {
    monitor *self = allocate(sizeof *self);
    self->lines[0] =
        (line){"external", JEM_IRQ_EXTERNAL, EXTERNAL_WAS_HIGH, .low_level = EXTERNAL_WAS_LOW};
    self->lines[1] = (line){"timer", JEM_IRQ_TIMER, TIMER_WAS_HIGH, .low_level = TIMER_WAS_LOW};
    restart(self, context->resume != NULL ? context->resume : &(jem_state){0});
    return (checker){.name = "time-monitor", .self = self, .watch = watch, .destroy = free};
}
