/* Semispace: allocates by bumping through one half of the heap, and when that is full, copies what
 * lives to the other by Cheney's algorithm. */
#include "gc/parts/halves.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/verify.h"

static void open_half(void) {
    gc_bump_open(gc_halves.top, gc_halves.top + gc_halves_room());
}

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    gc_halves_init(config->heap_start);
    open_half();
    gc_set_barrier_boundary(JEM_JBCR_OFF);
}

static uint32_t object_bytes(void) {
    return gc_bump.top - gc_halves.base;
}

void gc_verify_heap(void) {
    gc_verify_handles_and_roots(gc_verify_range(gc_halves.base, gc_halves.top).objects);
}

static void seal(void) {
    gc_halves.top = gc_bump.top;
}

static bool find_room(uint32_t bytes) {
    seal();
    bool found = gc_halves_find_room(bytes);
    gc_bump_end_at(gc_halves.top + gc_halves_room());
    return found;
}

static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    return gc_bump_allocate(type, bytes, status, GC_USUAL_SLICE_BYTES);
}

static void end_cycle(void) {
    open_half();
    gc_signal_cycle(gc_used_bytes());
}

static void collect(uint32_t bytes) {
    (void)bytes;
    gc_halves_flip(0);
    end_cycle();
}

static void collect_thoroughly(uint32_t bytes) {
    (void)bytes;
    gc_halves_flip_thoroughly(0);
    end_cycle();
}
