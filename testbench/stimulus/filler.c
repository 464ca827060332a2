#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/generator.h"

enum { NO_SLOT = -1 };

static bool uses_pool(uint32_t opcode) {
    return (opcode >= JEM_OP_LDC && opcode <= JEM_OP_LDC2_W) ||
           (opcode >= JEM_OP_GETSTATIC_QUICK && opcode <= JEM_OP_PUTSTATIC2_QUICK);
}

static int32_t local_slot(uint32_t opcode, uint32_t operand) {
    if (opcode == JEM_OP_IINC) {
        return (int32_t)(operand >> 8);
    }
    uint32_t as_load = opcode >= JEM_OP_ISTORE ? opcode - (JEM_OP_ISTORE - JEM_OP_ILOAD) : opcode;
    if (as_load < JEM_OP_ILOAD || as_load > JEM_OP_ALOAD_3) {
        return NO_SLOT;
    }
    return (int32_t)(as_load < JEM_OP_ILOAD_0 ? operand : (as_load - JEM_OP_ILOAD_0) % 4);
}

static bool is_safe(const generator *g, uint32_t opcode, uint32_t operand) {
    int32_t slot = uses_pool(opcode) ? (int32_t)operand : local_slot(opcode, operand);
    uint32_t address = (uses_pool(opcode) ? g->pool : g->locals) + 4 * (uint32_t)slot;
    return slot == NO_SLOT || (case_is_data(g->out, address) && case_is_data(g->out, address + 4));
}

static uint32_t draw_operand(generator *g, uint32_t opcode) {
    uint32_t mask = (1U << 8 * (asm_bytecode_length(opcode) - 1)) - 1;
    /* Small operands make a load meet the store before it. */
    return (one_in(&g->dice, 3) ? roll_below(&g->dice, 4) : draw_edgy(g)) & mask;
}

static uint32_t draw_filler_opcode(generator *g) {
    for (;;) {
        uint32_t opcode = roll_below(&g->dice, OPCODE_COUNT);
        bool is_alias = local_slot(opcode, 0) != NO_SLOT && opcode != JEM_OP_IINC;
        bool is_common = bytecode_table[opcode].in_hardware && suits_depth(opcode, g->depth);
        /* Half of the hardware's opcodes reach a local, and would crowd out the rest. */
        uint32_t rarity = is_common ? (is_alias ? 3 : 1) : 24;
        if (!is_heap_access(opcode) && opcode != CASE_ESCAPE_OPCODE && one_in(&g->dice, rarity)) {
            return opcode;
        }
    }
}

void add_filler(generator *g, uint32_t opcode) {
    if (is_branch(opcode)) {
        uint32_t label = g->labels++;
        add_bytecode(g, opcode, label);
        add_fillers(g, roll_below(&g->dice, 3));
        add_item(g, ITEM_LABEL, label);
        return;
    }
    for (uint32_t tries = 0; tries < 8; tries++) {
        uint32_t operand = draw_operand(g, opcode);
        if (is_safe(g, opcode, operand)) {
            add_bytecode(g, opcode, operand);
            return;
        }
    }
}

void add_fillers(generator *g, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        add_filler(g, draw_filler_opcode(g));
    }
}

/* jpush, jpop, jpeek or jdrop, which traps if the stack does not suit it. */
static uint32_t draw_stack_instruction(generator *g) {
    uint32_t funct3 = JEM_FUNCT_JPUSH + roll_below(&g->dice, 4);
    uint32_t word = JEM_OPCODE_CUSTOM | funct3 << 12;
    if (funct3 == JEM_FUNCT_JPUSH) {
        return word | RV_T1 << 15;
    }
    word |= funct3 == JEM_FUNCT_JDROP ? 0 : RV_T1 << 7;
    return word | (funct3 == JEM_FUNCT_JPOP ? 0 : roll_below(&g->dice, JEM_STACK_SLOTS) << 20);
}

/* Among them the numbers one bit away from JBCR, which a sloppy decoder would take for it. */
static void write_a_bystander(generator *g) {
    static const uint16_t csrs[] = {JEM_CSR_JECR, RV_MSCRATCH, RV_MEPC,     RV_MCAUSE,   RV_MTVAL,
                                    RV_MCYCLE,    RV_MCYCLEH,  RV_MINSTRET, RV_MINSTRETH};
    uint32_t csr = one_in(&g->dice, 3) ? JEM_CSR_JBCR ^ 2U << roll_below(&g->dice, 11)
                                       : ROLL_AMONG(&g->dice, csrs);
    case_add(g->out, ITEM_CSRW, csr, draw_edgy(g));
}

static uint32_t draw_frame(generator *g) {
    for (;;) {
        uint32_t base = draw_edgy(g);
        if (case_is_data(g->out, base) && case_is_data(g->out, base + 4 * 256)) {
            return base;
        }
    }
}

void add_disturbance(generator *g) {
    uint32_t alias = draw_edgy(g) / CASE_RAM_BYTES * CASE_RAM_BYTES;
    switch (roll_below(&g->dice, 9)) {
    case 0:
        add_item(g, ITEM_ALIAS, alias);
        break;
    case 1:
        case_add(g->out, ITEM_CSRW, JEM_CSR_JTBA,
                 alias + g->out->origin + roll_below(&g->dice, CASE_TABLE_BYTES));
        break;
    case 2:
        add_frame(g, draw_frame(g), g->locals);
        break;
    case 3:
        add_frame(g, g->pool, draw_frame(g));
        break;
    case 4:
        add_item(g, ITEM_RISC, draw_stack_instruction(g));
        break;
    case 5:
        write_a_bystander(g);
        break;
    case 6:
        case_add(g->out, ITEM_CSRW, RV_MSTATUS, roll_word(&g->dice));
        break;
    case 7:
        case_add(g->out, ITEM_CSRS, JEM_CSR_JSR, draw_edgy(g) & ~JEM_JSR_H);
        break;
    default:
        add_item(g, ITEM_AUDIT, 0);
        break;
    }
}
