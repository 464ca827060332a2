/* What every collector has in common: its settings, the frame of a pause, and stress mode. */
#ifndef GC_PARTS_HEAP_H
#define GC_PARTS_HEAP_H

#include "cpu.h"
#include "gc/api/config.h"

extern gc_config gc_settings;

/* Sets H, and puts the immortal window and an empty handle table at the end of the heap. All from
 * gc_settings.heap_start up to gc_handles.start is then the collector's to lay out. */
void gc_heap_init(const gc_config *config);

/* The collector provides these two, for the frame of a pause. */
uint32_t gc_used_bytes(void);
void gc_verify_heap(void);

/* With gc_settings.verify, both run the structure verifier, so the heap must be walkable. */
void gc_pause_enter(gc_cause cause);
void gc_pause_leave(void);

GC_INLINE void gc_enter_phase(gc_phase phase) {
    gc_signal(GC_TAG_PHASE, phase);
}

GC_INLINE void gc_signal_cycle(uint32_t live_bytes) {
    gc_signal(GC_TAG_CYCLE, live_bytes / GC_WORD_BYTES);
}

bool gc_count_stress(void);

/* Counts an allocation, and says whether it must collect first. Only a slow path need ask: under
 * stress gc_bump_extend leaves no room for a fast one. */
GC_INLINE bool gc_stress_is_due(void) {
    return GC_UNLIKELY(gc_settings.stress_period != 0) && gc_count_stress();
}

#endif
