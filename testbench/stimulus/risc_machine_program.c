#include "testbench/stimulus/risc_fragments.h"
#include "testbench/stimulus/risc_program.h"

enum {
    /* Interrupts stop after this many, so that long waits cannot starve the program. */
    INTERRUPT_BUDGET = 400,
};

/* Sets the timer, unless a rare carry makes it fire at once. */
static void emit_arm_timer(assembler *a, uint32_t scratch, uint32_t delay) {
    asm_set_timer(a, scratch, delay);
    asm_i(a, RV_LW, scratch, RV_ZERO, (int32_t)(JEM_IO_MTIME + 4));
    asm_store_device(a, scratch, JEM_IO_MTIMECMP + 4);
}

static void emit_interrupt_handler(risc_generator *g) {
    assembler *a = &g->code;
    uint32_t scratch = g->registers[HANDLER_SCRATCH];
    uint32_t left = g->registers[INTERRUPTS_LEFT];
    asm_i(a, RV_ADDI, left, left, -1);
    uint32_t is_spent = asm_branch(a, RV_BLT, left, RV_ZERO, ASM_LATER);
    asm_i(a, RV_ANDI, scratch, scratch, JEM_IRQ_TIMER & ~JEM_IRQ_EXTERNAL);
    uint32_t is_timer = asm_branch(a, RV_BNE, scratch, RV_ZERO, ASM_LATER);
    asm_li(a, scratch, 40 + roll_below(&g->dice, 600));
    asm_store_device(a, scratch, JEM_IO_NOISE);
    asm_word(a, RV_MRET);
    asm_land(a, is_timer);
    emit_arm_timer(a, scratch, 60 + roll_below(&g->dice, 1000));
    asm_word(a, RV_MRET);
    asm_land(a, is_spent);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MIE, RV_ZERO);
    asm_word(a, RV_MRET);
}

/* An exception skips its instruction. */
static void emit_trap_handler(risc_generator *g) {
    assembler *a = &g->code;
    uint32_t scratch = g->registers[HANDLER_SCRATCH];
    asm_csr(a, RV_CSRRS, scratch, RV_MCAUSE, RV_ZERO);
    uint32_t is_interrupt = asm_branch(a, RV_BLT, scratch, RV_ZERO, ASM_LATER);
    asm_csr(a, RV_CSRRS, scratch, RV_MTVAL, RV_ZERO);
    asm_csr(a, RV_CSRRS, scratch, RV_MEPC, RV_ZERO);
    asm_i(a, RV_ADDI, scratch, scratch, 4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, scratch);
    asm_word(a, RV_MRET);
    asm_land(a, is_interrupt);
    emit_interrupt_handler(g);
}

static void emit_any_csr_access(risc_generator *g, uint32_t csr, bool keeps_result) {
    static const uint32_t ops[] = {RV_CSRRW, RV_CSRRS, RV_CSRRC, RV_CSRRWI, RV_CSRRSI, RV_CSRRCI};
    uint32_t op = ROLL_AMONG(&g->dice, ops);
    uint32_t source = one_in(&g->dice, 3) ? RV_ZERO : risc_source(g);
    asm_csr(&g->code, op, keeps_result ? risc_temporary(g) : risc_destination(g), csr, source);
}

static void emit_csr(risc_generator *g) {
    static const uint32_t csrs[] = {
        JEM_CSR_JSR, JEM_CSR_JBCR, JEM_CSR_JTBA, JEM_CSR_JECR, JEM_CSR_JOSP,
        RV_MSTATUS,  RV_MISA,      RV_MIE,       RV_MSCRATCH,  RV_MEPC,
        RV_MCAUSE,   RV_MTVAL,     RV_MINSTRET,  RV_MINSTRETH, RV_INSTRET,
        RV_INSTRETH, RV_MVENDORID, RV_MARCHID,   RV_MIMPID,    RV_MHARTID,
    };
    uint32_t csr = ROLL_AMONG(&g->dice, csrs);
    /* A neighbour is mostly no CSR. No near miss may hit mtvec. */
    uint32_t neighbour = csr ^ (1U << roll_below(&g->dice, 12));
    bool misses = one_in(&g->dice, 6) && neighbour != RV_MTVEC;
    emit_any_csr_access(g, misses ? neighbour : csr, misses);
}

/* What these read depends on timing. An untimed comparison learns it from the result. */
static void emit_timed_csr(risc_generator *g) {
    static const uint32_t csrs[] = {RV_MIP,   RV_MIP,    RV_MCYCLE, RV_MCYCLEH,
                                    RV_CYCLE, RV_CYCLEH, RV_TIME,   RV_TIMEH};
    emit_any_csr_access(g, ROLL_AMONG(&g->dice, csrs), true);
}

static void emit_counter_carry(risc_generator *g) {
    uint32_t csr = one_in(&g->dice, 2) ? RV_MCYCLE : RV_MINSTRET;
    uint32_t value = risc_temporary(g);
    asm_li(&g->code, value, UINT32_MAX - roll_below(&g->dice, 4));
    asm_csr(&g->code, RV_CSRRW, value, csr, value);
    for (uint32_t n = 0; n < 3; n++) {
        asm_csr(&g->code, RV_CSRRS, risc_temporary(g), csr + (RV_MCYCLEH - RV_MCYCLE), RV_ZERO);
    }
}

static void emit_enable_interrupts(risc_generator *g) {
    uint32_t bits = risc_temporary(g);
    asm_li(&g->code, bits, RV_BOTH_INTERRUPTS);
    asm_csr(&g->code, RV_CSRRS, RV_ZERO, RV_MIE, bits);
    asm_csr(&g->code, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
}

static void emit_mtvec(risc_generator *g) {
    uint32_t handler = g->registers[HANDLER_SCRATCH];
    asm_csr(&g->code, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    emit_any_csr_access(g, RV_MTVEC, false);
    uint32_t copy_of_ram = roll_word(&g->dice) & ~(RISC_PROGRAM_RAM_BYTES - 1U);
    asm_li(&g->code, handler, copy_of_ram + roll_below(&g->dice, 4));
    asm_csr(&g->code, RV_CSRRW, risc_destination(g), RV_MTVEC, handler);
    asm_csr(&g->code, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
}

static void emit_mret(risc_generator *g) {
    asm_csr(&g->code, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_csr(&g->code, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    uint32_t target = risc_emit_address(g, 12 + roll_below(&g->dice, 4));
    asm_csr(&g->code, RV_CSRRW, RV_ZERO, RV_MEPC, target);
    asm_word(&g->code, RV_MRET);
    risc_emit_arithmetic(g);
}

static void emit_system(risc_generator *g) {
    static const uint32_t words[] = {RV_ECALL, RV_EBREAK, RV_WFI, RV_FENCE, RV_FENCE_I};
    uint32_t word = ROLL_AMONG(&g->dice, words);
    bool ignores_fields = word == RV_FENCE || word == RV_FENCE_I;
    asm_word(&g->code, ignores_fields ? word | (roll_word(&g->dice) & 0xFFFF8F80) : word);
}

/* Each row is illegal whatever its `free` bits, once any one of its `spoiling` bits is flipped. */
static void emit_illegal(risc_generator *g) {
    static const struct illegal {
        uint32_t word;
        uint32_t free;
        uint32_t spoiling;
    } rows[] = {
        {0x00000003, 0xFFFFFFFC, 0x00000003}, /* a compressed encoding */
        {0x00000013, 0xFFFFFF80, 0x00000048}, /* opcodes beside those of RV32IM */
        {0x00000033, 0xFFFFFF80, 0x00000008},
        {0x0000000F, 0xFFFFFFA0, 0x00000018},
        {0x00000023, 0xFFFFFF80, 0x0000000C},
        {0x00000033, 0x43FFFF80, 0xBC000000}, /* funct7 */
        {0x40000033, 0x01FFFF80, 0x02000000},
        {0x40000033, 0x01FF8F80, 0x00007000},
        {0x00001013, 0x01FF8F80, 0xFE000000}, /* shifts */
        {0x00005013, 0x41FF8F80, 0xBE000000},
        {0x00002003, 0xFFFF8F80, 0x00005000}, /* funct3 of loads, stores, branches, jalr, fences */
        {0x00003003, 0xFFFF8F80, 0x00004000},
        {0x00000023, 0xFFFFBF80, 0x00004000},
        {0x00002023, 0xFFFF8F80, 0x00001000},
        {0x00000063, 0xFFFF9F80, 0x00002000},
        {0x00000067, 0xFFFF8F80, 0x00007000},
        {0x0000000F, 0xFFFF9F80, 0x00006000},
        {0x00000073, 0xFFFF8F80, 0x00004000}, /* system */
        {RV_ECALL, 0x00100000, 0xFFEF8F80},
        {RV_MRET, 0, 0xFFFF8F80},
        {RV_WFI, 0, 0xFFFF8F80},
        {0x0000000B, 0xFFFF8000, 0x00000F80}, /* unused fields of retj to jdrop, then funct3 */
        {0x0000100B, 0x000F8000, 0xFFF00F80},
        {0x0000200B, 0x00000F80, 0xFFFF8000},
        {0x0000300B, 0x00F00F80, 0xFF0F8000},
        {0x0000400B, 0x00F00000, 0xFF0F8F80},
        {0x0000400B, 0x00000000, 0x00003000},
        {0x0000300B, 0xFFFF8F80, 0x00004000},
    };
    struct illegal row = ROLL_AMONG(&g->dice, rows);
    uint32_t spoiler = 0;
    while (spoiler == 0) {
        spoiler = row.spoiling & 1U << roll_below(&g->dice, 32);
    }
    uint32_t fields = roll_word(&g->dice);
    if (one_in(&g->dice, 2)) {
        fields = (fields & 0xFE007FFF) | g->recent[0] << 15 | g->recent[0] << 20;
    }
    asm_word(&g->code, (row.word | (fields & row.free)) ^ spoiler);
}

static void emit_misaligned_access(risc_generator *g) {
    static const uint32_t ops[] = {RV_LH, RV_LHU, RV_LW, RV_SH, RV_SW};
    uint32_t op = ROLL_AMONG(&g->dice, ops);
    int32_t offset = (int32_t)roll_below(&g->dice, 16);
    if (op == RV_SH || op == RV_SW) {
        asm_store(&g->code, op, risc_source(g), g->registers[DATA_POINTER], offset);
    } else {
        asm_i(&g->code, op, risc_destination(g), g->registers[DATA_POINTER], offset);
    }
}

static void emit_misaligned_jump(risc_generator *g) {
    uint32_t target = g->code.pc + 2 + 4 * roll_below(&g->dice, 8);
    uint32_t kind = roll_below(&g->dice, 3);
    if (kind == 0) {
        asm_jal(&g->code, risc_destination(g), target);
    } else if (kind == 1) {
        uint32_t rs1 = risc_source(g);
        asm_branch(&g->code, RV_BLT, rs1, risc_source(g), target);
    } else {
        uint32_t pointer = risc_emit_address(g, 2 + roll_below(&g->dice, 2));
        asm_i(&g->code, RV_JALR, risc_destination(g), pointer, 0);
    }
}

/* Any address is RAM or a device, so a load from anywhere is harmless. */
static void emit_wild_load(risc_generator *g) {
    uint32_t pointer = risc_temporary(g);
    uint32_t near_devices = one_in(&g->dice, 2) ? 0xFFFFF400 : 0;
    asm_li(&g->code, pointer, roll_word(&g->dice) | near_devices);
    asm_i(&g->code, RV_LBU, risc_temporary(g), pointer, 0);
}

static void emit_device_access(risc_generator *g) {
    static const uint32_t readable[] = {JEM_IO_MTIME,        JEM_IO_MTIME + 4, JEM_IO_MTIMECMP,
                                        JEM_IO_MTIMECMP + 4, JEM_IO_NOISE,     JEM_IO_USER};
    static const uint32_t writable[] = {JEM_IO_MTIMECMP, JEM_IO_NOISE, JEM_IO_MTIME, JEM_IO_USER};
    if (one_in(&g->dice, 2)) {
        uint32_t device = ROLL_AMONG(&g->dice, readable);
        asm_i(&g->code, RV_LW, risc_temporary(g), RV_ZERO, (int32_t)device);
    } else {
        uint32_t op = one_in(&g->dice, 2) ? RV_SB : RV_SH;
        uint32_t device = ROLL_AMONG(&g->dice, writable);
        asm_store(&g->code, op, risc_source(g), RV_ZERO, (int32_t)device);
    }
}

/* Moves an interrupt line within the next few cycles, and looks at it. */
static void emit_near_interrupt(risc_generator *g) {
    uint32_t scratch = risc_temporary(g);
    uint32_t delay = roll_below(&g->dice, 12);
    if (one_in(&g->dice, 2)) {
        emit_arm_timer(&g->code, scratch, 2 * delay);
    } else {
        asm_li(&g->code, scratch, delay);
        asm_store_device(&g->code, scratch, JEM_IO_NOISE);
    }
    if (one_in(&g->dice, 2)) {
        asm_csr(&g->code, RV_CSRRS, scratch, RV_MIP, RV_ZERO);
    }
}

static void emit_stack_access(risc_generator *g) {
    uint32_t kind = roll_below(&g->dice, 16);
    uint32_t count = roll_below(&g->dice, one_in(&g->dice, 3) ? JEM_STACK_SLOTS : 3);
    if (kind < 8) {
        for (uint32_t n = 0; n <= count / 2; n++) {
            asm_jpush(&g->code, risc_source(g));
        }
    } else if (kind < 11) {
        asm_jpop(&g->code, risc_destination(g));
    } else if (kind < 13) {
        asm_jpeek(&g->code, risc_destination(g), count);
    } else {
        asm_jdrop(&g->code, count);
    }
}

static const risc_fragment machine_fragments[] = {
    {emit_csr, 14},
    {emit_timed_csr, 5},
    {emit_counter_carry, 1},
    {emit_enable_interrupts, 3},
    {emit_mtvec, 1},
    {emit_mret, 1},
    {emit_system, 3},
    {emit_illegal, 6},
    {emit_misaligned_access, 2},
    {emit_misaligned_jump, 2},
    {emit_wild_load, 1},
    {emit_device_access, 3},
    {emit_near_interrupt, 2},
    {emit_stack_access, 22},
    {NULL, 0},
};

const risc_fragment risc_portable_machine_fragments[] = {
    {emit_stack_access, 10},
    {emit_timed_csr, 4},
    {emit_counter_carry, 1},
    {emit_mret, 2},
    {emit_enable_interrupts, 4},
    {emit_system, 4},
    {emit_illegal, 3},
    {emit_misaligned_access, 3},
    {emit_misaligned_jump, 2},
    {emit_wild_load, 1},
    {emit_device_access, 3},
    {emit_near_interrupt, 4},
    {NULL, 0},
};

uint32_t risc_machine_program(uint64_t seed, uint8_t ram[RISC_PROGRAM_RAM_BYTES]) {
    static const uint32_t bases[] = {0, 0x80000000, 0x5A5A0000, 0xFFFF0000};
    risc_generator g = risc_begin(seed, ram, bases[seed % 4]);
    g.extra_fragments = machine_fragments;
    emit_trap_handler(&g);
    g.code.pc = g.base + RISC_CODE;
    risc_emit_prologue(&g);
    asm_li(&g.code, g.registers[INTERRUPTS_LEFT], INTERRUPT_BUDGET);
    risc_emit_body(&g, 3);
    asm_store_device(&g.code, RV_ZERO, JEM_IO_EXIT);
    asm_jal(&g.code, RV_ZERO, g.code.pc);
    return g.base + RISC_CODE;
}
