/* Proves with ABC that, once reset, a mutant's ports never differ from the original's. */
#ifndef COSIM_CAMPAIGNS_MUTATION_PROVER_H
#define COSIM_CAMPAIGNS_MUTATION_PROVER_H

#include "netlist.h"

typedef enum proof_method {
    /* No register ever differs either. That is quick to show, and mostly so. */
    BY_REGISTERS,
    /* Two whole copies are compared, so a register may differ while it means nothing. */
    BY_PORTS,
} proof_method;

/* REFUTED says that the method's claim is false, which for BY_REGISTERS leaves the ports open. */
typedef enum proof_result { PROOF_UNDECIDED, PROOF_HOLDS, PROOF_REFUTED } proof_result;

/* Builds the circuit on which these mutants, and only these, can then be tried. */
void prover_prepare(const mutation_spec *spec, const mutant_list *chosen, proof_method method);
proof_result prover_try(const mutation_spec *spec, const mutant *tried, proof_method method,
                        unsigned seconds);

#endif
