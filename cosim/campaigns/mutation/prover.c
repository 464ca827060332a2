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

proof_result prover_try(const mutation_spec *spec, const mutant *tried, proof_method method,
                        unsigned cpu_seconds) {
    string_list argv = list_split("yosys-abc", " ");
    char *copy = format_text("%u.aig", tried->number);
    if (method == BY_REGISTERS) {
        read_with_mutant(&argv, "joined.aig", tried->number);
        list_add(&argv, "-qorpos; scleanup; pdr -T %u", cpu_seconds);
    } else {
        read_with_mutant(&argv, "whole.aig", tried->number);
        list_add(&argv, "-qwrite_aiger -s %s", copy);
        read_with_mutant(&argv, "whole.aig", 0);
        list_add(&argv, "-qmiter %s; scleanup; lcorr; pdr -T %u", copy, cpu_seconds);
    }
    char *printed = mutants_run_tool(spec, &argv);
    proof_result result = strstr(printed, "Property proved") != NULL ? PROOF_HOLDS
                          : strstr(printed, "was asserted") != NULL  ? PROOF_REFUTED
                                                                     : PROOF_UNDECIDED;
    char *path = path_in(spec->folder, copy);
    remove_tree(path);
    free(path);
    free(printed);
    free(copy);
    return result;
}
