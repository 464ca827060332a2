#include "pacing.h"

#include "demand.h"
#include "gathering.h"
#include "marking.h"
#include "nursery.h"

enum {
    /* A cycle starts at the latest when the old generation is this full. */
    START_PERCENT = 80,
    COSTLY_START_PERCENT = 90,
    /* Cycles are costly if they take more than one part in this many of the program's time. */
    COSTLY_PART = 10,
    /* The collector's shares of the time. It takes the usual one when it is in no hurry. */
    USUAL_SHARE = WHOLE / 4,
    GREATEST_SHARE = WHOLE * 31 / 32,
    LEAST_SHARE = 2,

    /* Guesses, for when no cycle has been timed that is like the coming one. */
    MARK_OBJECT_CYCLES = 50,
    SWEEP_OBJECT_CYCLES = 20,
    RECLAIM_KIB_CYCLES = 1024,
    /* What even the smallest cycle takes. */
    LEAST_WORK_CYCLES = TURN_CYCLES / 2,
};

/* The cycle under way, or between cycles the last. */
static struct {
    /* As it began: */
    uint32_t objects;
    uint32_t used_bytes;
    uint32_t tenured_bytes;
    /* Since then: */
    uint32_t marking_cycles;
    uint32_t copying_cycles;
} latest;

/* What past cycles have taught. */
static struct {
    uint32_t marking_cycles; /* the longest, fading */
    uint32_t live_bytes;
    uint32_t tenured_bytes; /* between the starts of the last two */
    uint32_t reclaim_kib_cycles;
    bool fragmented; /* the last one left little room for the largest objects */
    bool costly;
    uint32_t ended; /* in the program's cycles */
} past = {.reclaim_kib_cycles = RECLAIM_KIB_CYCLES};

static struct {
    uint32_t usual;
    uint32_t promised; /* the most that holds the utilization */
    uint32_t now;
} share;

/* No cycle is wanted before the bytes that have been tenured, or may be soon, are this many. */
static uint32_t next_review;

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

void pacing_note_request(uint32_t bytes) {
    if (bytes > demand.largest_request) {
        demand.largest_request = bytes;
        next_review = 0;
    }
}

void pacing_forget_requests(void) {
    demand.largest_request = 0;
}

static uint32_t tenured_since_start(void) {
    return demand.tenured_bytes - latest.tenured_bytes;
}

static uint32_t used_bytes(void) {
    return space_used_bytes() + space.objects * GC_HANDLE_BYTES;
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

/* The room if large objects go on coming as often as they have, and get no larger. What the
 * young ones give back is scattered among the survivors, so little of it counts. */
static uint32_t likely_room(void) {
    uint32_t room = gc_excess(space_room_for(demand.largest_request), demand.largest_request);
    uint32_t unusable = (space_free_bytes() - room) / WHOLE * demand_part(&demand.large);
    return with_handles(space_free_bytes() - unusable + dying_bytes() / 3);
}

/* Half of the objects are taken to be live in the first cycle, and a quarter in later ones, unless
 * a past cycle had more to mark. */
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

/* A cycle must start while the promised share would do, with a margin, and a smaller one against
 * the program's fastest rate. */
static bool must_start(uint32_t work, uint32_t room, uint32_t needed) {
    return room == 0 || needed >= share.promised * 13 / 16 ||
           share_within(work, room, demand.peak_rate) >= share.promised * 15 / 16;
}

/* Starting sooner lets the usual share do, but makes more cycles. That is done while they are
 * cheap, and only once two thirds of the room have been used. */
static bool had_better_start(uint32_t free_bytes, uint32_t needed) {
    if (past.costly) {
        return free_bytes <= capacity() / 100 * (100 - COSTLY_START_PERCENT);
    }
    return free_bytes <= capacity() / 100 * (100 - START_PERCENT) ||
           (free_bytes < (capacity() - past.live_bytes) / 3 && needed >= share.usual * 3 / 4);
}

bool pacing_wants_cycle(uint32_t coming_bytes) {
    uint32_t taken = tenured_since_start() + nursery.large_bytes;
    if (taken + coming_bytes < next_review) {
        return false;
    }
    uint32_t free_bytes = gc_excess(with_handles(space_free_bytes() + dying_bytes()), coming_bytes);
    uint32_t room = gc_excess(room_beside_wanted(), coming_bytes);
    uint32_t work = work_before_room(space.objects, 0);
    uint32_t needed = share_needed(work, room);
    /* A heap that is full of live objects must not be collected without end. */
    bool wanted = taken + coming_bytes > free_bytes / 6 &&
                  (must_start(work, room, needed) || had_better_start(free_bytes, needed));
    next_review = wanted ? 0 : taken + room / 16;
    return wanted;
}

void pacing_note_cycle_start(void) {
    past.tenured_bytes = tenured_since_start();
    /* An object does not help to fade its own request. */
    bool more = past.tenured_bytes > demand.largest_request;
    demand_fade(more ? gc_min(past.tenured_bytes / (capacity() / WHOLE), WHOLE) : 0);
    latest.objects = space.objects;
    latest.used_bytes = used_bytes();
    latest.tenured_bytes = demand.tenured_bytes;
    latest.marking_cycles = 0;
    latest.copying_cycles = 0;
    pacing_revise_share();
}

void pacing_note_work(gc_state state, uint32_t cycles) {
    *(state == GC_STATE_MARKING ? &latest.marking_cycles : &latest.copying_cycles) += cycles;
}

/* The least that keeps this cycle from a forced finish, if the program goes on as it has. */
static uint32_t share_to_finish(uint32_t marking_work) {
    uint32_t sweeping_work = gc_excess(latest.marking_cycles / 3, latest.copying_cycles) +
                             latest.marking_cycles / 16 + LEAST_WORK_CYCLES;
    return share_needed(marking_is_under_way() ? marking_work : sweeping_work, likely_room());
}

/* Within the promise, the share has a margin and does not fall before the cycle is over. Copying
 * must also leave the next cycle room to start in. A promise that is far from enough is broken
 * early and by little, since it would otherwise be broken late and by much. */
void pacing_revise_share(void) {
    uint32_t work =
        work_before_room(latest.objects, marking_is_under_way() ? latest.marking_cycles : 0);
    uint32_t ample = share_needed(work, room_beside_wanted()) * 5 / 4;
    if (gc_max(ample, share.now) <= share.promised) {
        set_share(gc_max(ample, share.now));
        return;
    }
    uint32_t least = gc_max(share.promised, ample / 3);
    set_share(gc_min(gc_max(share_to_finish(work), least), GREATEST_SHARE));
}

bool pacing_is_behind(void) {
    return share.now > share.promised;
}

static bool lacks_wanted_room(uint32_t wanted_room) {
    return demand.largest_request != 0 && space_room_for(wanted_bytes()) < wanted_room;
}

/* Moving a byte takes about half a cycle. */
uint32_t pacing_bytes_worth_a_cycle(void) {
    return 2 * (expected_marking(space.objects) + space.objects * SWEEP_OBJECT_CYCLES);
}

/* Gaps may take a quarter of what is not live, within the thesis's 5% of a window and a third. */
static uint32_t tolerated_gaps(uint32_t live_bytes, uint32_t spare_bytes) {
    return gc_min(gc_max(spare_bytes / 4 / (live_bytes / WHOLE + 1), WHOLE / 20), WHOLE / 2);
}

/* Gathering may cost about as much as the cycle itself, or as a little of the allocation. */
static uint32_t most_gathered(void) {
    uint32_t affordable = pacing_bytes_worth_a_cycle() + past.tenured_bytes / 8;
    return demand.largest_request != 0 ? gc_min(affordable, LONGEST_MOVE_BYTES) : 0;
}

copying_plan pacing_plan_copying(void) {
    uint32_t live_bytes = past.live_bytes != 0 ? past.live_bytes : capacity() / 2;
    uint32_t spare_bytes = gc_excess(capacity(), live_bytes);
    uint32_t handle_bytes = space.objects * GC_HANDLE_BYTES;
    bool cramped = past.fragmented || (wanted_bytes() > spare_bytes / 8 && lacks_wanted_room(1));
    return (copying_plan){
        .tolerated_gaps = tolerated_gaps(live_bytes, spare_bytes),
        .wanted_bytes = wanted_bytes(),
        .wanted_room = cramped ? spare_bytes / 4 : 0,
        .wanted_handle_bytes = capacity() / 32 + spare_bytes / WHOLE * demand_part(&demand.handles),
        .kept_table_bytes = cramped ? 0 : handle_bytes + handle_bytes / 4,
        .most_gathered = most_gathered(),
    };
}

void pacing_note_cycle_end(void) {
    uint32_t freed_kib = gc_excess(latest.used_bytes + tenured_since_start(), used_bytes()) / 1024;
    uint32_t kib_cycles = (latest.marking_cycles + latest.copying_cycles) / (freed_kib + 1);
    past.reclaim_kib_cycles = (past.reclaim_kib_cycles + gc_min(kib_cycles, UINT16_MAX)) / 2;
    past.marking_cycles = gc_max(latest.marking_cycles, past.marking_cycles / 8 * 7);
    past.live_bytes = copying.live_bytes + copying.live_objects * GC_HANDLE_BYTES;
    uint32_t now = schedule_program_cycles();
    past.costly = latest.marking_cycles + latest.copying_cycles > (now - past.ended) / COSTLY_PART;
    past.ended = now;
    past.fragmented = lacks_wanted_room(space_free_bytes() / 4);
    next_review = 0;
    set_share(share.usual);
}

uint32_t pacing_cycles_to_reclaim(uint32_t bytes) {
    return gc_min(bytes / 1024, UINT16_MAX) * past.reclaim_kib_cycles;
}
