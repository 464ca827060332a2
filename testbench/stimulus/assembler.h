/* Assembles RISC instructions and bytecodes straight into an image of RAM.
 *
 * There are no labels. A backward branch names an earlier `pc`. A forward branch is given
 * ASM_LATER, and its returned address is passed to asm_land at its target.
 * An operand that does not fit its field is a bug in the caller, and fails an assertion. */
#ifndef TESTBENCH_STIMULUS_ASSEMBLER_H
#define TESTBENCH_STIMULUS_ASSEMBLER_H

#include <jem/arch.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ASM_LATER UINT32_MAX

/* Set `pc` freely to assemble elsewhere. Address `a` is at ram[a % ram_bytes]. */
typedef struct assembler {
    uint8_t *ram;
    uint32_t ram_bytes;
    uint32_t pc;
} assembler;

// clang-format off
enum rv_register {
    RV_ZERO, RV_RA, RV_SP, RV_GP, RV_TP, RV_T0, RV_T1, RV_T2, RV_S0, RV_S1, RV_A0, RV_A1, RV_A2,
    RV_A3, RV_A4, RV_A5, RV_A6, RV_A7, RV_S2, RV_S3, RV_S4, RV_S5, RV_S6, RV_S7, RV_S8, RV_S9,
    RV_S10, RV_S11, RV_T3, RV_T4, RV_T5, RV_T6,
};

/* Each instruction, as its encoding with all operands zero. */
enum rv_instruction {
    RV_LUI = 0x37, RV_AUIPC = 0x17, RV_JAL = 0x6F, RV_JALR = 0x67,
    RV_BEQ = 0x63, RV_BNE = 0x1063, RV_BLT = 0x4063, RV_BGE = 0x5063, RV_BLTU = 0x6063,
    RV_BGEU = 0x7063,
    RV_LB = 0x03, RV_LH = 0x1003, RV_LW = 0x2003, RV_LBU = 0x4003, RV_LHU = 0x5003,
    RV_SB = 0x23, RV_SH = 0x1023, RV_SW = 0x2023,
    RV_ADDI = 0x13, RV_SLTI = 0x2013, RV_SLTIU = 0x3013, RV_XORI = 0x4013, RV_ORI = 0x6013,
    RV_ANDI = 0x7013, RV_SLLI = 0x1013, RV_SRLI = 0x5013, RV_SRAI = 0x40005013,
    RV_ADD = 0x33, RV_SUB = 0x40000033, RV_SLL = 0x1033, RV_SLT = 0x2033, RV_SLTU = 0x3033,
    RV_XOR = 0x4033, RV_SRL = 0x5033, RV_SRA = 0x40005033, RV_OR = 0x6033, RV_AND = 0x7033,
    RV_MUL = 0x2000033, RV_MULH = 0x2001033, RV_MULHSU = 0x2002033, RV_MULHU = 0x2003033,
    RV_DIV = 0x2004033, RV_DIVU = 0x2005033, RV_REM = 0x2006033, RV_REMU = 0x2007033,
    RV_CSRRW = 0x1073, RV_CSRRS = 0x2073, RV_CSRRC = 0x3073,
    RV_CSRRWI = 0x5073, RV_CSRRSI = 0x6073, RV_CSRRCI = 0x7073,
    RV_CSR_IMMEDIATE = RV_CSRRWI ^ RV_CSRRW,
    /* These have no operands: pass them to asm_word. */
    RV_NOP = 0x13, RV_FENCE = 0x0F, RV_FENCE_I = 0x100F, RV_ECALL = 0x73, RV_EBREAK = 0x100073,
    RV_MRET = 0x30200073, RV_WFI = 0x10500073,
};

enum { RV_MSTATUS_MIE = 1 << 3, RV_BOTH_INTERRUPTS = 1 << JEM_IRQ_TIMER | 1 << JEM_IRQ_EXTERNAL };

enum rv_csr {
    RV_MSTATUS = 0x300, RV_MISA = 0x301, RV_MIE = 0x304, RV_MTVEC = 0x305, RV_MSCRATCH = 0x340,
    RV_MEPC = 0x341, RV_MCAUSE = 0x342, RV_MTVAL = 0x343, RV_MIP = 0x344,
    RV_MCYCLE = 0xB00, RV_MINSTRET = 0xB02, RV_MCYCLEH = 0xB80, RV_MINSTRETH = 0xB82,
    RV_CYCLE = 0xC00, RV_TIME = 0xC01, RV_INSTRET = 0xC02,
    RV_CYCLEH = 0xC80, RV_TIMEH = 0xC81, RV_INSTRETH = 0xC82,
    RV_MVENDORID = 0xF11, RV_MARCHID = 0xF12, RV_MIMPID = 0xF13, RV_MHARTID = 0xF14,
};
// clang-format on

void asm_byte(assembler *a, uint32_t byte);
void asm_word(assembler *a, uint32_t word);
/* Writes a word elsewhere, and leaves `pc` alone. */
void asm_word_at(assembler *a, uint32_t address, uint32_t word);
/* Skips to a multiple of `bytes`. */
void asm_align(assembler *a, uint32_t bytes);

void asm_r(assembler *a, uint32_t op, uint32_t rd, uint32_t rs1, uint32_t rs2);
/* Arithmetic with an immediate, shifts, loads and jalr. */
void asm_i(assembler *a, uint32_t op, uint32_t rd, uint32_t rs1, int32_t immediate);
void asm_store(assembler *a, uint32_t op, uint32_t source, uint32_t base, int32_t offset);
/* lui and auipc. The low 12 bits of `value` are dropped. */
void asm_u(assembler *a, uint32_t op, uint32_t rd, uint32_t value);
/* `source` is a register, or for the immediate forms a number below 32. */
void asm_csr(assembler *a, uint32_t op, uint32_t rd, uint32_t csr, uint32_t source);
uint32_t asm_branch(assembler *a, uint32_t op, uint32_t rs1, uint32_t rs2, uint32_t target);
uint32_t asm_jal(assembler *a, uint32_t rd, uint32_t target);
/* Points the branch or jal at address `branch` to `pc`. */
void asm_land(assembler *a, uint32_t branch);

/* Loads a constant in one or two instructions. */
void asm_li(assembler *a, uint32_t rd, uint32_t value);
/* Always lui and addi, so that it can be assembled again in place once the value is known. */
void asm_li_wide(assembler *a, uint32_t rd, uint32_t value);
/* A word store to a JEM_IO_ register. */
void asm_store_device(assembler *a, uint32_t source, uint32_t device);
/* Sets the low half of MTIMECMP to that of MTIME plus `delay`. */
void asm_set_timer(assembler *a, uint32_t scratch, uint32_t delay);

void asm_retj(assembler *a, uint32_t rs1, int32_t offset);
void asm_jpush(assembler *a, uint32_t rs1);
void asm_jpop(assembler *a, uint32_t rd);
void asm_jpeek(assembler *a, uint32_t rd, uint32_t depth);
void asm_jdrop(assembler *a, uint32_t count);

uint32_t asm_bytecode_length(uint32_t opcode);
/* Any opcode, with as many of the low bytes of `operand` as it takes. */
void asm_bytecode(assembler *a, uint32_t opcode, uint32_t operand);
void asm_bytecode_branch(assembler *a, uint32_t opcode, uint32_t target);

#ifdef __cplusplus
}
#endif

#endif
