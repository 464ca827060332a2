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
    MOST_HANDLES = 32,
    MOST_EPOCH_BITS = 9,
    HANDLE = 0x200,
    ELSEWHERE = 0x3F0,
    YOUNG = 0x1100,
    OLD = 0x2240,
    MANY_HANDLES = 0x3000,
    SPARE_TABLES = STAGE_ARENA_END - 2 * CASE_TABLE_BYTES,
    SPARE_ENTRIES = 8,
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

/* Pushes the operands with which a bytecode reaches a device. Elements get there from an array in
 * RAM. With H set, a field's handle lies there. */
static void push_for_device(stage *s, uint32_t opcode, uint32_t device, bool handles) {
    const uint32_t array = handles ? HANDLE : OLD + 4;
    const uint32_t index = (device - (OLD + 4) - JEM_ARRAY_DATA_OFFSET) / access_bytes(opcode);
    for (uint32_t i = 0; i < bytecode_table[opcode].pops; i++) {
        emit_push(s, i > 0 ? index : is_element_access(opcode) ? array : device);
    }
}

static bool reaches_memory(uint32_t opcode) {
    return is_heap_access(opcode) || is_variable_access(opcode);
}

/* A device must see each access, however like the last, and does not read back what was stored. */
static void echo_on_device(stage *s, const uint32_t opcodes[2], bool handles) {
    dice *d = &s->risc.dice;
    bool only_read = bytecode_table[opcodes[0]].pushes > 0 && bytecode_table[opcodes[1]].pushes > 0;
    uint32_t device = only_read && !handles && one_in(d, 2) ? JEM_IO_MTIME : JEM_IO_USER;
    emit_poke(s, OLD + 4 + JEM_ARRAY_LENGTH_OFFSET, UINT32_MAX);
    emit_poke(s, HANDLE, OLD + 4);
    emit_csr_write(s, JEM_CSR_JSR, handles);
    emit_csr_write(s, JEM_CSR_JBCR, one_in(d, 2) ? OLD : JEM_JBCR_OFF);
    emit_depth(s, 0);
    push_for_device(s, opcodes[1], device, handles);
    push_for_device(s, opcodes[0], device, handles);
    asm_li(&s->risc.code, JEM_REG_LOCALS, device);
    asm_li(&s->risc.code, JEM_REG_POOL, device);
    enter_java(s);
    for (uint32_t i = 0; i < 2; i++) {
        emit_bytecode(s, opcodes[i], 0);
        for (uint32_t left = bytecode_table[opcodes[i]].pushes; left > 0; left--) {
            emit_bytecode(s, JEM_OP_POP, 0);
        }
    }
    leave_java(s);
    asm_i(&s->risc.code, RV_LW, RV_RA, JEM_REG_POOL, 0);
}

static void echo_on_devices(stage *s) {
    for (uint32_t i = 0; i < 4 * OPCODE_COUNT; i++) {
        uint32_t opcodes[2] = {i / 4, i / 4};
        bool handles = i % 2;
        while (i / 2 % 2 != 0 && (opcodes[1] == i / 4 || !reaches_memory(opcodes[1]))) {
            opcodes[1] = roll_below(&s->risc.dice, OPCODE_COUNT);
        }
        if (reaches_memory(opcodes[0])) {
            echo_on_device(s, opcodes, handles);
        }
    }
    asm_li(&s->risc.code, JEM_REG_LOCALS, s->frame);
    asm_li(&s->risc.code, JEM_REG_POOL, s->frame);
}

typedef enum side_door { BY_JAVA_TRAP, BY_EXCEPTION, BY_MRET, BY_OTHER_WRITE, DOORS } side_door;

typedef struct rewriting {
    uint32_t write; /* takes its value from ROUND_COUNT */
    uint32_t other_write;
    uint32_t read;
} rewriting;

/* A write is made twice, and between the two something else changes the same state. A core that
 * skips repeated writes must notice. The second is the first instruction of an entry of a table. */
static void echo_a_write(stage *s, const rewriting *w, side_door door, uint32_t number) {
    assembler *a = &s->risc.code;
    uint32_t back = stage_register(s, NEXT_PASSAGE);
    uint32_t target = stage_register(s, NOISE_PERIOD);
    uint32_t table = SPARE_TABLES + number / SPARE_ENTRIES * CASE_TABLE_BYTES;
    uint32_t opcode = JEM_FIRST_LONG_SPARE_OPCODE + number % SPARE_ENTRIES;
    assembler entry = {a->ram, a->ram_bytes, table + opcode * JEM_TRAP_ENTRY_BYTES};
    entry.pc += door * 4 * 4;
    emit_csr_write(s, JEM_CSR_JTBA, table);
    emit_csr_write(s, RV_MTVEC, entry.pc);
    emit_csr_write(s, RV_MEPC, entry.pc);
    emit_csr_write(s, JEM_CSR_JSR, 0);
    uint32_t value = roll_word(&s->risc.dice) & ~(JEM_JSR_PJ | RV_MSTATUS_MIE);
    asm_li(a, stage_register(s, ROUND_COUNT), door == BY_MRET ? entry.pc : value);
    asm_li_wide(a, target, door == BY_JAVA_TRAP ? a->pc + 6 * 4 : entry.pc);
    asm_li_wide(a, back, a->pc + 5 * 4);
    asm_word(a, w->write);
    const uint32_t doors[DOORS] = {JEM_OPCODE_CUSTOM | target << 15, RV_LW | 1 << 20, RV_MRET,
                                   w->other_write};
    asm_word(a, doors[door]);
    asm_word(a, door == BY_JAVA_TRAP ? opcode : RV_JALR | target << 15);
    asm_word(&entry, w->write);
    asm_word(&entry, w->read);
    asm_i(&entry, RV_JALR, RV_ZERO, back, 0);
}

static void echo_writes(stage *s) {
    static const uint16_t csrs[] = {JEM_CSR_JECR, JEM_CSR_JSR, JEM_CSR_JBCR, RV_MSTATUS, RV_MEPC,
                                    RV_MCAUSE,    RV_MTVAL,    RV_MSCRATCH,  RV_MINSTRET};
    uint32_t value = stage_register(s, ROUND_COUNT);
    uint32_t result = stage_register(s, STAGE_SCRATCH) << 7;
    uint32_t data = stage_register(s, DATA_POINTER) << 15;
    rewriting all[LENGTH_OF(csrs) + 2] = {
        {RV_ADDI | RV_RA << 7 | value << 15, RV_JAL | RV_RA << 7 | 4 << 20,
         RV_ADDI | result | RV_RA << 15},
        {RV_SW | data | value << 20, RV_SB | data | 1 << 7, RV_LW | result | data}};
    for (uint32_t i = 0; i < LENGTH_OF(csrs); i++) {
        uint32_t csr = (uint32_t)csrs[i] << 20;
        all[2 + i] = (rewriting){RV_CSRRW | value << 15 | csr, RV_CSRRSI | 31 << 15 | csr,
                                 RV_CSRRS | result | csr};
    }
    for (uint32_t i = 0; i < LENGTH_OF(all) * DOORS; i++) {
        echo_a_write(s, &all[i / DOORS], (side_door)(i % DOORS), i / DOORS);
    }
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
    emit_csr_write(s, JEM_CSR_JTBA, s->trap_table);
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
    JAVA_STORE,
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
    } else if (e->counted == JAVA_STORE && !is_last) {
        enter_java(s);
        emit_bytecode(s, JEM_OP_SIPUSH, ELSEWHERE);
        emit_bytecode(s, JEM_OP_ICONST_0, 0);
        emit_bytecode(s, JEM_OP_PUTFIELD_QUICK, 0);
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
    } else if (e->counted >= HANDLE_STORE && e->counted <= JAVA_STORE) {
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

/* So many handles are used that they fill a cache, and then a bytecode moves one's object. */
static void echo_among_handles(stage *s, uint32_t count, uint32_t moved, uint32_t stride) {
    asm_li(&s->risc.code, JEM_REG_POOL, 0);
    emit_csr_write(s, JEM_CSR_JSR, JEM_JSR_H);
    emit_csr_write(s, JEM_CSR_JBCR, OLD);
    uint32_t young = emit_value(s, YOUNG);
    asm_li(&s->risc.code, stage_register(s, STAGE_SCRATCH), MANY_HANDLES);
    for (uint32_t i = 0; i < count; i++) {
        asm_store(&s->risc.code, RV_SW, young, stage_register(s, STAGE_SCRATCH),
                  (int32_t)(i * stride));
    }
    enter_java(s);
    for (uint32_t i = 0; i < count; i++) {
        emit_bytecode(s, JEM_OP_SIPUSH, MANY_HANDLES + i * stride);
        emit_bytecode(s, JEM_OP_GETFIELD_QUICK, 0);
        emit_bytecode(s, JEM_OP_POP, 0);
    }
    emit_bytecode(s, JEM_OP_SIPUSH, OLD);
    emit_bytecode(s, JEM_OP_PUTSTATIC_QUICK, (MANY_HANDLES + moved * stride) / 4);
    emit_bytecode(s, JEM_OP_SIPUSH, MANY_HANDLES + moved * stride);
    emit_bytecode(s, JEM_OP_ACONST_NULL, 0);
    emit_bytecode(s, JEM_OP_APUTFIELD_QUICK, 0);
    leave_java(s);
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
    echo_on_devices(&s);
    echo_writes(&s);
    epoch e = {.routine = assemble_routine(&s)};
    for (uint32_t i = 0; i < 2 * 32; i++) {
        echo_across_jbcr_bit(&s, e.routine, i / 2, i % 2);
    }
    const uint32_t changed[] = {HANDLE, YOUNG + JEM_ARRAY_LENGTH_OFFSET, e.routine};
    for (uint32_t i = 0; i < LONGEST_BURST * LENGTH_OF(changed); i++) {
        echo_across_burst(&s, e.routine, 1 + i / LENGTH_OF(changed),
                          changed[i % LENGTH_OF(changed)]);
    }
    for (uint32_t count = 2; count <= MOST_HANDLES; count *= 2) {
        for (uint32_t moved = 0; moved < count; moved++) {
            echo_among_handles(&s, count, moved, seed % 2 == 0 ? 4 : 64);
        }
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
