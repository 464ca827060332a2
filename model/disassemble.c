#include <jem/model.h>
#include <stdio.h>

#include "model/csr.h"
#include "model/decode.h"

static const char *const register_names[] = {
    "zero", "ra", "sp", "gp", "tp",  "t0",  "t1", "t2", "s0", "s1", "a0",
    "a1",   "a2", "a3", "a4", "a5",  "a6",  "a7", "s2", "s3", "s4", "s5",
    "s6",   "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
};

/* d, s and t are rd, rs1 and rs2; i is the immediate, a the same as an address and u as the upper
 * bits; c is the CSR and z its immediate source. */
static const char *const syntax[] = {
    [FORMAT_REGISTERS] = " d, s, t",
    [FORMAT_IMMEDIATE] = " d, s, i",
    [FORMAT_SHIFT] = " d, s, i",
    [FORMAT_LOAD] = " d, i(s)",
    [FORMAT_STORE] = " t, i(s)",
    [FORMAT_BRANCH] = " s, t, a",
    [FORMAT_UPPER] = " d, u",
    [FORMAT_UPPER_PC] = " d, u",
    [FORMAT_JUMP] = " d, a",
    [FORMAT_CSR] = " d, c, s",
    [FORMAT_CSR_IMMEDIATE] = " d, c, z",
    [FORMAT_FENCE] = "",
    [FORMAT_BARE] = "",
    [FORMAT_RETJ] = " i(s)",
    [FORMAT_JPUSH] = " s",
    [FORMAT_JPOP] = " d",
    [FORMAT_JPEEK] = " d, i",
    [FORMAT_JDROP] = " i",
};

static int write_csr(uint32_t number, char *text, size_t size) {
    const csr_info *csr = jem_find_csr(number);
    return csr != NULL ? snprintf(text, size, "%s", csr->name)
                       : snprintf(text, size, "0x%x", number);
}

static int write_symbol(char symbol, const operands *fields, char *text, size_t size) {
    switch (symbol) {
    case 'd':
        return snprintf(text, size, "%s", register_names[fields->rd]);
    case 's':
        return snprintf(text, size, "%s", register_names[fields->rs1]);
    case 't':
        return snprintf(text, size, "%s", register_names[fields->rs2]);
    case 'i':
        return snprintf(text, size, "%d", (int32_t)fields->immediate);
    case 'a':
        return snprintf(text, size, "0x%x", fields->immediate);
    case 'u':
        return snprintf(text, size, "0x%x", fields->immediate >> 12);
    case 'c':
        return write_csr(fields->immediate, text, size);
    case 'z':
        return snprintf(text, size, "%d", fields->small);
    default:
        return snprintf(text, size, "%c", symbol);
    }
}

static void disassemble_risc(uint32_t pc, uint32_t word, char *text, size_t size) {
    const risc_encoding *encoding = jem_risc_encoding(word);
    if (encoding == NULL) {
        snprintf(text, size, ".word 0x%08x", word);
        return;
    }
    operands fields = jem_risc_operands(encoding->format, pc, word);
    size_t length = (size_t)snprintf(text, size, "%s", encoding->mnemonic);
    for (const char *symbol = syntax[encoding->format]; *symbol && length < size; symbol++) {
        length += (size_t)write_symbol(*symbol, &fields, text + length, size - length);
    }
}

static bool has_target(uint8_t opcode) {
    return (opcode >= JEM_OP_IFEQ && opcode <= JEM_OP_JSR) || opcode == JEM_OP_IFNULL ||
           opcode == JEM_OP_IFNONNULL;
}

static void disassemble_java(uint32_t pc, uint32_t bits, char *text, size_t size) {
    uint8_t opcode = (uint8_t)bits;
    uint32_t operand = bits >> 8;
    bytecode_info info = jem_bytecode_info(opcode);
    char spare[sizeof "opcode_0xff"];
    snprintf(spare, sizeof spare, "opcode_0x%02x", opcode);
    const char *name = info.mnemonic != NULL ? info.mnemonic : spare;
    if (info.length == 1) {
        snprintf(text, size, "%s", name);
    } else if (has_target(opcode)) {
        snprintf(text, size, "%s 0x%x", name, pc + sign_extend(operand, 16));
    } else if (opcode == JEM_OP_IINC) {
        snprintf(text, size, "%s %u, %d", name, operand >> 8, (int32_t)sign_extend(operand, 8));
    } else if (opcode == JEM_OP_BIPUSH || opcode == JEM_OP_SIPUSH) {
        snprintf(text, size, "%s %d", name, (int32_t)sign_extend(operand, 8 * (info.length - 1U)));
    } else {
        snprintf(text, size, "%s %u", name, operand);
    }
}

void jem_disassemble(const jem_retirement *retirement, char *text, size_t size) {
    if (retirement->java) {
        disassemble_java(retirement->pc, retirement->insn, text, size);
    } else {
        disassemble_risc(retirement->pc, retirement->insn, text, size);
    }
}
