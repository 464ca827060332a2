#include "halves.h"

#include "evacuation.h"
#include "handles.h"
#include "heap.h"

gc_half gc_halves;

void gc_halves_init(uint32_t floor) {
    gc_halves = (gc_half){floor, floor, floor};
}

static bool in_lower_half(void) {
    return gc_halves.base == gc_halves.floor;
}

static uint32_t middle(void) {
    return gc_halves.floor +
           (gc_handles.start - gc_halves.floor) / 2 / GC_WORD_BYTES * GC_WORD_BYTES;
}

uint32_t gc_halves_room(void) {
    uint32_t end =
        in_lower_half() ? middle() : gc_min(gc_handles.start, 2 * gc_halves.base - gc_halves.floor);
    return end - gc_halves.top;
}

bool gc_halves_find_room(uint32_t bytes) {
    uint32_t room = gc_halves_room();
    return room >= bytes && gc_handles_provide(room - bytes);
}

void gc_halves_flip(uint32_t gains) {
    uint32_t base = in_lower_half() ? middle() : gc_halves.floor;
    gc_cheney cheney = {base, base, GC_HANDLE_MARK, GC_HANDLE_MARK | gains};
    gc_enter_phase(GC_PHASE_COPY);
    gc_cheney_finish(&cheney);
    gc_halves.base = base;
    gc_halves.top = cheney.top;
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_handles_sweep(gc_handles.start);
}

void gc_halves_flip_thoroughly(uint32_t gains) {
    gc_halves_flip(gains);
    uint32_t table_start = gc_handles.start;
    gc_free_handles = gc_handles_tidy();
    if (!in_lower_half() && gc_handles.start != table_start) {
        gc_halves_flip(gains);
    }
}
