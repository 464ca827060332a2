/* Generational copying with a card table:
 *
 *   | card tables | eden | JBCR: old half | old half | handles | immortal |
 *
 * Eden never holds more than the old half has room for, so no collection can run out of space. */
#include "gc/parts/halves.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/verify.h"

static uint32_t eden_start;
static uint32_t eden_bytes;
static uint32_t room_after_full_collection;

static uint32_t eden_used(void) {
    return gc_bump.top - eden_start;
}

static void fit_eden(void) {
    gc_bump_end_at(eden_start + gc_min(eden_bytes, gc_halves_room()));
}

static void empty_eden(void) {
    cards_clean();
    gc_bump_open(eden_start, eden_start);
    fit_eden();
}

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    eden_start = cards_init();
    eden_bytes = config->heap_bytes / GC_WORD_BYTES / 100 * config->eden_percent * GC_WORD_BYTES;
    gc_halves_init(eden_start + eden_bytes);
    room_after_full_collection = gc_halves_room();
    empty_eden();
    gc_set_barrier_boundary(gc_halves.floor);
}

static uint32_t object_bytes(void) {
    return eden_used() + gc_halves.top - gc_halves.base;
}

void gc_verify_heap(void) {
    gc_verify_handles_and_roots(gc_verify_range(eden_start, gc_bump.top).objects +
                                gc_verify_range(gc_halves.base, gc_halves.top).objects);
    gc_verify_objects(gc_halves.base, gc_halves.top, cards_verify);
}

static void seal(void) {}

static bool is_large(uint32_t bytes) {
    return bytes > gc_min(GC_USUAL_SLICE_BYTES, eden_bytes / 4);
}

static bool find_room(uint32_t bytes) {
    bool found = gc_halves_find_room(eden_used() + bytes);
    fit_eden();
    return found && (is_large(bytes) || gc_bump_can_hold(bytes));
}

static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    if (!is_large(bytes)) {
        return gc_bump_allocate(type, bytes, status, GC_USUAL_SLICE_BYTES);
    }
    uint32_t address = gc_halves.top;
    gc_halves.top += bytes;
    fit_eden();
    gc_zero_words(address, gc_halves.top);
    cards_cover_object(address, gc_halves.top);
    return gc_make_object(address, gc_handle_list_pop(&gc_free_handles), type,
                          status | GC_HANDLE_OLD);
}

static void collect_eden(void) {
    uint32_t old_top = gc_halves.top;
    gc_cheney cheney = {old_top, old_top, GC_HANDLE_OLD, GC_HANDLE_OLD};
    gc_enter_phase(GC_PHASE_ROOTS);
    cards_scan(gc_halves.base, old_top, &cheney);
    gc_enter_phase(GC_PHASE_NURSERY_COPY);
    gc_cheney_finish(&cheney);
    gc_halves.top = cheney.top;
    cards_cover(old_top, cheney.top);
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_release_evacuated(eden_start, gc_bump.top);
    empty_eden();
}

static void end_full_collection(void) {
    cards_cover(gc_halves.base, gc_halves.top);
    room_after_full_collection = gc_halves_room();
    empty_eden();
    gc_signal_cycle(gc_used_bytes());
}

/* A full collection is due once the old half can no longer take a whole eden. If even a full one
 * leaves less than that, it is due when half of what it left is gone. */
static void collect(uint32_t bytes) {
    if (gc_halves_room() >= bytes + gc_min(eden_bytes, room_after_full_collection / 2)) {
        collect_eden();
        if (find_room(bytes)) {
            return;
        }
    }
    gc_halves_flip(GC_HANDLE_OLD);
    end_full_collection();
}

static void collect_thoroughly(uint32_t bytes) {
    (void)bytes;
    gc_halves_flip_thoroughly(GC_HANDLE_OLD);
    end_full_collection();
}
