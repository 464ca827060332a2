#include "heap.h"

#include "gc/api/gc.h"
#include "handles.h"
#include "immortal.h"
#include "roots.h"

gc_config gc_settings;
uint32_t gc_stack_count;

static uint32_t allocations_since_stress;

void gc_heap_init(const gc_config *config) {
    gc_settings = *config;
    uint32_t immortal_start = config->heap_start + config->heap_bytes - GC_IMMORTAL_BYTES;
    gc_immortal_init(immortal_start);
    gc_handles = (gc_handle_table){immortal_start, immortal_start};
    gc_enable_handles();
}

static void verify_if_asked(void) {
    if (gc_settings.verify != 0) {
        gc_enter_phase(GC_PHASE_VERIFY);
        gc_verify_heap();
        gc_enter_phase(GC_PHASE_CONTROL);
    }
}

void gc_pause_enter(gc_cause cause) {
    gc_signal(GC_TAG_ENTER, cause);
    gc_stack_count = gc_roots_open();
    gc_enter_phase(GC_PHASE_CONTROL);
    gc_signal(GC_TAG_USED, gc_used_bytes() / GC_WORD_BYTES);
    verify_if_asked();
}

void gc_pause_leave(void) {
    verify_if_asked();
    gc_signal(GC_TAG_LEAVE, gc_used_bytes() / GC_WORD_BYTES);
}

bool gc_count_stress(void) {
    if (++allocations_since_stress < gc_settings.stress_period) {
        return false;
    }
    allocations_since_stress = 0;
    return true;
}

uint32_t gc_total_bytes(void) {
    return gc_settings.heap_bytes;
}

uint32_t gc_free_bytes(void) {
    return gc_total_bytes() - gc_used_bytes();
}
