#include "view.h"

#include "counting.h"
#include "gc/parts/roots.h"
#include "turn.h"

/* Each turn answers one thread, or in a program with many, this share of them. */
enum { MOST_TURNS_PER_HANDSHAKE = 16 };

/* A handshake can scan this many words in one turn, even if each is another object. */
enum { DEEP_STACK_WORDS = 1024 };

sliding_view view;
static gc_stack_pass stacks;

static record_list *log_of(gc_thread *thread) {
    return (record_list *)&thread->list;
}

static bool snoops(const gc_thread *thread) {
    return view.open && thread->stamp != view.last_round;
}

/* With no record to be had, the new value is counted at once and the old one keeps its count. That
 * is safe, and the next backup trace puts it right. */
static void log_slot(gc_thread *thread, gc_handle *slot, gc_handle value) {
    record *entry = records_add(log_of(thread), records.size / 8);
    if (entry == NULL) {
        counting_count_for_good(value);
        return;
    }
    entry->slot = slot;
    entry->before = *slot;
    rc_set_logged(slot);
    if (++view.logged == records.size / 4) {
        gc_request_turn(0);
    }
}

void view_note_store(gc_handle holder, gc_handle *slot, gc_handle value) {
    gc_thread *thread = gc_running_thread();
    if (snoops(thread)) {
        counting_hold(value);
    }
    if (gc_is_null(holder) || view.logs_nothing) {
        return;
    }
    if (!counting_has_scanned(holder, slot)) {
        /* The trace will find the new value here, but the view had the old one. */
        counting_hold(view.tracing ? *slot : GC_NULL);
    } else if (!rc_is_logged(slot)) {
        /* An entry that waits for the next cycle needs its holder to outlive this one. */
        counting_hold(snoops(thread) ? holder : GC_NULL);
        log_slot(thread, slot, value);
    }
}

void view_store(gc_handle holder, gc_handle *slot, gc_handle value) {
    view_note_store(holder, slot, value);
    *slot = value;
}

/* The backup trace does not follow referents, so one that the program takes is not in the view. */
void gc_referent_read(gc_handle referent) {
    if (counting.weakly) {
        counting_hold(referent);
    }
}

void gc_thread_ends(gc_thread *thread) {
    records_join(&view.orphans, log_of(thread));
}

void view_open(uint32_t handshakes) {
    view.open = true;
    view.tracing = true;
    view.logs_nothing = false;
    view.last_round = view.round + handshakes;
    view.logged = 0;
    view.next_static = 0;
}

void view_begin_handshake(void) {
    view.round++;
}

typedef void thread_answer(uint32_t index);

/* Threads that begin or end between turns change the order, so each turn looks at them all. */
static bool shake_hands(thread_answer *answer) {
    uint32_t threads = gc_stack_count / GC_STACKS_PER_THREAD;
    uint32_t allowed = threads / MOST_TURNS_PER_HANDSHAKE + 1;
    for (uint32_t i = 0; i < threads; i++) {
        gc_thread *thread = gc_roots_thread(i);
        if (thread->stamp == view.round) {
            continue;
        }
        if (allowed == 0 || !turn_goes_on()) {
            turn_end_in(0);
            return false;
        }
        allowed--;
        answer(i);
        thread->stamp = view.round;
    }
    return true;
}

static void hand_over_log(uint32_t index) {
    records_join(&view.updates, log_of(gc_roots_thread(index)));
}

bool view_take_logs(void) {
    if (!shake_hands(hand_over_log)) {
        return false;
    }
    records_join(&view.updates, &view.orphans);
    turn_end_in(0);
    return true;
}

/* A slot is read as its bit is cleared, so its next entry begins with the value counted here. */
bool view_read_logs(void) {
    while (view.updates != NULL && turn_goes_on()) {
        record *entry = records_take_first(&view.updates);
        rc_clear_logged(entry->slot);
        counting_count_change(entry);
    }
    return view.updates == NULL;
}

bool view_drop_logs(void) {
    while (view.updates != NULL && turn_goes_on()) {
        record *entry = records_take_first(&view.updates);
        rc_clear_logged(entry->slot);
        records_release(entry);
    }
    return view.updates == NULL;
}

static void hold(gc_handle root, void *unused) {
    (void)unused;
    counting_hold(root);
}

bool view_read_statics(void) {
    uint32_t end = gc_min(view.next_static + PIECE_ITEMS, gc_settings.static_count);
    gc_visit_slots(gc_statics() + view.next_static, gc_statics() + end, hold, NULL);
    view.next_static = end;
    if (end != gc_settings.static_count) {
        return false;
    }
    gc_visit_immortal_roots(hold, NULL);
    return true;
}

static void hold_stack_words(const uint32_t *word, const uint32_t *end) {
    gc_visit_stack_words(word, end, hold, NULL);
}

static void ignore_stack_words(const uint32_t *word, const uint32_t *end) {
    (void)word;
    (void)end;
}

static bool has_deep_stack(void) {
    for (uint32_t i = 0; i < gc_stack_count; i++) {
        if (gc_roots_stack(i)->top - gc_roots_stack(i)->base > DEEP_STACK_WORDS) {
            return true;
        }
    }
    return false;
}

bool view_read_deep_stacks(void) {
    if (!view.follows_stacks) {
        if (!has_deep_stack()) {
            return true;
        }
        view.follows_stacks = true;
        gc_roots_settle(ignore_stack_words);
        stacks = gc_stack_pass_begin();
    }
    gc_stack piece = gc_stack_pass_next(&stacks, PIECE_ITEMS);
    hold_stack_words(piece.base, piece.top);
    return stacks.stacks_left == 0;
}

void view_read_changed_stacks(void) {
    gc_roots_settle(hold_stack_words);
}

static void hand_over_roots(uint32_t index) {
    if (view.follows_stacks) {
        view_read_changed_stacks();
        return;
    }
    for (uint32_t i = 0; i < GC_STACKS_PER_THREAD; i++) {
        const gc_stack *stack = gc_roots_stack(index * GC_STACKS_PER_THREAD + i);
        hold_stack_words(stack->base, stack->top);
    }
}

bool view_take_roots(void) {
    view.open = !shake_hands(hand_over_roots);
    view.follows_stacks &= view.open;
    return !view.open;
}
