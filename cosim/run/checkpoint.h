/* A place from which the RTL can resume. */
#ifndef COSIM_RUN_CHECKPOINT_H
#define COSIM_RUN_CHECKPOINT_H

#include "cosim/checkers/pause_log.h"
#include "run_spec.h"

/* The machine at reset, or just after a trap entry outside any pause. */
typedef struct checkpoint {
    jem_model *model;
    jem_retirement trap; /* zero at reset */
    uint64_t pauses;     /* how many came before */
    gc_state state;
    bool heap_is_unknown; /* its file names no collector, and is not of the program as linked */
} checkpoint;

bool can_resume_after(const jem_retirement *last, const jem_model *model);
jem_model *copy_model(const jem_model *model);

/* Gives `spec` the seed, the memory system, the collector and the heap that its checkpoint was
 * saved with, as far as the file tells. */
void checkpoint_adopt_settings(run_spec *spec);
/* At reset, or from the spec's checkpoint. */
checkpoint first_checkpoint(const run_spec *spec, const program *loaded);
checkpoint checkpoint_copy(const checkpoint *from);
uint64_t checkpoint_cycle(const checkpoint *self);
void checkpoint_save(const checkpoint *self, const run_spec *spec, const program *loaded,
                     const char *path);
void checkpoint_free(checkpoint *self);

#endif
