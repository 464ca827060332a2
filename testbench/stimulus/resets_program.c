/* Boots again and again. Each life looks at what the reset left, soils all that it can, asks for a
 * reboot, and then keeps the core busy until the reset strikes.
 *
 * A life reads no register that it has not written, and no word that any life has stored to: a
 * reset may clear the first, and drop stores that a cache still holds. */
#include <assert.h>
#include <stdlib.h>

#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/dice.h"
#include "testbench/stimulus/victims.h"

/* After a reset every trap leads into the table at address 0, which goes on at RESUME. */
enum {
    RAM_BYTES = 0x80000,
    HANDLES = CASE_TABLE_BYTES,
    HANDLE_COUNT = 4,
    OBJECTS = HANDLES + 0x400,
    OBJECT_BYTES = 0x800,
    STORED_INDEX = 0x100, /* far from the words that are read */
    CODE = 0x8000,
    LIFE_BYTES = 0x400,
    LIVES = (RAM_BYTES - CODE) / LIFE_BYTES - 1,
    WRAPPING_LIFE = 0x1000 / LIFE_BYTES,
    RESUME = RV_S1,
    ROOM_AFTER_PROBES = 3, /* on the stack, where those that trap leave their operands */
    /* No store may follow the one to REBOOT so closely that a deep pipeline makes it first. */
    QUIET_INSTRUCTIONS = 8,
};

typedef struct life {
    assembler code;
    dice dice;
    uint32_t handle;    /* the one that this life and the one before it use */
    bool must_not_mret; /* it could lead back into the life, or enable interrupts */
    /* What the life before was computing when the reset struck, or 0. */
    uint32_t operation;
    uint32_t operands[2];
} life;

/* The first so many may hold anything. */
enum { PLAIN_CSRS = 7 };
static const uint16_t csrs[] = {JEM_CSR_JSR,  JEM_CSR_JBCR, JEM_CSR_JECR, RV_MSCRATCH,  RV_MEPC,
                                RV_MCAUSE,    RV_MTVAL,     RV_MCYCLE,    RV_MCYCLEH,   RV_MINSTRET,
                                RV_MINSTRETH, RV_MIE,       RV_MSTATUS,   JEM_CSR_JTBA, RV_MTVEC,
                                RV_MIP,       JEM_CSR_JOSP};

static void write_csr(assembler *a, uint32_t csr, uint32_t value) {
    asm_li(a, RV_T0, value);
    asm_csr(a, RV_CSRRW, RV_ZERO, csr, RV_T0);
}

static void read_every_csr(life *l) {
    uint32_t first = roll_below(&l->dice, LENGTH_OF(csrs));
    for (uint32_t i = 0; i < LENGTH_OF(csrs); i++) {
        asm_csr(&l->code, RV_CSRRS, RV_T0, csrs[(first + i) % LENGTH_OF(csrs)], RV_ZERO);
    }
}

/* One that needs no register, and so can be the very first. */
static void emit_plain_instruction(life *l) {
    static const uint32_t words[] = {RV_DIV | RV_T0 << 7,
                                     RV_MULH | RV_T0 << 7,
                                     RV_LW | RV_T0 << 7,
                                     RV_LW | RV_T0 << 7 | JEM_IO_MTIME << 20,
                                     RV_SW | JEM_IO_USER >> 5 << 25,
                                     RV_AUIPC | RV_T0 << 7,
                                     RV_BEQ | 4 << 7,
                                     RV_FENCE_I,
                                     JEM_OPCODE_CUSTOM | JEM_FUNCT_JPUSH << 12};
    asm_word(&l->code, ROLL_AMONG(&l->dice, words));
}

static void emit_trapping_instruction(life *l) {
    static const uint32_t words[] = {RV_ECALL, 0, RV_LW | 1 << 20, RV_JAL | 6 << 20,
                                     JEM_OPCODE_CUSTOM | JEM_FUNCT_JPOP << 12};
    asm_word(&l->code, ROLL_AMONG(&l->dice, words));
    l->must_not_mret = true;
}

static void enter_java(life *l) {
    uint32_t padding = roll_below(&l->dice, 4);
    asm_u(&l->code, RV_AUIPC, RV_T0, 0);
    asm_retj(&l->code, RV_T0, 8 + (int32_t)padding);
    l->code.pc += padding;
}

static void emit_heap_access(life *l) {
    static const uint8_t opcodes[] = {JEM_OP_APUTFIELD_QUICK, JEM_OP_AASTORE, JEM_OP_LASTORE,
                                      JEM_OP_GETFIELD2_QUICK, JEM_OP_IALOAD,  JEM_OP_ARRAYLENGTH};
    uint32_t opcode = ROLL_AMONG(&l->dice, opcodes);
    uint32_t index = is_heap_store(opcode) ? STORED_INDEX / (access_bytes(opcode) / 4) : 0;
    index = is_heap_store(opcode) && is_field_access(opcode) ? STORED_INDEX : index;
    asm_bytecode(&l->code, JEM_OP_SIPUSH, l->handle);
    for (uint32_t operand = 1; operand < bytecode_table[opcode].pops; operand++) {
        asm_bytecode(&l->code, JEM_OP_SIPUSH, index);
    }
    asm_bytecode(&l->code, opcode, index);
    for (uint32_t left = bytecode_table[opcode].pushes; left > 0; left--) {
        asm_bytecode(&l->code, JEM_OP_POP, 0);
    }
}

/* An interrupt takes the place of the first write to a CSR. */
static void emit_interrupted_write(life *l) {
    assembler *a = &l->code;
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP);
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP + 4);
    write_csr(a, RV_MIE, UINT32_MAX);
    asm_li_wide(a, RESUME, a->pc + 4 * 4);
    asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_csr(a, RV_CSRRW, RV_ZERO, csrs[roll_below(&l->dice, PLAIN_CSRS)], RV_T0);
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MIE, RV_ZERO);
    l->must_not_mret = true;
}

/* Acts on what a reset must clear, without writing that first: a copy of it may have survived. */
static void emit_probe(life *l) {
    assembler *a = &l->code;
    assembler resume = *a;
    a->pc += 2 * 4;
    switch (roll_below(&l->dice, 8)) {
    case 0:
        asm_jdrop(a, 4);
        l->must_not_mret = true;
        break;
    case 1:
        asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
        asm_word(a, RV_NOP);
        asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
        break;
    case 2:
        write_csr(a, RV_MIE, UINT32_MAX);
        asm_word(a, RV_NOP);
        write_csr(a, RV_MIE, 0);
        break;
    case 3:
        asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
        asm_word(a, l->must_not_mret ? RV_NOP : RV_MRET);
        l->must_not_mret = true;
        break;
    case 4:
        asm_li(a, RV_T0, l->handle);
        asm_i(a, RV_LW, RV_T0, RV_T0, 0);
        break;
    default:
        if (!one_in(&l->dice, 3)) {
            asm_csr(a, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
        } else if (one_in(&l->dice, 2)) {
            write_csr(a, JEM_CSR_JBCR, 0);
        }
        enter_java(l);
        emit_heap_access(l);
        asm_bytecode(a, CASE_ESCAPE_OPCODE, 0);
        asm_align(a, 4);
    }
    asm_li_wide(&resume, RESUME, a->pc);
}

/* The vectors keep leading to the table, unless the core is left to go astray. */
static void soil(life *l) {
    assembler *a = &l->code;
    dice *d = &l->dice;
    bool goes_astray = one_in(d, 4);
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_li(a, RV_T0, roll_below(d, 2) * (1 + roll_below(d, 100)));
    asm_store_device(a, RV_T0, JEM_IO_NOISE);
    asm_li(a, RV_T0, -roll_below(d, 2));
    asm_store_device(a, RV_T0, JEM_IO_MTIMECMP);
    asm_store_device(a, RV_T0, JEM_IO_MTIMECMP + 4);
    for (uint32_t i = 0; csrs[i] != RV_MIP; i++) {
        bool is_vector = csrs[i] == JEM_CSR_JTBA || csrs[i] == RV_MTVEC;
        uint32_t value = one_in(d, 4) ? roll_edgy(d) : roll_word(d);
        value &= is_vector && !goes_astray ? -(uint32_t)RAM_BYTES : UINT32_MAX;
        value &= csrs[i] == RV_MSTATUS ? ~(uint32_t)RV_MSTATUS_MIE : UINT32_MAX;
        value = csrs[i] == JEM_CSR_JBCR && one_in(d, 2) ? roll_below(d, RAM_BYTES) : value;
        write_csr(a, csrs[i], value);
    }
    for (uint32_t left = roll_below(d, ROOM_AFTER_PROBES + 1); left > 0; left--) {
        asm_jpush(a, RV_T0);
    }
}

/* Any trap leads back to the top. */
static uint32_t begin_loop(life *l, uint32_t instructions_to_top) {
    asm_li_wide(&l->code, RESUME, l->code.pc + 4 * (2 + instructions_to_top));
    return l->code.pc + 4 * instructions_to_top;
}

static void busy_in_risc(life *l) {
    static const victim_registers uses = {RV_T0, RV_T2, RV_T1, RESUME};
    uint32_t word = victim_word(roll_below(&l->dice, victim_count()), &uses, 9);
    asm_li(&l->code, RV_T2, one_in(&l->dice, 2) ? ~roll_below(&l->dice, 4) : roll_edgy(&l->dice));
    uint32_t top = begin_loop(l, 1);
    asm_csr(&l->code, RV_CSRRW, RV_ZERO, RV_MEPC, RESUME);
    for (uint32_t left = 1 + roll_below(&l->dice, 6); left > 0; left--) {
        asm_word(&l->code, word);
    }
    asm_jal(&l->code, RV_ZERO, top);
}

static void busy_in_java(life *l) {
    uint32_t opcode = roll_below(&l->dice, OPCODE_COUNT);
    uint32_t pops = bytecode_table[opcode].pops;
    asm_csr(&l->code, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
    (void)begin_loop(l, 0);
    enter_java(l);
    uint32_t top = l->code.pc;
    if (one_in(&l->dice, 2)) {
        emit_heap_access(l);
    } else {
        for (uint32_t i = 0; i < pops; i++) {
            asm_bytecode(&l->code, JEM_OP_SIPUSH, l->handle);
        }
        asm_bytecode(&l->code, opcode, 3);
        for (uint32_t i = 0; i < bytecode_table[opcode].pushes; i++) {
            asm_bytecode(&l->code, JEM_OP_POP, 0);
        }
    }
    asm_bytecode_branch(&l->code, JEM_OP_GOTO, top);
}

static void busy_changing_modes(life *l) {
    assembler *a = &l->code;
    asm_li_wide(a, RV_T1, a->pc + 7 * 4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, RV_T1);
    (void)begin_loop(l, 0);
    asm_csr(a, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    asm_word(a, one_in(&l->dice, 3) ? JEM_OPCODE_CUSTOM | RV_T1 << 15 : RV_MRET);
    asm_bytecode(a, CASE_ESCAPE_OPCODE, 0);
}

/* Opcodes are bytecodes, and anything larger is a RISC instruction. The stack must have room. */
static void compute(life *l, uint32_t operation, uint32_t left, uint32_t right) {
    assembler *a = &l->code;
    asm_li(a, RV_T1, left);
    asm_li(a, RV_T2, right);
    if (operation >= OPCODE_COUNT) {
        asm_r(a, operation, RV_T0, RV_T1, RV_T2);
        return;
    }
    asm_jpush(a, RV_T1);
    asm_jpush(a, RV_T2);
    assembler resume = *a;
    a->pc += 2 * 4;
    enter_java(l);
    asm_bytecode(a, operation, 0);
    asm_bytecode(a, JEM_OP_POP, 0);
    asm_bytecode(a, CASE_ESCAPE_OPCODE, 0);
    asm_align(a, 4);
    asm_li_wide(&resume, RESUME, a->pc);
}

/* The next life does the second of these again, in case the core remembers half of it. */
static void busy_computing(life *l) {
    static const uint32_t operations[] = {RV_DIV,  RV_REMU,     RV_MUL,      RV_MULH,
                                          RV_DIVU, JEM_OP_IDIV, JEM_OP_IREM, JEM_OP_IMUL};
    l->operation = ROLL_AMONG(&l->dice, operations);
    l->operands[0] = roll_word(&l->dice);
    l->operands[1] = 1 + roll_below(&l->dice, 2000);
    uint32_t top = l->code.pc;
    compute(l, l->operation, ~l->operands[0], l->operands[1] + 1);
    compute(l, l->operation, l->operands[0], l->operands[1]);
    asm_jal(&l->code, RV_ZERO, top);
}

typedef void activity(life *l);

/* The memory drops these stores, so a cache that outlives the reset is then stale. */
static void await_reset(life *l, uint32_t next_life) {
    assembler *a = &l->code;
    asm_li(a, RV_T1, l->handle);
    asm_li(a, RV_T2, OBJECTS + OBJECT_BYTES / 2);
    assembler resume = *a;
    a->pc += 2 * 4;
    asm_li(a, RV_T0, next_life);
    asm_store_device(a, RV_T0, JEM_IO_REBOOT);
    asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, one_in(&l->dice, 2) ? RV_MSTATUS_MIE : 0);
    for (uint32_t i = 0; i < QUIET_INSTRUCTIONS; i++) {
        asm_word(a, RV_NOP);
    }
    asm_li_wide(&resume, RESUME, a->pc);
    if (one_in(&l->dice, 2)) {
        asm_store(a, RV_SW, RV_T2, RV_T1, 0);
    }
    l->operation = 0;
    static activity *const activities[] = {busy_in_risc, busy_in_risc,   busy_in_risc,
                                           busy_in_risc, busy_in_java,   busy_in_java,
                                           busy_in_java, busy_computing, busy_changing_modes};
    ROLL_AMONG(&l->dice, activities)(l);
}

/* Half the lives start just below a round address, so that their first fetches carry. */
static uint32_t draw_start(life *l, uint32_t number) {
    uint32_t alias = roll_edgy(&l->dice) & -(uint32_t)RAM_BYTES;
    uint32_t round = alias + CODE + number * LIFE_BYTES;
    if (number == WRAPPING_LIFE) {
        return round - 4;
    }
    return one_in(&l->dice, 2) ? round - 4 - 4 * roll_below(&l->dice, 2)
                               : round + 4 * roll_below(&l->dice, 56);
}

/* One life boots in the last word below a power of two, and gets to its start through the table. */
static uint32_t boot_address_for(life *l, uint32_t number, uint32_t start) {
    if (number != WRAPPING_LIFE) {
        return start;
    }
    uint32_t boot = (uint32_t)((uint64_t)RAM_BYTES << roll_below(&l->dice, 14)) - 4;
    asm_word_at(&l->code, boot, RV_AUIPC | RESUME << 7 | (start - boot));
    return boot;
}

static void look_around(life *l, bool may_trap_at_once) {
    l->must_not_mret = false;
    uint32_t reading = one_in(&l->dice, 2) ? 0 : roll_below(&l->dice, 4);
    if (l->operation != 0) {
        compute(l, l->operation, l->operands[0], l->operands[1]);
    } else if (one_in(&l->dice, 2)) {
        emit_plain_instruction(l);
    } else if (may_trap_at_once && one_in(&l->dice, 4)) {
        emit_trapping_instruction(l);
    }
    for (uint32_t i = 0; i < 4; i++) {
        if (i == reading) {
            read_every_csr(l);
        } else if (one_in(&l->dice, 16)) {
            emit_interrupted_write(l);
        } else {
            emit_probe(l);
        }
    }
}

/* With H clear a handle is itself the object, so it too has a length. */
static void lay_out_memory(life *l) {
    assembler *a = &l->code;
    for (uint32_t number = 0; number < OPCODE_COUNT; number++) {
        a->pc = number * JEM_TRAP_ENTRY_BYTES;
        asm_i(a, RV_JALR, RV_ZERO, RESUME, 0);
    }
    /* If a life's first instruction traps, RESUME has no value yet. */
    a->pc = 0;
    asm_csr(a, RV_CSRRS, RV_T0, RV_MINSTRET, RV_ZERO);
    asm_branch(a, RV_BNE, RV_T0, RV_ZERO, JEM_TRAP_ENTRY_BYTES);
    asm_csr(a, RV_CSRRS, RV_T0, RV_MEPC, RV_ZERO);
    asm_i(a, RV_JALR, RV_ZERO, RV_T0, 4);
    for (uint32_t i = 0; i < HANDLE_COUNT; i++) {
        uint32_t object = OBJECTS + (i + 1) * OBJECT_BYTES;
        asm_word_at(a, HANDLES + 4 * i, object + (roll_word(&l->dice) & -(uint32_t)RAM_BYTES));
        asm_word_at(a, object + JEM_ARRAY_LENGTH_OFFSET, 2 * STORED_INDEX);
    }
}

void core_resets(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    life l = {{calloc(RAM_BYTES, 1), RAM_BYTES, 0}, {seed}, .handle = HANDLES};
    if (l.code.ram == NULL) {
        abort();
    }
    lay_out_memory(&l);
    l.code.pc = draw_start(&l, 0);
    *out = (bare_program){l.code.ram, RAM_BYTES, l.code.pc};
    for (uint32_t reg = RV_RA; reg <= RV_T6; reg++) {
        asm_i(&l.code, RV_ADDI, reg, reg, 0); /* only power-up gives them a value */
    }
    for (uint32_t number = 1; number <= LIVES; number++) {
        uint32_t next_life = draw_start(&l, number);
        look_around(&l, number > 1 && number != WRAPPING_LIFE + 1);
        l.handle = HANDLES + 4 * roll_below(&l.dice, HANDLE_COUNT);
        soil(&l);
        await_reset(&l, boot_address_for(&l, number, next_life));
        assert(l.code.pc % RAM_BYTES <= next_life % RAM_BYTES);
        l.code.pc = next_life;
    }
    asm_store_device(&l.code, RV_ZERO, JEM_IO_EXIT);
    asm_jal(&l.code, RV_ZERO, l.code.pc);
}
