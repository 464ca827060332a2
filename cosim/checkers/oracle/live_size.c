#include "live_size.h"

#include <stdlib.h>

static void reach(const guest_heap *heap, gc_handle handle, bool *reached, handle_list *pending) {
    if (is_heap_handle(heap, handle) && !reached[handle_number(heap->layout, handle)]) {
        reached[handle_number(heap->layout, handle)] = true;
        APPENDED(pending) = handle;
    }
}

live_size measure_live_size(heap_layout *layout, const uint8_t *ram) {
    guest_heap heap = heap_in_ram(layout, ram);
    bool *reached = allocate(handle_count(&heap) * sizeof *reached);
    handle_list pending = {0};
    root_list roots = {0};
    find_roots(&heap, &roots);
    for (size_t i = 0; i < roots.count; i++) {
        reach(&heap, roots.items[i].value, reached, &pending);
    }
    live_size live = {0};
    while (pending.count > 0) {
        guest_object object;
        if (!read_object(&heap, pending.items[--pending.count], &object)) {
            continue;
        }
        live.bytes += object.bytes + WORD_BYTES;
        live.objects++;
        for (uint32_t i = 0, count = reference_count(&object); i < count; i++) {
            gc_handle target = {heap_word(&heap, reference_slot(&heap, &object, i))};
            reach(&heap, target, reached, &pending);
        }
    }
    free(roots.items);
    free(pending.items);
    free(reached);
    return live;
}
