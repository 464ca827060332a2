/* Mutants of the RTL, made and examined by Yosys in a folder of their own. */
#ifndef COSIM_CAMPAIGNS_MUTATION_NETLIST_H
#define COSIM_CAMPAIGNS_MUTATION_NETLIST_H

#include "cosim/inputs/machine_spec.h"
#include "cosim/support/support.h"

/* The environment variable that picks the mutant. They count from 1. */
#define MUTANT_VARIABLE "JEMSIM_MUTANT"

typedef struct mutant_set {
    char *folder;
    char *netlist;        /* a folder of RTL that holds them all */
    string_list commands; /* the Yosys command that makes each, alone */
} mutant_set;

typedef struct mutation_spec {
    const machine_spec *machine; /* its RTL is mutated, and its seed picks the mutants */
    uint64_t count;
    const char *modules; /* with commas between them */
    const char *out;
} mutation_spec;

mutant_set mutants_make(const mutation_spec *spec);
/* "jem_lsu.sv:85 offset[16] const0" */
char *mutant_describe(const mutant_set *self, size_t index);
/* Whether it is proven, within that time, that once reset the mutant's ports never differ from
 * the original's. */
bool mutant_is_equivalent(const mutant_set *self, size_t index, unsigned cpu_seconds);

#endif
