#include "testbench/stimulus/mixed.h"

uint32_t draw_crowded_word(mixer *m) {
    dice *d = &m->stage.risc.dice;
    uint32_t *recent = &ROLL_AMONG(d, m->recent);
    if (one_in(d, 2) || *recent == 0) {
        *recent = m->stage.frame + 4 * roll_below(d, m->crowd);
        *recent += one_in(d, 8) ? 0x80U << roll_below(d, 9) : 0;
    }
    return *recent;
}

uint32_t draw_tame_word(mixer *m) {
    dice *d = &m->stage.risc.dice;
    uint32_t kind = roll_below(d, 8);
    if (kind < 3) {
        return kind < 2 ? roll_below(d, 9) : roll_edgy(d) & ~(uint32_t)STAGE_WILD_BITS;
    }
    uint32_t pointer = draw_alias(&m->stage);
    pointer += m->stage.frame + 4 * roll_below(d, m->crowd);
    return kind == 3 ? pointer ^ (roll_word(d) & ~JEM_HANDLE_ADDRESS) : pointer;
}

/* Now and then the next instruction is only fetched, is fetched twice, or comes right behind one
 * that keeps some unit busy or idle. */
static void perhaps_shadow(risc_generator *g) {
    static const uint32_t leaders[] = {RV_WFI,
                                       RV_FENCE,
                                       RV_DIV,
                                       RV_MUL,
                                       RV_LW,
                                       RV_BNE | 8 << 7,
                                       RV_SW | JEM_IO_USER >> 5 << 25,
                                       RV_CSRRS | RV_MSCRATCH << 20,
                                       JEM_OPCODE_CUSTOM | JEM_FUNCT_JDROP << 12};
    assembler *a = &g->code;
    switch (roll_below(&g->dice, 32)) {
    case 0:
        asm_jal(a, RV_ZERO, a->pc + 8);
        break;
    case 1:
        asm_branch(a, RV_BEQ, RV_ZERO, RV_ZERO, a->pc + 8);
        break;
    case 2:
        asm_word(a, RV_ECALL);
        break;
    case 3:
        asm_word(a, RV_FENCE_I);
        break;
    case 4:
    case 5:
    case 6:
    case 7:
        asm_word(a, ROLL_AMONG(&g->dice, leaders));
        break;
    default:
        break;
    }
}

static uint32_t emit_base_for(mixer *m, uint32_t address, int32_t *offset) {
    dice *d = &m->stage.risc.dice;
    uint32_t base = stage_register(&m->stage, STAGE_SCRATCH);
    *offset = one_in(d, 2) ? 0 : (int32_t)roll_below(d, 4096) - 2048;
    asm_li(&m->stage.risc.code, base, draw_alias(&m->stage) + address - (uint32_t)*offset);
    return base;
}

void emit_risc_write(mixer *m, uint32_t offset, uint32_t value) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW};
    risc_generator *g = &m->stage.risc;
    uint32_t size = roll_below(&g->dice, 3);
    uint32_t lane = roll_below(&g->dice, 4) >> size << size;
    int32_t displacement = 0;
    uint32_t base = emit_base_for(m, offset + lane, &displacement);
    uint32_t source = emit_value(&m->stage, value >> 8 * lane);
    perhaps_shadow(g);
    asm_store(&g->code, stores[size], source, base, displacement);
}

static void write_crowded_word(risc_generator *g) {
    uint32_t offset = draw_crowded_word(mixer_of(g));
    emit_risc_write(mixer_of(g), offset, draw_tame_word(mixer_of(g)));
}

static void read_crowded_word(risc_generator *g) {
    static const uint32_t loads[] = {RV_LB, RV_LBU, RV_LH, RV_LHU, RV_LW, RV_LW, RV_LW, RV_LW};
    uint32_t op = ROLL_AMONG(&g->dice, loads);
    uint32_t size = op >> 12 & 3;
    uint32_t lane = roll_below(&g->dice, 4) >> size << size;
    int32_t displacement = 0;
    uint32_t base =
        emit_base_for(mixer_of(g), draw_crowded_word(mixer_of(g)) + lane, &displacement);
    perhaps_shadow(g);
    asm_i(&g->code, op, risc_destination(g), base, displacement);
}

/* Stores and loads with nothing between them, to fill any buffer. With its low four bits clear, a
 * tame word stays tame in whichever lanes it is stored. */
static void burst_of_accesses(risc_generator *g) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW, RV_SW};
    mixer *m = mixer_of(g);
    uint32_t base = stage_register(&m->stage, STAGE_SCRATCH);
    asm_li(&g->code, base, draw_alias(&m->stage) + m->stage.frame);
    uint32_t value = emit_value(&m->stage, draw_tame_word(m) & ~0x0FU);
    uint32_t loads = roll_below(&g->dice, 5);
    for (uint32_t left = 2 + roll_below(&g->dice, 11); left > 0; left--) {
        int32_t offset = 4 * (int32_t)roll_below(&g->dice, m->crowd);
        offset += one_in(&g->dice, 8) ? 0x80 << roll_below(&g->dice, 4) : 0;
        uint32_t op = ROLL_AMONG(&g->dice, stores);
        uint32_t size = op >> 12;
        uint32_t loaded = risc_temporary(g);
        if (roll_below(&g->dice, 4) >= loads) {
            offset += (int32_t)(roll_below(&g->dice, 4) >> size << size);
            asm_store(&g->code, op, value, base, offset);
        } else if (loaded != value) {
            asm_i(&g->code, RV_LW, loaded, base, offset);
        }
    }
}

static void access_csr(risc_generator *g, uint32_t op, uint32_t csr, uint32_t operand) {
    bool is_immediate = operand < 32 && one_in(&g->dice, 2);
    uint32_t source = is_immediate ? operand : emit_value(&mixer_of(g)->stage, operand);
    perhaps_shadow(g);
    asm_csr(&g->code, is_immediate ? op | RV_CSR_IMMEDIATE : op, risc_destination(g), csr, source);
    if (one_in(&g->dice, 4)) {
        asm_csr(&g->code, RV_CSRRS, risc_temporary(g), csr, RV_ZERO);
    }
}

static uint32_t draw_csr_op(risc_generator *g) {
    static const uint32_t ops[] = {RV_CSRRW, RV_CSRRW, RV_CSRRS, RV_CSRRC};
    return ROLL_AMONG(&g->dice, ops);
}

static void write_jbcr(risc_generator *g) {
    uint32_t op = draw_csr_op(g);
    uint32_t operand = one_in(&g->dice, 4) ? roll_edgy(&g->dice) : draw_tame_word(mixer_of(g));
    bool keeps_barrier_on = op != RV_CSRRC && !one_in(&g->dice, 8);
    access_csr(g, op, JEM_CSR_JBCR, keeps_barrier_on ? operand & JEM_HANDLE_ADDRESS : operand);
}

/* Handles are in use for most of the time. */
static void write_jsr(risc_generator *g) {
    uint32_t op = draw_csr_op(g);
    uint32_t operand = one_in(&g->dice, 4) ? roll_word(&g->dice) : roll_below(&g->dice, 4);
    if (one_in(&g->dice, 2)) {
        operand = op == RV_CSRRC ? operand & ~JEM_JSR_H : operand | JEM_JSR_H;
    }
    access_csr(g, op, JEM_CSR_JSR, operand);
}

/* Only the bits that choose a repetition of RAM change, and those that the register drops. */
static void move_a_vector(risc_generator *g) {
    stage *s = &mixer_of(g)->stage;
    bool is_table = one_in(&g->dice, 2);
    uint32_t op = draw_csr_op(g);
    uint32_t operand = draw_code_alias(s);
    operand += roll_below(&g->dice, is_table ? CASE_TABLE_BYTES : 4);
    if (op == RV_CSRRW) {
        operand += is_table ? s->trap_table : s->machine_handler;
    }
    access_csr(g, op, is_table ? JEM_CSR_JTBA : RV_MTVEC, operand);
}

static void write_other_csr(risc_generator *g) {
    static const uint16_t csrs[] = {JEM_CSR_JECR, JEM_CSR_JOSP, RV_MSTATUS, RV_MSTATUS, RV_MIE,
                                    RV_MISA,      RV_MSCRATCH,  RV_MEPC,    RV_MCAUSE,  RV_MTVAL,
                                    RV_MINSTRET,  RV_MINSTRETH, RV_INSTRET, RV_MIP};
    uint32_t op = draw_csr_op(g);
    uint32_t csr = ROLL_AMONG(&g->dice, csrs);
    access_csr(g, op, csr, roll_edgy(&g->dice));
}

/* The register changes in one instruction, which may be a load or a multiply. */
static void move_a_frame(risc_generator *g) {
    stage *s = &mixer_of(g)->stage;
    uint32_t frame = one_in(&g->dice, 2) ? JEM_REG_POOL : JEM_REG_LOCALS;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    uint32_t address = draw_alias(s) + s->frame;
    asm_li(&g->code, scratch, address + roll_below(&g->dice, 4));
    uint32_t way = roll_below(&g->dice, 4);
    if (way == 0) {
        asm_store(&g->code, RV_SW, scratch, stage_register(s, DATA_POINTER), 0);
        asm_i(&g->code, RV_LW, frame, stage_register(s, DATA_POINTER), 0);
    } else if (way == 1) {
        asm_csr(&g->code, RV_CSRRW, RV_ZERO, RV_MSCRATCH, scratch);
        asm_csr(&g->code, RV_CSRRS, frame, RV_MSCRATCH, RV_ZERO);
    } else if (way == 2) {
        uint32_t one = emit_value(s, 1);
        asm_r(&g->code, one_in(&g->dice, 2) ? RV_MUL : RV_DIV, frame, scratch, one);
    } else {
        perhaps_shadow(g);
        asm_i(&g->code, RV_ADDI, frame, scratch, 0);
    }
}

/* A core may keep one result of a multiply or divide for the next on the same registers. */
static void related_products(risc_generator *g) {
    static const uint32_t ops[] = {RV_MUL, RV_MULH, RV_MULHSU, RV_MULHU,
                                   RV_DIV, RV_DIVU, RV_REM,    RV_REMU};
    uint32_t sources[2] = {emit_value(&mixer_of(g)->stage, roll_edgy(&g->dice))};
    sources[1] = emit_value(&mixer_of(g)->stage, roll_edgy(&g->dice));
    uint32_t family = 4 * roll_below(&g->dice, 2);
    for (uint32_t left = 2 + roll_below(&g->dice, 2); left > 0; left--) {
        uint32_t op = ops[family + roll_below(&g->dice, 4)];
        uint32_t changed = ROLL_AMONG(&g->dice, sources);
        if (one_in(&g->dice, 4)) {
            asm_i(&g->code, RV_XORI, changed, changed, -(int32_t)roll_below(&g->dice, 4));
        }
        perhaps_shadow(g);
        asm_r(&g->code, op, one_in(&g->dice, 4) ? changed : risc_temporary(g), sources[0],
              sources[1]);
    }
}

/* A call through ra, which may return to where it was not made. */
static void call_and_return(risc_generator *g) {
    assembler *a = &g->code;
    asm_jal(a, RV_RA, a->pc + 12);
    asm_word(a, RV_NOP);
    uint32_t leave = asm_jal(a, RV_ZERO, ASM_LATER);
    if (one_in(&g->dice, 2)) {
        asm_i(a, RV_ADDI, RV_RA, RV_RA, 4);
    }
    int32_t offset = (int32_t)roll_below(&g->dice, 2);
    asm_i(a, RV_JALR, one_in(&g->dice, 2) ? RV_ZERO : RV_RA, RV_RA, offset);
    risc_emit_arithmetic(g);
    asm_land(a, leave);
}

const risc_fragment mixed_risc_fragments[] = {
    {write_crowded_word, 40},
    {read_crowded_word, 30},
    {burst_of_accesses, 8},
    {write_jbcr, 24},
    {write_jsr, 14},
    {move_a_vector, 8},
    {write_other_csr, 14},
    {move_a_frame, 8},
    {related_products, 3},
    {call_and_return, 3},
    {NULL, 0},
};
