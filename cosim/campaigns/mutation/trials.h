/* Kills each mutant with the regression's stimuli, or proves that nothing could. */
#ifndef COSIM_CAMPAIGNS_MUTATION_TRIALS_H
#define COSIM_CAMPAIGNS_MUTATION_TRIALS_H

#include "cosim/campaigns/regress/cases.h"
#include "netlist.h"

typedef enum mutant_fate { SURVIVED, KILLED, EQUIVALENT, FATES } mutant_fate;

typedef struct mutant_trial {
    mutant tried;
    mutant_fate fate;
    char checker[24]; /* for one that was killed, with its case */
    const char *killer;
    uint64_t cycles;
} mutant_trial;

typedef struct mutation_results {
    mutant_trial *trials;
    size_t count;
    char *netlist; /* a folder of RTL that holds the survivors, if there are any */
} mutation_results;

/* Takes those of `stimuli` that suit the spec's memory. Dies if a control fails. */
mutation_results try_mutants(const mutation_spec *spec, const case_list *stimuli, unsigned jobs);

#endif
