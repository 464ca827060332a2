#include <stddef.h>

#include "model/decode.h"
#include "model/registers.h"

/* The whole stack counts as one late result. Modes change only at a redirect, so that this number
 * never meets a general register's. */
enum { LATE_STACK = 1 };

/* The registers that an operation reads as A and B. FIRST is the deepest operand popped.
 * With LOCALS and POOL, B is FIRST and `small` is the base register. */
typedef enum sources { FIRST_SECOND, SECOND_FIRST, FIRST_ZERO, ZERO_FIRST, LOCALS, POOL } sources;

typedef enum immediate_source {
    FIXED,
    SIGNED_OPERAND,
    WORD_OPERAND,  /* counts words */
    WORD_IMPLICIT, /* counts words from the rule's first opcode */
    COUNTING,      /* the rule's constant for its first opcode, and one more for each after it */
    TARGET,
} immediate_source;

/* How the opcodes `first` to `last` decode. With no internal steps, they are transfers alone. */
typedef struct rule {
    uint8_t first;
    uint8_t last;
    operation operation;
    sources sources;
    immediate_source immediate;
    uint32_t constant;
    uint8_t small;
    uint8_t internal_steps;
} rule;

#define RANGE(first, last) JEM_OP_##first, JEM_OP_##last
#define ONLY(name) RANGE(name, name)
#define BINARY(name, operation, steps)                                                             \
    { ONLY(name), operation, FIRST_SECOND, FIXED, 0, 0, steps }
#define CONSTANT(name, bits)                                                                       \
    { ONLY(name), OP_CONST, FIRST_ZERO, FIXED, bits, 0, 1 }
#define CONSTANT2(name, high, low)                                                                 \
    { ONLY(name), OP_CONST2, FIRST_ZERO, FIXED, high, low, 2 }
#define UNARY(name, operation, constant)                                                           \
    { ONLY(name), operation, FIRST_ZERO, FIXED, constant, 0, 1 }
#define INDEXED(name, operation, base)                                                             \
    { ONLY(name), operation, base, WORD_OPERAND, 0, 0, 0 }
#define LOCALS_0_TO_3(name, operation)                                                             \
    { RANGE(name##_0, name##_3), operation, LOCALS, WORD_IMPLICIT, 0, 0, 0 }
#define ELEMENT(name, operation) BINARY(name, operation, 0)
#define BRANCH(name, operation, sources)                                                           \
    { ONLY(name), operation, sources, TARGET, 0, 0, 1 }
/* Copies the top `words` operands to below the `under` operands beneath them. */
#define DUP_UNDER(name, words, under, steps)                                                       \
    { ONLY(name), OP_DUP_UNDER, FIRST_ZERO, FIXED, (words) + (under), words, steps }

static const rule rules[] = {
    UNARY(NOP, OP_NOP, 0),
    CONSTANT(ACONST_NULL, 0),
    {RANGE(ICONST_M1, ICONST_5), OP_CONST, FIRST_ZERO, COUNTING, UINT32_MAX, 0, 1},
    CONSTANT2(LCONST_0, 0, 0),
    CONSTANT2(LCONST_1, 0, 1),
    CONSTANT(FCONST_0, 0),
    CONSTANT(FCONST_1, 0x3F800000),
    CONSTANT(FCONST_2, 0x40000000),
    CONSTANT2(DCONST_0, 0, 0),
    CONSTANT2(DCONST_1, 0x3FF00000, 0),
    {RANGE(BIPUSH, SIPUSH), OP_CONST, FIRST_ZERO, SIGNED_OPERAND, 0, 0, 1},
    INDEXED(LDC, OP_LOAD_SLOT, POOL),
    INDEXED(LDC_W, OP_LOAD_SLOT, POOL),
    INDEXED(LDC2_W, OP_LOAD_SLOT2, POOL),
    INDEXED(ILOAD, OP_LOAD_SLOT, LOCALS),
    INDEXED(LLOAD, OP_LOAD_SLOT2, LOCALS),
    INDEXED(FLOAD, OP_LOAD_SLOT, LOCALS),
    INDEXED(DLOAD, OP_LOAD_SLOT2, LOCALS),
    INDEXED(ALOAD, OP_LOAD_SLOT, LOCALS),
    LOCALS_0_TO_3(ILOAD, OP_LOAD_SLOT),
    LOCALS_0_TO_3(LLOAD, OP_LOAD_SLOT2),
    LOCALS_0_TO_3(FLOAD, OP_LOAD_SLOT),
    LOCALS_0_TO_3(DLOAD, OP_LOAD_SLOT2),
    LOCALS_0_TO_3(ALOAD, OP_LOAD_SLOT),
    ELEMENT(IALOAD, OP_IALOAD),
    ELEMENT(LALOAD, OP_LALOAD),
    ELEMENT(FALOAD, OP_IALOAD),
    ELEMENT(DALOAD, OP_LALOAD),
    ELEMENT(AALOAD, OP_IALOAD),
    ELEMENT(BALOAD, OP_BALOAD),
    ELEMENT(CALOAD, OP_CALOAD),
    ELEMENT(SALOAD, OP_SALOAD),
    INDEXED(ISTORE, OP_STORE_SLOT, LOCALS),
    INDEXED(LSTORE, OP_STORE_SLOT2, LOCALS),
    INDEXED(FSTORE, OP_STORE_SLOT, LOCALS),
    INDEXED(DSTORE, OP_STORE_SLOT2, LOCALS),
    INDEXED(ASTORE, OP_STORE_SLOT, LOCALS),
    LOCALS_0_TO_3(ISTORE, OP_STORE_SLOT),
    LOCALS_0_TO_3(LSTORE, OP_STORE_SLOT2),
    LOCALS_0_TO_3(FSTORE, OP_STORE_SLOT),
    LOCALS_0_TO_3(DSTORE, OP_STORE_SLOT2),
    LOCALS_0_TO_3(ASTORE, OP_STORE_SLOT),
    ELEMENT(IASTORE, OP_IASTORE),
    ELEMENT(LASTORE, OP_LASTORE),
    ELEMENT(FASTORE, OP_IASTORE),
    ELEMENT(DASTORE, OP_LASTORE),
    ELEMENT(AASTORE, OP_AASTORE),
    ELEMENT(BASTORE, OP_BASTORE),
    ELEMENT(CASTORE, OP_SASTORE),
    ELEMENT(SASTORE, OP_SASTORE),
    UNARY(POP, OP_NOP, 0),
    UNARY(POP2, OP_NOP, 0),
    UNARY(DUP, OP_ADDI, 0),
    DUP_UNDER(DUP_X1, 1, 1, 3),
    DUP_UNDER(DUP_X2, 1, 2, 4),
    DUP_UNDER(DUP2, 2, 0, 2),
    DUP_UNDER(DUP2_X1, 2, 1, 5),
    DUP_UNDER(DUP2_X2, 2, 2, 6),
    BINARY(SWAP, OP_SWAP, 2),
    BINARY(IADD, OP_ADD, 1),
    BINARY(ISUB, OP_SUB, 1),
    BINARY(IMUL, OP_MUL, 1),
    BINARY(IDIV, OP_IDIV, DIVIDE_STEPS),
    BINARY(IREM, OP_IREM, DIVIDE_STEPS),
    {ONLY(INEG), OP_SUB, ZERO_FIRST, FIXED, 0, 0, 1},
    BINARY(ISHL, OP_SLL, 1),
    BINARY(ISHR, OP_SRA, 1),
    BINARY(IUSHR, OP_SRL, 1),
    BINARY(IAND, OP_AND, 1),
    BINARY(IOR, OP_OR, 1),
    BINARY(IXOR, OP_XOR, 1),
    INDEXED(IINC, OP_IINC, LOCALS),
    UNARY(I2L, OP_SRAI, 31),
    UNARY(L2I, OP_NOP, 0),
    UNARY(I2B, OP_EXTEND, 8),
    UNARY(I2C, OP_ANDI, 0xFFFF),
    UNARY(I2S, OP_EXTEND, 16),
    BRANCH(IFEQ, OP_BEQ, FIRST_ZERO),
    BRANCH(IFNE, OP_BNE, FIRST_ZERO),
    BRANCH(IFLT, OP_BLT, FIRST_ZERO),
    BRANCH(IFGE, OP_BGE, FIRST_ZERO),
    BRANCH(IFGT, OP_BLT, ZERO_FIRST),
    BRANCH(IFLE, OP_BGE, ZERO_FIRST),
    BRANCH(IF_ICMPEQ, OP_BEQ, FIRST_SECOND),
    BRANCH(IF_ICMPNE, OP_BNE, FIRST_SECOND),
    BRANCH(IF_ICMPLT, OP_BLT, FIRST_SECOND),
    BRANCH(IF_ICMPGE, OP_BGE, FIRST_SECOND),
    BRANCH(IF_ICMPGT, OP_BLT, SECOND_FIRST),
    BRANCH(IF_ICMPLE, OP_BGE, SECOND_FIRST),
    BRANCH(IF_ACMPEQ, OP_BEQ, FIRST_SECOND),
    BRANCH(IF_ACMPNE, OP_BNE, FIRST_SECOND),
    BRANCH(GOTO, OP_JAL, FIRST_ZERO),
    {ONLY(ARRAYLENGTH), OP_GETFIELD, FIRST_ZERO, FIXED, JEM_ARRAY_LENGTH_OFFSET, 0, 0},
    BRANCH(IFNULL, OP_BEQ, FIRST_ZERO),
    BRANCH(IFNONNULL, OP_BNE, FIRST_ZERO),
    INDEXED(GETFIELD_QUICK, OP_GETFIELD, FIRST_ZERO),
    INDEXED(GETFIELD2_QUICK, OP_GETFIELD2, FIRST_ZERO),
    INDEXED(PUTFIELD_QUICK, OP_PUTFIELD, FIRST_SECOND),
    INDEXED(PUTFIELD2_QUICK, OP_PUTFIELD2, FIRST_SECOND),
    INDEXED(APUTFIELD_QUICK, OP_APUTFIELD, FIRST_SECOND),
    INDEXED(GETSTATIC_QUICK, OP_LOAD_SLOT, POOL),
    INDEXED(GETSTATIC2_QUICK, OP_LOAD_SLOT2, POOL),
    INDEXED(PUTSTATIC_QUICK, OP_STORE_SLOT, POOL),
    INDEXED(PUTSTATIC2_QUICK, OP_STORE_SLOT2, POOL),
};

bytecode_info jem_bytecode_info(uint8_t opcode) {
#define INFO(name, text, code, ...) [code] = {text, __VA_ARGS__},
    static const bytecode_info assigned[256] = {JEM_BYTECODES(INFO)};
#undef INFO
    if (assigned[opcode].mnemonic != NULL) {
        return assigned[opcode];
    }
    return (bytecode_info){.length = opcode < JEM_FIRST_LONG_SPARE_OPCODE ? 1 : 3};
}

/* Every bytecode that is in hardware has a rule, and the rules are in the order of the opcodes. */
static const rule *find_rule(uint8_t opcode) {
    const rule *found = rules;
    while (found->last < opcode) {
        found++;
    }
    return found;
}

static uint32_t immediate(const rule *how, uint32_t pc, const instruction *decoded) {
    uint32_t place_in_rule = (decoded->bits & 0xFF) - how->first;
    uint32_t operand = decoded->bits >> 8;
    switch (how->immediate) {
    case SIGNED_OPERAND:
        return sign_extend(operand, 8 * (decoded->length - 1U));
    case WORD_OPERAND:
        return 4 * operand;
    case WORD_IMPLICIT:
        return 4 * place_in_rule;
    case COUNTING:
        return how->constant + place_in_rule;
    case TARGET:
        return pc + sign_extend(operand, 16);
    default:
        return how->constant;
    }
}

static operands registers(const rule *how, uint8_t first) {
    uint8_t second = (uint8_t)(first + 1);
    switch (how->sources) {
    case FIRST_SECOND:
        return (operands){first, first, second, how->small, 0};
    case SECOND_FIRST:
        return (operands){first, second, first, how->small, 0};
    case FIRST_ZERO:
        return (operands){first, first, REG_ZEROS, how->small, 0};
    case ZERO_FIRST:
        return (operands){first, REG_ZEROS, first, how->small, 0};
    default:
        return (operands){first, first, first, how->sources == POOL ? JEM_REG_POOL : JEM_REG_LOCALS,
                          0};
    }
}

static void apply_rule(instruction *decoded, uint32_t pc) {
    uint8_t opcode = (uint8_t)decoded->bits;
    const rule *how = find_rule(opcode);
    operands *fields = &decoded->operands;
    decoded->operation = (uint8_t)how->operation;
    decoded->internal_steps = how->internal_steps;
    *fields = registers(how, (uint8_t)(REG_STACK - decoded->pops));
    fields->immediate = immediate(how, pc, decoded);
    if (opcode == JEM_OP_DUP || opcode == JEM_OP_I2L) {
        fields->rd++;
    } else if (opcode == JEM_OP_IINC) {
        fields->immediate = 4 * (decoded->bits >> 16);
        fields->small = (uint8_t)(decoded->bits >> 8);
    }
    /* Only what takes one internal step is forwarded, and of that not the product. */
    bool is_forwarded = how->internal_steps == 1 && opcode != JEM_OP_IMUL;
    decoded->late = decoded->pushes > 0 && !is_forwarded ? LATE_STACK : 0;
}

static uint32_t big_endian_operand(uint32_t bytes, uint32_t length) {
    uint32_t operand = 0;
    for (uint32_t i = 1; i < length; i++) {
        operand = operand << 8 | ((bytes >> 8 * i) & 0xFF);
    }
    return operand;
}

instruction jem_decode_java(uint32_t pc, uint32_t bytes) {
    uint8_t opcode = (uint8_t)bytes;
    bytecode_info info = jem_bytecode_info(opcode);
    instruction decoded = {
        .operands.immediate = opcode,
        .bits = opcode | big_endian_operand(bytes, info.length) << 8,
        .uses = info.pops > 0 ? 1U << LATE_STACK : 0,
        .operation = OP_JAVA_TRAP,
        .length = info.length,
        .pops = info.pops,
        .pushes = info.pushes,
        .spans_two_words = pc % 4 + info.length > 4,
    };
    if (info.in_hardware) {
        apply_rule(&decoded, pc);
    }
    return decoded;
}
