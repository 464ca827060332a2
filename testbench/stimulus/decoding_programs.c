/* Sweeps over the encodings of RISC instructions, and over what can be done to a CSR. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/stage.h"

enum {
    MAJOR_OPCODES = 32,
    IMMEDIATES = 4096,
    FUNCT3_SHIFT = 12,
    RS1_SHIFT = 15,
    IMMEDIATE_SHIFT = 20,
    HIGH_HALF = RV_MCYCLEH - RV_MCYCLE,
};

/* The legal instructions that would lead the program astray. Other stimuli run those. */
static bool would_leave(uint32_t word) {
    uint32_t opcode = word & 0x7F;
    uint32_t funct3 = word >> FUNCT3_SHIFT & 7;
    return opcode == RV_JAL || (opcode == RV_JALR && funct3 == 0) ||
           (opcode == RV_BEQ && funct3 / 2 != 1) || (opcode == RV_ECALL && funct3 % 4 != 0) ||
           word == RV_MRET || (word & 0x7FFF) == JEM_OPCODE_CUSTOM;
}

static void emit_unless_it_leaves(stage *s, uint32_t word) {
    if (!would_leave(word)) {
        asm_word(&s->risc.code, word);
    }
}

/* A legal store stays within reach of the data pointer. */
static void every_function_code(stage *s) {
    risc_generator *g = &s->risc;
    for (uint32_t i = 0; i < MAJOR_OPCODES * 8 * 128; i++) {
        uint32_t opcode = i % MAJOR_OPCODES << 2 | 3;
        uint32_t word =
            opcode | (i / MAJOR_OPCODES % 8) << FUNCT3_SHIFT | i / MAJOR_OPCODES / 8 << 25;
        word |= one_in(&g->dice, 2) ? risc_temporary(g) << 7 : 0;
        word |= one_in(&g->dice, 2) ? roll_below(&g->dice, 32) << IMMEDIATE_SHIFT : 0;
        bool has_base = opcode == RV_SB || opcode == RV_LB || one_in(&g->dice, 2);
        word |= has_base ? stage_register(s, DATA_POINTER) << RS1_SHIFT : 0;
        emit_unless_it_leaves(s, word);
    }
}

/* Extensions of the instruction set tell their instructions apart by all twelve bits in these. */
static void every_immediate(stage *s) {
    static const uint32_t others[] = {RV_SLLI, RV_SRLI, RV_XOR, RV_FENCE | 2 << FUNCT3_SHIFT};
    for (uint32_t immediate = 0; immediate < IMMEDIATES; immediate++) {
        uint32_t bits = immediate << IMMEDIATE_SHIFT;
        uint32_t funct3 = JEM_FUNCT_JPUSH + roll_below(&s->risc.dice, 4);
        if (immediate % 16 == 0) {
            emit_depth(s, roll_below(&s->risc.dice, JEM_STACK_SLOTS + 1));
        }
        emit_unless_it_leaves(s, RV_ECALL | bits);
        for (uint32_t i = 0; i < LENGTH_OF(others); i++) {
            asm_word(&s->risc.code, others[i] | bits);
        }
        emit_unless_it_leaves(s, JEM_OPCODE_CUSTOM | funct3 << FUNCT3_SHIFT | bits);
    }
}

/* One bit from an instruction with fields that must be zero, be it in the opcode. */
static void near_misses(stage *s) {
    static const uint32_t words[] = {RV_ECALL, RV_EBREAK, RV_MRET, RV_WFI, RV_FENCE, RV_FENCE_I,
                                     0x100B,   0x200B,    0x300B,  0x400B, 0x000B,   0};
    for (uint32_t i = 0; i < LENGTH_OF(words) * 32; i++) {
        uint32_t word = words[i / 32] ^ 1U << i % 32;
        bool writes_a_role = false;
        for (uint32_t role = 0; role < s->risc.reserved; role++) {
            writes_a_role |= (word >> 7 & 31) == stage_register(s, role);
        }
        emit_depth(s, JEM_STACK_SLOTS / 2);
        if (!writes_a_role || (word & 0x607F) != 0x200B) {
            emit_unless_it_leaves(s, word);
        }
    }
    for (uint32_t i = 0; i < 128 * 8; i++) {
        uint32_t word = (roll_word(&s->risc.dice) & 0xFFFF8F80) | i % 128 | i / 128 << FUNCT3_SHIFT;
        if (word % 4 != 3) {
            asm_word(&s->risc.code, word);
        }
    }
}

/* An instruction that writes x0 does nothing, though tools give some of them a meaning: the two
 * shifts around an ebreak are the convention for a call to a debugger. */
static void after_each_hint(stage *s) {
    static const uint32_t hints[] = {RV_SLLI, RV_SRLI, RV_SRAI, RV_ADDI, RV_ORI,
                                     RV_SLTI, RV_ADD,  RV_SLT,  RV_LUI,  RV_FENCE};
    static const uint32_t followers[] = {RV_EBREAK, RV_ECALL, RV_WFI, RV_LW, RV_AUIPC | RV_RA << 7};
    assembler *a = &s->risc.code;
    for (uint32_t i = 0; i < LENGTH_OF(hints) * 32 * LENGTH_OF(followers); i++) {
        asm_word(a, hints[i / 32 % LENGTH_OF(hints)] | i % 32 << IMMEDIATE_SHIFT);
        asm_word(a, followers[i / 32 / LENGTH_OF(hints)]);
        asm_i(a, RV_SRAI, RV_ZERO, RV_ZERO, 7);
    }
}

/* Setting no bits from a register other than x0 counts as a write, and changes nothing. */
static void every_csr_number(stage *s) {
    static const uint32_t reads[] = {RV_CSRRS, RV_CSRRC, RV_CSRRSI, RV_CSRRCI};
    risc_generator *g = &s->risc;
    for (uint32_t csr = 0; csr < IMMEDIATES; csr++) {
        uint32_t op = ROLL_AMONG(&g->dice, reads);
        asm_csr(&g->code, op, risc_temporary(g), csr, RV_ZERO);
        asm_csr(&g->code, op & ~(uint32_t)RV_CSR_IMMEDIATE, risc_destination(g), csr,
                stage_register(s, NOISE_PERIOD));
    }
}

void core_encodings(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    near_misses(&s);
    after_each_hint(&s);
    every_csr_number(&s);
    every_immediate(&s);
    every_function_code(&s);
    stage_end(&s);
}

static const uint16_t csrs[] = {
    JEM_CSR_JSR, JEM_CSR_JBCR, JEM_CSR_JTBA, JEM_CSR_JECR, JEM_CSR_JOSP, RV_MSTATUS, RV_MISA,
    RV_MIE,      RV_MTVEC,     RV_MSCRATCH,  RV_MEPC,      RV_MCAUSE,    RV_MTVAL,   RV_MIP,
    RV_MCYCLE,   RV_MINSTRET,  RV_MCYCLEH,   RV_MINSTRETH, RV_CYCLE,     RV_TIME,    RV_INSTRET,
    RV_CYCLEH,   RV_TIMEH,     RV_INSTRETH,  RV_MVENDORID, RV_MARCHID,   RV_MIMPID,  RV_MHARTID};

static void read_csr(stage *s, uint32_t csr) {
    asm_csr(&s->risc.code, RV_CSRRS, risc_temporary(&s->risc), csr, RV_ZERO);
}

/* The operand is x0 or zero, an immediate, or a register with one bit set or any. */
static void write_each_way(stage *s, uint32_t csr) {
    static const uint32_t ops[] = {RV_CSRRW, RV_CSRRS, RV_CSRRC};
    risc_generator *g = &s->risc;
    for (uint32_t i = 0; i < 32 * LENGTH_OF(ops); i++) {
        uint32_t op = ops[i % LENGTH_OF(ops)];
        uint32_t number = i / LENGTH_OF(ops);
        uint32_t source = emit_value(s, one_in(&g->dice, 2) ? 1U << number : roll_edgy(&g->dice));
        asm_csr(&g->code, op, risc_destination(g), csr, number == 0 ? RV_ZERO : source);
        read_csr(s, csr);
        asm_csr(&g->code, op | RV_CSR_IMMEDIATE, risc_destination(g), csr, number);
        read_csr(s, csr);
    }
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
    emit_csr_write(s, JEM_CSR_JTBA, s->trap_table);
    emit_audit(s);
}

static void emit_bystander(stage *s, uint32_t counter, uint32_t kind) {
    static const uint32_t words[] = {RV_NOP, RV_ECALL, RV_FENCE_I, RV_DIV, RV_LW, RV_WFI};
    risc_generator *g = &s->risc;
    if (kind < LENGTH_OF(words)) {
        asm_word(&g->code, words[kind]);
    } else if (kind == LENGTH_OF(words)) {
        enter_java(s);
        emit_bytecode(s, JEM_OP_NOP, 0);
        leave_java(s);
    } else {
        static const uint32_t ops[] = {RV_CSRRWI, RV_CSRRSI, RV_CSRRCI};
        uint32_t halves[] = {counter, counter + HIGH_HALF, counter ^ RV_MCYCLE ^ RV_MINSTRET};
        uint32_t op = ROLL_AMONG(&g->dice, ops);
        uint32_t operand = 1 + roll_below(&g->dice, 31);
        asm_csr(&g->code, op, risc_destination(g), halves[kind % LENGTH_OF(halves)], operand);
    }
}

/* The counter reaches `goal` after so many steps, at about the time of the bystander. */
static void carry(stage *s, uint32_t counter, uint64_t goal, uint32_t steps, uint32_t bystander) {
    uint32_t view = counter + (RV_CYCLE - RV_MCYCLE);
    view += counter == RV_MCYCLE && one_in(&s->risc.dice, 2) ? RV_TIME - RV_CYCLE : 0;
    emit_csr_write(s, counter, 0);
    emit_csr_write(s, counter + HIGH_HALF, (uint32_t)((goal - steps) >> 32));
    emit_csr_write(s, counter, (uint32_t)(goal - steps));
    emit_bystander(s, counter, bystander);
    for (uint32_t i = 0; i < 4; i++) {
        read_csr(s, (one_in(&s->risc.dice, 2) ? view : counter) + (i == 2 ? 0 : HIGH_HALF));
    }
}

/* The two writes come back to back, so the carry follows the second as closely as it can. */
static void carry_at_once(stage *s, uint32_t counter, uint64_t value, bool high_first) {
    assembler *a = &s->risc.code;
    const uint32_t halves[] = {stage_register(s, ROUND_COUNT), stage_register(s, STAGE_SCRATCH)};
    emit_csr_write(s, counter + HIGH_HALF, 0);
    asm_li(a, halves[0], (uint32_t)value);
    asm_li(a, halves[1], (uint32_t)(value >> 32));
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t half = i ^ high_first;
        asm_csr(a, RV_CSRRW, RV_ZERO, counter + half * HIGH_HALF, halves[half]);
    }
    asm_word(a, RV_NOP);
    asm_word(a, RV_NOP);
    read_csr(s, counter);
    read_csr(s, counter + HIGH_HALF);
}

/* A core with other timing is held to mcycle only within a margin, so the carry is left behind. */
static void carry_through_each_bit(stage *s, uint32_t counter) {
    enum { BYSTANDERS = 13, MOST_STEPS = 8, SETTLING_NOPS = 40 };
    dice *d = &s->risc.dice;
    for (uint32_t bit = 4; bit <= 64; bit++) {
        carry(s, counter, bit < 64 ? UINT64_C(1) << bit : 0, 1 + roll_below(d, 3), 0);
        for (uint32_t i = 0; i < SETTLING_NOPS; i++) {
            asm_word(&s->risc.code, RV_NOP);
        }
        read_csr(s, counter);
        read_csr(s, counter + HIGH_HALF);
    }
    for (uint32_t i = 0; i < 64 * 4; i++) {
        carry_at_once(s, counter, (UINT64_MAX >> i / 4) - i % 2, i / 2 % 2);
    }
    for (uint32_t i = 0; i < BYSTANDERS * MOST_STEPS; i++) {
        carry(s, counter, (uint64_t)roll_edgy(d) << 32, 1 + i % MOST_STEPS, i / MOST_STEPS);
        emit_audit(s);
    }
}

/* The two carries come in one cycle, or a few apart either way. */
static void carry_together(stage *s) {
    assembler *a = &s->risc.code;
    const uint32_t lows[] = {stage_register(s, ROUND_COUNT), stage_register(s, STAGE_SCRATCH)};
    for (uint32_t i = 0; i < 8; i++) {
        asm_li(a, lows[0], ~i);
        asm_li(a, lows[1], ~2U);
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MCYCLE, lows[0]);
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MINSTRET, lows[1]);
        for (uint32_t nops = 0; nops < 4; nops++) {
            asm_word(a, RV_NOP);
        }
        emit_audit(s);
    }
}

/* Each count of jpeek and jdrop, and jpush and jpop, at each depth. */
static void stack_at_each_depth(stage *s) {
    risc_generator *g = &s->risc;
    for (uint32_t depth = 0; depth <= JEM_STACK_SLOTS; depth++) {
        for (uint32_t count = 0; count < JEM_STACK_SLOTS; count++) {
            emit_depth(s, depth);
            asm_jpeek(&g->code, risc_temporary(g), count);
            asm_jdrop(&g->code, count);
            read_csr(s, JEM_CSR_JOSP);
        }
        emit_depth(s, depth);
        emit_push(s, roll_word(&g->dice));
        emit_audit(s);
        emit_depth(s, depth);
        asm_jpop(&g->code, risc_temporary(g));
    }
}

static void write_mip_under_high_lines(stage *s) {
    emit_csr_write(s, RV_MIE, 0);
    emit_poke(s, JEM_IO_MTIMECMP, 0);
    emit_poke(s, JEM_IO_NOISE, 1);
    for (uint32_t op = RV_CSRRW; op <= RV_CSRRC; op += RV_CSRRS - RV_CSRRW) {
        asm_csr(&s->risc.code, op, RV_ZERO, RV_MIP, emit_value(s, op == RV_CSRRW ? 0 : UINT32_MAX));
        read_csr(s, RV_MIP);
    }
    emit_poke(s, JEM_IO_MTIMECMP, UINT32_MAX);
    emit_poke(s, JEM_IO_NOISE, 0);
}

void core_registers(uint64_t seed, const word_list *constants, bare_program *out) {
    stage s;
    stage_begin(&s, seed, false, out);
    for (uint32_t i = 0; i < LENGTH_OF(csrs); i++) {
        for (uint32_t j = 0; constants != NULL && j < constants->count; j++) {
            emit_csr_write(&s, csrs[i], constants->words[j]);
        }
        write_each_way(&s, csrs[i]);
    }
    write_mip_under_high_lines(&s);
    carry_through_each_bit(&s, RV_MCYCLE);
    carry_through_each_bit(&s, RV_MINSTRET);
    carry_together(&s);
    stack_at_each_depth(&s);
    stage_end(&s);
}
