/* Runs one case of a campaign, in a worker. */
#ifndef COSIM_CAMPAIGNS_REGRESS_RUN_CASE_H
#define COSIM_CAMPAIGNS_REGRESS_RUN_CASE_H

#include <stdatomic.h>

#include "campaign.h"
#include "testbench/engine.h"

/* What the workers of one shard tell each other. */
typedef struct case_tally {
    atomic_uint failed;
    atomic_uint shrunk_directed;
    atomic_uint shrunk_random;
} case_tally;

typedef struct case_runner {
    const campaign *campaign;
    const engine_api *rtl; /* for the cases on the campaign's own engine; NULL on the model */
    bool fail_fast;        /* only the first case to fail has a result */
    run_speller *spell_run;
    run_speller *spell_debug_words;
    const char *regress_command; /* repeats the campaign, and takes a further --only */
    case_tally *tally;           /* in shared memory */
} case_runner;

enum { CASE_REPLY_BYTES = 1 << 20 };

/* Puts the result in `reply` as JSON, and only then goes to the disk with it and with the evidence
 * of a failure. So a death on the way there loses no verdict. */
void run_case(const case_runner *self, const regress_case *chosen, char *reply);

#endif
