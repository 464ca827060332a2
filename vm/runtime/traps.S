/* The Java trap table. Handlers that programs meet all the time are written out here, with their
 * instructions ordered so that none waits for a load. The others go on to C. */
#include "macros.inc"

    .section .traps, "ax"
    .option norelax

/* Entries come in the order of their numbers. A slot with no entry holds illegal instructions.
 * firmware.ld checks the table's size, in case an entry has outgrown its slot. */
.set next_slot, 0
.macro skip_to_slot number
    .balign JEM_TRAP_ENTRY_BYTES
    .fill JEM_TRAP_ENTRY_BYTES * (\number - next_slot), 1, 0
    .set next_slot, \number + 1
.endm

.macro entry number, name
    skip_to_slot (\number)
    .globl \name
    .type \name, @function
    .size \name, JEM_TRAP_ENTRY_BYTES
\name:
.endm

/* Turns JECR into the address of word n of a table, where n is the bytecode's operand. To save an
 * instruction, the opcode's top two bits stay in the sum, and the load subtracts them as SKEW. */
#define SKEW(opcode) ((opcode) >> 6)
.macro operand_address jecr, table
    srli \jecr, \jecr, 14
    add \jecr, \jecr, \table
.endm

.macro in_c number, name, handler
    entry \number, \name
    resume_after \handler
.endm

.macro in_c_with_operand number, name, handler
    entry \number, \name
    csrr a0, JEM_CSR_JECR
    mv java_pc, ra
    srli a0, a0, 16
    jal \handler
    retj java_pc
.endm

/* Calls the handler with the word of the pool that the bytecode's operand names. */
.macro in_c_with_constant number, name, handler
    entry \number, \name
    csrr a0, JEM_CSR_JECR
    mv java_pc, ra
    operand_address a0, pool
    lw a0, -SKEW(\number)(a0)
    jal \handler
    retj java_pc
.endm

/* Calls a C function that has no effects. `arguments` and `results` count operand words. */
.macro calculate number, name, function, arguments, results
    entry \number, \name
    .irp index, 3, 2, 1, 0
        .if \index < \arguments
            jpop a\index
        .endif
    .endr
    mv java_pc, ra
    jal \function
    jpush a0
    .if \results == 2
        jpush a1
    .endif
    retj java_pc
.endm

/* Most longs that are divided would fit an unsigned word. */
.macro long_division number, name, instruction, function
    entry \number, \name
    jpop a3, a2, a1, a0
    or t0, a1, a3
    bnez t0, 1f
    beqz a2, 2f
    \instruction a0, a0, a2
    jpush a0, zero
    retj
1:  or t0, a2, a3
    bnez t0, 3f
2:  j trap_divide
3:  j \name\()_wide
    .pushsection .text.\name, "ax"
function \name\()_wide
    mv java_pc, ra
    jal \function
    jpush a0, a1
    retj java_pc
end_function \name\()_wide
    .popsection
.endm

.macro long_logic number, name, instruction
    entry \number, \name
    jpop a3, a2, a1, a0
    \instruction a0, a0, a2
    \instruction a1, a1, a3
    jpush a0, a1
    retj
.endm

/* Bits leave the word `from` for the word `to`. `fill` leaves in `from` what a shift by 32 would.
 * The next opcode is in hardware, so its slot is free for the shifts of 32 and more. */
.macro long_shift number, name, from, to, shift_from, shift_to, shift_back, fill:vararg
    entry \number, \name
    jpop a2, a1, a0
    andi t0, a2, 32
    bnez t0, 1f
    not t1, a2
    \shift_back t0, \from, 1
    \shift_back t0, t0, t1
    \shift_to \to, \to, a2
    or \to, \to, t0
    \shift_from \from, \from, a2
    jpush a0, a1
    retj
    entry \number+1, \name\()_far
1:  \shift_from \to, \from, a2
    \fill
    jpush a0, a1
    retj
.endm

.macro negate_float number, name
    entry \number, \name
    jpop a0
    li t0, 0x80000000
    xor a0, a0, t0
    jpush a0
    retj
.endm

/* The result stays on the operand stack. */
.macro return_from_method number, name
    entry \number, \name
    lw ra, LINK_RETURN_PC(locals)
    mv next_frame, locals
    lw locals, LINK_CALLER(locals)
    retj
.endm

/* Sets t0 to whether the non-null reference a0 belongs to the class that JECR, in t1, names. */
.macro test_type
    lw t0, 0(a0)
    srli t2, t1, 21
    and t0, t0, address_mask
    lw t0, 0(t0)
    slli t2, t2, 2
    lw t0, CLASS_SUPERTYPES(t0)
    srli t1, t1, 16
    add t0, t0, t2
    lw t0, 0(t0)
    srl t0, t0, t1
    andi t0, t0, 1
.endm

/* A call writes the new frame's link, and jumps to the method's entry routine with it in a0. */
.macro call_pool_method opcode
    operand_address t1, pool
    lw a0, -SKEW(\opcode)(t1)
    sw ra, LINK_RETURN_PC(next_frame)
    lw t1, METHOD_ENTRY(a0)
    sw locals, LINK_CALLER(next_frame)
    jr t1
.endm

.macro invoke_special words
    entry OP_INVOKESPECIAL_\words, trap_invokespecial_\words
    csrr t1, JEM_CSR_JECR
    jpeek t0, \words - 1
    beqz t0, 1f
    call_pool_method OP_INVOKESPECIAL_\words
1:  j trap_null
.endm

.macro invoke_virtual words
    entry OP_INVOKEVIRTUAL_\words, trap_invokevirtual_\words
    jpeek t0, \words - 1
    beqz t0, 1f
    lw t0, 0(t0)
    csrr t1, JEM_CSR_JECR
    and t0, t0, address_mask
    lw t0, 0(t0)
    operand_address t1, t0
    lw a0, CLASS_SLOTS - SKEW(OP_INVOKEVIRTUAL_\words)(t1)
    sw ra, LINK_RETURN_PC(next_frame)
    lw t1, METHOD_ENTRY(a0)
    sw locals, LINK_CALLER(next_frame)
    jr t1
1:  j trap_null
.endm

/* Bit 7 of the opcode tells `aputfield_quick` from `aastore`. */
entry JEM_TRAP_BARRIER, barrier_trap
    csrr t0, JEM_CSR_JECR
    jpop a2
    mv java_pc, ra
    slli t1, t0, 16
    bgez t1, 1f
    jpop a0
    srli a1, t0, 14
    addi a1, a1, -SKEW(OP_APUTFIELD_QUICK)
    jal barrier_store
    retj java_pc
1:  jpop a1, a0
    slli a1, a1, 2
    addi a1, a1, JEM_ARRAY_DATA_OFFSET
    jal barrier_store
    retj java_pc

in_c JEM_TRAP_NULL, trap_null, throw_null_pointer

entry JEM_TRAP_BOUNDS, trap_bounds
    csrr a0, JEM_CSR_JECR
    resume_after throw_out_of_bounds

in_c JEM_TRAP_DIVIDE, trap_divide, throw_divide_by_zero

entry JEM_TRAP_OVERFLOW, trap_overflow
    jpop a0, a1, a2, a3, a4, a5
    jal t0, spill_operands
    jpush a5, a4, a3, a2, a1, a0
    retj

entry JEM_TRAP_UNDERFLOW, trap_underflow
    jal t0, refill_operands
    retj

entry OP_LADD, trap_ladd
    jpop a3, a2, a1, a0
    add a0, a0, a2
    sltu t0, a0, a2
    add a1, a1, a3
    add a1, a1, t0
    jpush a0, a1
    retj

calculate OP_FADD, trap_fadd, __addsf3, 2, 1
calculate OP_DADD, trap_dadd, __adddf3, 4, 2

entry OP_LSUB, trap_lsub
    jpop a3, a2, a1, a0
    sltu t0, a0, a2
    sub a0, a0, a2
    sub a1, a1, a3
    sub a1, a1, t0
    jpush a0, a1
    retj

calculate OP_FSUB, trap_fsub, __subsf3, 2, 1
calculate OP_DSUB, trap_dsub, __subdf3, 4, 2

entry OP_LMUL, trap_lmul
    jpop a3, a2, a1, a0
    mul a1, a1, a2
    mul a3, a3, a0
    mulhu t0, a0, a2
    mul a0, a0, a2
    add a1, a1, a3
    add a1, a1, t0
    jpush a0, a1
    retj

calculate OP_FMUL, trap_fmul, multiply_floats, 2, 1
calculate OP_DMUL, trap_dmul, multiply_doubles, 4, 2
long_division OP_LDIV, trap_ldiv, divu, __divdi3
calculate OP_FDIV, trap_fdiv, divide_floats, 2, 1
calculate OP_DDIV, trap_ddiv, divide_doubles, 4, 2
long_division OP_LREM, trap_lrem, remu, __moddi3
calculate OP_FREM, trap_frem, fmodf, 2, 1
calculate OP_DREM, trap_drem, fmod, 4, 2

entry OP_LNEG, trap_lneg
    jpop a1, a0
    snez t0, a0
    neg a0, a0
    add a1, a1, t0
    neg a1, a1
    jpush a0, a1
    retj

negate_float OP_FNEG, trap_fneg
negate_float OP_DNEG, trap_dneg
long_shift OP_LSHL, trap_lshl, a0, a1, sll, sll, srl, li a0, 0
long_shift OP_LSHR, trap_lshr, a1, a0, sra, srl, sll, srai a1, a1, 31
long_shift OP_LUSHR, trap_lushr, a1, a0, srl, srl, sll, li a1, 0
long_logic OP_LAND, trap_land, and
long_logic OP_LOR, trap_lor, or
long_logic OP_LXOR, trap_lxor, xor
calculate OP_I2F, trap_i2f, __floatsisf, 1, 1
calculate OP_I2D, trap_i2d, __floatsidf, 1, 2
calculate OP_L2F, trap_l2f, __floatdisf, 2, 1
calculate OP_L2D, trap_l2d, __floatdidf, 2, 2
calculate OP_F2I, trap_f2i, float_to_int, 1, 1
calculate OP_F2L, trap_f2l, float_to_long, 1, 2
calculate OP_F2D, trap_f2d, __extendsfdf2, 1, 2
calculate OP_D2I, trap_d2i, double_to_int, 2, 1
calculate OP_D2L, trap_d2l, double_to_long, 2, 2
calculate OP_D2F, trap_d2f, __truncdfsf2, 2, 1

entry OP_LCMP, trap_lcmp
    jpop a3, a2, a1, a0
    bne a1, a3, 1f
    sltu t0, a2, a0
    sltu t1, a0, a2
    sub t0, t0, t1
    jpush t0
    retj
1:  slt t0, a1, a3
    neg t0, t0
    ori t0, t0, 1
    jpush t0
    retj

calculate OP_FCMPL, trap_fcmpl, compare_floats_low, 2, 1
calculate OP_FCMPG, trap_fcmpg, compare_floats_high, 2, 1
calculate OP_DCMPL, trap_dcmpl, compare_doubles_low, 4, 1
calculate OP_DCMPG, trap_dcmpg, compare_doubles_high, 4, 1

entry OP_JSR, trap_jsr
    csrr t0, JEM_CSR_JECR
    jpush ra
    srai t0, t0, 16
    add ra, ra, t0
    retj ra, -3

entry OP_RET, trap_ret
    csrr t0, JEM_CSR_JECR
    operand_address t0, locals
    lw ra, -SKEW(OP_RET)(t0)
    retj

entry OP_TABLESWITCH, trap_tableswitch
    csrr t1, JEM_CSR_JECR
    jpop a0
    operand_address t1, pool
    lw t1, -SKEW(OP_TABLESWITCH)(t1)
    lw t2, TABLE_SWITCH_LOW(t1)
    lw t3, TABLE_SWITCH_COUNT(t1)
    sub a0, a0, t2
    bgeu a0, t3, 1f
    slli a0, a0, 2
    add t1, t1, a0
    lw ra, TABLE_SWITCH_TARGETS(t1)
    retj
1:  lw ra, TABLE_SWITCH_OTHERWISE(t1)
    retj

entry OP_LOOKUPSWITCH, trap_lookupswitch
    csrr t1, JEM_CSR_JECR
    jpop a0
    operand_address t1, pool
    lw a1, -SKEW(OP_LOOKUPSWITCH)(t1)
    jal find_case
    retj a0

return_from_method OP_IRETURN, trap_ireturn
return_from_method OP_LRETURN, trap_lreturn
return_from_method OP_FRETURN, trap_freturn
return_from_method OP_DRETURN, trap_dreturn
return_from_method OP_ARETURN, trap_areturn
return_from_method OP_RETURN, trap_return
in_c_with_operand OP_PUTSTATIC, trap_putstatic, execute_putstatic
in_c_with_constant OP_INVOKEVIRTUAL, trap_invokevirtual, execute_invokevirtual
in_c_with_constant OP_INVOKESPECIAL, trap_invokespecial, execute_invokespecial

entry OP_INVOKESTATIC, trap_invokestatic
    csrr t1, JEM_CSR_JECR
    call_pool_method OP_INVOKESTATIC

in_c_with_constant OP_NEW, allocate_trap_new, allocate_new
in_c_with_constant OP_ANEWARRAY, allocate_trap_anewarray, allocate_anewarray

/* This opcode is in hardware, so its slot is free for what outgrew the next ones. */
entry OP_ARRAYLENGTH, trap_type_test_failed
.Lnot_an_instance:
    jpush zero
    retj
.Lbad_cast:
    mv a1, t1
    resume_after throw_bad_cast

in_c OP_ATHROW, trap_athrow, execute_athrow

entry OP_CHECKCAST, trap_checkcast
    csrr t1, JEM_CSR_JECR
    jpeek a0, 0
    beqz a0, 1f
    test_type
    beqz t0, .Lbad_cast
1:  retj

entry OP_INSTANCEOF, trap_instanceof
    csrr t1, JEM_CSR_JECR
    jpop a0
    beqz a0, .Lnot_an_instance
    test_type
    jpush t0
    retj

in_c OP_MONITORENTER, trap_monitorenter, execute_monitorenter
in_c OP_MONITOREXIT, trap_monitorexit, execute_monitorexit
in_c_with_operand OP_WIDE, trap_wide, execute_wide
in_c_with_operand OP_MULTIANEWARRAY, allocate_trap_multianewarray, allocate_multianewarray

entry OP_GOTO_W, trap_goto_w
    csrr t0, JEM_CSR_JECR
    operand_address t0, pool
    lw ra, -SKEW(OP_GOTO_W)(t0)
    retj

entry OP_JSR_W, trap_jsr_w
    csrr t0, JEM_CSR_JECR
    jpush ra
    operand_address t0, pool
    lw ra, -SKEW(OP_JSR_W)(t0)
    retj

/* A null array is left to the `aastore`. Class 0 is Object, which takes anything. */
entry OP_CHECK_STORE, trap_check_store
    jpeek a1, 2
    beqz a1, 1f
    lw t1, 0(a1)
    jpeek a0, 0
    and t1, t1, address_mask
    lw t1, 0(t1)
    beqz a0, 1f
    lw t1, CLASS_COMPONENT(t1)
    lhu t2, CLASS_NUMBER(t1)
    lw t0, 0(a0)
    bnez t2, 2f
1:  retj
2:  j check_store_type

entry OP_SAVE_DEPTH, trap_save_depth
    csrr t0, JEM_CSR_JOSP
    lw t1, THREAD_OPERANDS_TOP(current)
    lw t2, THREAD_OPERANDS_BASE(current)
    slli t0, t0, 2
    sub t1, t1, t2
    add t0, t0, t1
    sw t0, -LINK_BYTES - 4(next_frame)
    retj

in_c OP_RETURN_BARRIER, trap_return_barrier, execute_return_barrier
in_c_with_constant OP_GUARD, trap_guard, execute_guard
in_c_with_operand OP_FAIL, trap_fail, execute_fail

.irp words, 1, 2, 3, 4, 5, 6, 7, 8
    invoke_virtual \words
.endr
.irp words, 1, 2, 3, 4, 5, 6, 7, 8
    invoke_special \words
.endr

skip_to_slot 256

    .section .text.check_store_type, "ax"

/* t0 is the value's handle word, and t2 the number of the array's component class. */
function check_store_type
    and t0, t0, address_mask
    lw t0, 0(t0)
    srli t1, t2, 5
    lw t0, CLASS_SUPERTYPES(t0)
    slli t1, t1, 2
    add t0, t0, t1
    lw t0, 0(t0)
    srl t0, t0, t2
    andi t0, t0, 1
    beqz t0, 1f
    retj
1:  resume_after throw_bad_store
end_function check_store_type
