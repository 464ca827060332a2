#include "schedule.h"

#include "gc/api/gc.h"

enum {
    /* What a pause takes before and after the part that is timed here. */
    FRAME_CYCLES = 200,
    MOST_SAVED = 3 * TURN_CYCLES,
    /* A forced pause or a System.gc() is not paid back beyond this. */
    MOST_OWED = 5 * TURN_CYCLES,
};

static struct {
    uint32_t earning; /* the credit for WHOLE cycles of the program */
    int32_t most_credit;
    int32_t credit; /* at `since`, as are the program's cycles */
    uint32_t program_cycles;
    moment since;
    bool paused;
} account;

static int32_t credit_now(void) {
    uint32_t elapsed = gc_cycle_count() - account.since;
    if (account.paused) {
        return account.credit - (int32_t)gc_min(elapsed, MOST_SAVED + MOST_OWED);
    }
    uint64_t earned = (uint64_t)elapsed * account.earning / WHOLE;
    int32_t lacking = account.most_credit - account.credit;
    return (int64_t)earned < lacking ? account.credit + (int32_t)earned : account.most_credit;
}

/* Idle time is not the program's, or a program that works in bursts would seem to allocate slowly
 * and to leave much time for turns. */
void gc_note_idle(uint32_t cycles) {
    account.since += cycles;
}

void schedule_set_share(uint32_t share, bool saves) {
    account.earning = share * WHOLE / (WHOLE - share);
    account.most_credit = saves ? MOST_SAVED : TURN_CYCLES;
}

uint32_t schedule_program_cycles(void) {
    return account.program_cycles + (account.paused ? 0 : gc_cycle_count() - account.since);
}

void schedule_enter_pause(gc_cause cause) {
    account.credit = credit_now() - FRAME_CYCLES;
    account.program_cycles = schedule_program_cycles();
    account.paused = true;
    gc_pause_enter(cause);
    account.since = gc_cycle_count();
}

void schedule_leave_pause(void) {
    int32_t credit = credit_now();
    account.credit = credit > -MOST_OWED ? credit : -MOST_OWED;
    account.paused = false;
    gc_pause_leave();
    account.since = gc_cycle_count();
}

moment schedule_deadline(void) {
    return account.since + (uint32_t)account.credit;
}

uint32_t schedule_cycles_to_turn(void) {
    int32_t lacking = TURN_CYCLES - credit_now();
    return lacking > 0 ? (uint32_t)lacking * WHOLE / account.earning + 1 : 0;
}

bool schedule_is_overdrawn(void) {
    return credit_now() < -TURN_CYCLES;
}
