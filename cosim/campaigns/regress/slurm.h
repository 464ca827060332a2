/* Hands the shards to Slurm as one job array. The nodes must share --out and jemsim's files. */
#ifndef COSIM_CAMPAIGNS_REGRESS_SLURM_H
#define COSIM_CAMPAIGNS_REGRESS_SLURM_H

#include "campaign.h"

/* Dies unless Slurm is here, and takes an array of that many shards. */
void require_slurm(uint64_t shard_count);
/* Submits the shards that lack a result, and waits for them. `regress_command` repeats the
 * campaign, and takes the options that pick a shard. Dies if Slurm refuses the job. */
void run_on_slurm(const campaign *self, const char *regress_command, unsigned cpus_per_shard);

#endif
