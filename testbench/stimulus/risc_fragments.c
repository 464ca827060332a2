#include "testbench/stimulus/risc_fragments.h"

#include <string.h>

#include "testbench/stimulus/risc_program.h"

enum { BODY_BYTES = 0x3000, MAX_NESTING = 2 };

/* Often a value at the edge of some range. */
static uint32_t risc_value(risc_generator *g) {
    static const uint32_t edges[] = {0, 32, 0x80, 0x800, 0x8000, 0x10000, 0x80000000};
    if (one_in(&g->dice, 2)) {
        return roll_word(&g->dice);
    }
    uint32_t edge = ROLL_AMONG(&g->dice, edges);
    return edge + roll_below(&g->dice, 3) - 1;
}

uint32_t risc_source(risc_generator *g) {
    return one_in(&g->dice, 2) ? ROLL_AMONG(&g->dice, g->recent) : roll_below(&g->dice, 32);
}

static uint32_t note_write(risc_generator *g, uint32_t written) {
    g->recent[1] = g->recent[0];
    g->recent[0] = written;
    return written;
}

uint32_t risc_temporary(risc_generator *g) {
    uint32_t index = g->reserved + roll_below(&g->dice, 31 - g->reserved);
    return note_write(g, g->registers[index]);
}

uint32_t risc_destination(risc_generator *g) {
    if (one_in(&g->dice, 8)) {
        return note_write(g, one_in(&g->dice, 2) ? RV_ZERO : g->recent[0]);
    }
    return risc_temporary(g);
}

uint32_t risc_emit_address(risc_generator *g, uint32_t bytes_after) {
    uint32_t pointer = risc_temporary(g);
    asm_li_wide(&g->code, pointer, g->code.pc + 8 + bytes_after);
    return pointer;
}

static void emit_from_registers(risc_generator *g, uint32_t op) {
    uint32_t rs1 = risc_source(g);
    uint32_t rs2 = risc_source(g);
    asm_r(&g->code, op, risc_destination(g), rs1, rs2);
}

static void emit_from_immediate(risc_generator *g, uint32_t op, int32_t immediate) {
    uint32_t rs1 = risc_source(g);
    asm_i(&g->code, op, risc_destination(g), rs1, immediate);
}

void risc_emit_arithmetic(risc_generator *g) {
    static const uint32_t binary[] = {RV_ADD, RV_SUB, RV_SLL, RV_SLT, RV_SLTU, RV_XOR,    RV_SRL,
                                      RV_SRA, RV_OR,  RV_AND, RV_MUL, RV_MULH, RV_MULHSU, RV_MULHU};
    static const uint32_t immediate[] = {RV_ADDI, RV_SLTI, RV_SLTIU, RV_XORI, RV_ORI, RV_ANDI};
    static const uint32_t shifts[] = {RV_SLLI, RV_SRLI, RV_SRAI};
    uint32_t value = risc_value(g);
    uint32_t kind = roll_below(&g->dice, 16);
    if (kind < 8) {
        emit_from_registers(g, ROLL_AMONG(&g->dice, binary));
    } else if (kind < 13) {
        emit_from_immediate(g, ROLL_AMONG(&g->dice, immediate), (int32_t)(value << 20) >> 20);
    } else if (kind < 15) {
        emit_from_immediate(g, ROLL_AMONG(&g->dice, shifts), (int32_t)(value % 32));
    } else {
        uint32_t op = one_in(&g->dice, 2) ? RV_LUI : RV_AUIPC;
        asm_u(&g->code, op, risc_destination(g), value);
    }
}

static void emit_constant(risc_generator *g) {
    uint32_t value = risc_value(g);
    asm_li(&g->code, risc_destination(g), value);
}

static void emit_divide(risc_generator *g) {
    static const uint32_t divides[] = {RV_DIV, RV_DIVU, RV_REM, RV_REMU};
    if (one_in(&g->dice, 4)) {
        asm_li(&g->code, risc_temporary(g), 0x80000000);
        asm_li(&g->code, risc_temporary(g), UINT32_MAX);
    }
    emit_from_registers(g, ROLL_AMONG(&g->dice, divides));
}

/* Half of the accesses go to a few words, so that loads meet earlier stores. */
static int32_t data_offset(risc_generator *g, uint32_t op) {
    uint32_t bytes = 1U << ((op >> 12) & 3);
    uint32_t span = one_in(&g->dice, 2) ? 16 : RISC_DATA_BYTES / 2;
    return (int32_t)(roll_below(&g->dice, span / bytes) * bytes - span / 2);
}

/* The data pointer, or a register near it that is just computed, or even just loaded. */
static uint32_t emit_base(risc_generator *g) {
    uint32_t data = g->registers[DATA_POINTER];
    if (!one_in(&g->dice, 3)) {
        return data;
    }
    uint32_t source = risc_source(g);
    uint32_t base = risc_temporary(g);
    asm_i(&g->code, RV_ANDI, base, source, 0xFC);
    asm_r(&g->code, RV_ADD, base, base, data);
    if (one_in(&g->dice, 2)) {
        int32_t offset = data_offset(g, RV_SW);
        asm_store(&g->code, RV_SW, base, data, offset);
        asm_i(&g->code, RV_LW, base, data, offset);
    }
    return base;
}

static void emit_load(risc_generator *g) {
    static const uint32_t loads[] = {RV_LB, RV_LH, RV_LW, RV_LW, RV_LBU, RV_LHU};
    uint32_t op = ROLL_AMONG(&g->dice, loads);
    uint32_t base = emit_base(g);
    int32_t offset = data_offset(g, op);
    asm_i(&g->code, op, risc_destination(g), base, offset);
}

static void emit_store(risc_generator *g) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW, RV_SW};
    uint32_t op = ROLL_AMONG(&g->dice, stores);
    uint32_t base = emit_base(g);
    int32_t offset = data_offset(g, op);
    asm_store(&g->code, op, risc_source(g), base, offset);
}

/* Adds a register into the data, so that a wrong result shows even if it is soon overwritten. */
static void emit_accumulate(risc_generator *g) {
    uint32_t data = g->registers[DATA_POINTER];
    uint32_t sum = g->registers[LOOP_COUNT];
    int32_t offset = RISC_DATA_BYTES / 2 - 4 - 4 * (int32_t)roll_below(&g->dice, 16);
    if (!g->is_in_loop) {
        asm_i(&g->code, RV_LW, sum, data, offset);
        asm_r(&g->code, RV_ADD, sum, sum, g->recent[0]);
        asm_store(&g->code, RV_SW, sum, data, offset);
    }
}

static void emit_nested(risc_generator *g) {
    g->nesting++;
    for (uint32_t n = g->nesting > MAX_NESTING ? 0 : roll_below(&g->dice, 4); n > 0; n--) {
        risc_emit_fragment(g);
    }
    g->nesting--;
}

static void emit_branch(risc_generator *g) {
    static const uint32_t branches[] = {RV_BEQ, RV_BNE, RV_BLT, RV_BGE, RV_BLTU, RV_BGEU};
    uint32_t op = ROLL_AMONG(&g->dice, branches);
    uint32_t rs1 = risc_source(g);
    uint32_t branch = asm_branch(&g->code, op, rs1, risc_source(g), ASM_LATER);
    emit_nested(g);
    asm_land(&g->code, branch);
}

static void emit_jump(risc_generator *g) {
    uint32_t jump = asm_jal(&g->code, risc_destination(g), ASM_LATER);
    emit_nested(g);
    asm_land(&g->code, jump);
}

static void emit_indirect_jump(risc_generator *g) {
    int32_t offset = (int32_t)roll_below(&g->dice, 4096) - 2048;
    uint32_t ignored_bit = roll_below(&g->dice, 2);
    uint32_t pointer = risc_emit_address(g, 8 + ignored_bit - (uint32_t)offset);
    asm_i(&g->code, RV_JALR, risc_destination(g), pointer, offset);
    risc_emit_arithmetic(g);
}

static void emit_loop(risc_generator *g) {
    uint32_t count = g->registers[LOOP_COUNT];
    if (g->is_in_loop) {
        return;
    }
    asm_li(&g->code, count, 1 + roll_below(&g->dice, 5));
    uint32_t top = g->code.pc;
    g->is_in_loop = true;
    emit_nested(g);
    g->is_in_loop = false;
    asm_i(&g->code, RV_ADDI, count, count, -1);
    asm_branch(&g->code, RV_BNE, count, RV_ZERO, top);
}

/* Changes the immediate of an xori before it runs, or for the next time that it does. */
static void emit_rewrite(risc_generator *g) {
    uint32_t word = g->registers[LOOP_COUNT];
    bool rewrites_ahead = one_in(&g->dice, 2);
    if (g->is_in_loop) {
        return;
    }
    if (!rewrites_ahead) {
        emit_from_immediate(g, RV_XORI, 0);
    }
    uint32_t victim = risc_emit_address(g, rewrites_ahead ? 16 : (uint32_t)-12);
    asm_i(&g->code, RV_LBU, word, victim, 3);
    asm_i(&g->code, RV_ADDI, word, word, 1 + (int32_t)roll_below(&g->dice, 255));
    asm_store(&g->code, RV_SB, word, victim, 3);
    /* This CPU also promises to see the change after a jump, but Linux does not. */
    if (g->extra_fragments != NULL && one_in(&g->dice, 2)) {
        asm_jal(&g->code, RV_ZERO, g->code.pc + 4);
    } else {
        asm_word(&g->code, RV_FENCE_I);
    }
    if (rewrites_ahead) {
        emit_from_immediate(g, RV_XORI, 0);
    }
}

static const risc_fragment fragments[] = {
    {risc_emit_arithmetic, 60}, {emit_constant, 12},   {emit_divide, 4},  {emit_load, 22},
    {emit_store, 14},           {emit_accumulate, 20}, {emit_branch, 14}, {emit_jump, 3},
    {emit_indirect_jump, 3},    {emit_loop, 5},        {emit_rewrite, 2}, {NULL, 0},
};

static uint32_t total_weight(const risc_fragment *table) {
    uint32_t total = 0;
    for (; table != NULL && table->weight > 0; table++) {
        total += table->weight;
    }
    return total;
}

static void emit_rolled(risc_generator *g, const risc_fragment *choice, uint32_t roll) {
    for (; roll >= choice->weight; choice++) {
        roll -= choice->weight;
    }
    choice->emit(g);
}

void risc_emit_one_of(risc_generator *g, const risc_fragment *table) {
    emit_rolled(g, table, roll_below(&g->dice, total_weight(table)));
}

void risc_emit_fragment(risc_generator *g) {
    uint32_t own = total_weight(fragments);
    uint32_t roll = roll_below(&g->dice, own + total_weight(g->extra_fragments));
    emit_rolled(g, roll < own ? fragments : g->extra_fragments, roll < own ? roll : roll - own);
}

void risc_shuffle_registers(risc_generator *g) {
    for (uint32_t i = 0; i < 31; i++) {
        uint32_t other = roll_below(&g->dice, i + 1);
        g->registers[i] = g->registers[other];
        g->registers[other] = i + 1;
    }
    g->reserved = RESERVED_REGISTERS;
}

risc_generator risc_begin(uint64_t seed, uint8_t *ram, uint32_t base) {
    risc_generator g = {.code = {ram, RISC_PROGRAM_RAM_BYTES, base}, .dice = {seed}, .base = base};
    memset(ram, 0, RISC_PROGRAM_RAM_BYTES);
    risc_shuffle_registers(&g);
    for (uint32_t offset = 0; offset < RISC_DATA_BYTES; offset += 4) {
        asm_word_at(&g.code, RISC_DATA + offset, risc_value(&g));
    }
    return g;
}

void risc_emit_prologue(risc_generator *g) {
    for (uint32_t r = 1; r < 32; r++) {
        asm_li(&g->code, r, risc_value(g));
    }
    asm_li(&g->code, g->registers[DATA_POINTER], g->base + RISC_DATA + RISC_DATA_BYTES / 2);
}

void risc_emit_body(risc_generator *g, uint32_t rounds) {
    uint32_t count = g->registers[ROUND_COUNT];
    asm_li(&g->code, count, rounds);
    uint32_t top = g->code.pc;
    while (g->code.pc - top < BODY_BYTES) {
        risc_emit_fragment(g);
    }
    asm_i(&g->code, RV_ADDI, count, count, -1);
    asm_branch(&g->code, RV_BEQ, count, RV_ZERO, g->code.pc + 8);
    asm_jal(&g->code, RV_ZERO, top);
}
