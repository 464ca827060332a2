/* Every kind of instruction meets every fate, in any state. An audit follows at once, and then code
 * that relies on the state, in case the core keeps a copy of some of it. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"
#include "testbench/stimulus/victims.h"

enum { SCENES = 1100, TAME_OPERANDS = 5, PROBED_HANDLES = 0x8000, PROBES = 3 };

typedef enum fate {
    RUNS,
    INTERRUPTED,
    BEHIND_A_JUMP,
    BEHIND_A_TRAP,
    BEHIND_A_RETURN,
    FATES,
} fate;

/* A bytecode that runs may store it, or use it as a reference or an index. */
static uint32_t draw_operand(dice *d) {
    return one_in(d, 6) ? 0 : 16 * roll_below(d, 0x400);
}

static void set_stack(stage *s) {
    static const uint8_t edges[] = {0, 1, JEM_STACK_SLOTS - 1, JEM_STACK_SLOTS, JEM_STACK_SLOTS};
    dice *d = &s->risc.dice;
    uint32_t depth = one_in(d, 2) ? ROLL_AMONG(d, edges) : roll_below(d, JEM_STACK_SLOTS);
    emit_depth(s, depth > TAME_OPERANDS ? depth - TAME_OPERANDS : 0);
    while (s->depth < depth) {
        emit_push(s, draw_operand(d));
    }
}

/* Both lines fall again only after the scene. */
static void set_state(stage *s, bool is_interrupted) {
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, roll_below(d, 4));
    emit_csr_write(s, RV_MSTATUS, roll_word(d) & ~(uint32_t)RV_MSTATUS_MIE);
    emit_csr_write(s, JEM_CSR_JBCR, roll_word(d) & JEM_HANDLE_ADDRESS);
    uint32_t soil = emit_value(s, roll_word(d));
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MTVAL, soil);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MCAUSE, soil);
    asm_csr(a, RV_CSRRW, RV_ZERO, JEM_CSR_JECR, soil);
    emit_csr_write(s, RV_MIE, RV_BOTH_INTERRUPTS);
    uint32_t lines = is_interrupted ? 1 + roll_below(d, 3) : 0;
    if ((lines & 1) != 0) {
        asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP);
    }
    if ((lines & 2) != 0) {
        asm_store_device(a, emit_value(s, 1), JEM_IO_NOISE);
    }
    set_stack(s);
}

/* A vector may move only to another repetition of RAM. Returns the operand for an immediate. */
static uint32_t set_value(stage *s, uint32_t index, const victim_registers *uses) {
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    uint32_t csr = victim_csr(index);
    if (csr != RV_MTVEC && csr != JEM_CSR_JTBA) {
        asm_li(a, uses->value, roll_word(d) >> 2 * roll_below(d, 2));
        return 1 + roll_below(d, 31);
    }
    asm_li(a, uses->value, roll_word(d) & -(uint32_t)STAGE_RAM_BYTES);
    if ((victim_word(index, uses, 0) & RV_CSRRCI) == RV_CSRRW) {
        asm_csr(a, RV_CSRRS, uses->result, csr, RV_ZERO);
        asm_r(a, RV_XOR, uses->value, uses->value, uses->result);
    }
    return 1 + roll_below(d, 3);
}

static void probe_from_java(stage *s) {
    for (uint32_t i = 0; i < PROBES; i++) {
        emit_bytecode(s, JEM_OP_SIPUSH, PROBED_HANDLES - 4 - 4 * roll_below(&s->risc.dice, 0x400));
        emit_bytecode(s, i % 2 == 0 ? JEM_OP_ILOAD_0 : JEM_OP_LDC, 0);
        emit_bytecode(s, JEM_OP_I2C, 0);
        emit_bytecode(s, JEM_OP_APUTFIELD_QUICK, 0);
    }
    leave_java(s);
}

/* In Java mode the probe comes at once, since any trap might put a spoilt copy right. */
static void return_over(stage *s, uint32_t word, uint32_t target) {
    assembler *a = &s->risc.code;
    bool to_java = one_in(&s->risc.dice, 2);
    bool by_mret = !one_in(&s->risc.dice, 3);
    asm_li_wide(a, target, a->pc + 6 * 4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, target);
    asm_csr(a, to_java ? RV_CSRRSI : RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    asm_word(a, by_mret ? RV_MRET : (to_java ? JEM_OPCODE_CUSTOM : RV_JALR) | target << 15);
    asm_word(a, word);
    if (to_java) {
        probe_from_java(s);
    }
}

/* `end` is the register that points to the end of the scene. */
static void play_instruction(stage *s, uint32_t index, fate meets, uint32_t end, uint32_t result) {
    assembler *a = &s->risc.code;
    victim_registers uses = {result, stage_register(s, ROUND_COUNT),
                             stage_register(s, DATA_POINTER), stage_register(s, STAGE_SCRATCH)};
    uint32_t word = victim_word(index, &uses, set_value(s, index, &uses));
    bool clears_vector = (word & RV_CSRRCI) == RV_CSRRWI &&
                         (victim_csr(index) == RV_MTVEC || victim_csr(index) == JEM_CSR_JTBA);
    if (meets == BEHIND_A_RETURN) {
        return_over(s, word, uses.target);
        return;
    }
    asm_i(a, RV_ADDI, uses.target, end, -4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, uses.target);
    const uint32_t lead_ins[FATES] = {[RUNS] = RV_NOP,
                                      [INTERRUPTED] =
                                          RV_CSRRSI | RV_MSTATUS_MIE << 15 | RV_MSTATUS << 20,
                                      [BEHIND_A_JUMP] = RV_BEQ | 8 << 7,
                                      [BEHIND_A_TRAP] = RV_ECALL};
    asm_word(a, lead_ins[meets]);
    asm_word(a, clears_vector ? RV_NOP : word);
}

static void play_bytecode(stage *s, uint32_t opcode, fate meets) {
    assembler *a = &s->risc.code;
    uint32_t operand = is_branch(opcode) ? 3 : roll_edgy(&s->risc.dice);
    bool is_skipped = meets == BEHIND_A_JUMP || meets == BEHIND_A_RETURN;
    enter_java(s);
    uint32_t start = a->pc;
    if (is_skipped) { /* no bytecode returns, so a branch stands in for that */
        asm_bytecode(a, meets == BEHIND_A_JUMP ? JEM_OP_GOTO : JEM_OP_IFGE, 0);
    } else if (meets == BEHIND_A_TRAP) {
        asm_align(a, 4);
        asm_bytecode(a, CASE_ESCAPE_OPCODE, 0);
    }
    asm_bytecode(a, opcode, opcode == JEM_OP_IINC ? operand & 0xFF70 : operand);
    if (is_skipped) {
        land_bytecode_branch(s, start);
        probe_from_java(s);
    } else if (meets == BEHIND_A_TRAP) {
        asm_align(a, 4);
    } else {
        leave_java(s);
    }
}

static void probe(stage *s) {
    emit_depth(s, 0);
    enter_java(s);
    probe_from_java(s);
}

/* Every trap leads to the end of the scene, and so does the word before that in either mode: it is
 * an illegal instruction, and the bytecode that leaves Java mode. */
static void play(stage *s, uint32_t victim, fate meets) {
    assembler *a = &s->risc.code;
    uint32_t end = stage_register(s, NEXT_PASSAGE);
    bool writes_frame = victim >= OPCODE_COUNT && one_in(&s->risc.dice, 3);
    uint32_t result =
        writes_frame ? JEM_REG_POOL + roll_below(&s->risc.dice, 2) : risc_temporary(&s->risc);
    assembler opening = *a;
    a->pc += 2 * 4;
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MTVEC, end);
    set_state(s, meets == INTERRUPTED);
    if (victim < OPCODE_COUNT) {
        play_bytecode(s, victim, meets);
    } else {
        play_instruction(s, victim - OPCODE_COUNT, meets, end, result);
    }
    asm_i(a, RV_JALR, RV_ZERO, end, 0);
    asm_word(a, CASE_ESCAPE_OPCODE);
    asm_li_wide(&opening, end, a->pc);
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_store_device(a, RV_ZERO, JEM_IO_NOISE);
    asm_li(a, stage_register(s, ROUND_COUNT), UINT32_MAX);
    asm_store_device(a, stage_register(s, ROUND_COUNT), JEM_IO_MTIMECMP);
    if (writes_frame) { /* an audit would put a spoilt copy of that register right */
        probe(s);
        asm_li(a, result, s->frame);
    } else {
        emit_audit(s);
        probe(s);
    }
}

/* One program has room for only some of the scenes, so each seed goes on where the last left off.
 */
void core_fates(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    uint32_t victims = OPCODE_COUNT + victim_count();
    for (uint64_t scene = seed * SCENES; scene < (seed + 1) * SCENES; scene++) {
        uint32_t victim = (uint32_t)(scene / FATES % victims);
        if (victim != CASE_ESCAPE_OPCODE) {
            play(&s, victim, (fate)(scene % FATES));
        }
    }
    emit_csr_write(&s, RV_MTVEC, s.machine_handler);
    stage_end(&s);
}

static void access_slowly(stage *s, uint32_t opcode) {
    uint32_t pops = bytecode_table[opcode].pops;
    for (uint32_t i = 0; i < pops; i++) {
        emit_bytecode(s, JEM_OP_SIPUSH, i == 0 ? 16 * (1 + roll_below(&s->risc.dice, 0x3FF)) : 16);
    }
    emit_bytecode(s, opcode, 0x0110);
    while (s->depth > 0) {
        emit_bytecode(s, JEM_OP_POP, 0);
    }
}

/* Short, so that it can run with a thousand wait states. */
void core_stalls(uint64_t seed, const word_list *constants, bare_program *out) {
    static const uint32_t accesses[] = {RV_SB, RV_LBU, RV_SH, RV_LH, RV_SW, RV_LW};
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    assembler *a = &s.risc.code;
    for (uint32_t i = 0; i < 2 * LENGTH_OF(accesses); i++) {
        uint32_t base = i < LENGTH_OF(accesses) ? stage_register(&s, DATA_POINTER) : RV_ZERO;
        if (i % 2 == 0) {
            asm_store(a, accesses[i % LENGTH_OF(accesses)], risc_source(&s.risc), base, -4);
        } else {
            asm_i(a, accesses[i % LENGTH_OF(accesses)], risc_temporary(&s.risc), base, -4);
        }
    }
    emit_csr_write(&s, RV_MIE, RV_BOTH_INTERRUPTS);
    for (uint32_t round = 0; round < 3; round++) {
        asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, round > 0);
        asm_li(a, stage_register(&s, NOISE_PERIOD), round == 2 ? 0x8000 : 0);
        asm_store_device(a, stage_register(&s, NOISE_PERIOD), JEM_IO_NOISE);
        enter_java(&s);
        for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
            if (is_heap_access(opcode) || is_variable_access(opcode)) {
                access_slowly(&s, opcode);
            }
        }
        leave_java(&s);
    }
    stage_end(&s);
}
