/* Entry routines of methods. A call jumps to one with the method in a0, the return address in ra,
 * and the link of the new frame written. */
#include "macros.inc"

    .section .text.enter, "ax"

/* Locals that are not arguments are cleared, so that a collector never meets a stale word. The
 * limit leaves room for the largest of these frames, so it can be checked last. */
.macro enter arguments, others
function enter_\arguments\()_\others
    mv locals, next_frame
    addi next_frame, next_frame, 4 * (\arguments + \others) + LINK_BYTES
    .set local, \arguments + \others
    .rept \others
        .set local, local - 1
        sw zero, 4 * local(locals)
    .endr
    .rept \arguments
        .set local, local - 1
        jpop t0
        sw t0, 4 * local(locals)
    .endr
    bgtu next_frame, frame_limit, 1f
    retj a0, METHOD_CODE
1:  j enter_past_limit
end_function enter_\arguments\()_\others
.endm

.altmacro
.set arguments, 0
.rept ENTER_MAX_ARGUMENTS + 1
    .set others, 0
    .rept ENTER_MAX_OTHER_LOCALS + 1
        enter %arguments, %others
        .set others, others + 1
    .endr
    .set arguments, arguments + 1
.endr
.noaltmacro

function enter_past_limit
    addi ra, a0, METHOD_CODE
    resume_after check_stack_limits
end_function enter_past_limit

function enter_any
    resume_after invoke
end_function enter_any

/* A native method has no frame: it pops its arguments and pushes its result. */
function enter_native
    lw t1, METHOD_CODE(a0)
    mv java_pc, ra
    jalr t1
    retj java_pc
end_function enter_native
