/* Directed programs for the bytecodes at large, and the random program. */
#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/programs.h"

static const uint32_t edges[] = {0,          1,          2,          31,        32,      0x7F,
                                 0x80,       0x7FFF,     0x8000,     0xFFFF,    0x10000, 0x7FFFFFFF,
                                 0x80000000, 0x80000001, 0xFFFFFFFE, 0xFFFFFFFF};

static void apply(generator *g, uint32_t opcode, uint32_t left, uint32_t right) {
    add_depth(g, 0);
    add_item(g, ITEM_JPUSH, left);
    add_item(g, ITEM_JPUSH, right);
    g->depth = 2;
    add_filler(g, opcode);
}

static void apply_to_edges(generator *g, sweep *at, uint32_t opcode) {
    uint32_t left = CHOOSE_FROM(at, edges);
    apply(g, opcode, left, CHOOSE_FROM(at, edges));
}

static void binary_on_edges(generator *g, sweep *at) {
    static const uint8_t opcodes[] = {JEM_OP_IADD, JEM_OP_ISUB, JEM_OP_IMUL, JEM_OP_IDIV,
                                      JEM_OP_IREM, JEM_OP_ISHL, JEM_OP_ISHR, JEM_OP_IUSHR,
                                      JEM_OP_IAND, JEM_OP_IOR,  JEM_OP_IXOR};
    apply_to_edges(g, at, CHOOSE_FROM(at, opcodes));
}

static void unary_on_edges(generator *g, sweep *at) {
    static const uint8_t opcodes[] = {JEM_OP_INEG, JEM_OP_I2B, JEM_OP_I2C,
                                      JEM_OP_I2S,  JEM_OP_I2L, JEM_OP_L2I};
    uint32_t opcode = CHOOSE_FROM(at, opcodes);
    apply(g, opcode, roll_word(&g->dice), CHOOSE_FROM(at, edges));
}

static void divisor_of_one_bit(generator *g, sweep *at) {
    uint32_t opcode = choose(at, 2) ? JEM_OP_IDIV : JEM_OP_IREM;
    apply(g, opcode, roll_word(&g->dice), 1U << choose(at, 32));
}

static void every_byte_operand(generator *g, sweep *at) {
    uint32_t byte = choose(at, 256);
    add_bytecode(g, JEM_OP_BIPUSH, byte);
    add_bytecode(g, JEM_OP_ISTORE, byte);
    add_bytecode(g, JEM_OP_IINC, byte << 8 | byte);
    add_bytecode(g, JEM_OP_ILOAD, byte);
    add_bytecode(g, JEM_OP_SIPUSH, byte << 8 | (byte ^ 0xFF));
    add_bytecode(g, JEM_OP_POP2, 0);
}

void bytecode_arithmetic(generator *g) {
    sweep_items(g, binary_on_edges);
    sweep_items(g, unary_on_edges);
    sweep_items(g, divisor_of_one_bit);
    sweep_items(g, every_byte_operand);
}

static uint32_t choose_condition(sweep *at) {
    uint32_t opcode = JEM_OP_IFEQ + choose(at, JEM_OP_GOTO - JEM_OP_IFEQ + 2);
    return opcode < JEM_OP_GOTO ? opcode : opcode - JEM_OP_GOTO + JEM_OP_IFNULL;
}

static void branch_on_edges(generator *g, sweep *at) {
    apply_to_edges(g, at, choose_condition(at));
}

static void branch_on_one_bit(generator *g, sweep *at) {
    uint32_t opcode = choose_condition(at);
    apply(g, opcode, 0, 1U << choose(at, 32));
}

/* Forwards over a stretch of nops, backwards over it, and forwards again. */
static void branch_far(generator *g, sweep *at) {
    uint32_t back = g->labels++;
    uint32_t ahead = g->labels++;
    uint32_t done = g->labels++;
    add_bytecode(g, JEM_OP_GOTO, ahead);
    add_item(g, ITEM_LABEL, back);
    add_bytecode(g, JEM_OP_GOTO, done);
    add_item(g, ITEM_NOPS, (16U << choose(at, 12)) - 12);
    add_item(g, ITEM_LABEL, ahead);
    add_bytecode(g, JEM_OP_ICONST_0, 0);
    add_bytecode(g, JEM_OP_IFEQ, back);
    add_item(g, ITEM_LABEL, done);
}

void bytecode_branches(generator *g) {
    sweep_items(g, branch_on_edges);
    sweep_items(g, branch_on_one_bit);
    sweep_items(g, branch_far);
}

static bool is_filler(uint32_t opcode) {
    return !is_heap_access(opcode) && opcode != CASE_ESCAPE_OPCODE;
}

static void opcode_at_depth(generator *g, sweep *at) {
    uint32_t opcode = choose(at, OPCODE_COUNT);
    uint32_t depth = choose(at, JEM_STACK_SLOTS + 1);
    if (is_filler(opcode)) {
        add_depth(g, depth);
        add_item(g, ITEM_RETJ, (depth + opcode) % 4);
        add_filler(g, opcode);
    }
}

void bytecode_depths(generator *g) {
    sweep_items(g, opcode_at_depth);
}

static void one_after_another(generator *g, sweep *at) {
    uint32_t first = choose(at, OPCODE_COUNT);
    uint32_t second = choose(at, OPCODE_COUNT);
    if (!is_filler(first) || !bytecode_table[first].in_hardware || !is_filler(second) ||
        !bytecode_table[second].in_hardware) {
        return;
    }
    if (g->depth < 4 || g->depth > JEM_STACK_SLOTS - 4) {
        add_depth(g, JEM_STACK_SLOTS / 2);
    }
    add_filler(g, first);
    add_filler(g, second);
}

void bytecode_pairs(generator *g) {
    sweep_items(g, one_after_another);
}

/* s10 is even, so each of these is misaligned, and traps before it can do any harm. */
static void add_misaligned(generator *g, uint32_t instruction, uint32_t address) {
    uint32_t word = 0;
    assembler code = {(uint8_t *)&word, sizeof word, 0};
    add_frame(g, address & ~3U, g->locals);
    if (instruction == RV_SW || instruction == RV_SH) {
        asm_store(&code, instruction, RV_T1, JEM_REG_POOL, instruction == RV_SH ? 1 : 2);
    } else {
        asm_i(&code, instruction, RV_T1, JEM_REG_POOL, 3);
    }
    add_item(g, ITEM_RISC, word);
}

static void exception_on_one_bit(generator *g, sweep *at) {
    static const uint32_t misaligned[] = {RV_LW, RV_LH, RV_SW, RV_SH, RV_JALR};
    uint32_t bit = 1U << choose(at, 32);
    uint32_t patterns[] = {bit, ~bit, roll_word(&g->dice)};
    uint32_t pattern = CHOOSE_FROM(at, patterns);
    add_item(g, ITEM_ALIAS, pattern);
    add_misaligned(g, CHOOSE_FROM(at, misaligned), pattern);
    /* Neither exists: an instruction whose low bit is clear, a CSR whose number has bit 3 set. */
    add_item(g, ITEM_RISC, pattern & ~1U);
    add_item(g, ITEM_RISC, (pattern & ~0x7FU) | 8U << 20 | RV_CSRRW);
}

void machine_traps(generator *g) {
    sweep_items(g, exception_on_one_bit);
}

/* The mix changes from one stretch to the next, since a steady one never dwells on anything. */
static void add_random_stretch(generator *g) {
    static const uint16_t noises[] = {0, 0, 0, 30, 100, 400};
    static const uint8_t filler_runs[] = {0, 0, 4, 40};
    uint32_t longest_run = ROLL_AMONG(&g->dice, filler_runs);
    uint32_t calm = 2 + roll_below(&g->dice, 16);
    case_add(g->out, ITEM_CSRW, RV_MIE, one_in(&g->dice, 6) ? roll_word(&g->dice) : UINT32_MAX);
    add_item(g, ITEM_NOISE, ROLL_AMONG(&g->dice, noises));
    scene s = draw_wild_scene(g);
    for (uint32_t left = 1 + roll_below(&g->dice, 60); left > 0; left--) {
        bool added = add_scene(g, &s);
        add_fillers(g, added ? roll_below(&g->dice, longest_run + 1) : 0);
        if (one_in(&g->dice, calm)) {
            add_disturbance(g);
        }
        s = added && one_in(&g->dice, 4) ? draw_echo(g, &s) : draw_wild_scene(g);
    }
}

void random_bytecodes(generator *g) {
    /* Few enough to fit the window even if every one were of the longest kind. */
    enum { ITEMS = 42000 };
    while (g->out->count < ITEMS) {
        add_random_stretch(g);
    }
}
