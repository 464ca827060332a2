/* Mark-sweep that visits only the live objects when they are few:
 *
 *   | mark stack | small objects | large objects ... wilderness | handles | immortal |
 *
 * Marking starts breadth first, which leaves every live object listed in the mark stack's memory.
 * If the list is complete, sorting it gives the free chunks. Otherwise the sweep is linear. */
#include <stddef.h>

#include "chunks.h"
#include "gc/parts/evacuation.h"
#include "gc/parts/large_space.h"
#include "gc/parts/mark_stack.h"
#include "gc/parts/roots.h"
#include "gc/parts/stop_the_world.h"
#include "gc/parts/sweep.h"
#include "gc/parts/verify.h"

enum {
    HEAP_BYTES_PER_STACK_ENTRY = 512,
    /* Sorting costs a live object about as much as the linear sweep costs this many others. */
    HANDLES_PER_LISTED_OBJECT = 16,
};

static uint32_t small_start;

static uint32_t small_object_bytes(void) {
    return gc_large_floor - small_start - chunks_free_bytes - (gc_bump.end - gc_bump.top);
}

void gc_init(const gc_config *config) {
    gc_heap_init(config);
    small_start =
        config->heap_start + config->heap_bytes / HEAP_BYTES_PER_STACK_ENTRY * sizeof(gc_handle);
    gc_large_init(small_start);
    chunks_add(small_start, gc_large_floor, NULL);
    gc_set_barrier_boundary(JEM_JBCR_OFF);
}

static uint32_t object_bytes(void) {
    return small_object_bytes() + gc_large_object_bytes();
}

void gc_verify_heap(void) {
    gc_census small = gc_verify_range(small_start, gc_large_floor);
    gc_require(small.gap_bytes == chunks_free_bytes, "the free bytes are miscounted", small_start);
    chunks_verify(small_start, gc_large_floor);
    gc_verify_handles_and_roots(small.objects + gc_large_verify());
}

static void seal(void) {
    chunks_close();
}

static bool is_large(uint32_t bytes) {
    return bytes > LARGEST_SMALL_BYTES;
}

static bool find_room(uint32_t bytes) {
    if (is_large(bytes)) {
        return gc_large_find_room(bytes);
    }
    return chunks_find(bytes) &&
           (!gc_handle_list_is_empty(gc_free_handles) || gc_large_find_room(0));
}

static gc_handle place(const gc_type *type, uint32_t bytes, uint32_t status) {
    return is_large(bytes) ? gc_large_place(type, bytes, status)
                           : gc_bump_allocate(type, bytes, status, LARGEST_SMALL_BYTES);
}

GC_INLINE void mark(gc_handle target, void *stack) {
    uint32_t word = *gc_word(target);
    if ((word & GC_HANDLE_MARK) == 0) {
        *gc_word(target) = word | GC_HANDLE_MARK;
        gc_mark_stack_push(stack, target, word);
    }
}

static void mark_root(gc_handle target, void *stack) {
    mark(target, stack);
}

static void mark_depth_first(gc_mark_stack stack) {
    while (!gc_mark_stack_is_empty(&stack)) {
        gc_trace_object(gc_mark_stack_pop(&stack), mark, &stack);
    }
}

/* Returns the number of live objects if the mark stack's memory lists them all, or else 0. */
static uint32_t mark_all(void) {
    gc_mark_stack stack = gc_mark_stack_at(gc_settings.heap_start, small_start);
    gc_handle *list = stack.base;
    uint32_t most = gc_min(gc_handle_table_bytes() / GC_HANDLE_BYTES / HANDLES_PER_LISTED_OBJECT,
                           (uint32_t)(stack.limit - list) - 1);
    gc_enter_phase(GC_PHASE_MARK);
    gc_visit_roots(mark_root, &stack);
    while (stack.base != stack.top && stack.top <= list + most) {
        gc_trace_object(gc_object_of(*stack.base++), mark_root, &stack);
    }
    uint32_t listed = gc_mark_stack_is_empty(&stack) ? (uint32_t)(stack.top - list) : 0;
    /* What is still queued becomes the stack, at the bottom of its memory. */
    uint32_t queued = (uint32_t)(stack.top - stack.base);
    gc_copy_words(gc_address(list), gc_address(stack.base), queued * sizeof(gc_handle));
    mark_depth_first((gc_mark_stack){list + queued, stack.limit, list, stack.overflow});
    stack = gc_mark_stack_at(gc_settings.heap_start, small_start);
    if (gc_weak_list_revive_all(&gc_reached_weaks, GC_HANDLE_MARK, mark_root, &stack) &&
        !gc_mark_stack_is_empty(&stack)) {
        mark_depth_first(stack);
        listed = 0;
    }
    gc_weak_list_clear_all(&gc_reached_weaks, GC_HANDLE_MARK);
    return listed;
}

/* Shell's sort, with gaps that shrink by about 2.25. */
static void sort_addresses(uint32_t *addresses, uint32_t count) {
    for (uint32_t gap = count; gap > 1;) {
        gap = gc_max(gap * 4 / 9, 1);
        for (uint32_t i = gap; i < count; i++) {
            uint32_t moving = addresses[i];
            uint32_t j = i;
            for (; j >= gap && addresses[j - gap] > moving; j -= gap) {
                addresses[j] = addresses[j - gap];
            }
            addresses[j] = moving;
        }
    }
}

static void sweep_selectively(uint32_t count) {
    uint32_t *live = gc_pointer(gc_settings.heap_start);
    for (uint32_t i = 0; i < count; i++) {
        live[i] = gc_address(gc_object_of((gc_handle){live[i]}));
    }
    sort_addresses(live, count);
    uint32_t free_from = small_start;
    for (uint32_t i = 0; i < count && live[i] < gc_large_floor; i++) {
        const gc_object *object = gc_pointer(live[i]);
        if (free_from != live[i]) {
            chunks_add(free_from, live[i], NULL);
        }
        free_from = live[i] + gc_object_bytes(object, *gc_word(object->handle));
    }
    if (free_from != gc_large_floor) {
        chunks_add(free_from, gc_large_floor, NULL);
    }
    gc_handles_sweep(gc_large_floor);
}

static void mark_and_sweep(void) {
    uint32_t listed = mark_all();
    gc_enter_phase(GC_PHASE_SWEEP);
    gc_large_sweep(chunks_free_bytes);
    chunks_forget();
    if (listed != 0) {
        sweep_selectively(listed);
    } else {
        gc_handle_list handles = gc_free_handles;
        gc_sweep(small_start, gc_large_floor, gc_free_handle_onto, chunks_add, &handles);
        gc_free_handles = handles;
    }
}

static void balance_areas(uint32_t bytes) {
    bool must = !find_room(bytes);
    seal();
    uint32_t live = small_object_bytes();
    if (gc_large_balance(live, is_large(bytes) ? 0 : bytes, is_large(bytes) ? bytes : 0, must)) {
        chunks_forget();
        if (small_start + live != gc_large_floor) {
            chunks_add(small_start + live, gc_large_floor, NULL);
        }
    }
    gc_signal_cycle(gc_used_bytes());
}

static void collect(uint32_t bytes) {
    mark_and_sweep();
    balance_areas(bytes);
}

static void collect_thoroughly(uint32_t bytes) {
    mark_and_sweep();
    gc_free_handles = gc_handles_tidy();
    balance_areas(bytes);
}
