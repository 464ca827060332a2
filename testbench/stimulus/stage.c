#include "testbench/stimulus/stage.h"

#include <assert.h>
#include <stdlib.h>

#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/handlers.h"
#include "testbench/stimulus/victims.h"

enum { REPORTED_OPERANDS = 4, LONGEST_BYTECODE = 3 };

static void read_csr(assembler *a, uint32_t rd, uint32_t csr) {
    asm_csr(a, RV_CSRRS, rd, csr, RV_ZERO);
}

uint32_t draw_alias(stage *s) {
    dice *d = &s->risc.dice;
    return one_in(d, 8) ? roll_edgy(d) & -(uint32_t)STAGE_RAM_BYTES : ROLL_AMONG(d, s->aliases);
}

uint32_t draw_code_alias(stage *s) {
    return draw_alias(s) & -s->risc.code.ram_bytes;
}

uint32_t emit_value(stage *s, uint32_t value) {
    uint32_t holder = risc_temporary(&s->risc);
    asm_li(&s->risc.code, holder, value);
    return holder;
}

void emit_poke(stage *s, uint32_t address, uint32_t value) {
    uint32_t base = stage_register(s, STAGE_SCRATCH);
    asm_li(&s->risc.code, base, address);
    asm_store(&s->risc.code, RV_SW, emit_value(s, value), base, 0);
}

void emit_csr_write(stage *s, uint32_t csr, uint32_t value) {
    asm_csr(&s->risc.code, RV_CSRRW, RV_ZERO, csr, emit_value(s, value));
}

void emit_push(stage *s, uint32_t value) {
    asm_jpush(&s->risc.code, emit_value(s, value));
    s->depth += s->depth < JEM_STACK_SLOTS;
}

void emit_audit(stage *s) {
    asm_jal(&s->risc.code, stage_register(s, LOOP_COUNT), s->audit);
}

void emit_depth(stage *s, uint32_t depth) {
    asm_li(&s->risc.code, RV_RA, depth);
    asm_jal(&s->risc.code, stage_register(s, LOOP_COUNT), s->set_depth);
    s->depth = depth;
}

void enter_java(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t skipped = one_in(&s->risc.dice, 3) ? 1 + roll_below(&s->risc.dice, 2) : 0;
    uint32_t padding = 4 * skipped + roll_below(&s->risc.dice, 4);
    uint32_t way = roll_below(&s->risc.dice, 8);
    uint32_t target = risc_temporary(&s->risc);
    uint32_t anchor = a->pc;
    asm_u(a, RV_AUIPC, target, 0);
    if (way < 2) {
        asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
        asm_i(a, RV_ADDI, target, target, (int32_t)(a->pc + 4 * 4 + padding - anchor));
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, target);
        asm_csr(a, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
        asm_word(a, RV_MRET);
    } else {
        if (way == 2) { /* the target is a late result */
            asm_csr(a, RV_CSRRW, target, RV_MSCRATCH, target);
            read_csr(a, target, RV_MSCRATCH);
        }
        asm_retj(a, target, (int32_t)(a->pc + 4 + padding - anchor));
    }
    for (uint32_t i = 0; i < skipped; i++) {
        uint32_t source = risc_source(&s->risc);
        victim_registers uses = {RV_RA, source, stage_register(s, DATA_POINTER), target};
        uint32_t victim = roll_below(&s->risc.dice, victim_count());
        asm_word(a, victim_word(victim, &uses, roll_below(&s->risc.dice, 32)));
    }
    a->pc += padding % 4;
}

void leave_java(stage *s) {
    asm_bytecode(&s->risc.code, CASE_ESCAPE_OPCODE, 0);
    asm_align(&s->risc.code, 4);
}

void emit_bytecode(stage *s, uint32_t opcode, uint32_t operand) {
    s->depth = depth_after(opcode, s->depth);
    asm_bytecode(&s->risc.code, opcode, operand);
}

void land_bytecode_branch(stage *s, uint32_t branch) {
    assembler at = s->risc.code;
    at.pc = branch;
    asm_bytecode_branch(&at, at.ram[branch % at.ram_bytes], s->risc.code.pc);
}

/* NEXT_PASSAGE changes in one instruction, so it is right whenever a handler looks at it. */
static void point_at(stage *s, assembler *a, uint32_t next) {
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    asm_u(a, RV_LUI, scratch, next + 0x800);
    asm_i(a, RV_ADDI, stage_register(s, NEXT_PASSAGE), scratch, (int32_t)(next << 20) >> 20);
}

void begin_passage(stage *s) {
    assembler *a = &s->risc.code;
    assert(a->pc < STAGE_CODE_END);
    if (s->passage != 0) {
        point_at(s, &(assembler){a->ram, a->ram_bytes, s->passage}, draw_code_alias(s) + a->pc);
    }
    s->passage = a->pc;
    point_at(s, a, a->pc);
}

static void assemble_audit(assembler *a, uint32_t scratch) {
    static const uint16_t csrs[] = {JEM_CSR_JTBA, RV_MIE,     RV_MTVEC,    RV_MSCRATCH,
                                    RV_MEPC,      RV_MCAUSE,  RV_MTVAL,    RV_MIP,
                                    RV_MCYCLE,    RV_MCYCLEH, RV_MINSTRET, RV_MINSTRETH};
    for (uint32_t reg = RV_RA; reg <= RV_T6; reg++) {
        asm_i(a, RV_ADDI, reg, reg, 0);
    }
    for (uint32_t i = 0; i < LENGTH_OF(csrs); i++) {
        read_csr(a, scratch, csrs[i]);
    }
    uint32_t exits[JEM_STACK_SLOTS];
    for (uint32_t below = REPORTED_OPERANDS; below < JEM_STACK_SLOTS; below++) {
        read_csr(a, scratch, JEM_CSR_JOSP);
        asm_i(a, RV_SLTIU, scratch, scratch, (int32_t)below + 1);
        exits[below] = asm_branch(a, RV_BNE, scratch, RV_ZERO, ASM_LATER);
        asm_jpeek(a, scratch, below);
    }
    for (uint32_t below = REPORTED_OPERANDS; below < JEM_STACK_SLOTS; below++) {
        asm_land(a, exits[below]);
    }
}

/* The words that fill the stack all differ. */
static void assemble_set_depth(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    uint32_t pop = a->pc;
    asm_jdrop(a, 1);
    s->set_depth = a->pc;
    read_csr(a, scratch, JEM_CSR_JOSP);
    asm_branch(a, RV_BLTU, RV_RA, scratch, pop);
    uint32_t done = asm_branch(a, RV_BEQ, RV_RA, scratch, ASM_LATER);
    read_csr(a, scratch, RV_MINSTRET);
    asm_r(a, RV_MUL, scratch, scratch, stage_register(s, HANDLER_DICE));
    asm_jpush(a, scratch);
    asm_jal(a, RV_ZERO, s->set_depth);
    asm_land(a, done);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, LOOP_COUNT), 0);
}

/* A step of a linear congruential generator, whose high bits are its best. */
static void roll_handler_dice(stage *s, uint32_t spare) {
    uint32_t state = stage_register(s, HANDLER_DICE);
    asm_li(&s->risc.code, spare, 69069);
    asm_r(&s->risc.code, RV_MUL, state, state, spare);
    asm_i(&s->risc.code, RV_ADDI, state, state, 1);
}

/* Returns the branch that is taken unless `bits` bits of the dice, from `first` down, are zero. */
static uint32_t skip_mostly(stage *s, uint32_t spare, uint32_t first, uint32_t bits) {
    assembler *a = &s->risc.code;
    asm_i(a, RV_SLLI, spare, stage_register(s, HANDLER_DICE), 31 - (int32_t)first);
    asm_i(a, RV_SRLI, spare, spare, 32 - (int32_t)bits);
    return asm_branch(a, RV_BNE, spare, RV_ZERO, ASM_LATER);
}

/* The passage starts with interrupts off, so however fast they come, the program gets on. */
static void assemble_abandoning(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t next = stage_register(s, NEXT_PASSAGE);
    uint32_t by_mret = skip_mostly(s, stage_register(s, HANDLER_SPARE), 23, 1);
    asm_i(a, RV_JALR, RV_ZERO, next, 0);
    asm_land(a, by_mret);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, next);
    asm_csr(a, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, 0);
    asm_word(a, RV_MRET);
}

/* An exception skips its instruction. The timer fires once, and the noise goes on. */
static void assemble_cause_handling(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t scratch = stage_register(s, HANDLER_SCRATCH);
    read_csr(a, scratch, RV_MCAUSE);
    uint32_t exception = asm_branch(a, RV_BGE, scratch, RV_ZERO, ASM_LATER);
    asm_i(a, RV_ANDI, scratch, scratch, JEM_IRQ_TIMER & ~JEM_IRQ_EXTERNAL);
    uint32_t timer = asm_branch(a, RV_BNE, scratch, RV_ZERO, ASM_LATER);
    asm_store_device(a, stage_register(s, NOISE_PERIOD), JEM_IO_NOISE);
    uint32_t noise_done = asm_jal(a, RV_ZERO, ASM_LATER);
    asm_land(a, timer);
    asm_li(a, scratch, UINT32_MAX);
    asm_store_device(a, scratch, JEM_IO_MTIMECMP);
    uint32_t timer_done = asm_jal(a, RV_ZERO, ASM_LATER);
    asm_land(a, exception);
    read_csr(a, scratch, RV_MEPC);
    asm_i(a, RV_ADDI, scratch, scratch, 4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, scratch);
    asm_land(a, noise_done);
    asm_land(a, timer_done);
}

static void assemble_machine_handler(stage *s, bool restless) {
    assembler *a = &s->risc.code;
    uint32_t spare = stage_register(s, HANDLER_SPARE);
    s->machine_handler = a->pc;
    roll_handler_dice(s, spare);
    uint32_t no_audit = skip_mostly(s, spare, 31, restless ? 3 : 6);
    assemble_audit(a, stage_register(s, HANDLER_SCRATCH));
    asm_land(a, no_audit);
    assemble_cause_handling(s);
    if (restless) {
        uint32_t goes_back = skip_mostly(s, spare, 25, 1 + roll_below(&s->risc.dice, 2));
        assemble_abandoning(s);
        asm_land(a, goes_back);
    }
    asm_word(a, RV_MRET);
}

/* Returns a subroutine that audits on one call in eight. */
static uint32_t assemble_audits(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    uint32_t sometimes = a->pc;
    read_csr(a, scratch, RV_MINSTRET);
    asm_i(a, RV_ANDI, scratch, scratch, 7);
    uint32_t skip = asm_branch(a, RV_BNE, scratch, RV_ZERO, ASM_LATER);
    s->audit = a->pc;
    assemble_audit(a, scratch);
    asm_land(a, skip);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, LOOP_COUNT), 0);
    return sometimes;
}

/* Goes back to a bytecode of that length, and on one call in two changes its operand first. */
static void assemble_going_back(stage *s, int32_t length) {
    assembler *a = &s->risc.code;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    if (length > 1) {
        uint32_t keeps_operand = skip_mostly(s, scratch, 24, 1);
        asm_i(a, RV_LBU, scratch, RV_RA, -1);
        asm_i(a, RV_XORI, scratch, scratch, 1);
        asm_store(a, RV_SB, scratch, RV_RA, -1);
        asm_land(a, keeps_operand);
    }
    asm_retj(a, RV_RA, -length);
}

/* Returns a subroutine for the traps of heap accesses and divides. On one call in four it tries the
 * bytecode again, now and then with another JBCR or H, and otherwise it returns. */
static uint32_t assemble_retrying(stage *s) {
    assembler *a = &s->risc.code;
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    uint32_t state = stage_register(s, HANDLER_DICE);
    uint32_t start = a->pc;
    roll_handler_dice(s, scratch);
    uint32_t goes_on = skip_mostly(s, scratch, 31, 2);
    uint32_t keeps_jbcr = skip_mostly(s, scratch, 29, 2);
    asm_i(a, RV_SRLI, scratch, state, 2);
    asm_csr(a, RV_CSRRW, RV_ZERO, JEM_CSR_JBCR, scratch);
    asm_land(a, keeps_jbcr);
    uint32_t keeps_handles = skip_mostly(s, scratch, 27, 3);
    asm_csr(a, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
    asm_land(a, keeps_handles);
    read_csr(a, scratch, JEM_CSR_JECR);
    asm_i(a, RV_SRLI, scratch, scratch, 8);
    asm_i(a, RV_ANDI, scratch, scratch, 0xFF);
    asm_i(a, RV_SLTIU, scratch, scratch, JEM_OP_GETFIELD_QUICK);
    uint32_t is_short = asm_branch(a, RV_BNE, scratch, RV_ZERO, ASM_LATER);
    assemble_going_back(s, 3);
    asm_land(a, is_short);
    assemble_going_back(s, 1);
    asm_land(a, goes_on);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, LOOP_COUNT), 0);
    return start;
}

/* Returns a subroutine that on one call in four has a software bytecode trap again. */
static uint32_t assemble_repeating(stage *s, int32_t length) {
    assembler *a = &s->risc.code;
    uint32_t start = a->pc;
    roll_handler_dice(s, stage_register(s, STAGE_SCRATCH));
    uint32_t goes_on = skip_mostly(s, stage_register(s, STAGE_SCRATCH), 31, 2);
    assemble_going_back(s, length);
    asm_land(a, goes_on);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, LOOP_COUNT), 0);
    return start;
}

/* An overflow abandons the passage. */
static void assemble_trap_table(stage *s, bool restless) {
    assembler *a = &s->risc.code;
    uint32_t sometimes_audit = assemble_audits(s);
    uint32_t retrying = assemble_retrying(s);
    uint32_t repeating[LONGEST_BYTECODE + 1];
    for (int32_t length = 1; length <= LONGEST_BYTECODE; length++) {
        repeating[length] = assemble_repeating(s, length);
    }
    uint32_t scratch = stage_register(s, STAGE_SCRATCH);
    trap_conventions uses = {{scratch, stage_register(s, LOOP_COUNT)}, scratch, a->pc};
    asm_jdrop(a, JEM_STACK_SLOTS / 2);
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_i(a, RV_JALR, RV_ZERO, stage_register(s, NEXT_PASSAGE), 0);
    asm_align(a, CASE_TABLE_BYTES);
    s->trap_table = a->pc;
    for (uint32_t number = 0; number < OPCODE_COUNT; number++) {
        a->pc = s->trap_table + number * JEM_TRAP_ENTRY_BYTES;
        if (restless && number > JEM_TRAP_UNDERFLOW && number != CASE_ESCAPE_OPCODE &&
            one_in(&s->risc.dice, 8)) {
            asm_word(a, RV_ECALL); /* one trap right after another */
        }
        if (one_in(&s->risc.dice, 2)) {
            asm_jal(a, stage_register(s, LOOP_COUNT), sometimes_audit);
        }
        if (restless && number <= JEM_TRAP_DIVIDE) {
            asm_jal(a, stage_register(s, LOOP_COUNT), retrying);
        } else if (restless && is_in_software(number) && one_in(&s->risc.dice, 2)) {
            asm_jal(a, stage_register(s, LOOP_COUNT), repeating[asm_bytecode_length(number)]);
        }
        assemble_trap_entry(a, number, &uses);
    }
    a->pc = s->trap_table + CASE_TABLE_BYTES;
}

static void move_register(risc_generator *g, uint32_t reg, uint32_t place) {
    for (uint32_t i = 0; i < LENGTH_OF(g->registers); i++) {
        if (g->registers[i] == reg) {
            g->registers[i] = g->registers[place];
        }
    }
    g->registers[place] = reg;
}

/* Java mode has its own uses for three registers, so none of them can take a role. */
static void reserve_registers(risc_generator *g) {
    risc_shuffle_registers(g);
    move_register(g, JEM_REG_POOL, STAGE_REGISTERS);
    move_register(g, JEM_REG_LOCALS, STAGE_REGISTERS + 1);
    move_register(g, RV_RA, STAGE_REGISTERS + 2);
    g->reserved = STAGE_REGISTERS + 2;
}

static void fill_data(stage *s) {
    for (uint32_t offset = 0; offset < STAGE_CODE; offset += 4) {
        uint32_t word = roll_word(&s->risc.dice);
        word &= offset < STAGE_ARENA_END ? ~(uint32_t)STAGE_WILD_BITS : UINT32_MAX;
        memcpy(s->risc.code.ram + offset, &word, sizeof word);
    }
}

static void start_up(stage *s) {
    assembler *a = &s->risc.code;
    for (uint32_t reg = RV_RA; reg <= RV_T6; reg++) {
        asm_li(a, reg, roll_word(&s->risc.dice));
    }
    asm_li(a, stage_register(s, DATA_POINTER), draw_alias(s) + STAGE_RISC_DATA);
    asm_li(a, stage_register(s, NOISE_PERIOD), 0);
    asm_li(a, stage_register(s, ROUND_COUNT), 0);
    asm_li(a, JEM_REG_POOL, s->frame);
    asm_li(a, JEM_REG_LOCALS, s->frame);
    emit_csr_write(s, JEM_CSR_JTBA, s->trap_table);
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
    /* From here on the timer is set by its low word alone. */
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP + 4);
}

static void begin(stage *s, uint64_t seed, bool restless, uint32_t ram_bytes, bare_program *out) {
    *out = (bare_program){calloc(ram_bytes, 1), ram_bytes, 0};
    if (out->ram == NULL) {
        abort();
    }
    *s = (stage){.risc = {.code = {out->ram, ram_bytes, STAGE_CODE}, .dice = {seed}}};
    dice *d = &s->risc.dice;
    reserve_registers(&s->risc);
    fill_data(s);
    s->frame = 0x100 + 4 * roll_below(d, 0x1000);
    s->risc.code.pc += 4 * roll_below(d, 0x800);
    assemble_machine_handler(s, restless);
    assemble_set_depth(s);
    assemble_trap_table(s, restless);
    out->boot_address = (roll_edgy(d) & -ram_bytes) + s->risc.code.pc;
    start_up(s);
    begin_passage(s);
}

void stage_begin(stage *s, uint64_t seed, bool restless, bare_program *out) {
    begin(s, seed, restless, STAGE_RAM_BYTES, out);
}

void stage_begin_far(stage *s, uint64_t seed, bare_program *out) {
    begin(s, seed, true, STAGE_FAR_RAM_BYTES, out);
}

/* The last passage leads to itself, so no handler can skip the exit. */
void stage_end(stage *s) {
    assembler *a = &s->risc.code;
    begin_passage(s);
    asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MIE, 0);
    emit_audit(s);
    asm_store_device(a, RV_ZERO, JEM_IO_EXIT);
    asm_jal(a, RV_ZERO, a->pc);
}
