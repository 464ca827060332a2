/* Every operation of both modes, on each pair of a table of operands. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum { PAIRS_PER_LOOP = 96, RANDOM_PAIRS = 1200 };

typedef struct pair_table {
    stage *stage;
    uint32_t end;
} pair_table;

static void add_pair(pair_table *table, uint32_t left, uint32_t right) {
    asm_word_at(&table->stage->risc.code, table->end, left);
    asm_word_at(&table->stage->risc.code, table->end + 4, right);
    table->end += 8;
}

static void add_both_ways(pair_table *table, uint32_t one, uint32_t other) {
    add_pair(table, one, other);
    add_pair(table, other, one);
}

static void add_edges(pair_table *table) {
    static const uint32_t edges[] = {0,          1,          2,          0x7FFF,     0x8000,
                                     0xFFFF,     0x10000,    0x7FFFFFFF, 0x80000000, 0x80000001,
                                     0xFFFF0000, 0xFFFF8000, 0xFFFFFFFE, 0xFFFFFFFF};
    for (uint32_t i = 0; i < LENGTH_OF(edges) * LENGTH_OF(edges); i++) {
        add_pair(table, edges[i / LENGTH_OF(edges)], edges[i % LENGTH_OF(edges)]);
    }
}

/* The pairs that a core may treat apart, and all that are one bit away from those. */
static void add_near_specials(pair_table *table) {
    static const uint32_t specials[] = {0, 1, UINT32_MAX, 0x80000000};
    for (uint32_t i = 0; i < LENGTH_OF(specials) * LENGTH_OF(specials) * 32; i++) {
        uint32_t near = specials[i / 32 % LENGTH_OF(specials)] ^ 1U << i % 32;
        add_both_ways(table, near, specials[i / 32 / LENGTH_OF(specials)]);
    }
}

/* Each byte is at an edge of its own, or is not. */
static uint32_t draw_edgy_bytes(dice *d) {
    static const uint8_t edges[] = {0, 0, 0xFF, 0xFF, 0x80, 0x7F, 1};
    uint32_t word = 0;
    for (uint32_t i = 0; i < sizeof word; i++) {
        word = word << 8 | (one_in(d, 5) ? roll_below(d, 256) : ROLL_AMONG(d, edges));
    }
    return word;
}

static uint32_t draw_near_power(dice *d, uint32_t bit) {
    uint32_t near = (1U << bit) + roll_below(d, 3) - 1;
    return one_in(d, 3) ? -near : near;
}

static void add_single_bits(pair_table *table, dice *d) {
    for (uint32_t bit = 0; bit < 32; bit++) {
        const uint32_t backgrounds[] = {0, UINT32_MAX, roll_word(d)};
        for (uint32_t i = 0; i < LENGTH_OF(backgrounds); i++) {
            add_both_ways(table, backgrounds[i], backgrounds[i] ^ 1U << bit);
        }
        add_both_ways(table, roll_word(d), 1U << bit);
        add_pair(table, roll_word(d) | 1U << 31, bit);
        for (uint32_t other = 0; other < 32; other++) {
            uint32_t left = draw_near_power(d, bit);
            add_pair(table, left, draw_near_power(d, other));
        }
    }
}

/* The higher of two bits decides against the lower, or they are all that a divisor has. A tree of
 * comparators or of carries has a term for each such pair. */
static void add_bit_pairs(pair_table *table, dice *d) {
    for (uint32_t high = 1; high < 32; high++) {
        for (uint32_t low = 0; low < high; low++) {
            uint32_t rest = roll_word(d) & ~(1U << high | 1U << low);
            add_both_ways(table, rest | 1U << high, rest | 1U << low);
            add_pair(table, one_in(d, 2) ? rest : 2U << high, 1U << high | 1U << low);
        }
    }
}

/* Pairs that are equal in part, or of which one nearly divides the other. */
static void add_related(pair_table *table, dice *d) {
    for (uint32_t i = 0; i < RANDOM_PAIRS; i++) {
        uint32_t right = i % 2 == 0 ? roll_edgy(d) : draw_edgy_bytes(d);
        uint32_t other = i % 4 < 2 ? roll_edgy(d) : draw_edgy_bytes(d);
        const uint32_t lefts[] = {other,
                                  other,
                                  right,
                                  -right,
                                  ~right,
                                  right ^ other,
                                  right * (other % 64) + roll_below(d, 3) - 1};
        add_pair(table, ROLL_AMONG(d, lefts), right);
    }
}

/* Logic that waits for one value has that value in its source. */
static void add_constants(pair_table *table, dice *d, const word_list *constants) {
    for (uint32_t i = 0; constants != NULL && i < constants->count; i++) {
        uint32_t word = constants->words[i];
        for (uint32_t shift = 0; shift <= 24; shift += 8) {
            uint32_t other = roll_word(d);
            add_both_ways(table, word << shift, other);
            add_pair(table, (word << shift) - other, other);
        }
        add_both_ways(table, word, 1);
        add_pair(table, word, constants->words[i > 0 ? i - 1 : 0]);
        add_pair(table, constants->words[i > 0 ? i - 1 : 0], word);
    }
}

static void shuffle(dice *d, uint32_t *words, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        uint32_t other = roll_below(d, i + 1);
        uint32_t moved = words[other];
        words[other] = words[i];
        words[i] = moved;
    }
}

static void emit_risc_operations(stage *s, uint32_t left, uint32_t right, uint32_t round) {
    static const uint32_t branches[] = {RV_BEQ, RV_BNE, RV_BLT, RV_BGE, RV_BLTU, RV_BGEU};
    static const uint32_t immediate[] = {RV_ADDI, RV_SLTI, RV_SLTIU, RV_XORI, RV_ORI, RV_ANDI};
    static const uint32_t shifts[] = {RV_SLLI, RV_SRLI, RV_SRAI};
    uint32_t binary[] = {RV_ADD,    RV_SUB,   RV_SLL, RV_SLT,  RV_SLTU, RV_XOR,
                         RV_SRL,    RV_SRA,   RV_OR,  RV_AND,  RV_MUL,  RV_MULH,
                         RV_MULHSU, RV_MULHU, RV_DIV, RV_DIVU, RV_REM,  RV_REMU};
    risc_generator *g = &s->risc;
    shuffle(&g->dice, binary, LENGTH_OF(binary));
    for (uint32_t i = 0; i < LENGTH_OF(binary); i++) {
        uint32_t result = risc_temporary(g);
        asm_r(&g->code, binary[i], result, left, right);
        asm_branch(&g->code, branches[(i + round) % LENGTH_OF(branches)], result, RV_ZERO,
                   g->code.pc + 8);
        asm_word(&g->code, RV_NOP);
    }
    for (uint32_t i = 0; i < LENGTH_OF(branches); i++) {
        asm_branch(&g->code, branches[i], left, right, g->code.pc + 8);
        int32_t operand = (int32_t)(roll_edgy(&g->dice) << 20) >> 20;
        asm_i(&g->code, immediate[i], risc_temporary(g), left, operand);
    }
    for (uint32_t i = 0; i < LENGTH_OF(shifts); i++) {
        asm_i(&g->code, shifts[i], risc_temporary(g), left, (int32_t)(round % 32));
    }
    asm_store(&g->code, RV_SW, left, stage_register(s, DATA_POINTER), 0);
    asm_csr(&g->code, RV_CSRRW, risc_temporary(g), RV_MSCRATCH, right);
    asm_i(&g->code, RV_LBU, risc_temporary(g), left, 0);
}

static bool is_arithmetic(uint32_t opcode) {
    return bytecode_table[opcode].in_hardware && bytecode_table[opcode].pops > 0 &&
           (is_branch(opcode) || (opcode >= JEM_OP_IADD && opcode <= JEM_OP_I2S));
}

static void emit_java_branch(stage *s, uint32_t opcode) {
    emit_bytecode(s, opcode, 4);
    emit_bytecode(s, JEM_OP_NOP, 0);
}

/* The right operand goes through a local, and is added to there. */
static void emit_increments(stage *s) {
    const uint32_t increments[] = {1, 0xFF, roll_below(&s->risc.dice, 256)};
    for (uint32_t i = 0; i < LENGTH_OF(increments); i++) {
        emit_bytecode(s, JEM_OP_DUP, 0);
        emit_bytecode(s, JEM_OP_ISTORE_0, 0);
        emit_bytecode(s, JEM_OP_IINC, increments[i]);
    }
}

static void keep_only_operands(stage *s) {
    while (s->depth > 2) {
        emit_bytecode(s, JEM_OP_POP, 0);
    }
}

/* In both modes a branch tests each result at once, since a core may foresee that. Some results
 * are also taken for a reference, which may be null. */
static void emit_java_operations(stage *s, uint32_t left, uint32_t right) {
    asm_jpush(&s->risc.code, left);
    asm_jpush(&s->risc.code, right);
    s->depth = 2;
    enter_java(s);
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        if (!is_arithmetic(opcode)) {
            continue;
        }
        emit_bytecode(s, JEM_OP_DUP2, 0);
        if (!is_branch(opcode)) {
            emit_bytecode(s, opcode, 0);
        }
        emit_java_branch(s,
                         is_branch(opcode) ? opcode : JEM_OP_IFEQ + roll_below(&s->risc.dice, 6));
        keep_only_operands(s);
        if (!is_branch(opcode) && one_in(&s->risc.dice, 4)) {
            emit_bytecode(s, JEM_OP_DUP2, 0);
            emit_bytecode(s, opcode, 0);
            emit_bytecode(s, JEM_OP_ARRAYLENGTH, 0);
            keep_only_operands(s);
        }
    }
    emit_increments(s);
    emit_bytecode(s, JEM_OP_POP2, 0);
    leave_java(s);
}

/* With no interrupts, the registers of the handlers and of the passages are free. */
static void emit_loop(stage *s, uint32_t start, uint32_t end, uint32_t round) {
    assembler *a = &s->risc.code;
    uint32_t cursor = stage_register(s, ROUND_COUNT);
    uint32_t left = stage_register(s, NOISE_PERIOD);
    uint32_t right = stage_register(s, NEXT_PASSAGE);
    asm_li(a, cursor, start);
    uint32_t top = a->pc;
    asm_i(a, RV_LW, left, cursor, 0);
    asm_i(a, RV_LW, right, cursor, 4);
    emit_risc_operations(s, left, right, round);
    emit_java_operations(s, left, right);
    asm_i(a, RV_ADDI, cursor, cursor, 8);
    asm_branch(a, RV_BLTU, cursor, emit_value(s, end), top);
}

void core_operands(uint64_t seed, const word_list *constants, bare_program *out) {
    stage s;
    stage_begin(&s, seed, false, out);
    pair_table table = {&s, STAGE_CONSTANTS};
    add_constants(&table, &s.risc.dice, constants);
    add_edges(&table);
    add_near_specials(&table);
    add_single_bits(&table, &s.risc.dice);
    add_bit_pairs(&table, &s.risc.dice);
    add_related(&table, &s.risc.dice);
    uint32_t round = 0;
    for (uint32_t start = STAGE_CONSTANTS; start < table.end; start += 8 * PAIRS_PER_LOOP) {
        emit_loop(&s, start, start + 8 * PAIRS_PER_LOOP, round++);
    }
    stage_end(&s);
}
