/* Long runs of one or two instructions: with an interrupt pending, which must get in, and
 * undisturbed, which fills whatever counts them. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum {
    INTERRUPTED_RUN = 72,
    MSTATUS_MPIE = 1 << 7,
    LONG_RUN = 270,
    LONGEST_RUN = 0x10100,
    SELF = 0x40, /* a word that holds its own address, and has that for a length too */
};

/* Each has ra for its registers, which holds SELF, or uses the data at address 0. */
#define ON_RA(op) ((uint32_t)(op) | RV_RA << 7 | RV_RA << 15)
static const uint32_t instructions[] = {
    RV_NOP,
    ON_RA(RV_ADDI),
    ON_RA(RV_LW),
    RV_LB | RV_RA << 7,
    RV_SW,
    RV_SB | RV_RA << 20,
    ON_RA(RV_MUL),
    ON_RA(RV_DIV),
    RV_LUI | RV_RA << 7,
    RV_BEQ | 4 << 7,
    RV_BNE | 8 << 7,
    RV_JAL | 4 << 20,
    RV_FENCE,
    RV_FENCE_I,
    RV_WFI,
    RV_ECALL,
    0,
    RV_LW | 1 << 20,
    ON_RA(RV_CSRRW) | RV_MSCRATCH << 20,
    RV_CSRRS | RV_RA << 7 | RV_MIP << 20,
    RV_CSRRSI | RV_MSTATUS_MIE << 15 | RV_MSTATUS << 20,
    RV_CSRRW | RV_RA << 15 | JEM_CSR_JBCR << 20,
    RV_LW | RV_RA << 7 | JEM_IO_USER << 20,
    JEM_OPCODE_CUSTOM | JEM_FUNCT_JPEEK << 12 | RV_RA << 7,
    JEM_OPCODE_CUSTOM | JEM_FUNCT_JDROP << 12,
};
#undef ON_RA

/* Each leaves the stack as deep as it was, with SELF or zero on top. Opcode 0 ends one. */
typedef struct phrase {
    uint8_t depth;
    uint8_t opcodes[4];
} phrase;

static const phrase phrases[] = {
    {0, {JEM_OP_NOP}},
    {16, {JEM_OP_I2S}},
    {2, {JEM_OP_SWAP}},
    {1, {JEM_OP_GOTO}},
    {1, {JEM_OP_CHECKCAST}},
    {3, {JEM_OP_IINC}},
    {1, {JEM_OP_GETFIELD_QUICK}},
    {8, {JEM_OP_ARRAYLENGTH}},
    {15, {JEM_OP_DUP, JEM_OP_POP}},
    {0, {JEM_OP_ILOAD_0, JEM_OP_ISTORE_0}},
    {5, {JEM_OP_LLOAD_0, JEM_OP_LSTORE_0}},
    {1, {JEM_OP_DUP, JEM_OP_IFNE}},
    {1, {JEM_OP_DUP, JEM_OP_IFEQ}},
    {4, {JEM_OP_ICONST_1, JEM_OP_IMUL}},
    {4, {JEM_OP_ICONST_1, JEM_OP_IDIV}},
    {4, {JEM_OP_ICONST_0, JEM_OP_IREM}},
    {4, {JEM_OP_DUP2_X2, JEM_OP_POP2}},
    {2, {JEM_OP_DUP2, JEM_OP_APUTFIELD_QUICK}},
    {0, {JEM_OP_ALOAD_0, JEM_OP_ALOAD_0, JEM_OP_APUTFIELD_QUICK}},
    {0, {JEM_OP_ALOAD_0, JEM_OP_ICONST_0, JEM_OP_ALOAD_0, JEM_OP_AASTORE}},
    {0, {JEM_OP_LCONST_0, JEM_OP_PUTFIELD_QUICK}},
};

typedef enum disturbance { BY_NOTHING, BY_TIMER, BY_NOISE, DISTURBANCES } disturbance;

/* The line rises a few instructions into the run, and only it is enabled. */
static void set_up(stage *s, uint32_t depth, disturbance by, bool java) {
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    begin_passage(s);
    asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, 0);
    emit_poke(s, SELF, SELF);
    emit_poke(s, SELF + JEM_ARRAY_LENGTH_OFFSET, SELF);
    emit_csr_write(s, JEM_CSR_JBCR, one_in(d, 2) ? 0 : JEM_JBCR_OFF);
    emit_csr_write(s, RV_MIE, 1U << (by == BY_TIMER ? JEM_IRQ_TIMER : JEM_IRQ_EXTERNAL));
    emit_depth(s, 0);
    asm_li(a, RV_RA, SELF);
    for (s->depth = 0; s->depth < depth; s->depth++) {
        asm_jpush(a, RV_RA);
    }
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    if (by == BY_TIMER) {
        asm_set_timer(a, scratch, 24);
    } else if (by == BY_NOISE) {
        asm_li(a, scratch, 32);
        asm_store_device(a, scratch, JEM_IO_NOISE);
    }
    if (!java || (by != BY_TIMER && one_in(d, 2))) {
        asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    }
}

static void run_instruction(stage *s, uint32_t word, disturbance by, uint32_t count) {
    set_up(s, 1, by, false);
    for (uint32_t i = 0; i < count; i++) {
        asm_word(&s->risc.code, word);
    }
    emit_audit(s);
}

static void run_phrase(stage *s, const phrase *each, disturbance by, uint32_t count) {
    set_up(s, each->depth, by, true);
    enter_java(s);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t at = 0; at == 0 || (at < sizeof each->opcodes && each->opcodes[at]); at++) {
            emit_bytecode(s, each->opcodes[at], is_branch(each->opcodes[at]) ? 3 : 0);
        }
    }
    leave_java(s);
    emit_audit(s);
}

/* A core may add up the steps of a base register by itself, as some do for the stack pointer. */
static void run_steps(stage *s, uint32_t base, int32_t step) {
    asm_li(&s->risc.code, base, STAGE_RISC_DATA);
    for (uint32_t i = 0; i < INTERRUPTED_RUN; i++) {
        asm_i(&s->risc.code, RV_ADDI, base, base, step);
    }
    asm_i(&s->risc.code, RV_LW, base, base, 0);
}

typedef enum window { BY_MSTATUS, BY_MIE, BY_MRET, BY_RETJ, WINDOWS } window;

static void open_window(stage *s, window kind, uint32_t line) {
    assembler *a = &s->risc.code;
    if (kind == BY_MSTATUS) {
        asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    } else if (kind == BY_MIE) {
        asm_csr(a, RV_CSRRS, RV_ZERO, RV_MIE, line);
    } else if (kind == BY_MRET) {
        emit_csr_write(s, RV_MSTATUS, MSTATUS_MPIE);
        asm_li_wide(a, RV_RA, a->pc + 4 * 4);
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, RV_RA);
        asm_word(a, RV_MRET);
    } else {
        enter_java(s);
    }
}

/* Interrupts are enabled again and again, each time for only the instruction that disables them. */
static void run_windows(stage *s, window kind, disturbance by) {
    assembler *a = &s->risc.code;
    uint32_t line = stage_register(s, ROUND_COUNT);
    set_up(s, 0, by, false);
    asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, kind == BY_MIE ? RV_MSTATUS_MIE : 0);
    asm_csr(a, RV_CSRRS, line, RV_MIE, RV_ZERO);
    for (uint32_t i = 0; i < INTERRUPTED_RUN; i++) {
        open_window(s, kind, line);
        if (kind == BY_RETJ) {
            leave_java(s);
        } else if (kind == BY_MIE) {
            asm_csr(a, RV_CSRRC, RV_ZERO, RV_MIE, line);
        } else {
            asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
        }
    }
}

/* Only the interrupt's handler can end a jump to itself. */
static void spin(stage *s, uint32_t jump, disturbance by) {
    bool java = jump == JEM_OP_GOTO;
    assembler *a = &s->risc.code;
    asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, 0);
    uint32_t vector = a->pc;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    a->pc += 2 * 4;
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MTVEC, scratch);
    set_up(s, 0, by, java);
    if (java) {
        asm_u(a, RV_AUIPC, scratch, 0);
        asm_retj(a, scratch, 2 * 4);
        asm_bytecode(a, JEM_OP_GOTO, 0);
        asm_align(a, 4);
    } else {
        asm_csr(a, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
        /* Two mrets enable interrupts by themselves. */
        bool starts_off = jump == RV_MRET && by == BY_TIMER;
        emit_csr_write(s, RV_MSTATUS, starts_off ? 0 : RV_MSTATUS_MIE | MSTATUS_MPIE);
        asm_li_wide(a, RV_RA, a->pc + 3 * 4);
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, RV_RA);
        asm_word(a, jump);
    }
    asm_li_wide(&(assembler){a->ram, a->ram_bytes, vector}, scratch, a->pc);
    asm_store_device(a, RV_ZERO, JEM_IO_NOISE);
    emit_poke(s, JEM_IO_MTIMECMP, UINT32_MAX);
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
}

void core_runs(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    for (uint32_t role = s.risc.reserved; role < LENGTH_OF(s.risc.registers); role++) {
        run_steps(&s, stage_register(&s, role), role % 2 == 0 ? -2048 : 2044);
    }
    asm_li(&s.risc.code, JEM_REG_LOCALS, SELF);
    emit_csr_write(&s, JEM_CSR_JSR, JEM_JSR_H);
    for (disturbance by = BY_NOTHING; by < DISTURBANCES; by++) {
        uint32_t count = by == BY_NOTHING ? LONG_RUN : INTERRUPTED_RUN;
        for (uint32_t i = 0; i < LENGTH_OF(instructions); i++) {
            run_instruction(&s, instructions[i], by, count);
        }
        for (uint32_t i = 0; i < LENGTH_OF(phrases); i++) {
            run_phrase(&s, &phrases[i], by, count);
        }
    }
    for (uint32_t i = 0; i < 2 * WINDOWS; i++) {
        run_windows(&s, (window)(i / 2), i % 2 ? BY_TIMER : BY_NOISE);
    }
    static const uint32_t jumps[] = {JEM_OP_GOTO, RV_JAL, RV_BEQ, RV_JALR | RV_RA << 15, RV_MRET};
    for (uint32_t i = 0; i < 2 * LENGTH_OF(jumps); i++) {
        spin(&s, jumps[i / 2], i % 2 ? BY_TIMER : BY_NOISE);
    }
    run_instruction(&s, instructions[seed % 6], BY_NOTHING, LONGEST_RUN);
    run_phrase(&s, &phrases[seed % 3], BY_NOTHING, LONGEST_RUN);
    stage_end(&s);
}
