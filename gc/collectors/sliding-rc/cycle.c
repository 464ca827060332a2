#include "cycle.h"

#include "counting.h"
#include "gc/parts/heap.h"
#include "gc/parts/weak.h"
#include "space.h"
#include "sweeps.h"
#include "turn.h"
#include "view.h"

enum { WEAK_PIECE = 8, FEW_LARGE_OBJECTS = 8 };

/* The modes of about.txt. */
enum { TRACE_YOUNG, COUNT_YOUNG, COUNT_BOTH };

uint32_t turn_deadline;
const stage *cycle_stage;
uint32_t cycle_new_object_bits;

/* The most memory that has been usable at the end of a cycle, from the last backup trace on. */
static uint32_t most_usable;
static bool backup_is_due;
/* The handles below this have yet to be forgotten. */
static uint32_t forget_cursor;

void cycle_init(void) {
    most_usable = space_usable_bytes();
}

static void open_view(uint32_t handshakes) {
    view_open(handshakes);
    young_condemn();
    gc_signal(GC_TAG_STATE, GC_STATE_MARKING);
}

static bool begin_handshake(void) {
    view_begin_handshake();
    return true;
}

/* No stage runs while an object is grey, so when this one does, the trace has run dry. */
static bool end_trace(void) {
    view.tracing = false;
    gc_signal(GC_TAG_STATE, GC_STATE_NORMAL);
    return true;
}

static bool flush(void) {
    space_flush();
    return true;
}

/* Freeing joins a gap only to those behind it, so the chunks get smaller as time goes on. */
static bool begin_joining_if_short(void) {
    space_flush();
    begin_sweep_from(space.ran_short ? space.start : space.wilderness);
    return true;
}

/* Most of what was allocated during the cycle is about to be freed. Cycles, stuck counts and
 * finalizable objects only pile up, so the backup trace is due when half of the memory has gone. It
 * is due sooner if they may be what leaves room for only a few more large objects. */
static bool end_ordinary_cycle(void) {
    space_flush();
    most_usable = gc_max(most_usable, space_usable_bytes());
    uint32_t taken = gc_excess(most_usable, space_usable_bytes() + young.bytes);
    backup_is_due = taken > most_usable / 2 ||
                    (taken > space.large_request &&
                     space_unfragmented_bytes() / FEW_LARGE_OBJECTS < space.large_request);
    space.large_request /= 2;
    return true;
}

static bool stop_logging(void) {
    view.logs_nothing = true;
    forget_cursor = gc_handles.end;
    return true;
}

/* It goes the way that the table grows. */
static bool forget_objects(void) {
    uint32_t end = forget_cursor;
    forget_cursor = gc_max(end - PIECE_ITEMS * GC_HANDLE_BYTES, gc_handles.start);
    rc_forget_objects(forget_cursor, end);
    return forget_cursor == gc_handles.start;
}

static bool open_backup_view(void) {
    counting.traces = true;
    counting.weakly = true;
    cycle_new_object_bits = GC_HANDLE_MARK;
    open_view(1);
    return true;
}

static void hold_for_finalizer(gc_handle object, void *unused) {
    (void)unused;
    counting_hold(object);
}

/* The stage ends only in the turn in which the clearing begins. */
static bool revive(void) {
    if (gc_weak_list_is_reviving(&gc_reached_weaks) ||
        gc_weak_list_begin_revival(&gc_reached_weaks, LIVE_BITS)) {
        gc_weak_list_revive(&gc_reached_weaks, WEAK_PIECE, hold_for_finalizer, NULL);
        return false;
    }
    counting.weakly = false;
    gc_weak_list_begin_clearing(&gc_reached_weaks, LIVE_BITS);
    return end_trace();
}

static bool clear_references(void) {
    gc_weak_list_clear(&gc_reached_weaks, WEAK_PIECE);
    return !gc_weak_list_is_clearing(&gc_reached_weaks);
}

static bool begin_sweep(void) {
    begin_sweep_from(space.start);
    return true;
}

static bool end_backup(void) {
    cycle_new_object_bits = 0;
    most_usable = space_usable_bytes() + young.bytes;
    backup_is_due = false;
    gc_signal_cycle(gc_used_bytes());
    return true;
}

/* clang-format off */
#define READ_VIEW                                                                                  \
    {begin_handshake, GC_PHASE_ROOTS},                                                             \
    {view_take_logs, GC_PHASE_ROOTS},                                                              \
    {view_read_logs, GC_PHASE_COUNT},                                                              \
    {view_read_statics, GC_PHASE_ROOTS},                                                           \
    {view_read_deep_stacks, GC_PHASE_ROOTS},                                                       \
    {begin_handshake, GC_PHASE_ROOTS},                                                             \
    {view_take_roots, GC_PHASE_ROOTS}

#define FINISH_ORDINARY_CYCLE                                                                      \
    {counting_free_dead, GC_PHASE_COUNT},                                                          \
    {counting_release_roots, GC_PHASE_COUNT},                                                      \
    {begin_joining_if_short, GC_PHASE_SWEEP},                                                      \
    {join_gaps, GC_PHASE_SWEEP},                                                                   \
    {end_ordinary_cycle, GC_PHASE_CONTROL},                                                        \
    {NULL, GC_PHASE_CONTROL}

static const stage trace_young_count_old[] = {
    READ_VIEW,
    {end_trace, GC_PHASE_CONTROL},
    {sweep_young, GC_PHASE_SWEEP},
    {counting_decrement, GC_PHASE_COUNT},
    FINISH_ORDINARY_CYCLE,
};

/* With no decrements, old objects wait for the backup trace, which is this pairing's full one. */
static const stage count_young_trace_old[] = {
    READ_VIEW,
    {count_young, GC_PHASE_COUNT},
    {end_trace, GC_PHASE_CONTROL},
    {find_dead_young, GC_PHASE_SWEEP},
    {counting_drop_decrements, GC_PHASE_COUNT},
    FINISH_ORDINARY_CYCLE,
};

static const stage count_both[] = {
    READ_VIEW,
    {count_young, GC_PHASE_COUNT},
    {end_trace, GC_PHASE_CONTROL},
    {find_dead_young, GC_PHASE_SWEEP},
    {counting_decrement, GC_PHASE_COUNT},
    FINISH_ORDINARY_CYCLE,
};

/* It makes every object young and uncounted, so the trace that promotes them counts afresh. */
static const stage backup_trace[] = {
    {stop_logging, GC_PHASE_CONTROL},
    {begin_handshake, GC_PHASE_ROOTS},
    {view_take_logs, GC_PHASE_ROOTS},
    {view_drop_logs, GC_PHASE_COUNT},
    {counting_drop_decrements, GC_PHASE_COUNT},
    {forget_objects, GC_PHASE_COUNT},
    {open_backup_view, GC_PHASE_CONTROL},
    {drop_young, GC_PHASE_CONTROL},
    {view_read_statics, GC_PHASE_ROOTS},
    {view_read_deep_stacks, GC_PHASE_ROOTS},
    {begin_handshake, GC_PHASE_ROOTS},
    {view_take_roots, GC_PHASE_ROOTS},
    {revive, GC_PHASE_MARK},
    {clear_references, GC_PHASE_MARK},
    {begin_sweep, GC_PHASE_SWEEP},
    {sweep_space, GC_PHASE_SWEEP},
    {flush, GC_PHASE_SWEEP},
    {counting_release_roots, GC_PHASE_COUNT},
    {end_backup, GC_PHASE_CONTROL},
    {NULL, GC_PHASE_CONTROL},
};
/* clang-format on */

/* The view opens in the same turn, before a range of young objects can be lost. */
void cycle_begin_ordinary(void) {
    static const stage *const pairings[] = {
        [TRACE_YOUNG] = trace_young_count_old,
        [COUNT_YOUNG] = count_young_trace_old,
        [COUNT_BOTH] = count_both,
    };
    cycle_stage = pairings[gc_settings.mode];
    counting.traces = gc_settings.mode == TRACE_YOUNG;
    open_view(2);
}

void cycle_begin_backup(void) {
    cycle_stage = backup_trace;
}

void cycle_begin(void) {
    if (backup_is_due || young.incomplete) {
        cycle_begin_backup();
    } else {
        cycle_begin_ordinary();
    }
}

static gc_phase phase_of_grey_objects(void) {
    if (counting.weakly) {
        return GC_PHASE_MARK;
    }
    return counting.traces ? GC_PHASE_NURSERY_MARK : GC_PHASE_COUNT;
}

/* Grey objects come first in every stage. Their headers are links, which no walk could get past. */
void cycle_work(uint32_t cycles) {
    gc_phase current = GC_PHASE_LIMIT;
    turn_end_in(cycles);
    while (cycle_is_under_way() && turn_goes_on()) {
        bool scans = counting_has_grey();
        gc_phase phase = scans ? phase_of_grey_objects() : cycle_stage->phase;
        if (phase != current) {
            gc_enter_phase(phase);
            current = phase;
        }
        if (scans) {
            counting_scan();
        } else if (cycle_stage->work()) {
            cycle_stage++;
            cycle_stage = cycle_stage->work != NULL ? cycle_stage : NULL;
        }
    }
    gc_enter_phase(GC_PHASE_CONTROL);
}
