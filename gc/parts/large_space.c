#include "large_space.h"

#include "bump.h"
#include "free_list.h"
#include "heap.h"
#include "sweep.h"
#include "words.h"

/* In sixteenths of the free memory. */
enum { WHOLE = 16, FIRST_SHARE = 4, LEAST_SHARE = 2, GREATEST_SHARE = 12, TOLERATED_ERROR = 4 };

uint32_t gc_large_floor;

static struct {
    uint32_t low_start;
    /* As the last collection left them. */
    uint32_t low_free;
    uint32_t large_free;
    uint32_t share; /* this side's part of what was used since */
} balance;

/* The free list works through gc_bump, so the collector's region stands aside meanwhile. */
static gc_bump_region borrow_bump(void) {
    gc_bump_region owners = gc_bump;
    gc_bump_open(0, 0);
    return owners;
}

static void return_bump(gc_bump_region owners) {
    gc_free_list_close();
    gc_bump = owners;
}

static uint32_t whole_words(uint32_t bytes) {
    return bytes - bytes % GC_WORD_BYTES;
}

void gc_large_init(uint32_t low_start) {
    balance.low_start = low_start;
    balance.large_free = whole_words((gc_handles.start - low_start) / WHOLE * FIRST_SHARE);
    gc_large_floor = gc_handles.start - balance.large_free;
    balance.low_free = gc_large_floor - low_start;
    gc_free_list_init(gc_large_floor);
}

bool gc_large_find_room(uint32_t bytes) {
    gc_bump_region owners = borrow_bump();
    bool found = gc_free_list_find(bytes) && gc_free_list_find_handle(bytes);
    return_bump(owners);
    return found;
}

gc_handle gc_large_place(const gc_type *type, uint32_t bytes, uint32_t status) {
    gc_bump_region owners = borrow_bump();
    gc_free_list_find(bytes);
    uint32_t address = gc_bump.top;
    gc_bump.top += bytes;
    return_bump(owners);
    gc_zero_words(address, address + bytes);
    return gc_make_object(address, gc_handle_list_pop(&gc_free_handles), type, status);
}

uint32_t gc_large_object_bytes(void) {
    gc_bump_region owners = borrow_bump();
    uint32_t bytes = gc_free_list_object_bytes();
    return_bump(owners);
    return bytes;
}

static uint32_t large_free(void) {
    return gc_handles.start - gc_large_floor - gc_large_object_bytes();
}

void gc_large_sweep(uint32_t low_free) {
    uint32_t low_used = gc_excess(balance.low_free, low_free);
    uint32_t large_used = gc_excess(balance.large_free, large_free());
    uint32_t share = large_used / ((low_used + large_used) / WHOLE + 1);
    balance.share = gc_min(gc_max(share, LEAST_SHARE), GREATEST_SHARE);
    gc_bump_region owners = borrow_bump();
    gc_free_list_sweep();
    return_bump(owners);
}

/* Everything slides down first, so that the floor can then go either way. */
static void move_floor(uint32_t low_bytes, uint32_t wilderness) {
    uint32_t bytes = gc_large_object_bytes();
    uint32_t packed = balance.low_start + low_bytes;
    uint32_t end = gc_handles.start - wilderness;
    gc_enter_phase(GC_PHASE_COMPACT);
    gc_slide(balance.low_start, gc_free_list_end());
    gc_large_floor = gc_slide_up(packed, packed + bytes, end, 0);
    gc_free_list_adopt(gc_large_floor, end);
}

bool gc_large_balance(uint32_t low_bytes, uint32_t wanted_low, uint32_t wanted_large, bool must) {
    uint32_t now = large_free();
    uint32_t all_free = now + gc_large_floor - balance.low_start - low_bytes;
    uint32_t fair = whole_words(all_free / WHOLE * balance.share);
    fair = gc_max(fair, wanted_large + GC_HANDLE_BYTES);
    fair = gc_min(fair, gc_excess(all_free, wanted_low));
    bool moves = must || gc_max(now, fair) - gc_min(now, fair) > all_free / WHOLE * TOLERATED_ERROR;
    /* A request that cannot be met must not starve the other side. */
    moves = moves && wanted_low + wanted_large <= all_free;
    if (moves) {
        move_floor(low_bytes, fair);
    }
    balance.large_free = moves ? fair : now;
    balance.low_free = all_free - balance.large_free;
    return moves;
}

uint32_t gc_large_verify(void) {
    gc_bump_region owners = borrow_bump();
    uint32_t objects = gc_free_list_verify();
    return_bump(owners);
    return objects;
}
