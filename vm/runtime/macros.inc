/* Register names, the Java instructions and symbol helpers, for the runtime's assembly. */
#include "assembly.h"

/* runtime.h says what these hold. */
#define current tp
#define address_mask s6
#define java_pc s7
#define frame_limit s8
#define next_frame s9
#define pool s10
#define locals s11

#define DEFINE_OPCODE(name, text, opcode, ...) .equ OP_##name, opcode;
JEM_BYTECODES(DEFINE_OPCODE)
VM_BYTECODES(DEFINE_OPCODE)

.macro retj base=ra, offset=0
    .insn i JEM_OPCODE_CUSTOM, JEM_FUNCT_RETJ, x0, \base, \offset
.endm

.macro jpush registers:vararg
    .irp register, \registers
        .insn i JEM_OPCODE_CUSTOM, JEM_FUNCT_JPUSH, x0, \register, 0
    .endr
.endm

.macro jpop registers:vararg
    .irp register, \registers
        .insn i JEM_OPCODE_CUSTOM, JEM_FUNCT_JPOP, \register, x0, 0
    .endr
.endm

.macro jpeek register, depth
    .insn i JEM_OPCODE_CUSTOM, JEM_FUNCT_JPEEK, \register, x0, \depth
.endm

.macro function name
    .globl \name
    .type \name, @function
\name:
.endm

.macro end_function name
    .size \name, . - \name
.endm

/* Runs a C handler, which may send Java mode elsewhere by changing java_pc. */
.macro resume_after handler
    mv java_pc, ra
    jal \handler
    retj java_pc
.endm
