/* A test case: a bare bytecode program as plain data, which can be built, saved and shrunk.
 * docs/reference/verification.md describes the items and their text form. */
#ifndef TESTBENCH_STIMULUS_CASE_H
#define TESTBENCH_STIMULUS_CASE_H

#include <jem/model.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    CASE_RAM_BYTES = 0x400000,
    /* The trap table, the handlers and the items' code fill a window of RAM that starts at the
     * case's origin. All the rest is data. */
    CASE_WINDOW_BYTES = 0xF0000,
    CASE_TABLE_BYTES = 256 * JEM_TRAP_ENTRY_BYTES,
    CASE_DEFAULT_ORIGIN = 0x208000,
    CASE_MOST_CYCLES = 100000000,
    CASE_MOST_LABELS = 0x100000,
    /* The spare bytecode by which a case leaves Java mode. No item may use it. */
    CASE_ESCAPE_OPCODE = JEM_FIRST_LONG_SPARE_OPCODE - 1,
};

/* X(KIND, text, operands, largest first operand). Those up to NOPS run in Java mode. */
#define CASE_ITEMS(X)                                                                              \
    X(BYTECODE, "bytecode", 2, 0xFF)                                                               \
    X(LABEL, "label", 1, CASE_MOST_LABELS - 1)                                                     \
    X(NOPS, "nops", 1, 0x8000)                                                                     \
    X(RETJ, "retj", 1, 3)                                                                          \
    X(MRET, "mret", 1, 3)                                                                          \
    X(VISIT, "visit", 1, UINT32_MAX)                                                               \
    X(CSRW, "csrw", 2, 0xFFF)                                                                      \
    X(CSRS, "csrs", 2, 0xFFF)                                                                      \
    X(CSRC, "csrc", 2, 0xFFF)                                                                      \
    X(POKE, "poke", 2, UINT32_MAX)                                                                 \
    X(JPUSH, "jpush", 1, UINT32_MAX)                                                               \
    X(DEPTH, "depth", 1, JEM_STACK_SLOTS)                                                          \
    X(POOL, "pool", 1, UINT32_MAX)                                                                 \
    X(LOCALS, "locals", 1, UINT32_MAX)                                                             \
    X(ALIAS, "alias", 1, UINT32_MAX)                                                               \
    X(TIMER, "timer", 1, 2047)                                                                     \
    X(NOISE, "noise", 1, UINT32_MAX)                                                               \
    X(AUDIT, "audit", 0, 0)                                                                        \
    X(RISC, "risc", 1, UINT32_MAX)

#define CASE_ITEM_ENUMERATOR(kind, ...) ITEM_##kind,
typedef enum item_kind { CASE_ITEMS(CASE_ITEM_ENUMERATOR) } item_kind;
#undef CASE_ITEM_ENUMERATOR

/* For a bytecode, `first` is the opcode and `second` the operand, or a branch's label. */
typedef struct case_item {
    item_kind kind;
    uint32_t first;
    uint32_t second;
} case_item;

typedef struct test_case {
    uint64_t seed; /* of the wait states and the interrupts */
    int32_t wait_states;
    uint32_t origin; /* also the boot address, less CASE_TABLE_BYTES */
    case_item *items;
    size_t count;
    size_t capacity;
} test_case;

typedef struct case_error {
    char text[160];
} case_error;

void case_add(test_case *self, item_kind kind, uint32_t first, uint32_t second);
void case_free(test_case *self);
/* Whether a program may keep data in the word at `address`: it is neither code nor a device. */
bool case_is_data(const test_case *self, uint32_t address);
jem_config case_config(const test_case *self);

/* Returns CASE_RAM_BYTES of RAM for the caller to free, or NULL and an error. */
uint8_t *case_build(const test_case *self, case_error *error);

void case_print(const test_case *self, FILE *stream);
/* On failure the error names the line, and there is nothing to free. */
bool case_parse(const char *text, test_case *out, case_error *error);

/* The cycles that the case takes on the model, or 0 if it is unsound: it does not build, lets a
 * bytecode touch code or a device, or does not end within `most_cycles`. */
uint64_t case_rehearse(const test_case *self, uint64_t most_cycles);

/* Replaces a failing case with as small a sound one as it can find that still fails. */
void case_shrink(test_case *self, bool (*still_fails)(const test_case *candidate, void *context),
                 void *context);

#ifdef __cplusplus
}
#endif

#endif
