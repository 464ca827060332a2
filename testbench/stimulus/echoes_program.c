/* Does a thing twice, with one of its inputs changed in between and nothing else that would
 * displace a remembered result. A core that remembers must notice the change, however it is made.
 */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum {
    REGISTER_ECHOES = 2500,
    BYTECODE_ECHOES = 1500,
    MODE_ECHOES = 400,
    PATCHES = 600,
    LONGEST_BURST = 40,
    MOST_EPOCH_BITS = 9,
    HANDLE = 0x200,
    ELSEWHERE = 0x3F0,
    YOUNG = 0x1100,
    OLD = 0x2240,
};

static void change_register(stage *s, uint32_t reg) {
    assembler *a = &s->risc.code;
    uint32_t data = stage_register(s, DATA_POINTER);
    uint32_t other = stage_register(s, HANDLER_DICE);
    switch (roll_below(&s->risc.dice, reg == RV_RA ? 14 : 10)) {
    case 0:
        asm_li(a, stage_register(s, STAGE_SCRATCH), 1U << roll_below(&s->risc.dice, 32));
        asm_r(a, RV_XOR, reg, reg, stage_register(s, STAGE_SCRATCH));
        break;
    case 1:
        asm_u(a, one_in(&s->risc.dice, 2) ? RV_LUI : RV_AUIPC, reg, roll_word(&s->risc.dice));
        break;
    case 2:
        asm_i(a, one_in(&s->risc.dice, 2) ? RV_LW : RV_LBU, reg, data, 4);
        break;
    case 3:
        asm_r(a, one_in(&s->risc.dice, 2) ? RV_MULHU : RV_REMU, reg, data, other);
        break;
    case 4:
        asm_csr(a, RV_CSRRS, reg, RV_MINSTRET, RV_ZERO);
        break;
    case 5:
        asm_jpush(a, other);
        asm_jpop(a, reg);
        break;
    case 6:
        asm_jal(a, reg, a->pc + 4);
        break;
    case 7: /* these two leave it as it is */
        asm_i(a, RV_LW, reg, data, 1);
        break;
    case 8:
        asm_jal(a, RV_ZERO, a->pc + 8);
        asm_i(a, RV_XORI, reg, reg, -1);
        break;
    case 9:
        asm_r(a, RV_XOR, reg, reg, other);
        asm_word(a, RV_NOP);
        break;
    default:
        enter_java(s);
        leave_java(s);
    }
}

static void use_registers(stage *s, uint32_t op, const uint32_t sources[2]) {
    assembler *a = &s->risc.code;
    uint32_t result = stage_register(s, ROUND_COUNT);
    if ((op & 0x7F) == RV_BEQ) {
        asm_branch(a, op, sources[0], sources[1], a->pc + 8);
        asm_word(a, RV_NOP);
    } else if (op == RV_LBU) {
        asm_i(a, op, result, sources[0], 0);
    } else {
        asm_r(a, op, result, sources[0], sources[1]);
    }
}

static void echo_on_registers(stage *s) {
    static const uint32_t ops[] = {RV_MUL, RV_MULH, RV_MULHSU, RV_MULHU, RV_DIV, RV_DIVU,
                                   RV_REM, RV_REMU, RV_LBU,    RV_BLTU,  RV_SRA, RV_BEQ};
    dice *d = &s->risc.dice;
    uint32_t sources[2];
    for (uint32_t i = 0; i < LENGTH_OF(sources); i++) {
        sources[i] = one_in(d, 4) ? RV_RA : risc_temporary(&s->risc);
        asm_li(&s->risc.code, sources[i], roll_word(d) >> i * roll_below(d, 32));
    }
    uint32_t first = roll_below(d, LENGTH_OF(ops));
    use_registers(s, ops[first], sources);
    if (one_in(d, 6)) {
        uint32_t swapped[] = {sources[1], sources[0]};
        memcpy(sources, swapped, sizeof swapped);
    } else {
        change_register(s, ROLL_AMONG(d, sources));
    }
    use_registers(s, ops[one_in(d, 2) ? first : first ^ (1 + roll_below(d, 3))], sources);
}

/* These only read, so they may take any operands. */
static uint32_t draw_reading_bytecode(dice *d) {
    static const uint8_t others[] = {JEM_OP_IMUL,
                                     JEM_OP_IDIV,
                                     JEM_OP_IREM,
                                     JEM_OP_ILOAD,
                                     JEM_OP_LDC,
                                     JEM_OP_LDC_W,
                                     JEM_OP_GETFIELD_QUICK,
                                     JEM_OP_GETFIELD_QUICK,
                                     JEM_OP_GETSTATIC_QUICK};
    uint32_t opcode = one_in(d, 2) ? ROLL_AMONG(d, others) : 0;
    while (opcode == 0 || is_heap_store(opcode)) {
        opcode = roll_below(d, OPCODE_COUNT);
        opcode = is_heap_access(opcode) ? opcode : 0;
    }
    return opcode;
}

/* The two differ in one bit of one input, which a key that is too short would miss. All operands
 * are pushed first, so that nothing comes between them. */
static void echo_on_stack(stage *s) {
    dice *d = &s->risc.dice;
    uint32_t opcode = draw_reading_bytecode(d);
    const bytecode_facts *facts = &bytecode_table[opcode];
    uint32_t operand_bits = 8 * (asm_bytecode_length(opcode) - 1);
    uint32_t inputs[3] = {roll_word(d) & ~(uint32_t)STAGE_WILD_BITS};
    inputs[1] = roll_word(d) >> roll_below(d, 32);
    inputs[2] = roll_edgy(d);
    uint32_t echoed[3] = {inputs[0], inputs[1], inputs[2]};
    uint32_t which = roll_below(d, facts->pops + (operand_bits > 0 ? 1U : 0U));
    echoed[which < facts->pops ? which : 2] ^=
        1U << roll_below(d, which < facts->pops ? 32 : operand_bits);
    asm_csr(&s->risc.code, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, one_in(d, 4) ? 0 : JEM_JSR_H);
    for (uint32_t i = 0; i < 2U * facts->pops; i++) {
        emit_push(s, i < facts->pops ? echoed[i] : inputs[i - facts->pops]);
    }
    enter_java(s);
    for (uint32_t i = 0; i < 2; i++) {
        emit_bytecode(s, opcode, i == 0 ? inputs[2] : echoed[2]);
        emit_bytecode(s, facts->pushes == 2 ? JEM_OP_POP2 : JEM_OP_POP, 0);
    }
    leave_java(s);
}

/* The two modes share the multiplier and the divider. A source is often x0 and the operand zero. */
static void echo_across_modes(stage *s) {
    static const uint8_t bytecodes[] = {JEM_OP_IMUL, JEM_OP_IDIV, JEM_OP_IREM};
    dice *d = &s->risc.dice;
    uint32_t sources[2];
    for (uint32_t i = 0; i < LENGTH_OF(sources); i++) {
        uint32_t value = roll_word(d) >> i * roll_below(d, 32);
        uint32_t holder = emit_value(s, one_in(d, 4) ? -value : value);
        sources[i] = one_in(d, 4) ? RV_ZERO : holder;
        asm_jpush(&s->risc.code, one_in(d, 4) ? holder : sources[i]);
    }
    for (uint32_t i = 0; i < 2; i++) {
        if (i == 1) {
            enter_java(s);
            asm_bytecode(&s->risc.code, ROLL_AMONG(d, bytecodes), 0);
            asm_bytecode(&s->risc.code, JEM_OP_POP, 0);
            leave_java(s);
        }
        use_registers(s, RV_MUL | roll_below(d, 8) << 12, sources);
    }
}

/* A device must see each access, however like the last. Elements get there from an array in RAM. */
static void echo_on_devices(stage *s, uint32_t opcode, bool handles) {
    uint32_t device =
        is_heap_store(opcode) || one_in(&s->risc.dice, 2) ? JEM_IO_USER : JEM_IO_MTIME;
    bool indexes = is_element_access(opcode);
    emit_poke(s, OLD + 4 + JEM_ARRAY_LENGTH_OFFSET, UINT32_MAX);
    emit_poke(s, HANDLE, OLD + 4);
    emit_csr_write(s, JEM_CSR_JSR, handles);
    emit_csr_write(s, JEM_CSR_JBCR, one_in(&s->risc.dice, 2) ? OLD : JEM_JBCR_OFF);
    asm_li(&s->risc.code, JEM_REG_LOCALS, JEM_IO_USER);
    asm_li(&s->risc.code, JEM_REG_POOL, JEM_IO_USER);
    const uint32_t reference = !indexes ? device : handles ? HANDLE : OLD + 4;
    const uint32_t index = (device - (OLD + 4) - JEM_ARRAY_DATA_OFFSET) / access_bytes(opcode);
    uint32_t pops = bytecode_table[opcode].pops;
    emit_depth(s, 0);
    for (uint32_t i = 0; i < 2 * pops; i++) {
        emit_push(s, i % pops == 0 ? reference : index);
    }
    enter_java(s);
    for (uint32_t i = 0; i < 2; i++) {
        emit_bytecode(s, opcode, 0);
        for (uint32_t left = bytecode_table[opcode].pushes; left > 0; left--) {
            emit_bytecode(s, JEM_OP_POP, 0);
        }
    }
    leave_java(s);
    asm_li(&s->risc.code, JEM_REG_LOCALS, s->frame);
    asm_li(&s->risc.code, JEM_REG_POOL, s->frame);
}

/* What a core may count, so as to tell a fresh copy from a stale one until the count wraps. */
typedef enum event {
    JBCR_WRITE,
    JSR_WRITE,
    JTBA_WRITE,
    FRAME_WRITE,
    HANDLE_STORE,
    LENGTH_STORE,
    OTHER_STORE,
    EXCEPTION,
    MODE_CHANGE,
    CODE_FENCE,
    EVENTS,
} event;

typedef struct epoch {
    event counted;
    uint32_t count;
    bool starts_old;
    uint32_t routine; /* the code that uses everything */
} epoch;

/* Its first instruction is the one that CODE_FENCE changes. */
static uint32_t assemble_routine(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t over = asm_jal(a, RV_ZERO, ASM_LATER);
    uint32_t start = a->pc;
    asm_i(a, RV_ADDI, stage_register(s, HANDLER_SPARE), RV_ZERO, 0);
    asm_u(a, RV_AUIPC, RV_RA, 0);
    asm_retj(a, RV_RA, 8);
    emit_bytecode(s, JEM_OP_SIPUSH, HANDLE);
    emit_bytecode(s, JEM_OP_ICONST_1, 0);
    emit_bytecode(s, JEM_OP_ILOAD_0, 0);
    emit_bytecode(s, JEM_OP_AASTORE, 0);
    leave_java(s);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, NEXT_PASSAGE), 0);
    asm_land(a, over);
    return start;
}

/* Only the last of the events changes what the routine sees. */
static void emit_event(stage *s, const epoch *e, bool is_last) {
    assembler *a = &s->risc.code;
    uint32_t alias = is_last ? roll_word(&s->risc.dice) & -(uint32_t)STAGE_RAM_BYTES : 0;
    uint32_t holder = e->starts_old ? OLD : YOUNG;
    if (e->counted == EXCEPTION) {
        asm_word(a, RV_ECALL);
    } else if (e->counted == MODE_CHANGE) {
        enter_java(s);
        leave_java(s);
    } else if (e->counted == CODE_FENCE) {
        emit_poke(s, is_last ? e->routine : ELSEWHERE,
                  RV_ADDI | stage_register(s, HANDLER_SPARE) << 7 | alias);
        asm_word(a, RV_FENCE_I);
    } else if (e->counted == JSR_WRITE) {
        asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, !is_last);
    } else if (e->counted == JTBA_WRITE) {
        emit_csr_write(s, JEM_CSR_JTBA, alias + s->trap_table);
    } else if (e->counted == FRAME_WRITE) {
        asm_li(a, JEM_REG_LOCALS, alias + s->frame);
    } else if (e->counted == LENGTH_STORE) {
        emit_poke(s, holder + JEM_ARRAY_LENGTH_OFFSET, is_last ? 1 : 2);
    } else if (e->counted == HANDLE_STORE || e->counted == OTHER_STORE) {
        emit_poke(s, is_last || e->counted == HANDLE_STORE ? HANDLE : ELSEWHERE,
                  is_last ? holder ^ OLD ^ YOUNG : holder);
    }
    bool changes_nothing = e->counted == EXCEPTION || e->counted == MODE_CHANGE;
    if (e->counted == JBCR_WRITE || (changes_nothing && is_last)) {
        emit_csr_write(s, JEM_CSR_JBCR, !is_last ? OLD : e->starts_old ? OLD + 4 : YOUNG);
    }
}

static void echo_across_epoch(stage *s, const epoch *e) {
    assembler *a = &s->risc.code;
    uint32_t left = stage_register(s, ROUND_COUNT);
    emit_poke(s, YOUNG + JEM_ARRAY_LENGTH_OFFSET, 2);
    emit_poke(s, OLD + JEM_ARRAY_LENGTH_OFFSET, 2);
    emit_poke(s, HANDLE + JEM_ARRAY_LENGTH_OFFSET, 2);
    emit_poke(s, HANDLE, e->starts_old ? OLD : YOUNG);
    emit_csr_write(s, JEM_CSR_JSR, JEM_JSR_H);
    emit_csr_write(s, JEM_CSR_JBCR, OLD);
    asm_jal(a, stage_register(s, NEXT_PASSAGE), e->routine);
    asm_li(a, left, e->count - 1);
    uint32_t top = a->pc;
    emit_event(s, e, false);
    asm_i(a, RV_ADDI, left, left, -1);
    asm_branch(a, RV_BLT, RV_ZERO, left, top);
    emit_event(s, e, true);
    asm_jal(a, stage_register(s, NEXT_PASSAGE), e->routine);
}

/* JBCR goes from the holder's address to the same with one more bit set, or the other way. */
static void echo_across_jbcr_bit(stage *s, uint32_t routine, uint32_t bit, bool starts_old) {
    uint32_t holder = (OLD & 1U << bit) != 0 ? YOUNG : OLD;
    emit_poke(s, holder + JEM_ARRAY_LENGTH_OFFSET, 2);
    emit_poke(s, HANDLE, holder);
    emit_csr_write(s, JEM_CSR_JSR, JEM_JSR_H);
    for (uint32_t i = 0; i < 2; i++) {
        emit_csr_write(s, JEM_CSR_JBCR, (i == 0) == starts_old ? holder : holder | 1U << bit);
        asm_jal(&s->risc.code, stage_register(s, NEXT_PASSAGE), routine);
    }
}

/* The store that matters is the last of many with nothing between them, which fill any queue. */
static void echo_across_burst(stage *s, uint32_t routine, uint32_t stores, uint32_t address) {
    assembler *a = &s->risc.code;
    uint32_t value = stage_register(s, ROUND_COUNT);
    uint32_t base = stage_register(s, NOISE_PERIOD);
    uint32_t word = 0;
    memcpy(&word, a->ram + routine, sizeof word);
    emit_poke(s, YOUNG + JEM_ARRAY_LENGTH_OFFSET, 2);
    emit_poke(s, HANDLE, YOUNG);
    emit_csr_write(s, JEM_CSR_JBCR, OLD);
    asm_jal(a, stage_register(s, NEXT_PASSAGE), routine);
    asm_li(a, base, address);
    asm_li(a, value, address == routine ? word | stores << 20 : address == HANDLE ? OLD : 0);
    for (int32_t i = 1; i < (int32_t)stores; i++) {
        asm_store(a, RV_SW, value, stage_register(s, DATA_POINTER), 4 * i);
    }
    asm_store(a, RV_SW, value, base, 0);
    asm_word(a, one_in(&s->risc.dice, 2) ? RV_DIV : RV_NOP);
    asm_jal(a, stage_register(s, NEXT_PASSAGE), routine);
}

/* One address holds one bytecode after another. Its operand is 3, or else a nop and a constant. */
static void echo_at_one_address(stage *s) {
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    uint32_t over = asm_jal(a, RV_ZERO, ASM_LATER);
    uint32_t site = a->pc;
    asm_bytecode(a, JEM_OP_SIPUSH, 3);
    leave_java(s);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, NEXT_PASSAGE), 0);
    asm_land(a, over);
    emit_poke(s, OLD + JEM_ARRAY_LENGTH_OFFSET, HANDLE + 1);
    emit_poke(s, HANDLE, OLD);
    for (uint32_t i = 0; i < PATCHES; i++) {
        static const uint8_t stores[] = {JEM_OP_APUTFIELD_QUICK, JEM_OP_PUTFIELD_QUICK,
                                         JEM_OP_AASTORE, JEM_OP_IASTORE};
        uint32_t opcode = one_in(d, 2) ? ROLL_AMONG(d, stores) : roll_below(d, OPCODE_COUNT);
        emit_depth(s, 0);
        uint32_t reference = emit_value(s, HANDLE);
        for (uint32_t j = 0; j < 4; j++) {
            asm_jpush(a, reference);
        }
        asm_li(a, stage_register(s, STAGE_SCRATCH), site);
        uint32_t byte = emit_value(s, opcode != CASE_ESCAPE_OPCODE ? opcode : JEM_OP_NOP);
        asm_store(a, RV_SB, byte, stage_register(s, STAGE_SCRATCH), 0);
        asm_li_wide(a, stage_register(s, NEXT_PASSAGE), a->pc + 3 * 4);
        asm_retj(a, stage_register(s, STAGE_SCRATCH), 0);
    }
    emit_depth(s, 0);
}

void core_echoes(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    stage s;
    stage_begin(&s, seed, false, out);
    for (uint32_t i = 0; i < REGISTER_ECHOES; i++) {
        echo_on_registers(&s);
    }
    for (uint32_t i = 0; i < BYTECODE_ECHOES; i++) {
        echo_on_stack(&s);
    }
    for (uint32_t i = 0; i < MODE_ECHOES; i++) {
        echo_across_modes(&s);
    }
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        if (is_heap_access(opcode) || is_variable_access(opcode)) {
            echo_on_devices(&s, opcode, false);
        }
        if (is_element_access(opcode)) {
            echo_on_devices(&s, opcode, true);
        }
    }
    epoch e = {.routine = assemble_routine(&s)};
    for (uint32_t i = 0; i < 2 * 32; i++) {
        echo_across_jbcr_bit(&s, e.routine, i / 2, i % 2);
    }
    const uint32_t changed[] = {HANDLE, YOUNG + JEM_ARRAY_LENGTH_OFFSET, e.routine};
    for (uint32_t i = 0; i < LONGEST_BURST * LENGTH_OF(changed); i++) {
        echo_across_burst(&s, e.routine, 1 + i / LENGTH_OF(changed),
                          changed[i % LENGTH_OF(changed)]);
    }
    echo_at_one_address(&s);
    for (e.counted = 0; e.counted < EVENTS; e.counted++) {
        /* The routine has events of its own, so the counts lie all around each power of two. */
        for (uint32_t i = 0; i < (MOST_EPOCH_BITS - 1) * 8; i++) {
            e.count = (4U << i / 8) + i % 4 - 2;
            e.starts_old = i / 4 % 2;
            echo_across_epoch(&s, &e);
        }
    }
    e.counted = (event)(seed % EXCEPTION);
    e.count = 0x10000;
    e.starts_old = false;
    echo_across_epoch(&s, &e);
    stage_end(&s);
}
