#include "testbench/stimulus/bytecodes.h"

#include "testbench/stimulus/case.h"

#define FACTS(name, text, opcode, bytes, in_hardware, pops, pushes)                                \
    [opcode] = {text, in_hardware, pops, pushes},
const bytecode_facts bytecode_table[OPCODE_COUNT] = {JEM_BYTECODES(FACTS)};

static bool within(uint32_t opcode, uint32_t first, uint32_t last) {
    return opcode >= first && opcode <= last;
}

bool is_in_software(uint32_t opcode) {
    return !bytecode_table[opcode].in_hardware && opcode != CASE_ESCAPE_OPCODE;
}

bool is_branch(uint32_t opcode) {
    return within(opcode, JEM_OP_IFEQ, JEM_OP_GOTO) ||
           within(opcode, JEM_OP_IFNULL, JEM_OP_IFNONNULL);
}

bool is_field_access(uint32_t opcode) {
    return within(opcode, JEM_OP_GETFIELD_QUICK, JEM_OP_APUTFIELD_QUICK);
}

bool is_element_access(uint32_t opcode) {
    return within(opcode, JEM_OP_IALOAD, JEM_OP_SALOAD) ||
           within(opcode, JEM_OP_IASTORE, JEM_OP_SASTORE);
}

bool is_heap_access(uint32_t opcode) {
    return is_field_access(opcode) || is_element_access(opcode) || opcode == JEM_OP_ARRAYLENGTH;
}

bool is_heap_store(uint32_t opcode) {
    return is_heap_access(opcode) && bytecode_table[opcode].pushes == 0;
}

bool is_reference_store(uint32_t opcode) {
    return opcode == JEM_OP_APUTFIELD_QUICK || opcode == JEM_OP_AASTORE;
}

uint32_t access_bytes(uint32_t opcode) {
    switch (opcode) {
    case JEM_OP_BALOAD:
    case JEM_OP_BASTORE:
        return 1;
    case JEM_OP_CALOAD:
    case JEM_OP_CASTORE:
    case JEM_OP_SALOAD:
    case JEM_OP_SASTORE:
        return 2;
    case JEM_OP_LALOAD:
    case JEM_OP_LASTORE:
    case JEM_OP_DALOAD:
    case JEM_OP_DASTORE:
    case JEM_OP_GETFIELD2_QUICK:
    case JEM_OP_PUTFIELD2_QUICK:
        return 8;
    default:
        return 4;
    }
}

uint32_t draw_opcode(dice *d, bool (*suits)(uint32_t opcode)) {
    uint32_t opcode = 0;
    do {
        opcode = roll_below(d, OPCODE_COUNT);
    } while (!suits(opcode));
    return opcode;
}

bool suits_depth(uint32_t opcode, uint32_t depth) {
    const bytecode_facts *facts = &bytecode_table[opcode];
    return depth >= facts->pops && depth - facts->pops + facts->pushes <= JEM_STACK_SLOTS;
}

uint32_t depth_after(uint32_t opcode, uint32_t depth) {
    const bytecode_facts *facts = &bytecode_table[opcode];
    uint32_t after = (depth < facts->pops ? depth + 4 : depth) - facts->pops + facts->pushes;
    return after < JEM_STACK_SLOTS ? after : JEM_STACK_SLOTS;
}

bool is_variable_access(uint32_t opcode) {
    return (opcode >= JEM_OP_LDC && opcode <= JEM_OP_ALOAD_3) || opcode == JEM_OP_IINC ||
           (opcode >= JEM_OP_ISTORE && opcode <= JEM_OP_ASTORE_3) ||
           (opcode >= JEM_OP_GETSTATIC_QUICK && opcode <= JEM_OP_PUTSTATIC2_QUICK);
}
