#include "vm/linker/code.h"

typedef struct opcode_facts {
    const char *name;
    unsigned bytes;
} opcode_facts;

#define HARDWARE_ROW(name, text, opcode, bytes, ...) [opcode] = {text, bytes},
#define SPARE_ROW(name, text, opcode, bytes) [opcode] = {text, bytes},
static const opcode_facts opcodes[UINT8_MAX + 1] = {JEM_BYTECODES(HARDWARE_ROW)
                                                        VM_BYTECODES(SPARE_ROW)};

/* The loads and the stores each come in the order of slot_kind, with four short forms a kind. */
enum { SHORT_FORMS = 4 };

static bool is_between(uint8_t opcode, enum jem_opcode first, enum jem_opcode last) {
    return opcode >= first && opcode <= last;
}

local_access local_access_of(uint8_t opcode) {
    bool stores = opcode >= JEM_OP_ISTORE;
    uint8_t load = (uint8_t)(stores ? opcode - JEM_OP_ISTORE + JEM_OP_ILOAD : opcode);
    if (is_between(load, JEM_OP_ILOAD, JEM_OP_ALOAD)) {
        return (local_access){SLOT_INT + load - JEM_OP_ILOAD, stores, -1};
    }
    if (is_between(load, JEM_OP_ILOAD_0, JEM_OP_ALOAD_3)) {
        int form = load - JEM_OP_ILOAD_0;
        return (local_access){SLOT_INT + form / SHORT_FORMS, stores, form % SHORT_FORMS};
    }
    return (local_access){SLOT_UNUSABLE, false, -1};
}

uint8_t local_opcode(slot_kind kind, bool stores, unsigned index) {
    unsigned order = kind - SLOT_INT;
    unsigned load =
        index < SHORT_FORMS ? JEM_OP_ILOAD_0 + SHORT_FORMS * order + index : JEM_OP_ILOAD + order;
    return (uint8_t)(stores ? load - JEM_OP_ILOAD + JEM_OP_ISTORE : load);
}

slot_kind kind_of(const class_info *type) {
    switch (type->letter) {
    case 'V':
        return SLOT_UNUSABLE;
    case 'J':
        return SLOT_LONG;
    case 'F':
        return SLOT_FLOAT;
    case 'D':
        return SLOT_DOUBLE;
    default:
        return is_reference(type) ? SLOT_REFERENCE : SLOT_INT;
    }
}

const char *opcode_name(uint8_t opcode) {
    return opcodes[opcode].name;
}

unsigned opcode_bytes(uint8_t opcode) {
    return opcodes[opcode].bytes;
}

bool is_conditional(uint8_t opcode) {
    return is_between(opcode, JEM_OP_IFEQ, JEM_OP_IF_ACMPNE) ||
           is_between(opcode, JEM_OP_IFNULL, JEM_OP_IFNONNULL);
}

bool is_switch(uint8_t opcode) {
    return opcode == JEM_OP_TABLESWITCH || opcode == JEM_OP_LOOKUPSWITCH;
}

bool is_subroutine_call(uint8_t opcode) {
    return opcode == JEM_OP_JSR || opcode == JEM_OP_JSR_W;
}

bool has_target(uint8_t opcode) {
    return is_conditional(opcode) || is_switch(opcode) || is_subroutine_call(opcode) ||
           opcode == JEM_OP_GOTO || opcode == JEM_OP_GOTO_W;
}

bool is_return(uint8_t opcode) {
    return is_between(opcode, JEM_OP_IRETURN, JEM_OP_RETURN);
}

bool is_call(uint8_t opcode) {
    return is_between(opcode, JEM_OP_INVOKEVIRTUAL, JEM_OP_INVOKEDYNAMIC);
}

bool has_receiver(uint8_t opcode) {
    return is_between(opcode, JEM_OP_GETFIELD, JEM_OP_INVOKESPECIAL) ||
           opcode == JEM_OP_INVOKEINTERFACE;
}

bool falls_through(uint8_t opcode) {
    return is_conditional(opcode) || !(has_target(opcode) || is_return(opcode) ||
                                       opcode == JEM_OP_RET || opcode == JEM_OP_ATHROW);
}
