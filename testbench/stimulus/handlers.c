#include "testbench/stimulus/handlers.h"

#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/case.h"

enum {
    REG_FILLER = RV_S1,      /* the last word made up to fill the stack */
    REG_FILLER_STEP = RV_T3, /* odd, so that fillers do not repeat */
    REG_BACKOFF = RV_S9,
    REG_LAST_INTERRUPTED = RV_T4,
    REG_MACHINE = RV_T5, /* the machine trap handler's scratch */
    /* The overflow handler keeps this many operands, in a0 and the registers after it. */
    KEPT_OPERANDS = 14,
    MOST_POPS = 4,
};

static void read_csr(assembler *a, uint32_t rd, uint32_t csr) {
    asm_csr(a, RV_CSRRS, rd, csr, RV_ZERO);
}

static void write_csr(assembler *a, uint32_t csr, uint32_t value) {
    asm_li(a, RV_T0, value);
    asm_csr(a, RV_CSRRW, RV_ZERO, csr, RV_T0);
}

static void push_zeros(assembler *a, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        asm_jpush(a, RV_ZERO);
    }
}

/* No trap has the number of a hardware bytecode that can fail, so that entry of the table holds
 * code that moves the stack as the bytecode would have. */
static void jump_to_stand_in(assembler *a, uint32_t entry, uint32_t table) {
    read_csr(a, entry, JEM_CSR_JECR);
    read_csr(a, table, JEM_CSR_JTBA);
    asm_i(a, RV_SRLI, entry, entry, 8);
    asm_i(a, RV_ANDI, entry, entry, 0xFF);
    asm_i(a, RV_SLLI, entry, entry, __builtin_ctz(JEM_TRAP_ENTRY_BYTES));
    asm_r(a, RV_ADD, entry, entry, table);
    asm_i(a, RV_JALR, RV_ZERO, entry, 0);
}

void assemble_trap_entry(assembler *a, uint32_t number, const trap_conventions *uses) {
    if (number <= JEM_TRAP_DIVIDE) {
        jump_to_stand_in(a, uses->scratch[0], uses->scratch[1]);
    } else if (number == JEM_TRAP_OVERFLOW) {
        asm_jal(a, RV_ZERO, uses->on_overflow);
    } else if (number == JEM_TRAP_UNDERFLOW) {
        /* A store that is retried with these finds a null holder, and so harms nothing. */
        push_zeros(a, MOST_POPS);
        asm_retj(a, RV_RA, 0);
    } else if (number == CASE_ESCAPE_OPCODE) {
        asm_i(a, RV_ADDI, uses->anchor, RV_RA, 3);
        asm_i(a, RV_ANDI, uses->anchor, uses->anchor, -4);
        asm_i(a, RV_JALR, RV_ZERO, uses->anchor, 0);
    } else {
        if (bytecode_table[number].in_hardware) {
            asm_jdrop(a, bytecode_table[number].pops);
            push_zeros(a, bytecode_table[number].pushes);
        }
        asm_retj(a, RV_RA, 0);
    }
}

static uint32_t drop_a_deep_operand(assembler *a) {
    uint32_t start = a->pc;
    for (uint32_t i = 0; i < KEPT_OPERANDS; i++) {
        asm_jpop(a, RV_A0 + i);
    }
    asm_jpop(a, RV_T0);
    for (uint32_t i = KEPT_OPERANDS; i > 0; i--) {
        asm_jpush(a, RV_A0 + i - 1);
    }
    asm_retj(a, RV_RA, 0);
    return start;
}

/* The interval doubles while interrupts keep hitting one address, so that a case makes progress
 * however slow the memory or the core is. */
static void rearm_noise(assembler *a) {
    read_csr(a, REG_MACHINE, RV_MEPC);
    asm_i(a, RV_SLLI, REG_BACKOFF, REG_BACKOFF, 1);
    uint32_t stuck = asm_branch(a, RV_BEQ, REG_MACHINE, REG_LAST_INTERRUPTED, ASM_LATER);
    asm_i(a, RV_ADDI, REG_BACKOFF, REG_NOISE, 0);
    asm_land(a, stuck);
    asm_i(a, RV_ADDI, REG_LAST_INTERRUPTED, REG_MACHINE, 0);
    asm_store_device(a, REG_BACKOFF, JEM_IO_NOISE);
}

static void disarm_timer(assembler *a) {
    asm_li(a, REG_MACHINE, UINT32_MAX);
    asm_store_device(a, REG_MACHINE, JEM_IO_MTIMECMP);
}

static uint32_t machine_trap_handler(assembler *a) {
    uint32_t start = a->pc;
    read_csr(a, REG_MACHINE, RV_MCAUSE);
    uint32_t exception = asm_branch(a, RV_BGE, REG_MACHINE, RV_ZERO, ASM_LATER);
    asm_i(a, RV_ANDI, REG_MACHINE, REG_MACHINE, JEM_IRQ_TIMER & ~JEM_IRQ_EXTERNAL);
    uint32_t timer = asm_branch(a, RV_BNE, REG_MACHINE, RV_ZERO, ASM_LATER);
    rearm_noise(a);
    asm_word(a, RV_MRET);

    asm_land(a, timer);
    disarm_timer(a);
    asm_word(a, RV_MRET);

    asm_land(a, exception);
    read_csr(a, REG_MACHINE, RV_MEPC);
    asm_i(a, RV_ADDI, REG_MACHINE, REG_MACHINE, 4);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, REG_MACHINE);
    asm_word(a, RV_MRET);
    return start;
}

static uint32_t set_depth(assembler *a) {
    uint32_t pop = a->pc;
    asm_jpop(a, RV_T1);
    uint32_t start = a->pc;
    read_csr(a, RV_T1, JEM_CSR_JOSP);
    asm_branch(a, RV_BLTU, RV_T0, RV_T1, pop);
    uint32_t done = asm_branch(a, RV_BEQ, RV_T0, RV_T1, ASM_LATER);
    uint32_t push = a->pc;
    asm_r(a, RV_ADD, REG_FILLER, REG_FILLER, REG_FILLER_STEP);
    asm_jpush(a, REG_FILLER);
    asm_i(a, RV_ADDI, RV_T1, RV_T1, 1);
    asm_branch(a, RV_BNE, RV_T0, RV_T1, push);
    asm_land(a, done);
    asm_i(a, RV_JALR, RV_ZERO, REG_RETURN, 0);
    return start;
}

static uint32_t audit(assembler *a) {
    static const uint16_t csrs[] = {JEM_CSR_JSR,  JEM_CSR_JBCR, JEM_CSR_JTBA, JEM_CSR_JECR,
                                    JEM_CSR_JOSP, RV_MSTATUS,   RV_MIE,       RV_MTVEC,
                                    RV_MSCRATCH,  RV_MEPC,      RV_MCAUSE,    RV_MTVAL,
                                    RV_MCYCLE,    RV_MCYCLEH,   RV_MINSTRET,  RV_MINSTRETH};
    uint32_t start = a->pc;
    for (uint32_t reg = RV_RA; reg <= RV_T6; reg++) {
        asm_i(a, RV_ADDI, reg, reg, 0);
    }
    for (size_t i = 0; i < sizeof csrs / sizeof *csrs; i++) {
        read_csr(a, RV_T0, csrs[i]);
    }
    asm_i(a, RV_JALR, RV_ZERO, REG_RETURN, 0);
    return start;
}

static void start_up(assembler *a, uint32_t origin, uint32_t machine_traps) {
    write_csr(a, JEM_CSR_JTBA, origin);
    write_csr(a, RV_MTVEC, machine_traps);
    /* From here on the timer is set by its low word alone. */
    asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP + 4);
    write_csr(a, RV_MIE, 1U << JEM_IRQ_TIMER | 1U << JEM_IRQ_EXTERNAL);
    asm_li(a, REG_FILLER_STEP, 0x9E3779B9);
    asm_li(a, JEM_REG_POOL, origin + CASE_WINDOW_BYTES);
    asm_li(a, JEM_REG_LOCALS, origin + CASE_WINDOW_BYTES);
}

subroutines assemble_handlers(assembler *a) {
    uint32_t origin = a->pc;
    a->pc += CASE_TABLE_BYTES;
    uint32_t boot = asm_jal(a, RV_ZERO, ASM_LATER);
    trap_conventions uses = {{RV_T0, RV_T1}, REG_ANCHOR, drop_a_deep_operand(a)};
    for (uint32_t number = 0; number < OPCODE_COUNT; number++) {
        assembler entry = {a->ram, a->ram_bytes, origin + number * JEM_TRAP_ENTRY_BYTES};
        assemble_trap_entry(&entry, number, &uses);
    }
    uint32_t machine_traps = machine_trap_handler(a);
    subroutines made;
    made.set_depth = set_depth(a);
    made.audit = audit(a);
    asm_land(a, boot);
    start_up(a, origin, machine_traps);
    return made;
}
