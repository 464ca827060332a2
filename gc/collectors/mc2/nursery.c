#include "nursery.h"

#include <stddef.h>

#include "demand.h"
#include "gc/parts/roots.h"
#include "gc/parts/weak.h"
#include "gc/parts/words.h"
#include "handle_windows.h"
#include "marking.h"

enum { WINDOW_BYTES_PER_ENTRY = 40 };

nursery_window nursery;
gc_handle *mc2_next_handle;
gc_handle *mc2_remembered;

/* In a collection: where the survivors go, and how many bytes have gone to earlier regions. */
static region to_space;
static uint32_t promoted_bytes;
static gc_weak_list weaks;

uint32_t nursery_init(uint32_t start) {
    uint32_t entries = gc_settings.window_bytes / WINDOW_BYTES_PER_ENTRY;
    nursery.start = start;
    nursery.remembered = gc_pointer(start + gc_settings.window_bytes);
    nursery.list_end = nursery.remembered - 1;
    nursery.list = nursery.list_end - entries;
    nursery.end = gc_address(nursery.list);
    nursery.large = nursery.list_end;
    mc2_next_handle = nursery.list_end;
    mc2_remembered = nursery.remembered;
    return gc_address(nursery.remembered + entries);
}

void nursery_adopt_large(uint32_t bytes) {
    gc_handle handle = mc2_next_handle[-1];
    mc2_next_handle[-1] = *nursery.small;
    *nursery.small++ = handle;
    nursery.large_bytes += bytes;
}

/* A copy of the barrier's state, which can stay in registers. While the old generation is being
 * marked, survivors join it marked and scanned. */
typedef struct tracer {
    uint32_t keep_bits;
    gc_handle *remembered;
} tracer;

GC_INLINE void reach(gc_handle target, void *context) {
    tracer *self = context;
    mc2_keep(target, self->keep_bits, &self->remembered);
}

static void revive(gc_handle target, void *context) {
    (void)context;
    mc2_keep(target, mc2_keep_bits, &mc2_remembered);
}

static void reach_from_stack(const uint32_t *word, const uint32_t *end) {
    if (nursery_objects() != 0 || marking_is_under_way()) {
        tracer self = {mc2_keep_bits, mc2_remembered};
        gc_visit_stack_words(word, end, reach, &self);
        mc2_remembered = self.remembered;
    }
}

GC_INLINE void scan(gc_object *object, const gc_type *type, tracer *self) {
    if (GC_LIKELY(type->kind == GC_KIND_OBJECT)) {
        gc_visit_fields(object, type, reach, self);
    } else if (type->kind == GC_KIND_REFERENCE_ARRAY) {
        const gc_handle *elements = gc_elements(object);
        gc_visit_slots(elements, elements + gc_length(object), reach, self);
    } else if (type->kind == GC_KIND_WEAK) {
        gc_weak_list_add(&weaks, object);
        gc_visit_fields(object, type, reach, self);
    }
}

static void close_to_space(void) {
    space_release(to_space.start, to_space.end);
    promoted_bytes -= to_space.end - to_space.start;
    to_space = (region){0};
}

static bool open_to_space(gc_handle first) {
    close_to_space();
    uint32_t bytes = gc_object_bytes(gc_object_of(first), *gc_word(first));
    to_space = space_take(bytes, nursery_capacity());
    promoted_bytes += to_space.end - to_space.start;
    return to_space.start != 0;
}

/* Scans and moves remembered objects while they fit. It calls nothing, so that all of it stays in
 * registers. A large object lies above JBCR, so the barrier has seen all that it holds. */
__attribute__((noinline)) static void promote_while_room(void) {
    tracer self = {mc2_keep_bits, mc2_remembered};
    const gc_handle *bottom = nursery.remembered;
    uint32_t nursery_end = nursery.end;
    region to = to_space;
    uint32_t mark = space_mark_at(to.start);
    while (self.remembered != bottom) {
        gc_handle handle = *--self.remembered;
        uint32_t word = *gc_word(handle);
        gc_object *object = gc_word_object(word);
        const gc_type *type = gc_type_of(object);
        if (GC_UNLIKELY(gc_address(object) >= nursery_end)) {
            continue;
        }
        uint32_t bytes = gc_object_bytes(object, word);
        if (GC_UNLIKELY(to.start + bytes > to.end)) {
            self.remembered++;
            break;
        }
        *gc_word(handle) = (word | mark) - gc_address(object) + to.start;
        scan(object, type, &self);
        gc_copy_few_words(to.start, gc_address(object), bytes);
        to.start += bytes;
    }
    to_space = to;
    mc2_remembered = self.remembered;
}

static void strand(gc_handle handle) {
    tracer self = {mc2_keep_bits, mc2_remembered};
    gc_object *object = gc_object_of(handle);
    scan(object, gc_type_of(object), &self);
    mc2_remembered = self.remembered;
    nursery.stranded = true;
}

static void promote_remembered(void) {
    while (mc2_remembered != nursery.remembered) {
        promote_while_room();
        if (mc2_remembered != nursery.remembered && !open_to_space(mc2_remembered[-1])) {
            strand(*--mc2_remembered);
        }
    }
}

/* Older words of a stack cannot hold anything young. Nor need statics be read: every store to one
 * goes through the barrier. */
static void promote_survivors(void) {
    gc_enter_phase(GC_PHASE_ROOTS);
    gc_roots_settle(reach_from_stack);
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    weaks.passes_to = marking_is_under_way() ? &gc_reached_weaks : NULL;
    do {
        promote_remembered();
    } while (gc_weak_list_revive_all(&weaks, GC_HANDLE_NURSERY_MARK, revive, NULL));
    close_to_space();
    gc_weak_list_clear_all(&weaks, GC_HANDLE_NURSERY_MARK);
}

/* The newest goes first, so that neighbours join. Returns the bytes that survive. */
static uint32_t release_dead_large(void) {
    uint32_t surviving = 0;
    bool several = nursery.small - nursery.large > 1;
    while (nursery.small != nursery.large) {
        uint32_t word = *gc_word(*--nursery.small);
        const gc_object *object = gc_word_object(word);
        uint32_t bytes = gc_object_bytes(object, word);
        if ((word & GC_HANDLE_NURSERY_MARK) != 0) {
            surviving += bytes;
        } else {
            space_release(gc_address(object), gc_address(object) + bytes);
        }
    }
    /* A lone survivor proves nothing, since the newest object is nearly always in use. */
    if (several || surviving < nursery.large_bytes) {
        nursery.large_die_young = surviving <= nursery.large_bytes / 2;
    }
    nursery.large_bytes = 0;
    return surviving;
}

GC_INLINE void sift(gc_handle *entry, gc_handle handle, uint32_t live, gc_handle **survivors_end) {
    if (GC_LIKELY(live == 0)) {
        *gc_word(handle) = GC_HANDLE_FREE;
    } else {
        *entry = **survivors_end;
        *(*survivors_end)++ = handle;
    }
}

/* Frees the objects whose handles lack `live_bit`, and gathers the rest at the list's front. */
GC_INLINE void free_dead(uint32_t live_bit) {
    gc_handle *entry = nursery.large;
    gc_handle *survivors_end = entry;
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
            sift(entry + i, handles[i], words[i] & live_bit, &survivors_end);
        }
    }
    for (; entry != end; entry++) {
        sift(entry, *entry, *gc_word(*entry) & live_bit, &survivors_end);
    }
    mc2_next_handle = survivors_end;
}

void nursery_refill_list(void) {
    space.objects += nursery_objects();
    mc2_next_handle = handle_windows_take(nursery.list, mc2_next_handle);
    nursery.large = mc2_next_handle;
    nursery.small = mc2_next_handle;
}

static bool move_if_stranded(gc_handle handle) {
    uint32_t word = *gc_word(handle);
    const gc_object *object = gc_word_object(word);
    if (gc_address(object) >= nursery.end) {
        return true;
    }
    uint32_t bytes = gc_object_bytes(object, word);
    if (to_space.start + bytes > to_space.end && !open_to_space(handle)) {
        return false;
    }
    gc_move_object(object, word | space_mark_at(to_space.start), bytes, to_space.start);
    to_space.start += bytes;
    return true;
}

/* Takes the objects that are in the old generation off the list. */
static void keep_only_stranded(void) {
    for (gc_handle *entry = nursery.large; entry != mc2_next_handle; entry++) {
        gc_handle handle = *entry;
        if (gc_address(gc_object_of(handle)) >= nursery.end) {
            *entry = *nursery.large;
            nursery.large++;
            space.objects++;
        }
    }
    nursery.small = nursery.large;
    nursery.stranded = nursery_objects() != 0;
}

static void open_if_empty(void) {
    if (nursery.stranded) {
        keep_only_stranded();
    }
    if (!nursery.stranded) {
        nursery_refill_list();
    }
    gc_bump_open(nursery.start, nursery.stranded ? nursery.start : nursery.end);
}

void nursery_reopen(void) {
    const gc_handle *entry = nursery.large;
    while (entry != mc2_next_handle && move_if_stranded(*entry)) {
        entry++;
    }
    close_to_space();
    open_if_empty();
}

nursery_outcome nursery_collect(void) {
    if (nursery_objects() == 0 || nursery.stranded) {
        gc_enter_phase(GC_PHASE_ROOTS);
        gc_roots_settle(reach_from_stack);
        gc_enter_phase(GC_PHASE_CONTROL);
        return (nursery_outcome){0};
    }
    uint32_t allocated_bytes =
        gc_bump.top - nursery.start + nursery.large_bytes + nursery_objects() * GC_HANDLE_BYTES;
    promoted_bytes = 0;
    promote_survivors();
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    uint32_t large_bytes = release_dead_large();
    free_dead(GC_HANDLE_NURSERY_MARK);
    uint32_t survivors = nursery_objects();
    open_if_empty();
    gc_enter_phase(GC_PHASE_CONTROL);
    demand_note_tenured(survivors, promoted_bytes, large_bytes);
    return (nursery_outcome){
        allocated_bytes, promoted_bytes + large_bytes + survivors * GC_HANDLE_BYTES, large_bytes};
}

void nursery_sweep_stranded(void) {
    free_dead(GC_HANDLE_MARK);
    for (const gc_handle *entry = nursery.large; entry != mc2_next_handle; entry++) {
        *gc_word(*entry) &= ~GC_HANDLE_MARK;
    }
}

void nursery_renew_handles(void) {
    freed_handles freed = freed_handles_begin();
    for (const gc_handle *entry = mc2_next_handle; entry != nursery.list_end; entry++) {
        freed_handles_add(&freed, *entry);
    }
    freed_handles_end(&freed);
    handle_windows_take(mc2_next_handle, nursery.list_end);
}
