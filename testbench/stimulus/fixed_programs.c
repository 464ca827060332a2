/* Directed programs for the write barrier that no scene can express. They use one handle, at a
 * fixed address, whose object lies at JBCR or a word below it. */
#include "testbench/stimulus/programs.h"

enum { ROUNDS = 0x10010, FRAME = 0x100, HANDLE = 0x200, BOUNDARY = 0x100000 };

static void set_up(generator *g) {
    add_frame(g, FRAME, FRAME);
    add_handles(g, true);
    add_jbcr(g, BOUNDARY);
}

/* The count of rounds left is the index and the value, so each takes every 16-bit number. */
static void add_loop(generator *g, uint32_t opcode, uint32_t holder, uint32_t rounds) {
    uint32_t label = g->labels++;
    case_add(g->out, ITEM_POKE, FRAME, rounds - 1);
    case_add(g->out, ITEM_POKE, HANDLE, holder);
    case_add(g->out, ITEM_POKE, holder + JEM_ARRAY_LENGTH_OFFSET, rounds);
    add_item(g, ITEM_LABEL, label);
    add_bytecode(g, JEM_OP_ILOAD_0, 0);
    add_bytecode(g, JEM_OP_SIPUSH, HANDLE);
    add_bytecode(g, JEM_OP_ILOAD_0, 0);
    if (opcode == JEM_OP_AASTORE) {
        add_bytecode(g, JEM_OP_DUP, 0);
    }
    add_bytecode(g, opcode, opcode == JEM_OP_AASTORE ? 0 : 3);
    add_bytecode(g, JEM_OP_IINC, 0xFF);
    add_bytecode(g, JEM_OP_IFNE, label);
}

/* An unbroken run of one ending, long enough to fill a counter, and then the other ending. */
static void long_run(generator *g, sweep *at) {
    static const uint32_t lengths[] = {15, 16, 17, 255, 256, 257, 1023, 1024, ROUNDS};
    uint32_t opcode = choose_store_opcode(at);
    uint32_t young = choose(at, 2);
    add_loop(g, opcode, BOUNDARY - 4 * young, CHOOSE_FROM(at, lengths));
    add_loop(g, opcode, BOUNDARY - 4 * !young, 1);
}

void barrier_endurance(generator *g) {
    set_up(g);
    sweep_items(g, long_run);
}

/* A branch goes to the next bytecode, whether it is taken or not. */
static void add_neighbour(generator *g, uint32_t opcode) {
    add_bytecode(g, opcode, is_branch(opcode) ? g->labels : 0);
    if (is_branch(opcode)) {
        add_item(g, ITEM_LABEL, g->labels++);
    }
}

/* The stack, and all memory that a neighbour can load two words from, hold nothing but the handle's
 * address. That serves as reference and as index, so the store's operands are valid whatever the
 * neighbour pops and pushes. The 1 of lconst_1 is a reference too, to a handle at 0. */
static void between_neighbours(generator *g, sweep *at) {
    enum { DEPTH = 11, LOCALS = 5 };
    uint32_t store = choose_store_opcode(at);
    uint32_t holder = BOUNDARY - 4 * choose(at, 2);
    uint32_t neighbour = choose(at, OPCODE_COUNT);
    if (neighbour == CASE_ESCAPE_OPCODE) {
        return;
    }
    case_add(g->out, ITEM_POKE, 0, holder);
    case_add(g->out, ITEM_POKE, HANDLE, holder);
    case_add(g->out, ITEM_POKE, holder, HANDLE);
    case_add(g->out, ITEM_POKE, holder + JEM_ARRAY_LENGTH_OFFSET, HANDLE + 1);
    case_add(g->out, ITEM_POKE, holder + JEM_ARRAY_DATA_OFFSET + 8 * HANDLE, HANDLE);
    for (uint32_t i = 0; i < LOCALS; i++) {
        case_add(g->out, ITEM_POKE, FRAME + 4 * i, HANDLE);
    }
    add_depth(g, 0);
    add_item(g, ITEM_RETJ, roll_below(&g->dice, 4));
    for (uint32_t i = 0; i < DEPTH; i++) {
        add_bytecode(g, JEM_OP_SIPUSH, HANDLE);
    }
    add_neighbour(g, neighbour);
    add_bytecode(g, store, store == JEM_OP_AASTORE ? 0 : 3);
    add_neighbour(g, neighbour);
}

void barrier_neighbours(generator *g) {
    set_up(g);
    sweep_items(g, between_neighbours);
}
