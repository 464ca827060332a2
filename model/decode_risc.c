#include <stddef.h>

#include "model/csr.h"
#include "model/decode.h"
#include "model/registers.h"

#define CUSTOM(funct3) (JEM_OPCODE_CUSTOM | (funct3) << 12)

enum { ECALL = 0x73, EBREAK = 0x100073 };

static const risc_encoding encodings[] = {
    {"addi", 0x13, FORMAT_IMMEDIATE, OP_ADDI},
    {"lw", 0x2003, FORMAT_LOAD, OP_LW},
    {"sw", 0x2023, FORMAT_STORE, OP_SW},
    {"lui", 0x37, FORMAT_UPPER, OP_CONST},
    {"auipc", 0x17, FORMAT_UPPER_PC, OP_CONST},
    {"jal", 0x6F, FORMAT_JUMP, OP_JAL},
    {"jalr", 0x67, FORMAT_LOAD, OP_JALR},
    {"beq", 0x63, FORMAT_BRANCH, OP_BEQ},
    {"bne", 0x1063, FORMAT_BRANCH, OP_BNE},
    {"blt", 0x4063, FORMAT_BRANCH, OP_BLT},
    {"bge", 0x5063, FORMAT_BRANCH, OP_BGE},
    {"bltu", 0x6063, FORMAT_BRANCH, OP_BLTU},
    {"bgeu", 0x7063, FORMAT_BRANCH, OP_BGEU},
    {"lb", 0x03, FORMAT_LOAD, OP_LB},
    {"lh", 0x1003, FORMAT_LOAD, OP_LH},
    {"lbu", 0x4003, FORMAT_LOAD, OP_LBU},
    {"lhu", 0x5003, FORMAT_LOAD, OP_LHU},
    {"sb", 0x23, FORMAT_STORE, OP_SB},
    {"sh", 0x1023, FORMAT_STORE, OP_SH},
    {"slti", 0x2013, FORMAT_IMMEDIATE, OP_SLTI},
    {"sltiu", 0x3013, FORMAT_IMMEDIATE, OP_SLTIU},
    {"xori", 0x4013, FORMAT_IMMEDIATE, OP_XORI},
    {"ori", 0x6013, FORMAT_IMMEDIATE, OP_ORI},
    {"andi", 0x7013, FORMAT_IMMEDIATE, OP_ANDI},
    {"slli", 0x1013, FORMAT_SHIFT, OP_SLLI},
    {"srli", 0x5013, FORMAT_SHIFT, OP_SRLI},
    {"srai", 0x40005013, FORMAT_SHIFT, OP_SRAI},
    {"add", 0x33, FORMAT_REGISTERS, OP_ADD},
    {"sub", 0x40000033, FORMAT_REGISTERS, OP_SUB},
    {"sll", 0x1033, FORMAT_REGISTERS, OP_SLL},
    {"slt", 0x2033, FORMAT_REGISTERS, OP_SLT},
    {"sltu", 0x3033, FORMAT_REGISTERS, OP_SLTU},
    {"xor", 0x4033, FORMAT_REGISTERS, OP_XOR},
    {"srl", 0x5033, FORMAT_REGISTERS, OP_SRL},
    {"sra", 0x40005033, FORMAT_REGISTERS, OP_SRA},
    {"or", 0x6033, FORMAT_REGISTERS, OP_OR},
    {"and", 0x7033, FORMAT_REGISTERS, OP_AND},
    {"mul", 0x2000033, FORMAT_REGISTERS, OP_MUL},
    {"mulh", 0x2001033, FORMAT_REGISTERS, OP_MULH},
    {"mulhsu", 0x2002033, FORMAT_REGISTERS, OP_MULHSU},
    {"mulhu", 0x2003033, FORMAT_REGISTERS, OP_MULHU},
    {"div", 0x2004033, FORMAT_REGISTERS, OP_DIV},
    {"divu", 0x2005033, FORMAT_REGISTERS, OP_DIVU},
    {"rem", 0x2006033, FORMAT_REGISTERS, OP_REM},
    {"remu", 0x2007033, FORMAT_REGISTERS, OP_REMU},
    {"retj", CUSTOM(JEM_FUNCT_RETJ), FORMAT_RETJ, OP_RETJ},
    {"jpush", CUSTOM(JEM_FUNCT_JPUSH), FORMAT_JPUSH, OP_JPUSH},
    {"jpop", CUSTOM(JEM_FUNCT_JPOP), FORMAT_JPOP, OP_JPOP},
    {"jpeek", CUSTOM(JEM_FUNCT_JPEEK), FORMAT_JPEEK, OP_JPEEK},
    {"jdrop", CUSTOM(JEM_FUNCT_JDROP), FORMAT_JDROP, OP_JDROP},
    {"csrrw", 0x1073, FORMAT_CSR, OP_CSR},
    {"csrrs", 0x2073, FORMAT_CSR, OP_CSR},
    {"csrrc", 0x3073, FORMAT_CSR, OP_CSR},
    {"csrrwi", 0x5073, FORMAT_CSR_IMMEDIATE, OP_CSR},
    {"csrrsi", 0x6073, FORMAT_CSR_IMMEDIATE, OP_CSR},
    {"csrrci", 0x7073, FORMAT_CSR_IMMEDIATE, OP_CSR},
    {"fence", 0x0F, FORMAT_FENCE, OP_NOP},
    {"fence.i", 0x100F, FORMAT_FENCE, OP_FENCE_I},
    {"ecall", ECALL, FORMAT_BARE, OP_RAISE},
    {"ebreak", EBREAK, FORMAT_BARE, OP_RAISE},
    {"mret", 0x30200073, FORMAT_BARE, OP_MRET},
    {"wfi", 0x10500073, FORMAT_BARE, OP_NOP},
};

enum { HAS_RD = 1, HAS_RS1 = 2, HAS_RS2 = 4 };

static const struct {
    uint32_t fixed_bits;
    uint32_t registers;
} formats[] = {
    [FORMAT_REGISTERS] = {0xFE00707F, HAS_RD | HAS_RS1 | HAS_RS2},
    [FORMAT_IMMEDIATE] = {0x0000707F, HAS_RD | HAS_RS1},
    [FORMAT_SHIFT] = {0xFE00707F, HAS_RD | HAS_RS1},
    [FORMAT_LOAD] = {0x0000707F, HAS_RD | HAS_RS1},
    [FORMAT_STORE] = {0x0000707F, HAS_RS1 | HAS_RS2},
    [FORMAT_BRANCH] = {0x0000707F, HAS_RS1 | HAS_RS2},
    [FORMAT_UPPER] = {0x0000007F, HAS_RD},
    [FORMAT_UPPER_PC] = {0x0000007F, HAS_RD},
    [FORMAT_JUMP] = {0x0000007F, HAS_RD},
    [FORMAT_CSR] = {0x0000707F, HAS_RD | HAS_RS1},
    [FORMAT_CSR_IMMEDIATE] = {0x0000707F, HAS_RD},
    [FORMAT_FENCE] = {0x0000707F, 0},
    [FORMAT_BARE] = {0xFFFFFFFF, 0},
    [FORMAT_RETJ] = {0x00007FFF, HAS_RS1},
    [FORMAT_JPUSH] = {0xFFF07FFF, HAS_RS1},
    [FORMAT_JPOP] = {0xFFFFF07F, HAS_RD},
    [FORMAT_JPEEK] = {0xFF0FF07F, HAS_RD},
    [FORMAT_JDROP] = {0xFF0FFFFF, 0},
};

const risc_encoding *jem_risc_encoding(uint32_t word) {
    for (size_t i = 0; i < sizeof encodings / sizeof encodings[0]; i++) {
        if ((word & formats[encodings[i].format].fixed_bits) == encodings[i].match) {
            return &encodings[i];
        }
    }
    return NULL;
}

static uint32_t field(uint32_t word, uint32_t lowest, uint32_t width) {
    return (word >> lowest) & ((1U << width) - 1);
}

static uint32_t immediate(risc_format format, uint32_t pc, uint32_t word) {
    switch (format) {
    case FORMAT_SHIFT:
        return field(word, 20, 5);
    case FORMAT_STORE:
        return sign_extend(field(word, 25, 7) << 5 | field(word, 7, 5), 12);
    case FORMAT_BRANCH:
        return pc + sign_extend(field(word, 31, 1) << 12 | field(word, 7, 1) << 11 |
                                    field(word, 25, 6) << 5 | field(word, 8, 4) << 1,
                                13);
    case FORMAT_JUMP:
        return pc + sign_extend(field(word, 31, 1) << 20 | field(word, 12, 8) << 12 |
                                    field(word, 20, 1) << 11 | field(word, 21, 10) << 1,
                                21);
    case FORMAT_UPPER:
    case FORMAT_UPPER_PC:
        return word & 0xFFFFF000;
    case FORMAT_CSR:
    case FORMAT_CSR_IMMEDIATE:
        return field(word, 20, 12);
    default:
        return sign_extend(field(word, 20, 12), 12);
    }
}

operands jem_risc_operands(risc_format format, uint32_t pc, uint32_t word) {
    uint32_t registers = formats[format].registers;
    return (operands){
        .rd = (uint8_t)(registers & HAS_RD ? field(word, 7, 5) : 0),
        .rs1 = (uint8_t)(registers & HAS_RS1 ? field(word, 15, 5) : 0),
        .rs2 = (uint8_t)(registers & HAS_RS2 ? field(word, 20, 5) : 0),
        .small = (uint8_t)(format == FORMAT_CSR_IMMEDIATE ? field(word, 15, 5) : 0),
        .immediate = immediate(format, pc, word),
    };
}

static void make_raise(instruction *decoded, uint8_t cause, uint32_t mtval) {
    decoded->operation = OP_RAISE;
    decoded->operands.small = cause;
    decoded->operands.immediate = mtval;
}

/* A CSR operation has the action in `rs2`, and its source is register `rs1` plus `small`. */
static void refine_csr(instruction *decoded) {
    operands *fields = &decoded->operands;
    const csr_info *csr = jem_find_csr(fields->immediate);
    csr_action action = (csr_action)field(decoded->bits, 12, 2);
    if (action != CSR_REPLACE && field(decoded->bits, 15, 5) == 0) {
        action = CSR_READ;
    }
    fields->rs2 = (uint8_t)action;
    if (csr == NULL || (action != CSR_READ && csr->number >= CSR_FIRST_READ_ONLY)) {
        make_raise(decoded, JEM_CAUSE_ILLEGAL, decoded->bits);
    } else if (action == CSR_READ && csr->source == CSR_FROM_REGISTER) {
        decoded->operation = OP_ADDI;
        *fields = (operands){.rd = fields->rd, .rs1 = csr->index};
    }
}

static void refine(instruction *decoded) {
    switch (decoded->operation) {
    case OP_DIV:
    case OP_DIVU:
    case OP_REM:
    case OP_REMU:
        decoded->internal_steps = DIVIDE_STEPS;
        decoded->late = decoded->reported_rd;
        break;
    case OP_MUL:
    case OP_MULH:
    case OP_MULHSU:
    case OP_MULHU:
        decoded->late = decoded->reported_rd;
        break;
    case OP_LB:
    case OP_LH:
    case OP_LW:
    case OP_LBU:
    case OP_LHU:
    case OP_SB:
    case OP_SH:
    case OP_SW:
        decoded->internal_steps = 0;
        decoded->late = decoded->reported_rd;
        break;
    case OP_CSR:
        decoded->late = decoded->reported_rd;
        refine_csr(decoded);
        break;
    case OP_RAISE:
        make_raise(decoded, decoded->bits == ECALL ? JEM_CAUSE_ECALL : JEM_CAUSE_BREAKPOINT, 0);
        break;
    case OP_JAL:
        if (decoded->operands.immediate % 4 != 0) {
            make_raise(decoded, JEM_CAUSE_FETCH_MISALIGNED, decoded->operands.immediate);
        }
        break;
    default:
        break;
    }
}

instruction jem_decode_risc(uint32_t pc, uint32_t word) {
    instruction decoded = {.bits = word, .length = 4, .internal_steps = 1};
    const risc_encoding *encoding = jem_risc_encoding(word);
    if (encoding == NULL) {
        make_raise(&decoded, JEM_CAUSE_ILLEGAL, word);
        return decoded;
    }
    operands fields = jem_risc_operands(encoding->format, pc, word);
    decoded.operation = (uint8_t)encoding->operation;
    decoded.uses = (1U << fields.rs1 | 1U << fields.rs2) & ~1U;
    decoded.reported_rd = fields.rd;
    decoded.operands = fields;
    if (fields.rd == 0) {
        decoded.operands.rd = REG_DISCARD;
    }
    if (encoding->format == FORMAT_UPPER_PC) {
        decoded.operands.immediate += pc;
    }
    refine(&decoded);
    return decoded;
}
