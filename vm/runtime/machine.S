/* Reset, machine traps, and the traffic between the operand registers and memory. */
#include "macros.inc"

    .section .text.machine, "ax"

function _start
    .option push
    .option norelax
    la gp, __global_pointer$
    .option pop
    la sp, c_stack_top
    li address_mask, JEM_HANDLE_ADDRESS
    la t0, machine_trap
    csrw mtvec, t0
    li t0, VM_FIRMWARE_BASE
    csrw JEM_CSR_JTBA, t0
    jal boot
    retj java_pc
end_function _start

/* MIE stays clear, so an interrupt comes between two bytecodes, when no temporary is live. An
 * exception comes from the middle of a handler, and must keep them all. */
function machine_trap
    sw t0, -4(sp)
    csrr t0, mcause
    sw t1, -8(sp)
    bltz t0, interrupt
    sw t2, -12(sp)
    sw t3, -16(sp)
    addi t1, t0, -JEM_CAUSE_STACK_FULL
    srli t1, t1, 1
    bnez t1, report_machine_trap
    jal t0, refill_operands
    lw t0, -4(sp)
    lw t1, -8(sp)
    lw t2, -12(sp)
    lw t3, -16(sp)
    mret

report_machine_trap:
    mv a0, t0
    csrr a1, mepc
    csrr a2, mtval
    j fail_on_machine_trap

interrupt:
    andi t0, t0, JEM_IRQ_EXTERNAL & ~JEM_IRQ_TIMER
    bnez t0, acknowledge_noise
    csrr java_pc, mepc
    jal on_timer
    csrw mepc, java_pc
    csrsi JEM_CSR_JSR, JEM_JSR_PJ
    mret

acknowledge_noise:
    lw t0, noise_period
    sw t0, JEM_IO_NOISE - (1 << 32)(zero)
    mret
end_function machine_trap

/* Moves every operand register to memory, and leaves the new top in t1. Uses t2 and t3. Passing the
 * limit is harmless for now, and makes the next call grow the stack. */
.macro store_operands
    csrr t2, JEM_CSR_JOSP
    lw t1, THREAD_OPERANDS_TOP(current)
    slli t2, t2, 3
1:  auipc t3, %pcrel_hi(2f)
    sub t3, t3, t2
    srli t2, t2, 1
    jalr zero, %pcrel_lo(1b)(t3)
    .set slot, JEM_STACK_SLOTS
    .rept JEM_STACK_SLOTS
        .set slot, slot - 1
        jpop t3
        sw t3, 4 * slot(t1)
    .endr
2:  lw t3, THREAD_OPERANDS_LIMIT(current)
    add t1, t1, t2
    bleu t1, t3, 3f
    li frame_limit, 0
3:
.endm

    .option norelax

/* These two return through t0, and change only t1 to t3. */
function spill_operands
    store_operands
    sw t1, THREAD_OPERANDS_TOP(current)
    jr t0
end_function spill_operands

/* Leaves the top REFILL_WORDS operands in registers, which serves for an overflow as for an underflow. */
function refill_operands
    store_operands
    lw t3, THREAD_OPERANDS_CHANGED(current)
    addi t1, t1, -4 * REFILL_WORDS
    sw t1, THREAD_OPERANDS_TOP(current)
    bltu t1, t3, 5f
4:  .set slot, 0
    .rept REFILL_WORDS / 2
        lw t2, 4 * slot(t1)
        lw t3, 4 * slot + 4(t1)
        jpush t2, t3
        .set slot, slot + 2
    .endr
    jr t0
5:  sw t1, THREAD_OPERANDS_CHANGED(current)
    j 4b
end_function refill_operands

function flush_operands
    mv t0, ra
    j spill_operands
end_function flush_operands
