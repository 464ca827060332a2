#include "prover.h"

#include <stdlib.h>
#include <string.h>

void prover_prepare(const mutation_spec *spec, const mutant_list *chosen, proof_method method) {
    mutants_run_script(spec, chosen, method == BY_REGISTERS ? "by_registers.ys" : "by_ports.ys");
}

static void read_with_mutant(string_list *argv, const char *circuit, uint32_t number) {
    list_add(argv, "-qread %s; logic", circuit);
    for (unsigned bit = 0; bit < MUTANT_SELECT_BITS; bit++) {
        list_add(argv, "-qcof mutant[%u] %u", bit, number >> bit & 1);
    }
    list_add(argv, "-qstrash");
}

/* Reduces the question to a circuit with one output, and hands that to `solver`. Returns what ABC
 * printed, the circuit's size included. */
static char *ask(const mutation_spec *spec, const mutant *tried, proof_method method,
                 const char *solver) {
    string_list argv = list_split("yosys-abc", " ");
    char *copy = format_text("%u.aig", tried->number);
    if (method == BY_REGISTERS) {
        read_with_mutant(&argv, "joined.aig", tried->number);
        list_add(&argv, "-qorpos; scleanup");
    } else {
        read_with_mutant(&argv, "whole.aig", tried->number);
        list_add(&argv, "-qwrite_aiger -s %s", copy);
        read_with_mutant(&argv, "whole.aig", 0);
        list_add(&argv, "-qmiter %s; scleanup; lcorr", copy);
    }
    list_add(&argv, "-qprint_stats; %s", solver);
    char *printed = mutants_run_tool(spec, &argv);
    char *path = path_in(spec->folder, copy);
    remove_tree(path);
    free(path);
    free(copy);
    return printed;
}

static proof_result result_of(const char *printed) {
    if (strstr(printed, "Property proved") != NULL || strstr(printed, "UNSATISFIABLE") != NULL) {
        return PROOF_HOLDS;
    }
    return strstr(printed, "was asserted") != NULL ? PROOF_REFUTED : PROOF_UNDECIDED;
}

proof_result prover_try(const mutation_spec *spec, const mutant *tried, proof_method method,
                        unsigned seconds) {
    char *solver = format_text("pdr -T %u", seconds);
    char *printed = ask(spec, tried, method, solver);
    /* The pdr of Yosys 0.52's ABC gives up on a circuit in which no register is left. And between
     * two whole copies, a bounded search finds a difference sooner than any pdr. */
    bool has_registers = strstr(printed, "lat =    0 ") == NULL;
    if (result_of(printed) == PROOF_UNDECIDED && (!has_registers || method == BY_PORTS)) {
        free(printed);
        free(solver);
        solver = has_registers ? format_text("bmc3 -T %u", seconds) : format_text("dsat -C 100000");
        printed = ask(spec, tried, method, solver);
    }
    proof_result result = result_of(printed);
    free(printed);
    free(solver);
    return result;
}
