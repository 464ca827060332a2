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
    static const uint32_t landmarks[] = {0,          UINT32_MAX, 0x80000000, 0x7FFFFFFF, 0x3FFFFFFC,
                                         0x40000000, 0xAAAAAAAA, 0x55555555, 0xA5A5A5A5, 0x5A5A5A5A,
                                         0xDEADBEEF, 0xCAFEBABE, 0x12345678, 0x00FF00FF};
    uint32_t word = roll_word(&g->dice);
    uint32_t shift = roll_below(&g->dice, 32);
    switch (roll_below(&g->dice, 12)) {
    case 0:
        return ROLL_AMONG(&g->dice, landmarks);
    case 1:
        return word % 9 - 2;
    case 2:
        return 1U << shift;
    case 3:
        return (1U << shift) + word % 9 - 4;
    case 4:
        return ~(1U << shift);
    case 5:
        return word >> shift;
    case 6:
        return word << shift;
    case 7:
        return ~(word << shift);
    case 8:
        return ~(word >> shift);
    default:
        return word;
    }
}

void add_item(generator *g, item_kind kind, uint32_t operand) {
    case_add(g->out, kind, operand, 0);
}

void add_bytecode(generator *g, uint32_t opcode, uint32_t operand) {
    const bytecode_facts *facts = &bytecode_table[opcode];
    uint32_t depth = (g->depth < facts->pops ? g->depth + 4 : g->depth) - facts->pops;
    depth += facts->pushes;
    g->depth = depth < JEM_STACK_SLOTS ? depth : JEM_STACK_SLOTS;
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
