#include "pause_log.h"

#include <stdlib.h>

#include "cosim/support/support.h"

#define TEXT_OF(name, text) text,

const char *gc_cause_name(gc_cause cause) {
    static const char *const names[] = {GC_CAUSES(TEXT_OF)};
    return names[cause];
}

const char *gc_phase_name(gc_phase phase) {
    static const char *const names[] = {GC_PHASES(TEXT_OF)};
    return names[phase];
}

const char *gc_state_name(gc_state state) {
    static const char *const names[] = {GC_STATES(TEXT_OF)};
    return names[state];
}

bool pause_is_ordinary(const gc_pause *pause) {
    return pause->cause != GC_CAUSE_EXPLICIT && pause->cause != GC_CAUSE_EXHAUSTED &&
           !pause->exhausted;
}

static uint64_t bytecodes_of(const jem_counters *counters) {
    return counters->hardware_bytecodes + counters->trapped_bytecodes;
}

static gc_pause *current(pause_log *log) {
    return &log->pauses[log->count - 1];
}

/* Gives the cycles since the last marker to the phase that was under way. */
static void account(pause_log *log, uint64_t now) {
    gc_pause *pause = current(log);
    uint64_t spent = now - log->last_cycle;
    pause->phase_cycles[log->phase] += spent;
    pause->cycles += spent;
    log->total_cycles += spent;
    if (pause->cycles > log->max_cycles) {
        log->max_cycles = pause->cycles;
    }
    log->last_cycle = now;
}

static void enter(pause_log *log, uint32_t cause, uint64_t now, uint64_t bytecodes) {
    log->inside = true;
    log->phase = GC_PHASE_CONTROL;
    if (log->count > 0 && bytecodes == log->bytecodes_at_leave) {
        /* No bytecode ran since the last one, so the program felt a single pause. */
        account(log, now);
    } else {
        if (log->count == log->capacity) {
            log->capacity = log->capacity * 2 + 64;
            log->pauses = reallocate(log->pauses, log->capacity, sizeof *log->pauses);
        }
        log->pauses[log->count++] = (gc_pause){.start = now, .state = (uint8_t)log->state};
        log->states_between_pauses |= 1U << log->state;
        log->last_cycle = now;
    }
    current(log)->cause = (uint8_t)(cause < GC_CAUSE_LIMIT ? cause : GC_CAUSE_ALLOCATION);
}

static void end_cycle(pause_log *log) {
    unsigned both = 1U << GC_STATE_MARKING | 1U << GC_STATE_COPYING;
    log->whole_cycles++;
    log->incremental_cycles += (log->states_between_pauses & both) == both;
    log->states_between_pauses = 0;
    current(log)->ended_cycle = true;
}

void pause_log_mark(pause_log *log, uint32_t marker, const jem_counters *counters) {
    uint32_t tag = GC_MARKER_TAG(marker);
    uint32_t value = GC_MARKER_VALUE(marker);
    uint64_t now = counters->cycles - 1;
    uint64_t bytecodes = bytecodes_of(counters);
    if (tag == GC_TAG_STATE && value < GC_STATE_LIMIT) {
        log->state = (gc_state)value;
    }
    if (!log->inside) {
        if (tag == GC_TAG_ENTER) {
            enter(log, value, now, bytecodes);
        }
        return;
    }
    account(log, now);
    if (tag == GC_TAG_PHASE && value < GC_PHASE_LIMIT) {
        log->phase = (gc_phase)value;
    } else if (tag == GC_TAG_LEAVE) {
        log->inside = false;
        log->bytecodes_at_leave = bytecodes;
        current(log)->used_after = value * 4;
    } else if (tag == GC_TAG_USED && current(log)->used_after == 0) {
        current(log)->used_before = value * 4;
    } else if (tag == GC_TAG_CYCLE) {
        end_cycle(log);
    } else if (tag == GC_TAG_FORCED) {
        current(log)->forced = true;
    } else if (tag == GC_TAG_EXHAUSTED) {
        current(log)->exhausted = true;
    }
}

void pause_log_stop(pause_log *log, const jem_counters *counters) {
    if (log->inside) {
        account(log, counters->cycles - 1);
    }
}

size_t pause_log_closed(const pause_log *log, const jem_counters *counters) {
    bool open = log->inside || bytecodes_of(counters) == log->bytecodes_at_leave;
    return log->count - (open && log->count > 0);
}

void pause_log_free(pause_log *log) {
    free(log->pauses);
    *log = (pause_log){0};
}
