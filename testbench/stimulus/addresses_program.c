/* Every adder that makes an address, with a carry through each bit, and every bit of each offset
 * and vector. Code that has to lie at some address is stored there just before it runs. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum { ISLAND_BYTES = 16, RANDOM_JUMPS = 64, LOW_RAM = 0x100 };

typedef struct island {
    uint32_t words[ISLAND_BYTES / 4 + 1];
    assembler code;
    uint32_t start;
} island;

static uint32_t way_back(const stage *s) {
    return stage_register(s, ROUND_COUNT);
}

static assembler *begin_island(island *self, uint32_t address) {
    *self = (island){.start = address & ~3U};
    self->code = (assembler){(uint8_t *)self->words, sizeof self->words, address % 4};
    return &self->code;
}

/* It is stored through the first repetition of RAM, where no device is in the way. */
static void place_island(stage *s, island *self) {
    for (uint32_t offset = 0; offset < self->code.pc; offset += 4) {
        emit_poke(s, (self->start + offset) % STAGE_RAM_BYTES, self->words[offset / 4]);
    }
}

static void assemble_return(stage *s, assembler *a, bool java) {
    if (java) {
        asm_bytecode(a, CASE_ESCAPE_OPCODE, 0);
        asm_align(a, 4);
    }
    asm_i(a, RV_JALR, RV_ZERO, way_back(s), 0);
}

static void place_return(stage *s, uint32_t address, bool java) {
    island made;
    assemble_return(s, begin_island(&made, address), java);
    place_island(s, &made);
}

/* The next instruction leaves, and the island comes back behind it. */
static void prepare_return(stage *s) {
    asm_li_wide(&s->risc.code, way_back(s), s->risc.code.pc + 3 * 4);
}

static void visit(stage *s, uint32_t address, bool java) {
    int32_t offset = (int32_t)roll_below(&s->risc.dice, 4096) - 2048;
    uint32_t base = emit_value(s, address - (uint32_t)offset);
    prepare_return(s);
    if (java) {
        asm_retj(&s->risc.code, base, offset);
    } else {
        asm_i(&s->risc.code, RV_JALR, risc_destination(&s->risc), base, offset);
    }
}

static void run_across(stage *s, uint32_t boundary) {
    static const uint32_t instructions[] = {RV_NOP,
                                            RV_AUIPC | RV_RA << 7 | 0xFFFFF000,
                                            RV_JAL | RV_RA << 7 | 4 << 20,
                                            RV_BEQ | 4 << 7,
                                            RV_ECALL,
                                            RV_BNE | 8 << 7,
                                            RV_FENCE_I,
                                            RV_LW | RV_RA << 7};
    static const uint8_t bytecodes[] = {JEM_OP_NOP,  JEM_OP_BIPUSH,    JEM_OP_SIPUSH,
                                        JEM_OP_GOTO, JEM_OP_CHECKCAST, JEM_OP_NEWARRAY};
    island made;
    for (uint32_t i = 0; i < LENGTH_OF(instructions); i++) {
        asm_word(begin_island(&made, boundary - 4), instructions[i]);
        assemble_return(s, &made.code, false);
        place_island(s, &made);
        visit(s, boundary - 4, false);
    }
    for (uint32_t i = 0; i < LENGTH_OF(bytecodes) * 3; i++) {
        uint32_t start = boundary - 1 - i % 3;
        emit_depth(s, 0);
        asm_bytecode(begin_island(&made, start), bytecodes[i / 3], 3);
        assemble_return(s, &made.code, true);
        place_island(s, &made);
        visit(s, start, true);
    }
}

static bool is_free(uint32_t address) {
    uint32_t offset = address % STAGE_RAM_BYTES;
    return offset < STAGE_CODE - ISLAND_BYTES || offset >= STAGE_CODE_END;
}

/* Returns false if the two ends collide with the program or each other. */
static bool jump(stage *s, uint32_t opcode, bool java, uint32_t from, uint32_t offset) {
    uint32_t gap = offset % STAGE_RAM_BYTES;
    if (!is_free(from) || !is_free(from + offset) || gap < ISLAND_BYTES / 2 ||
        gap > STAGE_RAM_BYTES - ISLAND_BYTES) {
        return false;
    }
    island made;
    assembler *a = begin_island(&made, from);
    if (java) {
        asm_bytecode(a, opcode, offset);
    } else if (opcode == RV_JAL) {
        asm_jal(a, RV_RA, a->pc + offset);
    } else {
        asm_branch(a, opcode, RV_ZERO, RV_ZERO, a->pc + offset);
    }
    place_island(s, &made);
    place_return(s, from + offset, java);
    visit(s, from, java);
    return true;
}

static void jump_from_anywhere(stage *s, uint32_t opcode, bool java, uint32_t offset) {
    dice *d = &s->risc.dice;
    for (uint32_t tries = 0; tries < 2000; tries++) {
        if (jump(s, opcode, java, roll_word(d) & (java ? UINT32_MAX : ~3U), offset)) {
            return;
        }
    }
}

static void jump_by_each_bit(stage *s, uint32_t opcode, bool java, uint32_t bits) {
    uint32_t mask = java ? UINT32_MAX : ~3U;
    for (uint32_t bit = 2; bit < bits; bit++) {
        jump_from_anywhere(s, opcode, java, -(1U << bit));
        jump_from_anywhere(s, opcode, java, ((1U << bit) - 1) & mask);
        jump_from_anywhere(s, opcode, java, 1U << (bit - 1) & mask);
    }
    for (uint32_t i = 0; i < RANDOM_JUMPS; i++) {
        uint32_t offset = (uint32_t)((int32_t)roll_word(&s->risc.dice) >> (32 - bits));
        jump_from_anywhere(s, opcode, java, offset & mask);
    }
}

static void jump_across(stage *s, uint32_t boundary) {
    for (uint32_t back = 0; back < 2; back++) {
        uint32_t from = back ? boundary + 16 : boundary - 16;
        uint32_t offset = back ? (uint32_t)-32 : 32;
        (void)jump(s, RV_JAL, false, from, offset);
        (void)jump(s, RV_BGE, false, from, offset);
        (void)jump(s, JEM_OP_GOTO, true, from + 1, offset);
    }
}

static void trap_to(stage *s, uint32_t address) {
    uint32_t number = JEM_FIRST_LONG_SPARE_OPCODE + roll_below(&s->risc.dice, 8);
    uint32_t entry = (address & -(uint32_t)CASE_TABLE_BYTES) + number * JEM_TRAP_ENTRY_BYTES;
    assembler *a = &s->risc.code;
    if (is_free(address)) {
        place_return(s, address & ~3U, false);
        emit_csr_write(s, RV_MTVEC, address);
        prepare_return(s);
        asm_word(a, RV_EBREAK);
        emit_csr_write(s, RV_MTVEC, s->machine_handler);
        emit_csr_write(s, RV_MEPC, address);
        prepare_return(s);
        asm_word(a, RV_MRET);
    }
    if (is_free(entry)) {
        island made;
        asm_bytecode(begin_island(&made, LOW_RAM), number, 0);
        place_island(s, &made);
        place_return(s, entry, false);
        emit_csr_write(s, JEM_CSR_JTBA, address);
        visit(s, LOW_RAM, true);
        emit_csr_write(s, JEM_CSR_JTBA, s->trap_table);
    }
}

/* The vector lies so close behind a bytecode that it is being fetched already, as bytecodes. */
static void trap_just_ahead(stage *s, uint32_t distance, bool interrupts) {
    uint32_t vector = CASE_TABLE_BYTES + JEM_OP_MONITORENTER * JEM_TRAP_ENTRY_BYTES;
    island made;
    assembler *a = begin_island(&made, vector - distance);
    asm_bytecode(a, JEM_OP_MONITORENTER, 0);
    a->pc += distance - 1; /* nops */
    assemble_return(s, a, false);
    place_island(s, &made);
    emit_poke(s, JEM_IO_MTIMECMP, interrupts ? 0 : UINT32_MAX);
    emit_csr_write(s, RV_MSTATUS, 0);
    emit_csr_write(s, RV_MIE, 1U << JEM_IRQ_TIMER);
    emit_csr_write(s, RV_MTVEC, vector);
    emit_csr_write(s, JEM_CSR_JTBA, CASE_TABLE_BYTES);
    visit(s, vector - distance, true);
    emit_csr_write(s, RV_MIE, 0);
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
    emit_csr_write(s, JEM_CSR_JTBA, s->trap_table);
}

static void access_across(stage *s, uint32_t boundary) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW};
    static const uint32_t loads[] = {RV_LB, RV_LH, RV_LW};
    uint32_t base = stage_register(s, STAGE_SCRATCH);
    for (uint32_t i = 0; i < 2 * LENGTH_OF(stores); i++) {
        int32_t offset = i % 2 == 0 ? 8 : -8;
        uint32_t value = emit_value(s, roll_word(&s->risc.dice));
        asm_li(&s->risc.code, base, boundary - (uint32_t)(offset / 2));
        asm_store(&s->risc.code, stores[i / 2], value, base, offset);
        asm_i(&s->risc.code, loads[i / 2], value, base, offset);
    }
}

/* Narrow stores that would fill a word go to two words whose addresses differ in one bit. A buffer
 * that gathers them must tell those apart. */
static void fill_two_words(stage *s, uint32_t bit, uint32_t size) {
    assembler *a = &s->risc.code;
    const uint32_t bases[] = {stage_register(s, STAGE_SCRATCH), stage_register(s, NOISE_PERIOD)};
    asm_li(a, bases[0], LOW_RAM);
    asm_li(a, bases[1], LOW_RAM ^ 1U << bit);
    uint32_t value = emit_value(s, roll_word(&s->risc.dice));
    for (int32_t lane = 0; lane < 4; lane += 1 << size) {
        asm_store(a, RV_SB | size << 12, value, bases[lane / 2], lane);
    }
    asm_i(a, RV_LW, value, bases[1], 0);
    asm_i(a, RV_LW, value, bases[0], 0);
}

/* Each word of a pair, and then the pair's start, comes to lie on the boundary. */
static void variables_across(stage *s, uint32_t boundary) {
    static const uint8_t opcodes[] = {JEM_OP_LLOAD, JEM_OP_PUTSTATIC2_QUICK, JEM_OP_LDC2_W,
                                      JEM_OP_LSTORE};
    asm_li(&s->risc.code, JEM_REG_POOL, boundary - 8);
    asm_li(&s->risc.code, JEM_REG_LOCALS, boundary - 5);
    emit_depth(s, 0);
    enter_java(s);
    for (uint32_t i = 0; i < 3 * LENGTH_OF(opcodes); i++) {
        emit_bytecode(s, opcodes[i % LENGTH_OF(opcodes)], (i + i / 4) % 3);
    }
    emit_bytecode(s, JEM_OP_IINC, 2 << 8 | 0x80);
    leave_java(s);
}

static void object_across(stage *s, uint32_t boundary, uint32_t opcode, uint32_t before) {
    dice *d = &s->risc.dice;
    uint32_t object = boundary - before;
    bool has_handle = one_in(d, 2) && object <= JEM_HANDLE_ADDRESS;
    emit_poke(s, object + JEM_ARRAY_LENGTH_OFFSET, 2);
    if (has_handle) {
        emit_poke(s, STAGE_RISC_DATA, object);
    }
    asm_csr(&s->risc.code, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, has_handle);
    emit_depth(s, 0);
    emit_push(s, has_handle ? STAGE_RISC_DATA : object);
    if (is_element_access(opcode)) {
        emit_push(s, 0);
    }
    while (s->depth < bytecode_table[opcode].pops) {
        emit_push(s, roll_word(d));
    }
    enter_java(s);
    emit_bytecode(s, opcode, 3);
    leave_java(s);
}

static void objects_across(stage *s, uint32_t boundary) {
    static const uint8_t opcodes[] = {JEM_OP_GETFIELD2_QUICK, JEM_OP_PUTFIELD2_QUICK, JEM_OP_LALOAD,
                                      JEM_OP_LASTORE, JEM_OP_BALOAD};
    for (uint32_t i = 0; i < 3 * LENGTH_OF(opcodes); i++) {
        object_across(s, boundary, opcodes[i / 3], 8 + 4 * (i % 3));
    }
}

/* A core may fuse a jump with the instruction that makes its base, which must not be x0. */
static void jump_from_zero(stage *s) {
    static const uint32_t producers[] = {RV_AUIPC | 0x1000, RV_LUI | 0x1000, RV_ADDI | 64 << 20,
                                         RV_LW, RV_CSRRS | RV_MISA << 20};
    assembler *a = &s->risc.code;
    for (uint32_t i = 0; i < 2 * LENGTH_OF(producers); i++) {
        bool java = i % 2;
        place_return(s, LOW_RAM, java);
        asm_li_wide(a, way_back(s), a->pc + 4 * 4);
        asm_word(a, producers[i / 2]);
        asm_i(a, java ? JEM_OPCODE_CUSTOM : RV_JALR, RV_ZERO, RV_ZERO, LOW_RAM);
    }
}

/* The first device prints a new line and reads as zero, and a fetch from under it sees RAM. */
static void beside_the_devices(stage *s) {
    asm_li(&s->risc.code, JEM_REG_POOL, JEM_IO_BASE - 4);
    emit_depth(s, 0);
    enter_java(s);
    emit_bytecode(s, JEM_OP_ICONST_1, 0);
    emit_bytecode(s, JEM_OP_BIPUSH, '\n');
    emit_bytecode(s, JEM_OP_PUTSTATIC2_QUICK, 0);
    emit_bytecode(s, JEM_OP_LDC, 1);
    emit_bytecode(s, JEM_OP_LDC2_W, 0);
    leave_java(s);
    run_across(s, JEM_IO_BASE);
}

/* Code that lies under a device stores to that, and loops to the same address. */
static void store_over_own_code(stage *s) {
    uint32_t rounds = stage_register(s, NOISE_PERIOD);
    island made;
    assembler *a = begin_island(&made, JEM_IO_USER);
    asm_store_device(a, RV_ZERO, JEM_IO_USER);
    asm_i(a, RV_ADDI, rounds, rounds, -1);
    asm_branch(a, RV_BNE, rounds, RV_ZERO, 0);
    assemble_return(s, a, false);
    place_island(s, &made);
    asm_li(&s->risc.code, rounds, 4);
    visit(s, JEM_IO_USER, false);
}

/* Every access to each register of the timer and beyond, but the store that would reboot. */
static void each_device_register(stage *s) {
    static const uint32_t loads[] = {RV_LBU, RV_LH, RV_LW};
    assembler *a = &s->risc.code;
    for (uint32_t address = JEM_IO_MTIME; address <= JEM_IO_REBOOT + 4; address++) {
        for (uint32_t size = 0; size < LENGTH_OF(loads) && address % (1U << size) == 0; size++) {
            if (address != JEM_IO_REBOOT || loads[size] != RV_LW) {
                asm_store(a, RV_SB | size << 12, risc_source(&s->risc), RV_ZERO, (int32_t)address);
            }
            asm_i(a, loads[size], risc_temporary(&s->risc), RV_ZERO, (int32_t)address);
        }
        if (address % 4 == 0 && address < JEM_IO_NOISE) {
            asm_li(a, JEM_REG_LOCALS, address);
            emit_depth(s, 2);
            enter_java(s);
            emit_bytecode(s, JEM_OP_LSTORE_0, 0);
            leave_java(s);
        }
    }
}

/* One word is the bytecode that leaves Java mode in its last byte, and a jump as a whole. The first
 * mret goes to the one and the second, with mepc as it was, to the other. */
static void return_twice(stage *s) {
    enum { OFFSET = (CASE_ESCAPE_OPCODE << 4) - 0x1000 };
    island made;
    assembler *a = begin_island(&made, LOW_RAM);
    asm_i(a, RV_JALR, RV_ZERO, way_back(s), OFFSET);
    asm_word(a, RV_MRET);
    place_island(s, &made);
    emit_csr_write(s, RV_MEPC, LOW_RAM + 3);
    emit_csr_write(s, JEM_CSR_JSR, JEM_JSR_PJ);
    asm_li_wide(&s->risc.code, way_back(s), s->risc.code.pc + 3 * 4 - (uint32_t)OFFSET);
    asm_word(&s->risc.code, RV_MRET);
}

void core_addresses(uint64_t seed, const word_list *constants, bare_program *out) {
    stage s;
    stage_begin(&s, seed, false, out);
    for (uint32_t bit = 5; bit <= 32; bit++) {
        uint32_t boundary = (uint32_t)(UINT64_C(1) << bit);
        run_across(&s, boundary);
        jump_across(&s, boundary);
        access_across(&s, boundary);
        variables_across(&s, boundary);
        objects_across(&s, boundary);
    }
    for (uint32_t i = 0; constants != NULL && i < constants->count; i++) {
        uint32_t address = constants->words[i] & ~3U;
        if (is_free(address - ISLAND_BYTES) && is_free(address + ISLAND_BYTES) &&
            address < JEM_IO_BASE - ISLAND_BYTES) {
            (void)jump(&s, RV_JAL, false, address, 8);
            access_across(&s, address - 4);
            variables_across(&s, address);
        }
    }
    for (uint32_t bit = 0; bit < 32; bit++) {
        trap_to(&s, 1U << bit);
        trap_to(&s, ~(1U << bit));
        trap_to(&s, roll_word(&s.risc.dice));
    }
    for (uint32_t i = 2 * 2; i < 2 * 32; i++) {
        fill_two_words(&s, i / 2, i % 2);
    }
    for (uint32_t i = 0; i < 2 * (ISLAND_BYTES - 4); i++) {
        trap_just_ahead(&s, 1 + i / 2, i % 2);
    }
    jump_by_each_bit(&s, RV_JAL, false, 21);
    jump_by_each_bit(&s, RV_BEQ, false, 13);
    jump_by_each_bit(&s, JEM_OP_GOTO, true, 16);
    jump_from_zero(&s);
    return_twice(&s);
    beside_the_devices(&s);
    store_over_own_code(&s);
    each_device_register(&s);
    stage_end(&s);
}
