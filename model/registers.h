/* The model's one register file: general registers, the operand stack, and the CSRs that hold bits
 * of their own. An operation names any of them by a byte. */
#ifndef MODEL_REGISTERS_H
#define MODEL_REGISTERS_H

#include <jem/arch.h>

enum {
    MSTATUS_MIE = 1 << 3,
    MSTATUS_MPIE = 1 << 7,
    MIP_TIMER = 1 << JEM_IRQ_TIMER,
    MIP_EXTERNAL = 1 << JEM_IRQ_EXTERNAL,
};

// clang-format off
/* X(NAME, text, number, reset value, writable bits) */
#define STORED_CSRS(X) \
    X(JBCR, "jbcr", JEM_CSR_JBCR, JEM_JBCR_OFF, UINT32_MAX) \
    X(JSR, "jsr", JEM_CSR_JSR, 0, JEM_JSR_H | JEM_JSR_PJ) \
    X(JECR, "jecr", JEM_CSR_JECR, 0, UINT32_MAX) \
    X(JTBA, "jtba", JEM_CSR_JTBA, 0, 0xFFFFC000) \
    X(JOSP, "josp", JEM_CSR_JOSP, 0, 0) \
    X(MSTATUS, "mstatus", 0x300, 0x1800, MSTATUS_MIE | MSTATUS_MPIE) \
    X(MISA, "misa", 0x301, 0x40801100, 0) \
    X(MIE, "mie", 0x304, 0, MIP_TIMER | MIP_EXTERNAL) \
    X(MTVEC, "mtvec", 0x305, 0, ~3U) \
    X(MSCRATCH, "mscratch", 0x340, 0, UINT32_MAX) \
    X(MEPC, "mepc", 0x341, 0, UINT32_MAX) \
    X(MCAUSE, "mcause", 0x342, 0, UINT32_MAX) \
    X(MTVAL, "mtval", 0x343, 0, UINT32_MAX) \
    X(MVENDORID, "mvendorid", 0xF11, 0, 0) \
    X(MARCHID, "marchid", 0xF12, 0, 0) \
    X(MIMPID, "mimpid", 0xF13, 0, 0) \
    X(MHARTID, "mhartid", 0xF14, 0, 0)

/* X(NAME, text, number, source, lowest bit of the source that it shows) */
#define COMPUTED_CSRS(X) \
    X(MIP, "mip", 0x344, CSR_FROM_LINES, 0) \
    X(MCYCLE, "mcycle", 0xB00, CSR_FROM_CYCLES, 0) \
    X(MCYCLEH, "mcycleh", 0xB80, CSR_FROM_CYCLES, 32) \
    X(MINSTRET, "minstret", 0xB02, CSR_FROM_INSTRET, 0) \
    X(MINSTRETH, "minstreth", 0xB82, CSR_FROM_INSTRET, 32) \
    X(CYCLE, "cycle", 0xC00, CSR_FROM_CYCLES, 0) \
    X(CYCLEH, "cycleh", 0xC80, CSR_FROM_CYCLES, 32) \
    X(TIME, "time", 0xC01, CSR_FROM_CYCLES, 0) \
    X(TIMEH, "timeh", 0xC81, CSR_FROM_CYCLES, 32) \
    X(INSTRET, "instret", 0xC02, CSR_FROM_INSTRET, 0) \
    X(INSTRETH, "instreth", 0xC82, CSR_FROM_INSTRET, 32)

/* The writable CSRs that jem_state has. X(field, NAME) */
#define STATE_CSRS(X) \
    X(jsr, JSR) X(jbcr, JBCR) X(jtba, JTBA) X(jecr, JECR) X(mstatus, MSTATUS) X(mie, MIE) \
    X(mtvec, MTVEC) X(mscratch, MSCRATCH) X(mepc, MEPC) X(mcause, MCAUSE) X(mtval, MTVAL)
// clang-format on

#define CSR_NUMBER(name, text, number, ...) CSR_##name = (number),
enum { STORED_CSRS(CSR_NUMBER) COMPUTED_CSRS(CSR_NUMBER) CSR_FIRST_READ_ONLY = 0xC00 };
#undef CSR_NUMBER

#define CSR_REGISTER(name, ...) REG_##name,
enum {
    GENERAL_REGISTERS = 32,
    /* A bytecode's registers are counted from JOSP, so zero has to be there at every depth. */
    REG_ZEROS = GENERAL_REGISTERS,
    REG_STACK = REG_ZEROS + JEM_STACK_SLOTS + 1,
    /* Takes the writes to x0, and what goto writes above a full stack. */
    REG_DISCARD = REG_STACK + JEM_STACK_SLOTS,
    STORED_CSRS(CSR_REGISTER) REGISTER_COUNT,
};
#undef CSR_REGISTER

#endif
