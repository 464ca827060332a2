/* The generated programs. Each adds all the items of one case. */
#ifndef TESTBENCH_STIMULUS_PROGRAMS_H
#define TESTBENCH_STIMULUS_PROGRAMS_H

#include "testbench/stimulus/scene.h"

/* A sweep visits every combination of some choices. Its function is called once for each, and
 * makes the choices by calling `choose` in the same order and with the same counts every time. */
typedef struct sweep {
    uint32_t rest;         /* the digits of this combination's number not yet chosen */
    uint32_t combinations; /* of the choices so far */
} sweep;

uint32_t choose(sweep *at, uint32_t count);
uint32_t choose_store_opcode(sweep *at);
#define CHOOSE_FROM(at, array) ((array)[choose(at, LENGTH_OF(array))])

/* Adds a scene for each combination. `shape` starts from a plain scene, and is called again with
 * another if that one does not fit into memory. A combination that never fits is left out. */
void sweep_scenes(generator *g, void (*shape)(generator *g, sweep *at, scene *s));
void sweep_items(generator *g, void (*add)(generator *g, sweep *at));

/* barrier_programs.c */
void barrier_boundary(generator *g);
void barrier_address_bits(generator *g);
void barrier_status_bits(generator *g);
void barrier_operands(generator *g);
void barrier_offsets(generator *g);
void barrier_places(generator *g);
void barrier_constants(generator *g);
void barrier_depths(generator *g);
void barrier_hazards(generator *g);
void barrier_sequences(generator *g);
void barrier_interrupts(generator *g);
void barrier_bystanders(generator *g);
void barrier_slow_memory(generator *g);

/* fixed_programs.c */
void barrier_endurance(generator *g);
void barrier_neighbours(generator *g);

/* bytecode_programs.c */
void bytecode_arithmetic(generator *g);
void bytecode_branches(generator *g);
void bytecode_depths(generator *g);
void bytecode_pairs(generator *g);
void machine_traps(generator *g);
void random_bytecodes(generator *g);

/* cache_programs.c */
void cache_evictions(generator *g);
void cache_traffic(generator *g);

#endif
