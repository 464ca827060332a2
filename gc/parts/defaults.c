/* Calls that only an incremental collector needs to define. */
#include "gc/api/gc.h"

__attribute__((weak)) void gc_roots_grown(void) {}

__attribute__((weak)) void gc_take_turn(void) {}

__attribute__((weak)) void gc_thread_ends(gc_thread *thread) {
    (void)thread;
}

__attribute__((weak)) void gc_referent_read(gc_handle referent) {
    (void)referent;
}

__attribute__((weak)) void gc_note_idle(uint32_t cycles) {
    (void)cycles;
}
