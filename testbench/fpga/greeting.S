/* The program in the bitstream. It makes a reference store in Java mode into a young object, and
 * then into an old one, and says on the UART whether just the second took the barrier trap. */

#define STDOUT -2048
#define EXIT -2040
#define JSR 0x7C0
#define JBCR 0x7C1
#define JTBA 0x7C2
#define RETJ(base) .insn i 0x0B, 0, zero, base, 0
#define JPUSH(source) .insn i 0x0B, 1, zero, source, 0
#define JDROP(count) .insn i 0x0B, 4, zero, zero, count
#define APUTFIELD_QUICK 0xE7
#define RETURN 0xB1

    .globl _start
_start:
    la t0, trap_table
    csrw JTBA, t0
    la t0, old_object
    csrw JBCR, t0
    csrwi JSR, 1
    li s0, 0 /* counts the traps */

    la a0, young_handle
    jal s1, store_into
    bnez s0, failed
    la a0, old_handle
    jal s1, store_into
    li t0, 1
    bne s0, t0, failed
    la a0, passed_text
    li a1, 0
    j finish
failed:
    la a0, failed_text
    li a1, 1
finish:
    lbu t0, 0(a0)
    beqz t0, 1f
    sb t0, STDOUT(zero)
    addi a0, a0, 1
    j finish
1:  sw a1, EXIT(zero)
    j .

store_into:
    JPUSH(a0)
    JPUSH(a0)
    la t0, bytecodes
    RETJ(t0)

bytecodes:
    .byte APUTFIELD_QUICK, 0, 3, RETURN

passed_text:
    .asciz "The barrier traps on the old object alone.\n"
failed_text:
    .asciz "The barrier is broken.\n"

    .balign 4
young_handle:
    .word young_object
old_handle:
    .word old_object
young_object:
    .zero 16
old_object:
    .zero 16

    .balign 0x4000
trap_table:
    addi s0, s0, 1
    JDROP(2)
    RETJ(ra)

    .org trap_table + 64 * RETURN
    jr s1
