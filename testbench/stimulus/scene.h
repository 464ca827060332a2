/* A scene: a few heap accesses, and all the state that they depend on. It sets that state up
 * itself, so scenes can follow each other in any order. */
#ifndef TESTBENCH_STIMULUS_SCENE_H
#define TESTBENCH_STIMULUS_SCENE_H

#include "testbench/stimulus/generator.h"

enum { MOST_ACCESSES = JEM_STACK_SLOTS / 2, NO_TIMER = -1 };

/* What runs between the last operand and the access. It leaves the operands as they were. */
typedef enum lead_in {
    LEAD_NONE,
    LEAD_NOP,
    LEAD_POP,
    LEAD_FORWARDED, /* the ALU makes the top operand */
    LEAD_MULTIPLY,
    LEAD_DIVIDE,
    LEAD_SWAP,
    LEAD_MEMORY_WRITE,
    LEAD_GOTO,
    LEAD_TAKEN_BRANCH,
    LEAD_UNTAKEN_BRANCH,
    LEAD_SOFTWARE_BYTECODE,
    LEAD_NULL_TRAP,
    LEAD_HANDLE_WRITE, /* a bytecode writes the handle, which held a decoy until then */
    LEAD_SQUASHED,     /* a branch skips the access, which is only fetched */
    LEAD_COUNT,
} lead_in;

/* The last thing that RISC code writes before Java mode. It held a decoy until then. */
typedef enum last_write {
    LAST_OPERAND,
    LAST_JBCR,
    LAST_JSR,
    LAST_HANDLE,
    LAST_COUNT,
} last_write;

typedef struct heap_access {
    uint32_t opcode;
    bool null;
    uint32_t handle_address;
    uint32_t handle; /* with H clear, this is the reference itself */
    uint32_t index;  /* or the field's offset in words */
    uint32_t length;
    uint32_t value[2];
    uint32_t value_handle; /* what value[0] points to */
    lead_in lead;
} heap_access;

typedef struct scene {
    bool handles;
    uint32_t jbcr;
    heap_access accesses[MOST_ACCESSES];
    uint32_t access_count;
    bool back_to_back;       /* the operands of every access are pushed before the first runs */
    uint32_t depth;          /* JOSP at the first access. Below its pops, that access underflows. */
    uint32_t pushed_by_risc; /* this many operands at most; bytecodes push the rest */
    last_write last;
    bool enters_by_mret;
    uint32_t alignment;
    uint32_t pc;   /* if not 0, the first access runs alone at this address, outside the window */
    int32_t timer; /* cycles from the end of the set-up to an interrupt, or NO_TIMER */
    uint32_t fillers_after;
} scene;

/* scene.c. Adds nothing and returns false if the scene's words collide with code or each other. */
bool add_scene(generator *g, const scene *wanted);

/* scene_draw.c */

/* One reference store with H set and valid operands. Whatever else may vary is random. */
scene draw_plain_scene(generator *g);
scene draw_wild_scene(generator *g);
/* The same scene but for one thing, which finds state kept from one access to the next. */
scene draw_echo(generator *g, const scene *before);
heap_access draw_access(generator *g, uint32_t opcode, uint32_t jbcr);
/* Gives the access this index, and a length that it is inside or outside of. */
void set_index(generator *g, heap_access *access, uint32_t index, bool in_bounds);
/* Moves the holder of the access to one side of JBCR, which must have room on that side. */
void set_side(generator *g, heap_access *access, uint32_t jbcr, bool old);

#endif
