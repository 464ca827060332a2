/* Code that changes an instruction, redirects, and runs it. Each does so three times over, so that
 * the instruction is at first in the pipeline or a prefetcher, and then in any cache or predictor.
 */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum { REWRITES = 2200, ROUNDS = 3, ENDLESS_ARRAY = 0x200 };

/* The count of rounds left is added to the victim's word at bit `shift`. */
typedef struct victim {
    uint32_t word_address;
    uint32_t shift;
} victim;

typedef struct rewrite {
    bool is_java_writer;
    bool is_java_victim;
    uint32_t opcode; /* of the writer */
    uint32_t bytes;  /* of one word, if the writer stores a pair */
    bool is_pair;
    bool hits_with_high_word;
    uint32_t alias;
    victim target;
} rewrite;

static uint32_t lane_of(const rewrite *r) {
    return r->target.shift / 8 / r->bytes * r->bytes;
}

/* The other word of a pair is stored as it was. */
static void push_words(assembler *a, const rewrite *r, uint32_t value, uint32_t spare) {
    if (!r->is_pair) {
        asm_jpush(a, value);
        return;
    }
    asm_li_wide(a, spare, r->alias + r->target.word_address);
    asm_i(a, RV_LW, spare, spare, r->hits_with_high_word ? -4 : 4);
    asm_jpush(a, r->hits_with_high_word ? spare : value);
    asm_jpush(a, r->hits_with_high_word ? value : spare);
}

/* It is assembled twice, since it comes before the victim. So its length never varies. */
static void assemble_operands(stage *s, assembler *a, const rewrite *r) {
    uint32_t value = stage_register(s, NOISE_PERIOD);
    uint32_t address = stage_register(s, NEXT_PASSAGE);
    uint32_t word = 0;
    memcpy(&word, a->ram + r->target.word_address, sizeof word);
    asm_li_wide(a, value, word);
    asm_i(a, RV_SLLI, address, stage_register(s, ROUND_COUNT), (int32_t)r->target.shift);
    asm_r(a, RV_ADD, value, value, address);
    asm_i(a, RV_SRLI, value, value, 8 * (int32_t)lane_of(r));
    uint32_t place = r->alias + r->target.word_address + lane_of(r) - 4 * r->hits_with_high_word;
    if (r->is_java_writer && is_element_access(r->opcode)) {
        uint32_t array = ENDLESS_ARRAY + (r->is_pair ? ~place & 4 : 0);
        asm_li_wide(a, address, array);
        asm_jpush(a, address);
        place = (place - array - JEM_ARRAY_DATA_OFFSET) / access_bytes(r->opcode);
    }
    asm_li_wide(a, address, place);
    if (r->is_java_writer) {
        asm_i(a, RV_ADDI, JEM_REG_POOL, address, 0);
        asm_i(a, RV_ADDI, JEM_REG_LOCALS, address, 0);
        asm_jpush(a, address);
        push_words(a, r, value, address);
    }
}

static uint32_t draw_gap(dice *d) {
    return roll_below(d, one_in(d, 2) ? 4 : one_in(d, 2) ? 16 : 40);
}

/* Leaves time for a prefetcher to run ahead. */
static void perhaps_dawdle(stage *s) {
    asm_word(&s->risc.code, one_in(&s->risc.dice, 3) ? RV_DIV : RV_NOP);
}

/* The store mostly comes right before the redirect, so whatever that needs is set up first. The
 * redirect may jump over some words, onto one that has been fetched ahead. */
static void write_from_risc(stage *s, const rewrite *r) {
    enum { BY_MRET, BY_REGISTER, BY_BRANCH, BY_JAL, BY_TRAP, BY_FENCE_I, WAYS };
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    uint32_t target = stage_register(s, STAGE_SCRATCH);
    uint32_t way = roll_below(d, r->is_java_victim ? BY_BRANCH : WAYS);
    uint32_t gap = way < BY_TRAP ? draw_gap(d) & (r->is_java_victim ? UINT32_MAX : ~3U) : 0;
    assembler set_target = *a;
    a->pc += 2 * 4;
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, target);
    asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, r->is_java_victim ? JEM_JSR_PJ : 0);
    perhaps_dawdle(s);
    asm_store(a, r->opcode, stage_register(s, NOISE_PERIOD), stage_register(s, NEXT_PASSAGE), 0);
    if (one_in(d, 4)) {
        perhaps_dawdle(s);
    }
    uint32_t landing = a->pc + 4 + gap;
    if (way == BY_BRANCH) {
        asm_branch(a, RV_BEQ, RV_ZERO, RV_ZERO, landing);
    } else if (way == BY_JAL) {
        asm_jal(a, RV_ZERO, landing);
    } else if (way == BY_REGISTER) {
        asm_i(a, r->is_java_victim ? JEM_OPCODE_CUSTOM : RV_JALR, RV_ZERO, target, 0);
    } else {
        asm_word(a, way == BY_MRET ? RV_MRET : way == BY_TRAP ? RV_ECALL : RV_FENCE_I);
    }
    asm_li_wide(&set_target, target, landing);
    a->pc = landing;
}

static void write_from_java(stage *s, const rewrite *r) {
    static const uint8_t redirects[] = {JEM_OP_GOTO, JEM_OP_GOTO, JEM_OP_IFNE, JEM_OP_MONITOREXIT};
    uint32_t redirect = ROLL_AMONG(&s->risc.dice, redirects);
    enter_java(s);
    emit_bytecode(s, r->opcode, 0);
    if (r->is_java_victim) {
        uint32_t gap = redirect != JEM_OP_MONITOREXIT ? draw_gap(&s->risc.dice) : 0;
        emit_bytecode(s, redirect, 3 + gap);
        s->risc.code.pc += gap;
    } else {
        leave_java(s);
    }
}

/* A jump's offset changes, or a constant. */
static victim emit_victim(stage *s, bool java) {
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    for (uint32_t left = one_in(d, 3) ? roll_below(d, 12) : 0; left > 0; left--) {
        asm_word(a, java ? 0 : RV_NOP);
    }
    bool jumps = one_in(d, 3);
    if (!java) {
        victim made = {a->pc, 22};
        asm_word(a, jumps ? RV_JAL : RV_ADDI | RV_RA << 7);
        asm_word(a, RV_NOP);
        asm_word(a, RV_NOP);
        return made;
    }
    uint32_t opcode = jumps ? JEM_OP_GOTO : one_in(d, 3) ? JEM_OP_SIPUSH : JEM_OP_ICONST_0;
    emit_bytecode(s, opcode, 2);
    victim made = {(a->pc - 1) & ~3U, 8 * ((a->pc - 1) % 4)};
    a->pc += 2; /* nops */
    leave_java(s);
    return made;
}

static rewrite draw_rewrite(stage *s) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW};
    static const uint8_t bytecodes[] = {
        JEM_OP_BASTORE,        JEM_OP_SASTORE,         JEM_OP_IASTORE,         JEM_OP_ISTORE_0,
        JEM_OP_PUTFIELD_QUICK, JEM_OP_APUTFIELD_QUICK, JEM_OP_PUTSTATIC_QUICK, JEM_OP_AASTORE};
    static const uint8_t pairs[] = {JEM_OP_LASTORE, JEM_OP_LSTORE_0, JEM_OP_PUTFIELD2_QUICK,
                                    JEM_OP_PUTSTATIC2_QUICK};
    dice *d = &s->risc.dice;
    rewrite r = {.is_java_writer = one_in(d, 2)};
    r.is_java_victim = one_in(d, 4) != r.is_java_writer;
    r.opcode = r.is_java_writer ? ROLL_AMONG(d, bytecodes) : ROLL_AMONG(d, stores);
    r.bytes = r.is_java_writer ? access_bytes(r.opcode) : 1U << (r.opcode >> 12);
    if (r.is_java_writer && one_in(d, 3)) {
        r.opcode = ROLL_AMONG(d, pairs);
        r.bytes = 4;
        r.is_pair = true;
        r.hits_with_high_word = one_in(d, 2);
    }
    r.alias = one_in(d, 2) ? 0 : roll_word(d) & -(uint32_t)STAGE_RAM_BYTES;
    return r;
}

static void emit_rewrite(stage *s, const rewrite *drawn) {
    rewrite r = *drawn;
    assembler *a = &s->risc.code;
    uint32_t rounds = stage_register(s, ROUND_COUNT);
    asm_li(a, rounds, ROUNDS);
    asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, 0);
    uint32_t top = a->pc;
    emit_depth(s, 0);
    asm_jpush(a, rounds);
    assembler operands = *a;
    assemble_operands(s, a, &r);
    if (r.is_java_writer) {
        write_from_java(s, &r);
    } else {
        write_from_risc(s, &r);
    }
    r.target = emit_victim(s, r.is_java_victim);
    asm_i(a, RV_ADDI, rounds, rounds, -1);
    asm_branch(a, RV_BNE, rounds, RV_ZERO, top);
    assemble_operands(s, &operands, &r);
}

static void pad(stage *s, bool java) {
    for (uint32_t left = one_in(&s->risc.dice, 2) ? roll_below(&s->risc.dice, 8) : 0; left > 0;
         left--) {
        if (java) {
            asm_bytecode(&s->risc.code, JEM_OP_NOP, 0);
        } else {
            asm_word(&s->risc.code, RV_NOP);
        }
    }
}

/* These loops change a constant or a jump in their own bodies, and neither trap nor change mode. */
static void loop_in_risc(stage *s, const rewrite *r) {
    assembler *a = &s->risc.code;
    uint32_t rounds = stage_register(s, ROUND_COUNT);
    uint32_t address = stage_register(s, NEXT_PASSAGE);
    uint32_t byte = stage_register(s, NOISE_PERIOD);
    bool jumps = one_in(&s->risc.dice, 3);
    asm_li(a, rounds, ROUNDS);
    assembler set_address = *a;
    a->pc += 2 * 4;
    uint32_t top = a->pc;
    pad(s, false);
    asm_li_wide(&set_address, address, r->alias + a->pc);
    asm_word(a, jumps ? RV_JAL | 4 << 20 : RV_ADDI | RV_RA << 7);
    for (uint32_t i = 0; jumps && i < ROUNDS - 1; i++) {
        asm_word(a, RV_NOP);
    }
    pad(s, false);
    asm_i(a, RV_SLLI, byte, rounds, 6);
    asm_i(a, RV_ADDI, rounds, rounds, -1);
    asm_store(a, RV_SB, byte, address, 2);
    pad(s, false);
    asm_branch(a, RV_BNE, rounds, RV_ZERO, top);
}

static void loop_in_java(stage *s, const rewrite *r) {
    static const uint8_t victims[] = {JEM_OP_BIPUSH, JEM_OP_LDC, JEM_OP_ILOAD, JEM_OP_GOTO,
                                      JEM_OP_IFEQ};
    assembler *a = &s->risc.code;
    uint32_t index = stage_register(s, NEXT_PASSAGE);
    asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, 0);
    asm_li(a, JEM_REG_LOCALS, STAGE_RISC_DATA);
    asm_li(a, JEM_REG_POOL, STAGE_RISC_DATA);
    emit_poke(s, STAGE_RISC_DATA, ROUNDS);
    assembler set_index = *a;
    a->pc += 2 * 4;
    asm_store(a, RV_SW, index, JEM_REG_LOCALS, 4);
    emit_depth(s, 0);
    enter_java(s);
    uint32_t top = a->pc;
    pad(s, true);
    uint32_t opcode = ROLL_AMONG(&s->risc.dice, victims);
    if (opcode == JEM_OP_IFEQ) {
        emit_bytecode(s, JEM_OP_ICONST_0, 0);
    }
    emit_bytecode(s, opcode, 3);
    asm_li_wide(&set_index, index, r->alias + a->pc - 1 - ENDLESS_ARRAY - JEM_ARRAY_DATA_OFFSET);
    a->pc += is_branch(opcode) ? ROUNDS : 0; /* nops */
    while (s->depth > 0) {
        emit_bytecode(s, JEM_OP_POP, 0);
    }
    emit_bytecode(s, JEM_OP_IINC, 0xFF);
    emit_bytecode(s, JEM_OP_ILOAD_0, 0);
    emit_bytecode(s, JEM_OP_SIPUSH, ENDLESS_ARRAY);
    emit_bytecode(s, JEM_OP_ILOAD_1, 0);
    emit_bytecode(s, JEM_OP_ILOAD_0, 0);
    emit_bytecode(s, JEM_OP_ICONST_3, 0);
    emit_bytecode(s, JEM_OP_IADD, 0);
    emit_bytecode(s, JEM_OP_BASTORE, 0);
    pad(s, true);
    emit_bytecode(s, JEM_OP_IFGT, top - a->pc);
    leave_java(s);
}

/* A local lies over a constant's opcode, and an iinc steps it. The constant stands at the top of
 * the loop, or behind a jump. */
static void increment_code(stage *s, const rewrite *r) {
    enum { IINC_AND_GOTO = 3 + 3 };
    assembler *a = &s->risc.code;
    bool is_behind = one_in(&s->risc.dice, 2);
    uint32_t gap = draw_gap(&s->risc.dice);
    assembler set_locals = *a;
    a->pc += 2 * 4;
    emit_depth(s, 0);
    enter_java(s);
    emit_bytecode(s, JEM_OP_ICONST_0 + ROUNDS, 0);
    a->pc += -(a->pc + (is_behind ? IINC_AND_GOTO + gap : 0)) % 4; /* nops */
    uint32_t top = a->pc;
    if (is_behind) {
        emit_bytecode(s, JEM_OP_IINC, 1);
        emit_bytecode(s, JEM_OP_GOTO, 3 + gap);
        a->pc += gap;
    }
    asm_li_wide(&set_locals, JEM_REG_LOCALS, r->alias + a->pc);
    emit_bytecode(s, JEM_OP_ICONST_0, 0);
    emit_bytecode(s, JEM_OP_POP, 0);
    emit_bytecode(s, JEM_OP_ICONST_M1, 0);
    emit_bytecode(s, JEM_OP_IADD, 0);
    emit_bytecode(s, JEM_OP_DUP, 0);
    if (!is_behind) {
        emit_bytecode(s, JEM_OP_IINC, 1);
    }
    pad(s, true);
    emit_bytecode(s, JEM_OP_IFGT, top - a->pc);
    leave_java(s);
}

/* Calls nest, and the innermost changes the instruction that one of them returns to. */
static void rewrite_return(stage *s, const rewrite *r) {
    assembler *a = &s->risc.code;
    uint32_t address = stage_register(s, NEXT_PASSAGE);
    uint32_t data = stage_register(s, DATA_POINTER);
    uint32_t depth = 1 + roll_below(&s->risc.dice, 8);
    uint32_t changed = roll_below(&s->risc.dice, depth);
    assembler set_address = *a;
    a->pc += 2 * 4;
    uint32_t leave = 0;
    for (uint32_t level = 0; level < depth; level++) {
        asm_store(a, RV_SW, RV_RA, data, 4 * (int32_t)level);
        uint32_t call = asm_jal(a, RV_RA, ASM_LATER);
        if (level == changed) {
            asm_li_wide(&set_address, address, r->alias + a->pc);
        }
        asm_i(a, RV_ADDI, stage_register(s, NOISE_PERIOD), RV_ZERO, -1);
        if (level == 0) {
            leave = asm_jal(a, RV_ZERO, ASM_LATER);
        } else {
            asm_i(a, RV_LW, RV_RA, data, 4 * (int32_t)level);
            asm_i(a, RV_JALR, RV_ZERO, RV_RA, 0);
        }
        asm_land(a, call);
    }
    asm_store(a, RV_SB, RV_ZERO, address, 3);
    asm_i(a, RV_JALR, RV_ZERO, RV_RA, 0);
    asm_land(a, leave);
}

/* Each round moves the target of the loop's own closing branch on by one nop. */
static void rewrite_loop_branch(stage *s, const rewrite *r) {
    assembler *a = &s->risc.code;
    assembler set_locals = *a;
    a->pc += 2 * 4;
    emit_depth(s, 0);
    enter_java(s);
    emit_bytecode(s, JEM_OP_ICONST_0 + ROUNDS, 0);
    uint32_t top = a->pc;
    a->pc += ROUNDS + 1; /* nops */
    emit_bytecode(s, JEM_OP_ICONST_M1, 0);
    emit_bytecode(s, JEM_OP_IADD, 0);
    emit_bytecode(s, JEM_OP_DUP, 0);
    emit_bytecode(s, JEM_OP_IINC, 1);
    emit_bytecode(s, JEM_OP_GOTO, 3);
    a->pc += (2 - a->pc) % 4;
    emit_bytecode(s, JEM_OP_IFGT, top - a->pc);
    asm_li_wide(&set_locals, JEM_REG_LOCALS, r->alias + a->pc - 1);
    leave_java(s);
}

typedef void rewriter(stage *s, const rewrite *r);

void core_rewrites(uint64_t seed, const word_list *constants, bare_program *out) {
    static rewriter *const others[] = {loop_in_risc, loop_in_java, increment_code, rewrite_return,
                                       rewrite_loop_branch};
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    asm_word_at(&s.risc.code, ENDLESS_ARRAY + JEM_ARRAY_LENGTH_OFFSET, UINT32_MAX);
    asm_word_at(&s.risc.code, ENDLESS_ARRAY + 4 + JEM_ARRAY_LENGTH_OFFSET, UINT32_MAX);
    for (uint32_t i = 0; i < REWRITES; i++) {
        rewrite r = draw_rewrite(&s);
        (one_in(&s.risc.dice, 5) ? ROLL_AMONG(&s.risc.dice, others) : emit_rewrite)(&s, &r);
    }
    stage_end(&s);
}
