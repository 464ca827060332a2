#include "copying.h"

#include <stddef.h>

#include "gc/parts/heap.h"
#include "gc/parts/sweep.h"
#include "gc/parts/weak.h"
#include "gc/parts/words.h"
#include "handle_windows.h"
#include "nursery.h"
#include "work.h"

/* A window that is more than 95% live is not worth copying for its own gaps. */
enum { DENSE_GAP_SHARE = 20 };

copying_progress copying;

static window *occupied_from(uint32_t address) {
    while (address != gc_handles.start) {
        window *found = gc_pointer(address);
        if (found->kind == WINDOW_OLD || found->kind == WINDOW_LARGE) {
            return found;
        }
        address = window_end(found);
    }
    return NULL;
}

void copying_start(void) {
    windows_condemn();
    copying = (copying_progress){
        .next = occupied_from(windows.start),
        .condemned_objects = windows.objects,

    };
}

GC_INLINE void free_handle(gc_handle handle, void *context) {
    (void)context;
    handle_windows_free(handle);
}

GC_INLINE void leave_gap(uint32_t start, uint32_t end, void *gap_bytes) {
    gc_make_gap(start, end);
    *(uint32_t *)gap_bytes += end - start;
}

static void sweep(window *self) {
    gc_enter_phase(GC_PHASE_SWEEP);
    bool plain = window_is_plain(self);
    uint32_t gap_bytes = 0;
    uint32_t live =
        gc_sweep(window_data(self), window_end(self), free_handle, leave_gap, &gap_bytes);
    if (live != self->objects) {
        handle_windows_rewind();
        windows.objects -= self->objects - live;
        windows.plain_bytes -= plain ? self->bytes : 0;
    }
    copying.condemned_objects -= self->objects;

    self->objects = (uint16_t)live;
    self->occupancy = window_end(self) - window_data(self) - gap_bytes;
    self->epoch = windows.epoch;
    copying.live_bytes += self->occupancy + live * GC_HANDLE_BYTES;
}

/* Moves objects while they fit, and returns the address of the one that does not, or `end`. */
__attribute__((noinline)) static uint32_t move_into(filler *place, uint32_t at, uint32_t end) {
    filler self = *place;
    do {
        const gc_object *object = gc_pointer(at);
        gc_handle handle = object->handle;
        if (GC_UNLIKELY(gc_is_gap(object))) {
            at += gc_gap_bytes(object);
            continue;
        }
        uint32_t word = *gc_word(handle);
        uint32_t bytes = gc_object_bytes(object, word);
        if (GC_UNLIKELY(!filler_can_hold(&self, bytes))) {
            break;
        }
        gc_move_object(object, word, bytes, filler_take(&self, bytes));
        at += bytes;
    } while (at != end);
    *place = self;
    return at;
}

static void move_objects(uint32_t at, uint32_t end) {
    filler place = FILLER_CLOSED;
    while ((at = move_into(&place, at, end)) != end) {
        const gc_object *object = gc_pointer(at);
        filler_advance(&place, gc_object_bytes(object, *gc_word(object->handle)));
    }
    filler_close(&place);
}

static void move_large_object(const gc_object *object, uint32_t bytes) {
    filler place = filler_open_large(WINDOW_LARGE, bytes);
    uint32_t address = filler_take(&place, bytes);
    *gc_word(object->handle) += address - gc_address(object);
    gc_copy_words(address, gc_address(object), bytes);
    filler_close(&place);
    const window *home = gc_pointer(address - sizeof(window));
    windows.plain_bytes += window_is_plain(home) ? home->bytes : 0;
}

/* It needs no free window: at worst the objects slide down within their own. */
static void evacuate(window *self) {
    gc_enter_phase(GC_PHASE_COPY);
    window was = *self;
    uint32_t data = window_data(self);
    uint32_t end = window_end(self);
    if (was.objects != 0 && window_is_plain(self)) {
        windows.plain_bytes -= was.bytes;
    }
    windows_release(gc_address(self), end);
    if (was.objects == 0) {
        return;
    }
    if (was.kind == WINDOW_LARGE) {
        move_large_object(gc_pointer(data), was.occupancy);
    } else {
        move_objects(data, end);
    }
}

uint32_t copying_bytes_left(void) {
    uint32_t next = gc_address(copying.next);
    return next == 0
               ? 0
               : gc_handles.start - next - (windows.unused_bytes - windows_survey(next).below);
}

uint32_t copying_work_per_window(void) {
    enum { WALKS_OF_UNUSED_LIST = 4 };
    return WORK_WINDOW + WALKS_OF_UNUSED_LIST * WORK_UNUSED_WINDOW * windows.unused_count;
}

static uint32_t work_to_evacuate(const window *self) {
    return copying_work_per_window() + (self->kind == WINDOW_LARGE
                                            ? work_to_move_large(self->occupancy)
                                            : work_to_move(self->objects, self->occupancy));
}

static uint32_t gap_bytes_of(const window *self) {
    return window_end(self) - window_data(self) - self->occupancy;
}

/* Whether a large object would end up lower than it is. */
static bool can_sink(const window *self) {
    for (const window *unused = windows.unused; unused != NULL && unused < self;
         unused = unused->next) {
        if (unused->bytes >= self->bytes || window_end(unused) == gc_address(self)) {
            return true;
        }
    }
    return false;
}

/* A dense window moves only to defragment: when much of the free memory lies below it. */
static bool is_worth_evacuating(const window *self, uint32_t wanted_bytes) {
    if (self->objects == 0 ||
        (self->kind == WINDOW_OLD && gap_bytes_of(self) * DENSE_GAP_SHARE >= self->bytes)) {
        return true;
    }
    unused_survey unused = windows_survey(gc_address(self));
    if (unused.below < gc_max(gc_settings.window_bytes, windows.unused_bytes / 4)) {
        return false;
    }
    if (self->kind == WINDOW_OLD) {
        return true;
    }
    uint32_t longest = unused.largest < wanted_bytes ? WORK_LONGEST_PAUSE : WORK_USUAL_INCREMENT;
    return work_to_evacuate(self) <= longest && can_sink(self);
}

static uint32_t step_weak_references(uint32_t limit) {
    enum { PIECE = 64 };
    if (PIECE * WORK_CLEAR_WEAK > limit) {
        return 0;
    }
    gc_enter_phase(GC_PHASE_MARK);
    return (gc_weak_list_clear(&gc_reached_weaks, PIECE) + 1) * WORK_CLEAR_WEAK;
}

static uint32_t step_window(uint32_t limit, uint32_t wanted_bytes) {
    window *self = copying.next;
    if (window_is_condemned(self)) {
        uint32_t work = WORK_WINDOW + (uint32_t)self->objects * WORK_SWEEP_OBJECT;
        if (work > limit) {
            return 0;
        }
        sweep(self);
        return work - (uint32_t)self->objects * (WORK_SWEEP_OBJECT - WORK_SWEEP_LIVE_OBJECT);
    }
    bool moves = is_worth_evacuating(self, wanted_bytes);
    uint32_t work = moves ? work_to_evacuate(self) : copying_work_per_window() / 2;
    if (work > limit) {
        return 0;
    }
    copying.next = occupied_from(window_end(self));
    if (moves) {
        evacuate(self);
    }
    return work;
}

static uint32_t step_handles(uint32_t limit) {
    uint32_t work =
        copying.handles_renewed ? WORK_HANDLE_WINDOW : windows.most_objects * WORK_SWEEP_OBJECT;
    if (work > limit) {
        return 0;
    }
    gc_enter_phase(GC_PHASE_SWEEP);
    if (copying.handles_renewed) {
        copying.done = !handle_windows_shrink();
    } else {
        nursery_renew_handles();
        copying.handles_renewed = true;
    }
    return work;
}

uint32_t copying_step(uint32_t limit, uint32_t wanted_bytes) {
    if (gc_weak_list_is_clearing(&gc_reached_weaks)) {
        return step_weak_references(limit);
    }
    return copying.next != NULL ? step_window(limit, wanted_bytes) : step_handles(limit);
}

void copying_defragment(void) {
    for (window *self = occupied_from(windows.start); self != NULL;) {
        window *next = occupied_from(window_end(self));
        bool above_unused = windows.unused != NULL && windows.unused < self;
        if (above_unused || (self->kind == WINDOW_OLD && gap_bytes_of(self) != 0)) {
            evacuate(self);
        }
        self = next;
    }
    gc_enter_phase(GC_PHASE_CONTROL);
}
