#include "testbench/stimulus/victims.h"

#include "testbench/stimulus/dice.h"

/* The registers that a form takes, by field. */
enum { RESULT = 1, VALUE_1 = 2, DATA_1 = 4, TARGET_1 = 8, VALUE_2 = 16 };

#define CUSTOM(funct3) (JEM_OPCODE_CUSTOM | JEM_FUNCT_##funct3 << 12)
static const struct {
    uint32_t word;
    uint8_t fields;
} forms[] = {
    {RV_ADD, RESULT | DATA_1 | VALUE_2},
    {RV_AUIPC, RESULT},
    {RV_MULH, RESULT | DATA_1 | VALUE_2},
    {RV_DIV, RESULT | DATA_1 | VALUE_2},
    {RV_REM, RESULT | VALUE_1},
    {RV_LB, RESULT | DATA_1},
    {RV_LW, RESULT | DATA_1},
    {RV_LW | JEM_IO_MTIME << 20, RESULT},
    {RV_SB, DATA_1 | VALUE_2},
    {RV_SW, DATA_1 | VALUE_2},
    {RV_SW | JEM_IO_USER >> 5 << 25, VALUE_2},
    {RV_JAL | 4 << 20, RESULT},
    {RV_JALR, RESULT | TARGET_1},
    {RV_BEQ | 4 << 7, 0},
    {RV_BNE | 8 << 7, 0},
    {RV_WFI, 0},
    {RV_FENCE, 0},
    {RV_FENCE_I, 0},
    {RV_MRET, 0},
    {CUSTOM(RETJ), TARGET_1},
    {CUSTOM(JPUSH), VALUE_1},
    {CUSTOM(JPOP), RESULT},
    {CUSTOM(JPEEK) | 5 << 20, RESULT},
    {CUSTOM(JDROP) | 2 << 20, 0},
    /* The rest always trap. */
    {RV_LW | 2 << 20, RESULT | DATA_1},
    {RV_LH | (JEM_IO_USER + 1) << 20, RESULT},
    {RV_SH | 1 << 7, DATA_1 | VALUE_2},
    {RV_JAL | 6 << 20, RESULT},
    {RV_JALR | 2 << 20, RESULT | TARGET_1},
    {RV_BEQ | 6 << 7, 0},
    {RV_ECALL, 0},
    {RV_EBREAK, 0},
    {0x7F, RESULT | VALUE_1},
    {0, 0},
    {RV_CSRRW | (JEM_CSR_JBCR + 8) << 20, RESULT | VALUE_1},
    {RV_CSRRW | (uint32_t)RV_INSTRET << 20, RESULT | VALUE_1},
};
#undef CUSTOM

static const uint32_t csr_ops[] = {RV_CSRRW, RV_CSRRS, RV_CSRRC, RV_CSRRWI, RV_CSRRSI, RV_CSRRCI};
static const uint16_t csrs[] = {JEM_CSR_JSR, JEM_CSR_JBCR, JEM_CSR_JTBA, JEM_CSR_JECR,
                                RV_MSTATUS,  RV_MIE,       RV_MTVEC,     RV_MSCRATCH,
                                RV_MEPC,     RV_MCAUSE,    RV_MTVAL,     RV_MCYCLE,
                                RV_MCYCLEH,  RV_MINSTRET,  RV_MINSTRETH};

/* Each form counts twice, or the writes to CSRs would crowd them out. */
enum { FORM_VICTIMS = 2 * LENGTH_OF(forms) };

uint32_t victim_count(void) {
    return FORM_VICTIMS + LENGTH_OF(csrs) * LENGTH_OF(csr_ops);
}

uint32_t victim_csr(uint32_t index) {
    return index < FORM_VICTIMS ? 0 : csrs[(index - FORM_VICTIMS) / LENGTH_OF(csr_ops)];
}

uint32_t victim_word(uint32_t index, const victim_registers *uses, uint32_t small) {
    if (index >= FORM_VICTIMS) {
        uint32_t op = csr_ops[(index - FORM_VICTIMS) % LENGTH_OF(csr_ops)];
        uint32_t source = (op & RV_CSR_IMMEDIATE) != 0 ? small : uses->value;
        return op | uses->result << 7 | source << 15 | victim_csr(index) << 20;
    }
    uint32_t fields = forms[index / 2].fields;
    uint32_t rs1 = fields & VALUE_1    ? uses->value
                   : fields & DATA_1   ? uses->data
                   : fields & TARGET_1 ? uses->target
                                       : RV_ZERO;
    return forms[index / 2].word | (fields & RESULT ? uses->result << 7 : 0) | rs1 << 15 |
           (fields & VALUE_2 ? uses->value << 20 : 0);
}
