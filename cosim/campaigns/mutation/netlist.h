/* Mutants of one part of the RTL, made by Yosys in a folder of their own. */
#ifndef COSIM_CAMPAIGNS_MUTATION_NETLIST_H
#define COSIM_CAMPAIGNS_MUTATION_NETLIST_H

#include "cosim/inputs/machine_spec.h"
#include "cosim/support/support.h"

/* The environment variable that picks the mutant. They count from 1. */
#define MUTANT_VARIABLE "JEMSIM_MUTANT"

enum { MUTANT_SELECT_BITS = 16 };

typedef struct mutation_spec {
    /* Its RTL is mutated, and its seed picks the mutants. With caches those are in jem_system, at
     * the machine's sizes; without, in the core. */
    machine_spec machine;
    uint64_t count;
    uint32_t first_number;
    string_list modules; /* none for all */
    const char *folder;  /* it is made afresh */
} mutation_spec;

typedef struct mutant {
    uint32_t number;
    char *command; /* Yosys's, which builds it in behind the select */
} mutant;

typedef struct mutant_list {
    mutant *items;
    size_t count;
} mutant_list;

void mutant_list_add(mutant_list *self, mutant added);
/* It is empty if those modules hold no logic. */
mutant_list mutants_draw(const mutation_spec *spec);
/* Returns a folder of RTL, `name` below the spec's, that holds all these mutants. */
char *mutants_combine(const mutation_spec *spec, const mutant_list *chosen, const char *name);
/* Runs a script of testbench/mutants on the design with these mutants built in. */
void mutants_run_script(const mutation_spec *spec, const mutant_list *chosen, const char *script);
/* Runs Yosys or its ABC in the spec's folder, and frees `argv`. Returns what it printed. */
char *mutants_run_tool(const mutation_spec *spec, string_list *argv);
/* "jem_lsu.sv:85 offset[16] const0" */
char *mutant_describe(const mutant *self);

#endif
