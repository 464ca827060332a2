#include "testbench/stimulus/generator.h"

generator generator_start(test_case *out, uint64_t seed, const word_list *constants) {
    uint32_t frame = out->origin + CASE_WINDOW_BYTES;
    return (generator){.out = out,
                       .dice = {seed},
                       .constants = constants,
                       .jbcr = JEM_JBCR_OFF,
                       .pool = frame,
                       .locals = frame};
}

uint32_t draw_edgy(generator *g) {
    return roll_edgy(&g->dice);
}

void add_item(generator *g, item_kind kind, uint32_t operand) {
    case_add(g->out, kind, operand, 0);
}

void add_bytecode(generator *g, uint32_t opcode, uint32_t operand) {
    g->depth = depth_after(opcode, g->depth);
    case_add(g->out, ITEM_BYTECODE, opcode, operand);
}

void add_depth(generator *g, uint32_t depth) {
    g->depth = depth;
    add_item(g, ITEM_DEPTH, depth);
}

/* By any of the instructions that can write a CSR. */
static void change_csr(generator *g, uint32_t csr, uint32_t from, uint32_t to) {
    uint32_t set = to & ~from;
    uint32_t cleared = from & ~to;
    if (!one_in(&g->dice, set == 0 || cleared == 0 ? 2 : 8)) {
        case_add(g->out, ITEM_CSRW, csr, to);
        return;
    }
    if (set != 0) {
        case_add(g->out, ITEM_CSRS, csr, set | (to & draw_edgy(g)));
    }
    if (cleared != 0) {
        case_add(g->out, ITEM_CSRC, csr, cleared);
    }
}

void add_handles(generator *g, bool handles) {
    if (handles != g->handles) {
        change_csr(g, JEM_CSR_JSR, g->handles, handles);
        g->handles = handles;
    }
}

void add_jbcr(generator *g, uint32_t jbcr) {
    if (jbcr != g->jbcr) {
        change_csr(g, JEM_CSR_JBCR, g->jbcr, jbcr);
        g->jbcr = jbcr;
    }
}

void add_frame(generator *g, uint32_t pool, uint32_t locals) {
    if (pool != g->pool) {
        add_item(g, ITEM_POOL, pool);
        g->pool = pool;
    }
    if (locals != g->locals) {
        add_item(g, ITEM_LOCALS, locals);
        g->locals = locals;
    }
}
