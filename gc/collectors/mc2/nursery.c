#include "nursery.h"

#include <stddef.h>

#include "gc/parts/roots.h"
#include "gc/parts/weak.h"
#include "gc/parts/words.h"
#include "handle_windows.h"
#include "marking.h"
#include "work.h"

enum { WINDOW_BYTES_PER_ENTRY = 40 };

nursery_window nursery;
gc_handle *mc2_next_handle;

void nursery_init(uint32_t start) {
    nursery.start = start;
    nursery.list_end = (gc_handle *)gc_pointer(start + gc_settings.window_bytes) - 1;
    nursery.list = nursery.list_end - gc_settings.window_bytes / WINDOW_BYTES_PER_ENTRY;
    nursery.end = gc_address(nursery.list);
    nursery.first = nursery.list_end;
    mc2_next_handle = nursery.list_end;
}

static gc_handle take_one_handle(void) {
    gc_handle handle = GC_NULL;
    handle_windows_take(&handle, &handle + 1);
    return handle;
}

uint32_t nursery_large_work(void) {
    return nursery.large_count * (WORK_WINDOW + windows.unused_count * WORK_UNUSED_WINDOW);
}

bool nursery_can_hold_large(uint32_t bytes) {
    gc_handle handle = take_one_handle();
    if (gc_is_null(handle)) {
        return false;
    }
    handle_windows_free(handle);
    return windows_lowest_fit(bytes) != NULL;
}

gc_handle nursery_allocate_large(const gc_type *type, uint32_t bytes, uint32_t status) {
    gc_handle handle = take_one_handle();
    filler place = filler_open_large(WINDOW_YOUNG_LARGE, bytes);
    uint32_t address = filler_take(&place, bytes);
    filler_close(&place);
    window *home = gc_pointer(address - sizeof(window));
    home->next = nursery.large;
    nursery.large = home;
    nursery.large_count++;
    nursery.large_bytes += home->bytes;
    gc_zero_words(address, address + bytes);
    return gc_make_object(address, handle, type, status);
}

typedef struct tracer {
    uint32_t keep_bits;
    gc_chain unscanned;
} tracer;

/* While the old generation is being marked, survivors join it marked and scanned. */
GC_INLINE void reach(gc_handle target, void *context) {
    tracer *self = context;
    uint32_t word = *gc_word(target);
    uint32_t kept = word | self->keep_bits;
    if (kept == word) {
        return;
    }
    *gc_word(target) = kept;
    if (GC_UNLIKELY((word & GC_HANDLE_NURSERY_MARK) != 0)) {
        gc_mark_stack_push(&mc2_grey, target, word);
    } else {
        gc_chain_push(&self->unscanned, target, word);
    }
}

typedef void entry_visitor(gc_handle *entry, gc_handle handle, uint32_t word, void *context);

/* The visitor may change the entries up to its own, and its own handle's word. */
GC_INLINE void visit_entries(entry_visitor *visit, void *context) {
    gc_handle *entry = nursery.first;
    const gc_handle *end = mc2_next_handle;
    for (const gc_handle *last = end - GC_GROUP; entry <= last; entry += GC_GROUP) {
        gc_handle handles[GC_GROUP];
        uint32_t words[GC_GROUP];
        GC_EACH_OF_GROUP (i) {
            handles[i] = entry[i];
        }
        GC_EACH_OF_GROUP (i) {
            words[i] = *gc_word(handles[i]);
        }
        GC_EACH_OF_GROUP (i) {
            visit(entry + i, handles[i], words[i], context);
        }
    }
    for (; entry != end; entry++) {
        visit(entry, *entry, *gc_word(*entry), context);
    }
}

GC_INLINE void reach_if_remembered(gc_handle *entry, gc_handle handle, uint32_t word,
                                   void *context) {
    (void)entry;
    if (GC_UNLIKELY((word & GC_HANDLE_NURSERY_MARK) != 0)) {
        gc_chain_push(&((tracer *)context)->unscanned, handle, word);
    }
}

static tracer stack_tracer;
static uint32_t stack_words;

static void reach_from_stack(const uint32_t *word, const uint32_t *end) {
    tracer self = stack_tracer;
    gc_visit_stack_words(word, end, reach, &self);
    stack_tracer = self;
    stack_words += (uint32_t)(end - word);
}

/* Older words of a stack cannot hold anything young. Nor need statics be read: every store to one
 * goes through the barrier. */
GC_INLINE void reach_from_stacks(tracer *self) {
    stack_tracer = *self;
    stack_words = 0;
    gc_roots_settle(reach_from_stack);
    *self = stack_tracer;
}

GC_INLINE void scan_survivors(tracer *self, gc_weak_list *weaks) {
    uint32_t window_end = nursery.end;
    while (!gc_chain_is_empty(self->unscanned)) {
        gc_object *object = gc_chain_pop(&self->unscanned);
        const gc_type *type = gc_type_of(object);
        if (GC_LIKELY(type->kind == GC_KIND_OBJECT)) {
            gc_visit_fields(object, type, reach, self);
        } else if (type->kind == GC_KIND_WEAK) {
            gc_weak_list_add(weaks, object);
            gc_visit_fields(object, type, reach, self);
        } else if (type->kind == GC_KIND_REFERENCE_ARRAY && gc_address(object) < window_end) {
            /* A large array lies above JBCR, so the barrier has seen all that it holds. */
            const gc_handle *elements = gc_elements(object);
            gc_visit_slots(elements, elements + gc_length(object), reach, self);
        }
    }
}

static bool survives(gc_handle handle) {
    return (*gc_word(handle) & GC_HANDLE_NURSERY_MARK) != 0;
}

static void settle_weaks(gc_weak_list *weaks) {
    tracer self = {mc2_keep_bits, {GC_NULL}};
    weaks->passes_to = marking_is_under_way() ? &gc_reached_weaks : NULL;
    if (gc_weak_list_revive_all(weaks, GC_HANDLE_NURSERY_MARK, reach, &self)) {
        scan_survivors(&self, weaks);
    }
    gc_weak_list_clear_all(weaks, GC_HANDLE_NURSERY_MARK);
}

/* Returns the number of stack words that had changed. */
static uint32_t mark(void) {
    tracer self = {mc2_keep_bits, {GC_NULL}};
    gc_weak_list weaks = {0};
    gc_enter_phase(GC_PHASE_ROOTS);
    visit_entries(reach_if_remembered, &self);
    reach_from_stacks(&self);
    gc_enter_phase(GC_PHASE_NURSERY_MARK);
    scan_survivors(&self, &weaks);
    settle_weaks(&weaks);
    return stack_words;
}

typedef struct sieve {
    uint32_t live_bit;
    gc_handle *survivors_end;
} sieve;

GC_INLINE void sift(gc_handle *entry, gc_handle handle, uint32_t word, void *context) {
    sieve *self = context;
    if (GC_LIKELY((word & self->live_bit) == 0)) {
        *gc_word(handle) = GC_HANDLE_FREE;
    } else {
        *entry = *self->survivors_end;
        *self->survivors_end++ = handle;
    }
}

/* Frees the objects whose handles lack `live_bit`, and gathers the rest at the list's front. */
GC_INLINE void free_dead(uint32_t live_bit) {
    sieve self = {live_bit, nursery.first};
    visit_entries(sift, &self);
    mc2_next_handle = self.survivors_end;
}

/* Moves survivors while they fit. It calls nothing, so all of it stays in registers. */
__attribute__((noinline)) static void promote_into(filler *place) {
    filler self = *place;
    gc_handle *entry = nursery.first;
    const gc_handle *end = entry + gc_min(nursery_objects(), self.objects_left);
    for (; entry != end; entry++) {
        uint32_t word = *gc_word(*entry);
        const gc_object *object = gc_word_object(word);
        uint32_t bytes = gc_object_bytes(object, word);
        if (GC_UNLIKELY(self.top + bytes > self.limit)) {
            break;
        }
        gc_move_object(object, word, bytes, self.top);
        self.top += bytes;
    }
    uint32_t objects = (uint32_t)(entry - nursery.first);
    windows.objects += objects;
    nursery.first = entry;
    *place = (filler){self.top, self.limit, self.objects_left - objects};
}

/* Returns the bytes that it moved. */
static uint32_t promote(void) {
    filler place = FILLER_CLOSED;
    uint32_t moved = 0;
    while (nursery_objects() != 0) {
        gc_handle next = *nursery.first;
        if (!filler_advance(&place, gc_object_bytes(gc_object_of(next), *gc_word(next)))) {
            break;
        }
        uint32_t start = place.top;
        promote_into(&place);
        moved += place.top - start;
    }
    filler_close(&place);
    return moved;
}

static void promote_large(window *self, const gc_object *object) {
    self->kind = WINDOW_LARGE;
    self->epoch = windows.epoch;
    self->occupancy = gc_object_bytes(object, *gc_word(object->handle));
    windows.objects++;
    windows.plain_bytes += window_is_plain(self) ? self->bytes : 0;
}

/* Returns the bytes that survive. */
static uint32_t collect_large(void) {
    uint32_t surviving = 0;
    while (nursery.large != NULL) {
        window *self = nursery.large;
        nursery.large = self->next;
        const gc_object *object = gc_pointer(window_data(self));
        if (survives(object->handle)) {
            promote_large(self, object);
            surviving += self->bytes;
        } else {
            handle_windows_free(object->handle);
            handle_windows_rewind();
            windows_release(gc_address(self), window_end(self));
        }
    }
    nursery.large_count = 0;
    nursery.large_bytes = 0;
    return surviving;
}

static void open_if_empty(void) {
    if (nursery_objects() != 0) {
        gc_bump_open(nursery.start, nursery.start);
        return;
    }
    nursery.first = handle_windows_take(nursery.list, nursery.first);
    mc2_next_handle = nursery.first;
    gc_bump_open(nursery.start, nursery.end);
}

bool nursery_is_closed(void) {
    return gc_bump.end != nursery.end;
}

void nursery_reopen(void) {
    promote();
    open_if_empty();
}

nursery_outcome nursery_collect(void) {
    nursery_outcome outcome = {0};
    if (nursery_is_closed()) {
        return outcome;
    }
    outcome.window_bytes = gc_bump.top - nursery.start;
    outcome.allocated_bytes = outcome.window_bytes + nursery_objects() * GC_HANDLE_BYTES;
    outcome.work = nursery_large_work();
    outcome.stack_words = mark();
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    outcome.surviving_large_bytes = collect_large();
    free_dead(GC_HANDLE_NURSERY_MARK);
    uint32_t survivors = nursery_objects();
    outcome.surviving_bytes = promote() + survivors * GC_HANDLE_BYTES;
    open_if_empty();
    gc_enter_phase(GC_PHASE_CONTROL);
    outcome.work += survivors * WORK_PROMOTE_OBJECT + outcome.surviving_bytes * 2 +
                    outcome.stack_words * WORK_STACK_WORD;
    return outcome;
}

void nursery_sweep_stranded(void) {
    free_dead(GC_HANDLE_MARK);
    for (const gc_handle *entry = nursery.first; entry != mc2_next_handle; entry++) {
        *gc_word(*entry) &= ~GC_HANDLE_MARK;
    }
}

void nursery_renew_handles(void) {
    for (const gc_handle *entry = mc2_next_handle; entry != nursery.list_end; entry++) {
        handle_windows_free(*entry);
    }
    handle_windows_rewind();
    handle_windows_take(mc2_next_handle, nursery.list_end);
}
