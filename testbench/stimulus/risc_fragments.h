/* The pieces of random RISC programs. A fragment runs through to its own end, whatever the random
 * registers hold. */
#ifndef TESTBENCH_STIMULUS_RISC_FRAGMENTS_H
#define TESTBENCH_STIMULUS_RISC_FRAGMENTS_H

#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/dice.h"

/* Offsets in RAM. The trap handler is at 0, where mtvec points after reset. */
enum { RISC_DATA = 0x800, RISC_DATA_BYTES = 0x800, RISC_CODE = 0x2000 };

/* The registers that fragments leave alone. Which ones they are varies with the seed. */
typedef enum reserved_register {
    DATA_POINTER, /* to the middle of the data */
    LOOP_COUNT,
    ROUND_COUNT,
    HANDLER_SCRATCH,
    INTERRUPTS_LEFT,
    RESERVED_REGISTERS,
} reserved_register;

typedef struct risc_generator risc_generator;

typedef struct risc_fragment {
    void (*emit)(risc_generator *g);
    uint32_t weight;
} risc_fragment;

struct risc_generator {
    assembler code;
    struct dice dice;
    uint32_t base;          /* the address of RAM's first byte */
    uint32_t registers[31]; /* x1 to x31 shuffled, the reserved ones first */
    uint32_t reserved;
    uint32_t recent[2]; /* the last two registers written, to make hazards with */
    uint32_t nesting;
    bool is_in_loop;
    const risc_fragment *extra_fragments; /* beside the RV32IM ones; ends with weight 0 */
};

/* Exceptions, interrupts and the operand stack, for any handler that skips what traps. */
extern const risc_fragment risc_portable_machine_fragments[];

void risc_shuffle_registers(risc_generator *g);
/* Clears `ram`, and fills in the data. */
risc_generator risc_begin(uint64_t seed, uint8_t *ram, uint32_t base);
/* Gives every register a value. */
void risc_emit_prologue(risc_generator *g);
/* Random fragments, in a loop of `rounds`. */
void risc_emit_body(risc_generator *g, uint32_t rounds);
void risc_emit_fragment(risc_generator *g);
/* Picks by weight from a table that ends with weight 0. */
void risc_emit_one_of(risc_generator *g, const risc_fragment *table);
/* An instruction that computes a register from others. */
void risc_emit_arithmetic(risc_generator *g);

/* Often one that was just written. */
uint32_t risc_source(risc_generator *g);
uint32_t risc_destination(risc_generator *g);
/* A destination that is not x0. */
uint32_t risc_temporary(risc_generator *g);
/* Sets a temporary to the address of the instruction `bytes_after` the two that this emits. */
uint32_t risc_emit_address(risc_generator *g, uint32_t bytes_after);

#endif
