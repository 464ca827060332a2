/* The stage: RAM, trap handlers and conventions for programs that are assembled directly, and that
 * mix both modes freely.
 *
 * A program is a row of passages. Each starts in RISC mode and needs nothing of the one before, so
 * a handler may abandon one at any instruction and go on with the next.
 *
 * Whatever order things happen in, no bytecode can reach code. Every word in the arena is tame:
 * taken as a reference or a handle, it leads back into the arena. Programs that let handlers
 * abandon passages store only tame words there. */
#ifndef TESTBENCH_STIMULUS_STAGE_H
#define TESTBENCH_STIMULUS_STAGE_H

#include <string.h>

#include "testbench/stimulus/risc_fragments.h"
#include "testbench/stimulus/stimulus.h"

/* Offsets in RAM. The first and last page of its upper half are left free. */
enum {
    STAGE_RAM_BYTES = 0x100000,
    STAGE_FAR_RAM_BYTES = 0x10000000,
    STAGE_CONSTANTS = 0x10000,
    STAGE_ARENA_END = 0x70000,
    STAGE_RISC_DATA = 0x78000,
    STAGE_CODE = 0x81000,
    STAGE_CODE_END = 0xFF000,
    STAGE_WILD_BITS = 0xF0000, /* clear in a tame word */
};

/* These continue reserved_register. */
enum {
    HANDLER_DICE = INTERRUPTS_LEFT,
    HANDLER_SPARE = RESERVED_REGISTERS,
    NEXT_PASSAGE,
    NOISE_PERIOD,
    STAGE_SCRATCH, /* for subroutines and Java traps */
    STAGE_REGISTERS,
};

typedef struct stage {
    risc_generator risc; /* first, so that a RISC fragment can find its stage */
    uint32_t trap_table;
    uint32_t machine_handler;
    uint32_t audit;
    uint32_t set_depth;
    uint32_t passage;    /* where the open one starts, or 0 */
    uint32_t frame;      /* the offset in RAM that s10 and s11 point to */
    uint32_t aliases[4]; /* the repetitions of RAM that are in favour */
    uint32_t pool_words; /* of constants so far */
    uint32_t depth;      /* a guess at JOSP */
} stage;

/* Handlers are `restless` if they often audit, abandon the passage, or try a bytecode again. */
void stage_begin(stage *s, uint64_t seed, bool restless, bare_program *out);
/* With more RAM, which starts as zeros: most aliases of the data are then words of their own. */
void stage_begin_far(stage *s, uint64_t seed, bare_program *out);
void stage_end(stage *s);
void begin_passage(stage *s);

static inline uint32_t stage_register(const stage *s, uint32_t role) {
    return s->risc.registers[role];
}

/* The upper bits of an address, which choose a repetition of RAM. */
uint32_t draw_alias(stage *s);
uint32_t draw_code_alias(stage *s);
/* Returns a temporary register that it has set to the value. */
uint32_t emit_value(stage *s, uint32_t value);
void emit_poke(stage *s, uint32_t address, uint32_t value);
void emit_csr_write(stage *s, uint32_t csr, uint32_t value);
void emit_push(stage *s, uint32_t value);
/* These two may not stand inside a RISC fragment. An audit reads every register, CSR and operand,
 * so that a stray write shows. */
void emit_audit(stage *s);
void emit_depth(stage *s, uint32_t depth);

/* By retj or by mret, at any alignment, and often over an instruction that is only fetched. */
void enter_java(stage *s);
void leave_java(stage *s);
void emit_bytecode(stage *s, uint32_t opcode, uint32_t operand);
/* Points the bytecode branch at that address to `pc`. */
void land_bytecode_branch(stage *s, uint32_t branch);

#endif
