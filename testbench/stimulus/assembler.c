#include "testbench/stimulus/assembler.h"

#include <assert.h>
#include <stdbool.h>

static bool fits_signed(uint32_t value, uint32_t bits) {
    return value + (1U << (bits - 1)) < 1U << bits;
}

static uint32_t field(uint32_t value, uint32_t high, uint32_t low) {
    return (value >> low) & ((2U << (high - low)) - 1);
}

static uint32_t registers(uint32_t rd, uint32_t rs1, uint32_t rs2) {
    assert((rd | rs1 | rs2) < 32);
    return rd << 7 | rs1 << 15 | rs2 << 20;
}

static uint32_t branch_offset(uint32_t offset) {
    assert(fits_signed(offset, 13) && offset % 2 == 0);
    return field(offset, 12, 12) << 31 | field(offset, 10, 5) << 25 | field(offset, 4, 1) << 8 |
           field(offset, 11, 11) << 7;
}

static uint32_t jump_offset(uint32_t offset) {
    assert(fits_signed(offset, 21) && offset % 2 == 0);
    return field(offset, 20, 20) << 31 | field(offset, 10, 1) << 21 | field(offset, 11, 11) << 20 |
           field(offset, 19, 12) << 12;
}

static uint32_t offset_to(const assembler *a, uint32_t target) {
    return target == ASM_LATER ? 0 : target - a->pc;
}

static uint8_t *byte_at(const assembler *a, uint32_t address) {
    return &a->ram[address % a->ram_bytes];
}

static uint32_t word_at(const assembler *a, uint32_t address) {
    uint32_t word = 0;
    for (uint32_t i = 0; i < 4; i++) {
        word |= (uint32_t)*byte_at(a, address + i) << 8 * i;
    }
    return word;
}

void asm_byte(assembler *a, uint32_t byte) {
    *byte_at(a, a->pc++) = (uint8_t)byte;
}

void asm_word_at(assembler *a, uint32_t address, uint32_t word) {
    for (uint32_t i = 0; i < 4; i++) {
        *byte_at(a, address + i) = (uint8_t)(word >> 8 * i);
    }
}

void asm_word(assembler *a, uint32_t word) {
    asm_word_at(a, a->pc, word);
    a->pc += 4;
}

void asm_align(assembler *a, uint32_t bytes) {
    a->pc = (a->pc + bytes - 1) / bytes * bytes;
}

void asm_r(assembler *a, uint32_t op, uint32_t rd, uint32_t rs1, uint32_t rs2) {
    asm_word(a, op | registers(rd, rs1, rs2));
}

void asm_i(assembler *a, uint32_t op, uint32_t rd, uint32_t rs1, int32_t immediate) {
    assert(fits_signed((uint32_t)immediate, 12));
    asm_word(a, op | registers(rd, rs1, 0) | (uint32_t)immediate << 20);
}

void asm_store(assembler *a, uint32_t op, uint32_t source, uint32_t base, int32_t offset) {
    uint32_t bits = (uint32_t)offset;
    assert(fits_signed(bits, 12));
    asm_word(a, op | registers(field(bits, 4, 0), base, source) | field(bits, 11, 5) << 25);
}

void asm_u(assembler *a, uint32_t op, uint32_t rd, uint32_t value) {
    asm_word(a, op | registers(rd, 0, 0) | (value & 0xFFFFF000));
}

void asm_csr(assembler *a, uint32_t op, uint32_t rd, uint32_t csr, uint32_t source) {
    assert(csr < 0x1000);
    asm_word(a, op | registers(rd, source, 0) | csr << 20);
}

uint32_t asm_branch(assembler *a, uint32_t op, uint32_t rs1, uint32_t rs2, uint32_t target) {
    asm_word(a, op | registers(0, rs1, rs2) | branch_offset(offset_to(a, target)));
    return a->pc - 4;
}

uint32_t asm_jal(assembler *a, uint32_t rd, uint32_t target) {
    asm_word(a, RV_JAL | registers(rd, 0, 0) | jump_offset(offset_to(a, target)));
    return a->pc - 4;
}

void asm_land(assembler *a, uint32_t branch) {
    uint32_t word = word_at(a, branch);
    uint32_t offset = a->pc - branch;
    bool is_jump = field(word, 6, 0) == RV_JAL;
    asm_word_at(a, branch, word | (is_jump ? jump_offset(offset) : branch_offset(offset)));
}

static int32_t low_part(uint32_t value) {
    return (int32_t)(value << 20) >> 20;
}

void asm_li_wide(assembler *a, uint32_t rd, uint32_t value) {
    asm_u(a, RV_LUI, rd, value + 0x800);
    asm_i(a, RV_ADDI, rd, rd, low_part(value));
}

void asm_li(assembler *a, uint32_t rd, uint32_t value) {
    if (fits_signed(value, 12)) {
        asm_i(a, RV_ADDI, rd, RV_ZERO, (int32_t)value);
    } else if (low_part(value) == 0) {
        asm_u(a, RV_LUI, rd, value);
    } else {
        asm_li_wide(a, rd, value);
    }
}

void asm_store_device(assembler *a, uint32_t source, uint32_t device) {
    asm_store(a, RV_SW, source, RV_ZERO, (int32_t)device);
}

void asm_set_timer(assembler *a, uint32_t scratch, uint32_t delay) {
    asm_i(a, RV_LW, scratch, RV_ZERO, (int32_t)JEM_IO_MTIME);
    asm_i(a, RV_ADDI, scratch, scratch, (int32_t)delay);
    asm_store_device(a, scratch, JEM_IO_MTIMECMP);
}

static uint32_t custom(uint32_t funct3) {
    return JEM_OPCODE_CUSTOM | funct3 << 12;
}

void asm_retj(assembler *a, uint32_t rs1, int32_t offset) {
    asm_i(a, custom(JEM_FUNCT_RETJ), 0, rs1, offset);
}

void asm_jpush(assembler *a, uint32_t rs1) {
    asm_i(a, custom(JEM_FUNCT_JPUSH), 0, rs1, 0);
}

void asm_jpop(assembler *a, uint32_t rd) {
    asm_i(a, custom(JEM_FUNCT_JPOP), rd, 0, 0);
}

void asm_jpeek(assembler *a, uint32_t rd, uint32_t depth) {
    asm_i(a, custom(JEM_FUNCT_JPEEK), rd, 0, (int32_t)depth);
}

void asm_jdrop(assembler *a, uint32_t count) {
    asm_i(a, custom(JEM_FUNCT_JDROP), 0, 0, (int32_t)count);
}

uint32_t asm_bytecode_length(uint32_t opcode) {
#define LENGTH(name, text, code, bytes, ...) [code] = (bytes),
    static const uint8_t lengths[256] = {JEM_BYTECODES(LENGTH)};
#undef LENGTH
    assert(opcode < 256);
    if (lengths[opcode] != 0) {
        return lengths[opcode];
    }
    return opcode < JEM_FIRST_LONG_SPARE_OPCODE ? 1 : 3;
}

void asm_bytecode(assembler *a, uint32_t opcode, uint32_t operand) {
    asm_byte(a, opcode);
    for (uint32_t left = asm_bytecode_length(opcode) - 1; left > 0; left--) {
        asm_byte(a, operand >> 8 * (left - 1));
    }
}

void asm_bytecode_branch(assembler *a, uint32_t opcode, uint32_t target) {
    uint32_t offset = offset_to(a, target);
    assert(fits_signed(offset, 16));
    asm_bytecode(a, opcode, offset);
}
