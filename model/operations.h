/* The operations that instructions decode to, each with its one definition.
 *
 * The operand stack is part of the register file, so both instruction sets share operations:
 * `iadd` is an ADD of two stack registers.
 * The definitions are expressions over the helpers of execute.h. A, B, SMALL and IMM are operands.
 */
#ifndef MODEL_OPERATIONS_H
#define MODEL_OPERATIONS_H

#include <stdbool.h>

/* X(NAME, transfers apart from a handle read, definition) */
// clang-format off
#define STRAIGHT_OPERATIONS(X) \
    X(NOP, 0, proceed(c)) \
    X(CONST, 0, put(c, IMM)) \
    X(CONST2, 0, put_pair(c, SMALL, IMM)) \
    X(ADD, 0, put(c, A + B)) \
    X(SUB, 0, put(c, A - B)) \
    X(SLL, 0, put(c, A << (B & 31))) \
    X(SLT, 0, put(c, (int32_t)A < (int32_t)B)) \
    X(SLTU, 0, put(c, A < B)) \
    X(XOR, 0, put(c, A ^ B)) \
    X(SRL, 0, put(c, A >> (B & 31))) \
    X(SRA, 0, put(c, (uint32_t)((int32_t)A >> (B & 31)))) \
    X(OR, 0, put(c, A | B)) \
    X(AND, 0, put(c, A & B)) \
    X(ADDI, 0, put(c, A + IMM)) \
    X(SLLI, 0, put(c, A << (IMM & 31))) \
    X(SLTI, 0, put(c, (int32_t)A < (int32_t)IMM)) \
    X(SLTIU, 0, put(c, A < IMM)) \
    X(XORI, 0, put(c, A ^ IMM)) \
    X(SRLI, 0, put(c, A >> (IMM & 31))) \
    X(SRAI, 0, put(c, (uint32_t)((int32_t)A >> (IMM & 31)))) \
    X(ORI, 0, put(c, A | IMM)) \
    X(ANDI, 0, put(c, A & IMM)) \
    X(EXTEND, 0, put(c, sign_extend(A, IMM))) \
    X(MUL, 0, put(c, A * B)) \
    X(MULH, 0, put(c, high_product((int32_t)A, (int32_t)B))) \
    X(MULHSU, 0, put(c, high_product((int32_t)A, B))) \
    X(MULHU, 0, put(c, high_product(A, B))) \
    X(DIV, 0, put(c, signed_quotient(A, B))) \
    X(DIVU, 0, put(c, B == 0 ? UINT32_MAX : A / B)) \
    X(REM, 0, put(c, signed_remainder(A, B))) \
    X(REMU, 0, put(c, B == 0 ? A : A % B)) \
    X(IDIV, 0, B == 0 ? java_trap(c, JEM_TRAP_DIVIDE) : put(c, signed_quotient(A, B))) \
    X(IREM, 0, B == 0 ? java_trap(c, JEM_TRAP_DIVIDE) : put(c, signed_remainder(A, B))) \
    X(LB, 1, load_checked(c, 1, SIGNED)) \
    X(LH, 1, load_checked(c, 2, SIGNED)) \
    X(LW, 1, load_checked(c, 4, UNSIGNED)) \
    X(LBU, 1, load_checked(c, 1, UNSIGNED)) \
    X(LHU, 1, load_checked(c, 2, UNSIGNED)) \
    X(SB, 1, store_checked(c, 1)) \
    X(SH, 1, store_checked(c, 2)) \
    X(SW, 1, store_checked(c, 4)) \
    X(LOAD_SLOT, 1, load(c, slot_address(c, SMALL), 4, UNSIGNED)) \
    X(LOAD_SLOT2, 2, load(c, slot_address(c, SMALL), 8, UNSIGNED)) \
    X(STORE_SLOT, 1, store_operand(c, slot_address(c, SMALL), 4)) \
    X(STORE_SLOT2, 2, store_operand(c, slot_address(c, SMALL), 8)) \
    X(IINC, 2, increment_slot(c)) \
    X(DUP_UNDER, 0, duplicate_under(c)) \
    X(SWAP, 0, put_pair(c, B, A)) \
    X(JPUSH, 0, push_operand(c)) \
    X(JPOP, 0, peek_operand(c, 1)) \
    X(JPEEK, 0, peek_operand(c, 0)) \
    X(JDROP, 0, drop_operands(c))

/* These read a handle first, if H is set. */
#define OBJECT_OPERATIONS(X) \
    X(GETFIELD, 1, load_field(c, 4)) \
    X(GETFIELD2, 2, load_field(c, 8)) \
    X(PUTFIELD, 1, store_field(c, 4, UNGUARDED)) \
    X(PUTFIELD2, 2, store_field(c, 8, UNGUARDED)) \
    X(APUTFIELD, 1, store_field(c, 4, GUARDED)) \
    X(BALOAD, 2, load_element(c, 1, SIGNED)) \
    X(CALOAD, 2, load_element(c, 2, UNSIGNED)) \
    X(SALOAD, 2, load_element(c, 2, SIGNED)) \
    X(IALOAD, 2, load_element(c, 4, UNSIGNED)) \
    X(LALOAD, 3, load_element(c, 8, UNSIGNED)) \
    X(BASTORE, 2, store_element(c, 1, UNGUARDED)) \
    X(SASTORE, 2, store_element(c, 2, UNGUARDED)) \
    X(IASTORE, 2, store_element(c, 4, UNGUARDED)) \
    X(LASTORE, 3, store_element(c, 8, UNGUARDED)) \
    X(AASTORE, 2, store_element(c, 4, GUARDED))

#define BRANCH_OPERATIONS(X) \
    X(BEQ, 0, branch(A == B)) \
    X(BNE, 0, branch(A != B)) \
    X(BLT, 0, branch((int32_t)A < (int32_t)B)) \
    X(BGE, 0, branch((int32_t)A >= (int32_t)B)) \
    X(BLTU, 0, branch(A < B)) \
    X(BGEU, 0, branch(A >= B))

#define JUMP_OPERATIONS(X) \
    X(JAL, 0, jump_and_link(c)) \
    X(JALR, 0, jump_register(c)) \
    X(RETJ, 0, enter_java(c)) \
    X(JAVA_TRAP, 0, java_trap(c, IMM))

/* Blocks leave these to the stepper. */
#define SYSTEM_OPERATIONS(X) \
    X(RAISE, 0, exception(c, SMALL, IMM)) \
    X(CSR, 0, access_csr(c)) \
    X(FENCE_I, 0, refetch(c)) \
    X(MRET, 0, return_from_trap(c))

#define BLOCK_OPERATIONS(X) \
    STRAIGHT_OPERATIONS(X) OBJECT_OPERATIONS(X) BRANCH_OPERATIONS(X) JUMP_OPERATIONS(X)
#define OPERATIONS(X) BLOCK_OPERATIONS(X) SYSTEM_OPERATIONS(X)
// clang-format on

#define OPERATION_ENUMERATOR(name, ...) OP_##name,
typedef enum operation { OPERATIONS(OPERATION_ENUMERATOR) OPERATION_COUNT } operation;
#undef OPERATION_ENUMERATOR

#define OPERATION_CASE(name, ...) case OP_##name:

#define IS_OPERATION(name, ...) which == OP_##name ||

static inline bool is_branch(operation which) {
    return BRANCH_OPERATIONS(IS_OPERATION) false;
}

static inline bool is_jump(operation which) {
    return JUMP_OPERATIONS(IS_OPERATION) false;
}

#undef IS_OPERATION

#endif
