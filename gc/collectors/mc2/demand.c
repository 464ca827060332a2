#include "demand.h"

#include "space.h"

enum {
    /* The rates are revised after each period. */
    PERIOD_CYCLES = 128 * RATE_CYCLES,
    /* A period of that length makes up one part in this many of a falling rate. */
    PERIODS_REMEMBERED = 16,
    /* No program can allocate faster than memory is zeroed. */
    FASTEST_RATE = GC_WORD_BYTES * RATE_CYCLES,
};

program_demand demand;

static struct {
    uint32_t start;         /* in the program's cycles */
    uint32_t largest_bytes; /* of one large object */
    uint32_t earlier_largest_bytes;
} period;

/* A rate rises quickly and falls slowly, since the danger lies in one that is too low. But one
 * large object makes no trend, so its `lone_bytes` move the rate slowly either way. */
static void revise(gauge *self, uint32_t lone_bytes, uint32_t cycles) {
    uint32_t units = cycles / RATE_CYCLES + 1;
    uint32_t latest = gc_min(self->bytes / units, FASTEST_RATE);
    uint32_t trend = (self->bytes - lone_bytes) / units;
    uint32_t weight = gc_min(gc_max(cycles / PERIOD_CYCLES, 1), PERIODS_REMEMBERED / 2);
    self->rate =
        ((PERIODS_REMEMBERED - weight) * self->rate + weight * latest) / PERIODS_REMEMBERED;
    self->rate += (gc_min(gc_excess(trend, self->rate), FASTEST_RATE) + 2) / 3;
    self->bytes = 0;
}

static void end_period(uint32_t cycles) {
    uint32_t lone_bytes = gc_excess(period.largest_bytes, 2 * period.earlier_largest_bytes);
    revise(&demand.all, lone_bytes, cycles);
    revise(&demand.large, lone_bytes, cycles);
    revise(&demand.handles, 0, cycles);
    demand.peak_rate = gc_max(demand.peak_rate, demand.all.rate);
    period.start += cycles;
    period.earlier_largest_bytes = period.largest_bytes;
    period.largest_bytes = 0;
}

/* A period ends early if it has used up much of the room, so that a sudden rush is seen in time. */
void demand_note_tenured(uint32_t objects, uint32_t bytes, uint32_t large_bytes) {
    uint32_t all = bytes + large_bytes + objects * GC_HANDLE_BYTES;
    demand.tenured_bytes += all;
    demand.all.bytes += all;
    demand.handles.bytes += objects * GC_HANDLE_BYTES;
    demand.large.bytes += large_bytes;
    period.largest_bytes =
        gc_max(period.largest_bytes, gc_min(large_bytes, demand.largest_request));
    uint32_t cycles = schedule_program_cycles() - period.start;
    uint32_t much = space_free_bytes() / 8 + gc_settings.window_bytes;
    if (cycles >= PERIOD_CYCLES || demand.all.bytes - period.largest_bytes > much) {
        end_period(cycles);
    }
}

void demand_fade(uint32_t turnover) {
    demand.largest_request -= demand.largest_request / 8 / WHOLE * turnover;
    demand.peak_rate -= demand.peak_rate / 4;
}
