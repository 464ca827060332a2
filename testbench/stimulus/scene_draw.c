/* Random scenes, weighted towards the places where a barrier can go wrong. */
#include "testbench/stimulus/scene.h"

/* The operands of so many stay among those that an overflow trap keeps. */
enum { MOST_WILD_ACCESSES = 3 };

/* A word that an error in one bit, one carry or one sign would put on the other side of `pivot`. */
static uint32_t draw_near(generator *g, uint32_t pivot) {
    uint32_t bit = 1U << roll_below(&g->dice, 32);
    uint32_t below = bit - 1;
    uint32_t flipped = pivot ^ bit;
    switch (roll_below(&g->dice, 10)) {
    case 0:
        return pivot;
    case 1:
        return pivot + roll_below(&g->dice, 17) - 8;
    case 2:
        return pivot + (roll_word(&g->dice) & below) - bit / 2;
    case 3:
        return flipped;
    case 4:
        return (pivot & bit) != 0 ? flipped | below : flipped & ~below;
    case 5:
    case 6:
        return flipped ^ (roll_word(&g->dice) & below);
    default:
        return draw_edgy(g);
    }
}

static uint32_t draw_handle(generator *g, uint32_t jbcr) {
    uint32_t holder = draw_near(g, jbcr) & JEM_HANDLE_ADDRESS;
    return holder | (roll_word(&g->dice) & ~JEM_HANDLE_ADDRESS);
}

static uint32_t draw_jbcr(generator *g, bool any) {
    uint32_t jbcr = draw_edgy(g);
    if (any && one_in(&g->dice, 4)) {
        return jbcr;
    }
    jbcr &= JEM_HANDLE_ADDRESS;
    return any || jbcr != 0 ? jbcr : 4;
}

static uint32_t draw_store_opcode(generator *g) {
    return one_in(&g->dice, 2) ? JEM_OP_APUTFIELD_QUICK : JEM_OP_AASTORE;
}

void set_index(generator *g, heap_access *access, uint32_t index, bool in_bounds) {
    if (is_field_access(access->opcode)) {
        access->index = index & 0xFFFF;
        return;
    }
    access->index = in_bounds && index == UINT32_MAX ? index - 1 : index;
    access->length = draw_near(g, access->index);
    if ((access->index < access->length) != in_bounds) {
        access->length = access->index + in_bounds;
    }
}

void set_side(generator *g, heap_access *access, uint32_t jbcr, bool old) {
    while (((access->handle & JEM_HANDLE_ADDRESS) >= jbcr) != old) {
        access->handle = draw_handle(g, jbcr);
    }
}

static uint32_t draw_value(generator *g, const heap_access *access, uint32_t jbcr) {
    switch (roll_below(&g->dice, 12)) {
    case 0:
        return 0;
    case 1:
        return access->handle_address;
    case 2:
        return one_in(&g->dice, 2) ? access->handle : access->handle & JEM_HANDLE_ADDRESS;
    default:
        return draw_near(g, jbcr);
    }
}

heap_access draw_access(generator *g, uint32_t opcode, uint32_t jbcr) {
    heap_access access = {.opcode = opcode};
    access.handle = draw_handle(g, jbcr);
    while (access.handle_address == 0) {
        access.handle_address = draw_near(g, jbcr);
        access.handle_address &= one_in(&g->dice, 8) ? UINT32_MAX : ~3U;
    }
    set_index(g, &access, one_in(&g->dice, 3) ? roll_below(&g->dice, 8) : draw_edgy(g), true);
    access.value[0] = draw_value(g, &access, jbcr);
    access.value[1] = draw_edgy(g);
    access.value_handle = draw_handle(g, jbcr);
    return access;
}

scene draw_plain_scene(generator *g) {
    scene s = {.handles = true, .access_count = 1, .timer = NO_TIMER};
    s.jbcr = draw_jbcr(g, false);
    s.accesses[0] = draw_access(g, draw_store_opcode(g), s.jbcr);
    s.depth = 3 + roll_below(&g->dice, JEM_STACK_SLOTS - 2);
    s.pushed_by_risc = roll_below(&g->dice, 5);
    s.alignment = roll_below(&g->dice, 4);
    s.fillers_after = roll_below(&g->dice, 2);
    return s;
}

static heap_access draw_wild_access(generator *g, uint32_t jbcr, const heap_access *before) {
    uint32_t opcode =
        one_in(&g->dice, 4) ? draw_opcode(&g->dice, is_heap_access) : draw_store_opcode(g);
    heap_access access = draw_access(g, opcode, jbcr);
    if (before != NULL && one_in(&g->dice, 3)) {
        access.handle_address = before->handle_address;
        access.handle = before->handle;
        if (is_field_access(opcode) == is_field_access(before->opcode)) {
            access.index = one_in(&g->dice, 2) ? before->index : access.index;
            access.length = before->length;
        }
    } else if (before != NULL && one_in(&g->dice, 4)) {
        access.handle_address = before->handle_address ^ 4U << roll_below(&g->dice, 30);
    } else if (one_in(&g->dice, 8)) {
        set_index(g, &access, access.index, false);
    }
    access.null = one_in(&g->dice, 16);
    access.lead = one_in(&g->dice, 2) ? LEAD_NONE : (lead_in)roll_below(&g->dice, LEAD_COUNT);
    return access;
}

scene draw_wild_scene(generator *g) {
    scene s = {.timer = NO_TIMER};
    s.handles = !one_in(&g->dice, 8);
    s.jbcr = one_in(&g->dice, 2) ? g->jbcr : draw_jbcr(g, true);
    s.access_count = 1 + roll_below(&g->dice, MOST_WILD_ACCESSES);
    for (uint32_t i = 0; i < s.access_count; i++) {
        s.accesses[i] = draw_wild_access(g, s.jbcr, i > 0 ? &s.accesses[i - 1] : NULL);
    }
    s.back_to_back = one_in(&g->dice, 2);
    s.depth = one_in(&g->dice, 6) ? JEM_STACK_SLOTS : roll_below(&g->dice, JEM_STACK_SLOTS + 1);
    s.pushed_by_risc = one_in(&g->dice, 2) ? JEM_STACK_SLOTS : roll_below(&g->dice, 4);
    s.last = one_in(&g->dice, 2) ? LAST_OPERAND : (last_write)roll_below(&g->dice, LAST_COUNT);
    s.enters_by_mret = one_in(&g->dice, 8);
    s.alignment = roll_below(&g->dice, 4);
    s.pc = one_in(&g->dice, 16) ? draw_edgy(g) : 0;
    if (one_in(&g->dice, 6)) {
        s.timer = (int32_t)roll_below(&g->dice, 64);
    }
    s.fillers_after = roll_below(&g->dice, 4);
    return s;
}

scene draw_echo(generator *g, const scene *before) {
    scene s = *before;
    heap_access *access = &s.accesses[0];
    *access = before->accesses[before->access_count - 1];
    s.access_count = 1;
    s.last = LAST_OPERAND;
    switch (roll_below(&g->dice, 5)) {
    case 0:
        s.jbcr = draw_near(g, access->handle & JEM_HANDLE_ADDRESS);
        break;
    case 1:
        access->handle = draw_handle(g, s.jbcr);
        break;
    case 2:
        s.handles = !s.handles;
        break;
    case 3:
        set_index(g, access, access->index, one_in(&g->dice, 2));
        break;
    default:
        access->opcode = draw_store_opcode(g);
        set_index(g, access, access->index, true);
        break;
    }
    return s;
}
