#include "pacing.h"

#include "gathering.h"
#include "marking.h"
#include "nursery.h"

enum {
    START_PERCENT = 80,
    COSTLY_START_PERCENT = 90,
    /* Cycles are costly if they take more than one part in this many of the program's time. */
    COSTLY_PART = 10,
    /* The collector takes this share when it is in no hurry, and never more than the greatest. */
    USUAL_SHARE = WHOLE / 4,
    GREATEST_SHARE = WHOLE * 31 / 32,
    LEAST_SHARE = 2,

    /* A rate is the bytes in this many of the program's cycles, measured over at least a period. */
    RATE_CYCLES = 1024,
    FASTEST_RATE = GC_WORD_BYTES * RATE_CYCLES,
    PERIOD_CYCLES = 128 * RATE_CYCLES,

    /* Until a cycle has been timed: marking an object, and getting a kibibyte back. */
    MARK_OBJECT_CYCLES = 50,
    SWEEP_OBJECT_CYCLES = 20,
    RECLAIM_KIB_CYCLES = 1024,
    /* What even the smallest cycle takes. */
    LEAST_WORK_CYCLES = TURN_CYCLES / 2,
};

typedef struct gauge {
    uint32_t bytes; /* in this period */
    uint32_t rate;
} gauge;

/* How fast the old generation fills: with everything, with handles, and with large objects. */
static struct {
    gauge all;
    gauge handles;
    gauge large;
    uint32_t period_start;
    uint32_t lone_bytes; /* of the largest object in this period */
    uint32_t last_lone_bytes;
    uint32_t peak_rate;       /* it fades with each cycle */
    uint32_t largest_request; /* it fades as the heap turns over */
} demand;

/* The cycle under way, or between cycles the last. */
static struct {
    uint32_t objects; /* as it began */
    uint32_t marking_cycles;
    uint32_t copying_cycles;
    uint32_t tenured_bytes; /* since it began */
    uint32_t used_bytes;    /* as it began */
} latest;

/* What past cycles have taught. */
static struct {
    uint32_t marking_cycles; /* the longest, fading */
    uint32_t live_bytes;
    uint32_t tenured_bytes; /* between the starts of the last two */
    uint32_t reclaim_kib_cycles;
    bool fragmented;
    bool costly;
    uint32_t ended; /* in the program's cycles */
} past = {.reclaim_kib_cycles = RECLAIM_KIB_CYCLES};

static struct {
    uint32_t usual;
    uint32_t promised; /* the most that holds the utilization */
    uint32_t now;
} share;

/* No cycle is wanted before this much more has been tenured. */
static uint32_t bytes_to_review;

static void set_share(uint32_t now) {
    share.now = now;
    schedule_set_share(now, now > share.usual);
}

void pacing_init(void) {
    uint32_t slack = SCHEDULE_SLACK_CYCLES * WHOLE / GC_UTILIZATION_CYCLES;
    uint32_t percent = gc_settings.utilization_percent;
    uint32_t rest = (100 - (percent != 0 ? percent : GC_DEFAULT_UTILIZATION)) * WHOLE / 100;
    share.promised = gc_min(gc_max(gc_excess(rest, slack), LEAST_SHARE), GREATEST_SHARE);
    share.usual = gc_min(USUAL_SHARE, share.promised);
    set_share(share.usual);
}

/* A rate rises quickly and falls slowly, since the danger lies in one that is too low. But one
 * large object makes no trend, so its `lone_bytes` move the rate slowly either way. */
static void end_period(gauge *self, uint32_t lone_bytes, uint32_t cycles) {
    uint32_t units = cycles / RATE_CYCLES + 1;
    uint32_t trend = (self->bytes - lone_bytes) / units;
    uint32_t weight = gc_min(gc_max(cycles / PERIOD_CYCLES, 1), 8);
    self->rate =
        ((16 - weight) * self->rate + weight * gc_min(self->bytes / units, FASTEST_RATE)) / 16;
    self->rate += (gc_min(gc_excess(trend, self->rate), FASTEST_RATE) + 2) / 3;
    self->bytes = 0;
}

/* A period ends early if it has used up much of the room, so that a sudden rush is seen in time. */
void pacing_note_tenured(uint32_t objects, uint32_t bytes, uint32_t large_bytes) {
    uint32_t all = bytes + large_bytes + objects * GC_HANDLE_BYTES;
    demand.all.bytes += all;
    demand.handles.bytes += objects * GC_HANDLE_BYTES;
    demand.large.bytes += large_bytes;
    demand.lone_bytes = gc_max(demand.lone_bytes, gc_min(large_bytes, demand.largest_request));
    latest.tenured_bytes += all;
    bytes_to_review = gc_excess(bytes_to_review, all);
    uint32_t cycles = schedule_program_cycles() - demand.period_start;
    if (cycles >= PERIOD_CYCLES ||
        demand.all.bytes - demand.lone_bytes > space_free_bytes() / 8 + gc_settings.window_bytes) {
        demand.period_start += cycles;
        uint32_t lone_bytes = gc_excess(demand.lone_bytes, 2 * demand.last_lone_bytes);
        end_period(&demand.all, lone_bytes, cycles);
        end_period(&demand.large, lone_bytes, cycles);
        demand.peak_rate = gc_max(demand.peak_rate, demand.all.rate);
        demand.last_lone_bytes = demand.lone_bytes;
        end_period(&demand.handles, 0, cycles);
        demand.lone_bytes = 0;
    }
}

void pacing_note_request(uint32_t bytes) {
    if (bytes > demand.largest_request) {
        demand.largest_request = bytes;
        bytes_to_review = 0;
    }
}

void pacing_forget_requests(void) {
    demand.largest_request = 0;
}

static uint32_t capacity(void) {
    return gc_handles.end - space.start;
}

/* No object can use the memory of free handles, so they count only in proportion. */
static uint32_t with_handles(uint32_t room) {
    return room + gc_min(space_free_handle_bytes(), room / 4);
}

/* Arrays are commonly grown by doubling, so it is wise to have room for twice the largest yet. */
static uint32_t wanted_bytes(void) {
    return 2 * demand.largest_request;
}

/* What the next nursery collection is likely to give back. */
static uint32_t dying_bytes(void) {
    return nursery.large_die_young ? nursery.large_bytes / 4 * 3 : 0;
}

static uint32_t room_beside_wanted(void) {
    return with_handles(
        gc_excess(space_room_for(demand.largest_request) + dying_bytes(), wanted_bytes()));
}

/* The room if large objects go on coming as often as they have, and get no larger. */
static uint32_t likely_room(void) {
    uint32_t large_share = demand.large.rate * WHOLE / (demand.all.rate + 1);
    uint32_t room = gc_excess(space_room_for(demand.largest_request), demand.largest_request);
    return with_handles(dying_bytes() + space_free_bytes() -
                        (space_free_bytes() - room) / WHOLE * large_share);
}

/* Half of the objects are taken to be live, unless a past cycle had more to mark. */
static uint32_t expected_marking(uint32_t objects) {
    return gc_max(past.marking_cycles,
                  objects * (MARK_OBJECT_CYCLES / (past.live_bytes == 0 ? 2U : 4U)));
}

/* The sweep may have to pass the live objects, a third of the marking, before it frees anything. */
static uint32_t work_before_room(uint32_t objects, uint32_t marked_cycles) {
    uint32_t expected = expected_marking(objects);
    uint32_t left = gc_max(gc_excess(expected, marked_cycles), gc_max(expected, marked_cycles) / 8);
    return left + expected / 3 + LEAST_WORK_CYCLES;
}

static uint32_t share_within(uint32_t work, uint32_t room, uint32_t rate) {
    uint64_t product = (uint64_t)work * rate / RATE_CYCLES;
    uint32_t used_meanwhile = product < JEM_HANDLE_ADDRESS ? (uint32_t)product : JEM_HANDLE_ADDRESS;
    return used_meanwhile / ((used_meanwhile + room) / WHOLE + 1);
}

/* The share of the time in which `work` is done just as `room` or the handles run out. */
static uint32_t share_needed(uint32_t work, uint32_t room) {
    uint32_t handle_room = space_free_handle_bytes() + space_wilderness_bytes();
    return gc_max(share_within(work, gc_excess(room, gc_settings.window_bytes), demand.all.rate),
                  share_within(work, handle_room, demand.handles.rate));
}

/* Starting early lets a cycle go gently, but makes more of them. That is done while they are cheap.
 */
static bool is_time_to_start(uint32_t free_bytes, uint32_t room) {
    uint32_t work = work_before_room(space.objects, 0);
    uint32_t needed = share_needed(work, room);
    if (needed >= share.promised * 13 / 16 ||
        share_within(work, room, demand.peak_rate) >= share.promised * 15 / 16 || room == 0) {
        return true;
    }
    if (past.costly) {
        return free_bytes <= capacity() / 100 * (100 - COSTLY_START_PERCENT);
    }
    return free_bytes <= capacity() / 100 * (100 - START_PERCENT) ||
           (free_bytes < (capacity() - past.live_bytes) / 3 && needed >= share.usual * 3 / 4);
}

bool pacing_wants_cycle(uint32_t coming_bytes) {
    if (nursery.large_bytes + coming_bytes < bytes_to_review) {
        return false;
    }
    uint32_t free_bytes = gc_excess(with_handles(space_free_bytes() + dying_bytes()), coming_bytes);
    uint32_t room = gc_excess(room_beside_wanted(), coming_bytes);
    /* A heap that is full of live objects must not be collected without end. */
    bool wanted = latest.tenured_bytes + nursery.large_bytes + coming_bytes > free_bytes / 6 &&
                  is_time_to_start(free_bytes, room);
    bytes_to_review = wanted ? 0 : nursery.large_bytes + room / 16;
    return wanted;
}

void pacing_note_cycle_start(void) {
    if (latest.tenured_bytes > demand.largest_request) {
        uint32_t turnover = gc_min(latest.tenured_bytes / (capacity() / WHOLE), WHOLE);
        demand.largest_request -= demand.largest_request / 8 / WHOLE * turnover;
    }
    demand.peak_rate -= demand.peak_rate / 4;
    past.tenured_bytes = latest.tenured_bytes;
    latest.objects = space.objects;
    latest.marking_cycles = 0;
    latest.copying_cycles = 0;
    latest.tenured_bytes = 0;
    latest.used_bytes = space_used_bytes() + space.objects * GC_HANDLE_BYTES;
    pacing_revise_share();
}

void pacing_note_work(gc_state state, uint32_t cycles) {
    *(state == GC_STATE_MARKING ? &latest.marking_cycles : &latest.copying_cycles) += cycles;
}

/* Within the promise, the share has a margin and does not fall before the cycle is over. Copying
 * must also leave the next cycle room to start in. */
void pacing_revise_share(void) {
    bool marking = marking_is_under_way();
    uint32_t work = work_before_room(latest.objects, marking ? latest.marking_cycles : 0);
    uint32_t ample = gc_max(share_needed(work, room_beside_wanted()) * 5 / 4, share.now);
    if (ample <= share.promised) {
        set_share(ample);
        return;
    }
    if (!marking) {
        work = gc_excess(latest.marking_cycles / 3, latest.copying_cycles) +
               latest.marking_cycles / 16 + LEAST_WORK_CYCLES;
    }
    set_share(gc_min(gc_max(share_needed(work, likely_room()), share.promised), GREATEST_SHARE));
}

bool pacing_is_behind(void) {
    return share.now > share.promised;
}

static bool lacks_wanted_room(uint32_t wanted_room) {
    return demand.largest_request != 0 && space_room_for(wanted_bytes()) < wanted_room;
}

uint32_t pacing_bytes_worth_a_cycle(void) {
    return 2 * (expected_marking(space.objects) + space.objects * SWEEP_OBJECT_CYCLES);
}

copying_plan pacing_plan_copying(void) {
    enum { DENSE_GAPS = WHOLE / 20, SPARSE_GAPS = WHOLE / 2 };
    uint32_t live_bytes = past.live_bytes != 0 ? past.live_bytes : capacity() / 2;
    uint32_t spare_bytes = gc_excess(capacity(), live_bytes);
    uint32_t handle_bytes = space.objects * GC_HANDLE_BYTES;
    bool gathers = past.fragmented || (wanted_bytes() > spare_bytes / 8 && lacks_wanted_room(1));
    return (copying_plan){
        /* Gaps may take a quarter of what is not live. */
        .tolerated_gaps =
            gc_min(gc_max(spare_bytes / 4 / (live_bytes / WHOLE + 1), DENSE_GAPS), SPARSE_GAPS),
        .wanted_bytes = wanted_bytes(),
        .wanted_room = gathers ? spare_bytes / 4 : 0,
        .wanted_handle_bytes =
            capacity() / 32 +
            spare_bytes / WHOLE * (demand.handles.rate * WHOLE / (demand.all.rate + 1)),
        .kept_table_bytes = gathers ? 0 : handle_bytes + handle_bytes / 4,
        .most_gathered =
            demand.largest_request == 0
                ? 0
                : gc_min(past.tenured_bytes / 8 + pacing_bytes_worth_a_cycle(), LONGEST_MOVE_BYTES),
    };
}

void pacing_note_cycle_end(void) {
    uint32_t used_bytes = space_used_bytes() + space.objects * GC_HANDLE_BYTES;
    uint32_t freed_kib = gc_excess(latest.used_bytes + latest.tenured_bytes, used_bytes) / 1024;
    uint32_t kib_cycles = (latest.marking_cycles + latest.copying_cycles) / (freed_kib + 1);
    past.reclaim_kib_cycles = (past.reclaim_kib_cycles + gc_min(kib_cycles, UINT16_MAX)) / 2;
    past.marking_cycles = gc_max(latest.marking_cycles, past.marking_cycles / 8 * 7);
    past.live_bytes = copying.live_bytes + copying.live_objects * GC_HANDLE_BYTES;
    uint32_t now = schedule_program_cycles();
    past.costly = latest.marking_cycles + latest.copying_cycles > (now - past.ended) / COSTLY_PART;
    past.ended = now;
    past.fragmented = lacks_wanted_room(space_free_bytes() / 4);
    bytes_to_review = 0;
    set_share(share.usual);
}

uint32_t pacing_cycles_to_reclaim(uint32_t bytes) {
    return gc_min(bytes / 1024, UINT16_MAX) * past.reclaim_kib_cycles;
}
