/* A program for the smallest RAM, which the fuzzers of traces and of GDB packets run. It meets a
 * load and a store, a pause, an interrupt and a barrier trap, and then exits. */
#include <jem/arch.h>

#define DEVICE(name) JEM_IO_##name - (1 << 32)(zero)
#define INTERRUPT_HANDLER 0x60
#define BYTECODES 0x80

    /* The table of Java traps is at 0 too, so the barrier trap comes back here. */
    bnez ra, finish
    li t0, 0x104
    sw t0, 0x100(zero)
    lbu t1, 0x100(zero)
    sw zero, DEVICE(MARKER)
    sw t1, DEVICE(STDOUT)
    li t0, INTERRUPT_HANDLER
    csrw mtvec, t0
    csrwi JEM_CSR_JSR, JEM_JSR_H
    csrwi JEM_CSR_JBCR, 0
    li t0, 1 << JEM_IRQ_TIMER
    csrw mie, t0
    sw zero, DEVICE(MTIMECMP)
    sw zero, 4 + DEVICE(MTIMECMP)
    .insn i JEM_OPCODE_CUSTOM, JEM_FUNCT_RETJ, x0, x0, BYTECODES

finish:
    csrr t0, mcycle
    sw zero, DEVICE(EXIT)

    .org INTERRUPT_HANDLER
    csrw mie, zero
    mret

    .org BYTECODES
    .byte 0x11, 1, 0 /* sipush 0x100 */
    .byte 0x01       /* aconst_null */
    .byte 0xE7, 0, 2 /* aputfield_quick 2 */

    .org 1024
