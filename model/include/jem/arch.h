/* Architectural constants of the CPU and its platform, as docs/reference/cpu.md describes them.
 * Host code, firmware and assembly all include this file. */
#ifndef JEM_ARCH_H
#define JEM_ARCH_H

#ifdef __ASSEMBLER__
#define JEM_U(value) value
#else
#define JEM_U(value) value##U
#endif

#define JEM_CSR_JSR 0x7C0
#define JEM_CSR_JBCR 0x7C1
#define JEM_CSR_JTBA 0x7C2
#define JEM_CSR_JECR 0x7C3
#define JEM_CSR_JOSP 0xFC0

#define JEM_JSR_H JEM_U(1)
#define JEM_JSR_PJ JEM_U(2)
#define JEM_JBCR_OFF JEM_U(0xFFFFFFFF)

#define JEM_STACK_SLOTS 16
#define JEM_REG_LINK 1
#define JEM_REG_POOL 26
#define JEM_REG_LOCALS 27

/* The custom-0 instructions, by funct3. */
#define JEM_OPCODE_CUSTOM 0x0B
#define JEM_FUNCT_RETJ 0
#define JEM_FUNCT_JPUSH 1
#define JEM_FUNCT_JPOP 2
#define JEM_FUNCT_JPEEK 3
#define JEM_FUNCT_JDROP 4

#define JEM_CAUSE_FETCH_MISALIGNED 0
#define JEM_CAUSE_ILLEGAL 2
#define JEM_CAUSE_BREAKPOINT 3
#define JEM_CAUSE_LOAD_MISALIGNED 4
#define JEM_CAUSE_STORE_MISALIGNED 6
#define JEM_CAUSE_ECALL 11
#define JEM_CAUSE_STACK_FULL 24
#define JEM_CAUSE_STACK_EMPTY 25
#define JEM_IRQ_TIMER 7
#define JEM_IRQ_EXTERNAL 11

/* Java trap numbers. A bytecode that is not in hardware traps with its opcode. */
#define JEM_TRAP_BARRIER 0
#define JEM_TRAP_NULL 1
#define JEM_TRAP_BOUNDS 2
#define JEM_TRAP_DIVIDE 3
#define JEM_TRAP_OVERFLOW 4
#define JEM_TRAP_UNDERFLOW 5
#define JEM_TRAP_ENTRY_BYTES 64

#define JEM_HANDLE_ADDRESS JEM_U(0x3FFFFFFC)
#define JEM_ARRAY_LENGTH_OFFSET 8
#define JEM_ARRAY_DATA_OFFSET 12

#define JEM_IO_BASE JEM_U(0xFFFFF800)
#define JEM_IO_STDOUT JEM_U(0xFFFFF800)
#define JEM_IO_STDERR JEM_U(0xFFFFF804)
#define JEM_IO_EXIT JEM_U(0xFFFFF808)
#define JEM_IO_MARKER JEM_U(0xFFFFF80C)
#define JEM_IO_MTIME JEM_U(0xFFFFF810)
#define JEM_IO_MTIMECMP JEM_U(0xFFFFF818)
#define JEM_IO_NOISE JEM_U(0xFFFFF820)
#define JEM_IO_REBOOT JEM_U(0xFFFFF824)
#define JEM_IO_USER JEM_U(0xFFFFF900)

/* Opcodes missing from the table trap, and are the firmware's to assign. They are one byte long
 * below this opcode and three bytes from it on. */
#define JEM_FIRST_LONG_SPARE_OPCODE 0xD8

/* X(NAME, text, opcode, bytes, in hardware, pops, pushes) */
// clang-format off
#define JEM_BYTECODES(X) \
    X(NOP, "nop", 0x00, 1, 1, 0, 0) \
    X(ACONST_NULL, "aconst_null", 0x01, 1, 1, 0, 1) \
    X(ICONST_M1, "iconst_m1", 0x02, 1, 1, 0, 1) \
    X(ICONST_0, "iconst_0", 0x03, 1, 1, 0, 1) \
    X(ICONST_1, "iconst_1", 0x04, 1, 1, 0, 1) \
    X(ICONST_2, "iconst_2", 0x05, 1, 1, 0, 1) \
    X(ICONST_3, "iconst_3", 0x06, 1, 1, 0, 1) \
    X(ICONST_4, "iconst_4", 0x07, 1, 1, 0, 1) \
    X(ICONST_5, "iconst_5", 0x08, 1, 1, 0, 1) \
    X(LCONST_0, "lconst_0", 0x09, 1, 1, 0, 2) \
    X(LCONST_1, "lconst_1", 0x0A, 1, 1, 0, 2) \
    X(FCONST_0, "fconst_0", 0x0B, 1, 1, 0, 1) \
    X(FCONST_1, "fconst_1", 0x0C, 1, 1, 0, 1) \
    X(FCONST_2, "fconst_2", 0x0D, 1, 1, 0, 1) \
    X(DCONST_0, "dconst_0", 0x0E, 1, 1, 0, 2) \
    X(DCONST_1, "dconst_1", 0x0F, 1, 1, 0, 2) \
    X(BIPUSH, "bipush", 0x10, 2, 1, 0, 1) \
    X(SIPUSH, "sipush", 0x11, 3, 1, 0, 1) \
    X(LDC, "ldc", 0x12, 2, 1, 0, 1) \
    X(LDC_W, "ldc_w", 0x13, 3, 1, 0, 1) \
    X(LDC2_W, "ldc2_w", 0x14, 3, 1, 0, 2) \
    X(ILOAD, "iload", 0x15, 2, 1, 0, 1) \
    X(LLOAD, "lload", 0x16, 2, 1, 0, 2) \
    X(FLOAD, "fload", 0x17, 2, 1, 0, 1) \
    X(DLOAD, "dload", 0x18, 2, 1, 0, 2) \
    X(ALOAD, "aload", 0x19, 2, 1, 0, 1) \
    X(ILOAD_0, "iload_0", 0x1A, 1, 1, 0, 1) \
    X(ILOAD_1, "iload_1", 0x1B, 1, 1, 0, 1) \
    X(ILOAD_2, "iload_2", 0x1C, 1, 1, 0, 1) \
    X(ILOAD_3, "iload_3", 0x1D, 1, 1, 0, 1) \
    X(LLOAD_0, "lload_0", 0x1E, 1, 1, 0, 2) \
    X(LLOAD_1, "lload_1", 0x1F, 1, 1, 0, 2) \
    X(LLOAD_2, "lload_2", 0x20, 1, 1, 0, 2) \
    X(LLOAD_3, "lload_3", 0x21, 1, 1, 0, 2) \
    X(FLOAD_0, "fload_0", 0x22, 1, 1, 0, 1) \
    X(FLOAD_1, "fload_1", 0x23, 1, 1, 0, 1) \
    X(FLOAD_2, "fload_2", 0x24, 1, 1, 0, 1) \
    X(FLOAD_3, "fload_3", 0x25, 1, 1, 0, 1) \
    X(DLOAD_0, "dload_0", 0x26, 1, 1, 0, 2) \
    X(DLOAD_1, "dload_1", 0x27, 1, 1, 0, 2) \
    X(DLOAD_2, "dload_2", 0x28, 1, 1, 0, 2) \
    X(DLOAD_3, "dload_3", 0x29, 1, 1, 0, 2) \
    X(ALOAD_0, "aload_0", 0x2A, 1, 1, 0, 1) \
    X(ALOAD_1, "aload_1", 0x2B, 1, 1, 0, 1) \
    X(ALOAD_2, "aload_2", 0x2C, 1, 1, 0, 1) \
    X(ALOAD_3, "aload_3", 0x2D, 1, 1, 0, 1) \
    X(IALOAD, "iaload", 0x2E, 1, 1, 2, 1) \
    X(LALOAD, "laload", 0x2F, 1, 1, 2, 2) \
    X(FALOAD, "faload", 0x30, 1, 1, 2, 1) \
    X(DALOAD, "daload", 0x31, 1, 1, 2, 2) \
    X(AALOAD, "aaload", 0x32, 1, 1, 2, 1) \
    X(BALOAD, "baload", 0x33, 1, 1, 2, 1) \
    X(CALOAD, "caload", 0x34, 1, 1, 2, 1) \
    X(SALOAD, "saload", 0x35, 1, 1, 2, 1) \
    X(ISTORE, "istore", 0x36, 2, 1, 1, 0) \
    X(LSTORE, "lstore", 0x37, 2, 1, 2, 0) \
    X(FSTORE, "fstore", 0x38, 2, 1, 1, 0) \
    X(DSTORE, "dstore", 0x39, 2, 1, 2, 0) \
    X(ASTORE, "astore", 0x3A, 2, 1, 1, 0) \
    X(ISTORE_0, "istore_0", 0x3B, 1, 1, 1, 0) \
    X(ISTORE_1, "istore_1", 0x3C, 1, 1, 1, 0) \
    X(ISTORE_2, "istore_2", 0x3D, 1, 1, 1, 0) \
    X(ISTORE_3, "istore_3", 0x3E, 1, 1, 1, 0) \
    X(LSTORE_0, "lstore_0", 0x3F, 1, 1, 2, 0) \
    X(LSTORE_1, "lstore_1", 0x40, 1, 1, 2, 0) \
    X(LSTORE_2, "lstore_2", 0x41, 1, 1, 2, 0) \
    X(LSTORE_3, "lstore_3", 0x42, 1, 1, 2, 0) \
    X(FSTORE_0, "fstore_0", 0x43, 1, 1, 1, 0) \
    X(FSTORE_1, "fstore_1", 0x44, 1, 1, 1, 0) \
    X(FSTORE_2, "fstore_2", 0x45, 1, 1, 1, 0) \
    X(FSTORE_3, "fstore_3", 0x46, 1, 1, 1, 0) \
    X(DSTORE_0, "dstore_0", 0x47, 1, 1, 2, 0) \
    X(DSTORE_1, "dstore_1", 0x48, 1, 1, 2, 0) \
    X(DSTORE_2, "dstore_2", 0x49, 1, 1, 2, 0) \
    X(DSTORE_3, "dstore_3", 0x4A, 1, 1, 2, 0) \
    X(ASTORE_0, "astore_0", 0x4B, 1, 1, 1, 0) \
    X(ASTORE_1, "astore_1", 0x4C, 1, 1, 1, 0) \
    X(ASTORE_2, "astore_2", 0x4D, 1, 1, 1, 0) \
    X(ASTORE_3, "astore_3", 0x4E, 1, 1, 1, 0) \
    X(IASTORE, "iastore", 0x4F, 1, 1, 3, 0) \
    X(LASTORE, "lastore", 0x50, 1, 1, 4, 0) \
    X(FASTORE, "fastore", 0x51, 1, 1, 3, 0) \
    X(DASTORE, "dastore", 0x52, 1, 1, 4, 0) \
    X(AASTORE, "aastore", 0x53, 1, 1, 3, 0) \
    X(BASTORE, "bastore", 0x54, 1, 1, 3, 0) \
    X(CASTORE, "castore", 0x55, 1, 1, 3, 0) \
    X(SASTORE, "sastore", 0x56, 1, 1, 3, 0) \
    X(POP, "pop", 0x57, 1, 1, 1, 0) \
    X(POP2, "pop2", 0x58, 1, 1, 2, 0) \
    X(DUP, "dup", 0x59, 1, 1, 1, 2) \
    X(DUP_X1, "dup_x1", 0x5A, 1, 1, 2, 3) \
    X(DUP_X2, "dup_x2", 0x5B, 1, 1, 3, 4) \
    X(DUP2, "dup2", 0x5C, 1, 1, 2, 4) \
    X(DUP2_X1, "dup2_x1", 0x5D, 1, 1, 3, 5) \
    X(DUP2_X2, "dup2_x2", 0x5E, 1, 1, 4, 6) \
    X(SWAP, "swap", 0x5F, 1, 1, 2, 2) \
    X(IADD, "iadd", 0x60, 1, 1, 2, 1) \
    X(LADD, "ladd", 0x61, 1, 0, 0, 0) \
    X(FADD, "fadd", 0x62, 1, 0, 0, 0) \
    X(DADD, "dadd", 0x63, 1, 0, 0, 0) \
    X(ISUB, "isub", 0x64, 1, 1, 2, 1) \
    X(LSUB, "lsub", 0x65, 1, 0, 0, 0) \
    X(FSUB, "fsub", 0x66, 1, 0, 0, 0) \
    X(DSUB, "dsub", 0x67, 1, 0, 0, 0) \
    X(IMUL, "imul", 0x68, 1, 1, 2, 1) \
    X(LMUL, "lmul", 0x69, 1, 0, 0, 0) \
    X(FMUL, "fmul", 0x6A, 1, 0, 0, 0) \
    X(DMUL, "dmul", 0x6B, 1, 0, 0, 0) \
    X(IDIV, "idiv", 0x6C, 1, 1, 2, 1) \
    X(LDIV, "ldiv", 0x6D, 1, 0, 0, 0) \
    X(FDIV, "fdiv", 0x6E, 1, 0, 0, 0) \
    X(DDIV, "ddiv", 0x6F, 1, 0, 0, 0) \
    X(IREM, "irem", 0x70, 1, 1, 2, 1) \
    X(LREM, "lrem", 0x71, 1, 0, 0, 0) \
    X(FREM, "frem", 0x72, 1, 0, 0, 0) \
    X(DREM, "drem", 0x73, 1, 0, 0, 0) \
    X(INEG, "ineg", 0x74, 1, 1, 1, 1) \
    X(LNEG, "lneg", 0x75, 1, 0, 0, 0) \
    X(FNEG, "fneg", 0x76, 1, 0, 0, 0) \
    X(DNEG, "dneg", 0x77, 1, 0, 0, 0) \
    X(ISHL, "ishl", 0x78, 1, 1, 2, 1) \
    X(LSHL, "lshl", 0x79, 1, 0, 0, 0) \
    X(ISHR, "ishr", 0x7A, 1, 1, 2, 1) \
    X(LSHR, "lshr", 0x7B, 1, 0, 0, 0) \
    X(IUSHR, "iushr", 0x7C, 1, 1, 2, 1) \
    X(LUSHR, "lushr", 0x7D, 1, 0, 0, 0) \
    X(IAND, "iand", 0x7E, 1, 1, 2, 1) \
    X(LAND, "land", 0x7F, 1, 0, 0, 0) \
    X(IOR, "ior", 0x80, 1, 1, 2, 1) \
    X(LOR, "lor", 0x81, 1, 0, 0, 0) \
    X(IXOR, "ixor", 0x82, 1, 1, 2, 1) \
    X(LXOR, "lxor", 0x83, 1, 0, 0, 0) \
    X(IINC, "iinc", 0x84, 3, 1, 0, 0) \
    X(I2L, "i2l", 0x85, 1, 1, 1, 2) \
    X(I2F, "i2f", 0x86, 1, 0, 0, 0) \
    X(I2D, "i2d", 0x87, 1, 0, 0, 0) \
    X(L2I, "l2i", 0x88, 1, 1, 2, 1) \
    X(L2F, "l2f", 0x89, 1, 0, 0, 0) \
    X(L2D, "l2d", 0x8A, 1, 0, 0, 0) \
    X(F2I, "f2i", 0x8B, 1, 0, 0, 0) \
    X(F2L, "f2l", 0x8C, 1, 0, 0, 0) \
    X(F2D, "f2d", 0x8D, 1, 0, 0, 0) \
    X(D2I, "d2i", 0x8E, 1, 0, 0, 0) \
    X(D2L, "d2l", 0x8F, 1, 0, 0, 0) \
    X(D2F, "d2f", 0x90, 1, 0, 0, 0) \
    X(I2B, "i2b", 0x91, 1, 1, 1, 1) \
    X(I2C, "i2c", 0x92, 1, 1, 1, 1) \
    X(I2S, "i2s", 0x93, 1, 1, 1, 1) \
    X(LCMP, "lcmp", 0x94, 1, 0, 0, 0) \
    X(FCMPL, "fcmpl", 0x95, 1, 0, 0, 0) \
    X(FCMPG, "fcmpg", 0x96, 1, 0, 0, 0) \
    X(DCMPL, "dcmpl", 0x97, 1, 0, 0, 0) \
    X(DCMPG, "dcmpg", 0x98, 1, 0, 0, 0) \
    X(IFEQ, "ifeq", 0x99, 3, 1, 1, 0) \
    X(IFNE, "ifne", 0x9A, 3, 1, 1, 0) \
    X(IFLT, "iflt", 0x9B, 3, 1, 1, 0) \
    X(IFGE, "ifge", 0x9C, 3, 1, 1, 0) \
    X(IFGT, "ifgt", 0x9D, 3, 1, 1, 0) \
    X(IFLE, "ifle", 0x9E, 3, 1, 1, 0) \
    X(IF_ICMPEQ, "if_icmpeq", 0x9F, 3, 1, 2, 0) \
    X(IF_ICMPNE, "if_icmpne", 0xA0, 3, 1, 2, 0) \
    X(IF_ICMPLT, "if_icmplt", 0xA1, 3, 1, 2, 0) \
    X(IF_ICMPGE, "if_icmpge", 0xA2, 3, 1, 2, 0) \
    X(IF_ICMPGT, "if_icmpgt", 0xA3, 3, 1, 2, 0) \
    X(IF_ICMPLE, "if_icmple", 0xA4, 3, 1, 2, 0) \
    X(IF_ACMPEQ, "if_acmpeq", 0xA5, 3, 1, 2, 0) \
    X(IF_ACMPNE, "if_acmpne", 0xA6, 3, 1, 2, 0) \
    X(GOTO, "goto", 0xA7, 3, 1, 0, 0) \
    X(JSR, "jsr", 0xA8, 3, 0, 0, 0) \
    X(RET, "ret", 0xA9, 2, 0, 0, 0) \
    X(TABLESWITCH, "tableswitch", 0xAA, 3, 0, 0, 0) \
    X(LOOKUPSWITCH, "lookupswitch", 0xAB, 3, 0, 0, 0) \
    X(IRETURN, "ireturn", 0xAC, 1, 0, 0, 0) \
    X(LRETURN, "lreturn", 0xAD, 1, 0, 0, 0) \
    X(FRETURN, "freturn", 0xAE, 1, 0, 0, 0) \
    X(DRETURN, "dreturn", 0xAF, 1, 0, 0, 0) \
    X(ARETURN, "areturn", 0xB0, 1, 0, 0, 0) \
    X(RETURN, "return", 0xB1, 1, 0, 0, 0) \
    X(GETSTATIC, "getstatic", 0xB2, 3, 0, 0, 0) \
    X(PUTSTATIC, "putstatic", 0xB3, 3, 0, 0, 0) \
    X(GETFIELD, "getfield", 0xB4, 3, 0, 0, 0) \
    X(PUTFIELD, "putfield", 0xB5, 3, 0, 0, 0) \
    X(INVOKEVIRTUAL, "invokevirtual", 0xB6, 3, 0, 0, 0) \
    X(INVOKESPECIAL, "invokespecial", 0xB7, 3, 0, 0, 0) \
    X(INVOKESTATIC, "invokestatic", 0xB8, 3, 0, 0, 0) \
    X(INVOKEINTERFACE, "invokeinterface", 0xB9, 3, 0, 0, 0) \
    X(INVOKEDYNAMIC, "invokedynamic", 0xBA, 3, 0, 0, 0) \
    X(NEW, "new", 0xBB, 3, 0, 0, 0) \
    X(NEWARRAY, "newarray", 0xBC, 2, 0, 0, 0) \
    X(ANEWARRAY, "anewarray", 0xBD, 3, 0, 0, 0) \
    X(ARRAYLENGTH, "arraylength", 0xBE, 1, 1, 1, 1) \
    X(ATHROW, "athrow", 0xBF, 1, 0, 0, 0) \
    X(CHECKCAST, "checkcast", 0xC0, 3, 0, 0, 0) \
    X(INSTANCEOF, "instanceof", 0xC1, 3, 0, 0, 0) \
    X(MONITORENTER, "monitorenter", 0xC2, 1, 0, 0, 0) \
    X(MONITOREXIT, "monitorexit", 0xC3, 1, 0, 0, 0) \
    X(WIDE, "wide", 0xC4, 3, 0, 0, 0) \
    X(MULTIANEWARRAY, "multianewarray", 0xC5, 3, 0, 0, 0) \
    X(IFNULL, "ifnull", 0xC6, 3, 1, 1, 0) \
    X(IFNONNULL, "ifnonnull", 0xC7, 3, 1, 1, 0) \
    X(GOTO_W, "goto_w", 0xC8, 3, 0, 0, 0) \
    X(JSR_W, "jsr_w", 0xC9, 3, 0, 0, 0) \
    X(GETFIELD_QUICK, "getfield_quick", 0xE3, 3, 1, 1, 1) \
    X(GETFIELD2_QUICK, "getfield2_quick", 0xE4, 3, 1, 1, 2) \
    X(PUTFIELD_QUICK, "putfield_quick", 0xE5, 3, 1, 2, 0) \
    X(PUTFIELD2_QUICK, "putfield2_quick", 0xE6, 3, 1, 3, 0) \
    X(APUTFIELD_QUICK, "aputfield_quick", 0xE7, 3, 1, 2, 0) \
    X(GETSTATIC_QUICK, "getstatic_quick", 0xE8, 3, 1, 0, 1) \
    X(GETSTATIC2_QUICK, "getstatic2_quick", 0xE9, 3, 1, 0, 2) \
    X(PUTSTATIC_QUICK, "putstatic_quick", 0xEA, 3, 1, 1, 0) \
    X(PUTSTATIC2_QUICK, "putstatic2_quick", 0xEB, 3, 1, 2, 0)
// clang-format on

#ifndef __ASSEMBLER__
#define JEM_OPCODE_ENUMERATOR(name, text, opcode, ...) JEM_OP_##name = (opcode),
enum jem_opcode { JEM_BYTECODES(JEM_OPCODE_ENUMERATOR) };
#undef JEM_OPCODE_ENUMERATOR
#endif

#endif
