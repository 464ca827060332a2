/* The code of a method, as a list of class-file instructions that later stages annotate. */
#ifndef VM_LINKER_CODE_H
#define VM_LINKER_CODE_H

#include "vm/image.h"
#include "vm/linker/classes.h"

#define NATIVE_CLASS "jem/vm/Native"

typedef enum slot_kind {
    SLOT_UNUSABLE,
    SLOT_INT,
    SLOT_LONG,
    SLOT_FLOAT,
    SLOT_DOUBLE,
    SLOT_REFERENCE,
    SLOT_LONG_HIGH,
    SLOT_DOUBLE_HIGH,
    SLOT_RETURN_ADDRESS,
} slot_kind;

enum { MAX_ORIGINS = 63, MAX_CLEARED_LOCALS = 64 };
#define UNKNOWN_ORIGIN (UINT64_C(1) << MAX_ORIGINS)

/* What the checker knows of a local or an operand word. */
typedef struct slot {
    class_info *type; /* of a reference; NULL for the null reference */
    /* Where an array may have come from, as bits that index code.origins. With no bit set it was
     * made in this method, and its class is exactly `type`. */
    uint64_t origins;
    uint16_t subroutine; /* of a return address: the index of the first instruction */
    uint16_t producer;   /* of an operand: 1 plus the index of what pushed it, or 0 if unknown */
    uint8_t kind;
    bool never_null;
    bool widened; /* paths with different types met, so `type` may be too general */
    bool written; /* since the innermost `jsr` */
    bool stale;   /* an unusable local that may still hold a reference */
} slot;

/* A field read or a call that gives an array, or else an argument. */
typedef struct origin {
    const struct instruction *instruction;
    unsigned argument_word;
} origin;

typedef struct switch_case {
    int32_t key;
    uint32_t target;
} switch_case;

typedef struct link_error {
    vm_failure kind;
    const char *message; /* NULL if there is no error */
} link_error;

/* Targets are indices of instructions. */
typedef struct instruction {
    uint8_t opcode; /* for `wide`, the one that follows it */
    bool wide;
    uint16_t offset; /* in the class file */
    uint16_t line;
    int32_t number; /* a local, a pushed number, an array type or a count of dimensions */
    int32_t increment;
    uint32_t target;
    const constant *constant;
    switch_case *cases;
    uint32_t case_count;

    /* From the checker. */
    bool reachable;
    uint16_t depth;        /* of the operand stack before it */
    slot *operands;        /* what a call, an aastore, a field access or a return pops */
    class_info *type;      /* of the object or array that it makes */
    uint64_t stale_locals; /* a bit for each local to clear before it */
    uint16_t producers[2]; /* those of the two deepest values that it pops */
    bool first_operand_never_null;
    bool loads_argument; /* the local is not written on the first path that leads here */

    /* From reachability. */
    link_error error;
    class_info *initializes;
    field_info *field;
    method_info *method;       /* of a call that needs no receiver to choose it */
    struct dispatch *dispatch; /* of any other */
    bool checks_store;
} instruction;

typedef struct handler {
    uint32_t start;
    uint32_t end; /* exclusive */
    uint32_t target;
    class_info *caught; /* NULL for any */
} handler;

/* A row of the LocalVariableTable, which `javac -g` writes. Its range is in offsets. */
typedef struct local_variable {
    const char *name;
    uint16_t start;
    uint16_t length;
    uint16_t index;
} local_variable;

typedef struct code {
    VECTOR(instruction) instructions;
    VECTOR(handler) handlers;
    VECTOR(origin) origins;
    VECTOR(local_variable) variables;
    unsigned max_stack;
    unsigned max_locals;
    bool checked;
} code;

/* decode.c */
code *decode_method(universe *world, const method_info *method);
/* Names a method and its file, to start a message. */
const char *method_origin(arena *memory, const method_info *method);

/* checker.c. Decodes the method if need be, and fails unless its code is well-behaved. */
void check_method(universe *world, method_info *method);

/* opcodes.c */

typedef struct local_access {
    slot_kind kind; /* SLOT_UNUSABLE for an opcode that is no load or store of a local */
    bool stores;
    int implied_index; /* -1 if an operand gives it */
} local_access;

local_access local_access_of(uint8_t opcode);
/* The short form where there is one. */
uint8_t local_opcode(slot_kind kind, bool stores, unsigned index);
slot_kind kind_of(const class_info *type);
const char *opcode_name(uint8_t opcode);
/* In the image; 0 for an opcode that has no meaning. */
unsigned opcode_bytes(uint8_t opcode);
bool is_conditional(uint8_t opcode);
bool is_switch(uint8_t opcode);
bool is_subroutine_call(uint8_t opcode);
bool has_target(uint8_t opcode);
bool is_return(uint8_t opcode);
bool is_call(uint8_t opcode);
/* Whether it is a call on an object, or an access to an object's field. */
bool has_receiver(uint8_t opcode);
bool falls_through(uint8_t opcode);

#endif
